"""A colorer in any language, run as a program: by the JSON protocol, or once for each case."""

import json
import math
import re
import tempfile
from collections.abc import Callable, Hashable, Mapping, Sequence
from contextlib import ExitStack, suppress
from pathlib import Path

from wecol_ref import InputError

from .case import Case, header
from .child_process import Launcher, Process
from .outcomes import NoColoring, OutcomeKind
from .under_test import ColorerUnderTest, DeadlinePassed

_ENCODER = json.JSONEncoder(separators=(",", ":"))
_TWO_EDGES = Case("two-edges", 1, 2, ((0, 1, 1), (0, 1, 1)))
_IF_SILENT = "is it flushed?"
_IF_SILENT_ONLINE = "does it wait for the next line before it answers, or is the reply not flushed?"


class _Program(ColorerUnderTest):
    """`log` is given each line of the traffic."""

    def __init__(
        self,
        command: Sequence[str],
        online: bool,
        timeout: float,
        log: Callable[[str], None] = lambda line: None,
    ) -> None:
        self._command, self.online, self._timeout, self._log = command, online, timeout, log
        self._launcher = Launcher()

    def reset(self) -> None:
        self._launcher.end()

    def _timeout_for(self, case: Case) -> float:
        return self._timeout * (1 + len(case.edges) / 1000)


class JsonProgram(_Program):
    """It keeps running, and answers each line of JSON with one."""

    def ask(self, case: Case, deadline: float = math.inf) -> Sequence[Hashable]:
        if self.online:
            return self.ask_edge_by_edge(case, deadline)
        message = {**header(case, "instance"), "edges": case.edges}
        return self._exchange(message, "colors", self._timeout_for(case), deadline)

    def start(self, case: Case, deadline: float = math.inf) -> Callable[[int, int, int], int]:
        def add_edge(u: int, v: int, weight: int) -> int:
            message = {"type": "edge", "u": u, "v": v, "weight": weight}
            return self._exchange(message, "color", self._timeout, deadline)[0]

        self._exchange(header(case, "start"), None, 0, deadline)
        return add_edge

    def advice(self) -> str:
        """Try it as a one-shot program."""
        with suppress(NoColoring):
            one_shot = OneShotProgram(self._command, online=False, timeout=min(2, self._timeout))
            if len(one_shot.ask(_TWO_EDGES)) == 2:
                return "It reads plain numbers and exits, and does not speak JSON: add --one-shot."
        return ""

    def finish(self) -> None:
        try:
            if process := self._launcher.process:
                process.finish(self._timeout)
        finally:
            self.reset()

    def _exchange(
        self, message: Mapping[str, object], key: str | None, timeout: float, deadline: float
    ) -> list[int]:
        """Send a message, and if a `key` is named, wait for the reply."""
        process = self._launcher.process or self._launcher.start(self._command)
        line = _ENCODER.encode(message)
        self._log(f"> {line}")
        try:
            process.send(line)
            if not key:
                return []
            question = _IF_SILENT_ONLINE if self.online else _IF_SILENT
            return self._colors(process, process.receive(timeout, deadline, question), key)
        except (NoColoring, DeadlinePassed) as problem:
            if isinstance(problem, DeadlinePassed) or problem.outcome.is_error:
                self.reset()
            raise

    def _colors(self, process: Process, line: str, key: str) -> list[int]:
        self._log(f"< {line}")
        try:
            reply = json.loads(line)
        except (ValueError, RecursionError):
            reply = None
        if isinstance(reply, dict):
            if "skip" in reply:
                raise NoColoring(OutcomeKind.SKIPPED, str(reply["skip"])[:200])
            colors = reply.get(key) if key == "colors" else [reply.get(key)]
            if isinstance(colors, list) and all(type(color) is int for color in colors):
                return colors
        form = '{"colors": [1, 2]}' if key == "colors" else '{"color": 1}'
        raise process.fault(
            OutcomeKind.RUBBISH, f"it replied {line[:80]!r}; expected integers as in {form}"
        )


class OneShotProgram(_Program):
    """It reads one case as plain numbers, prints its colors, and exits.

    The case goes to its standard input, or into a file if the command has `{}`.
    """

    def ask(self, case: Case, deadline: float = math.inf) -> list[int]:
        text, command = plain_form(case), self._command
        for line in text.split("\n"):
            self._log(f"> {line}")
        with ExitStack() as stack:
            if by_file := any("{}" in word for word in command):
                path = Path(stack.enter_context(tempfile.TemporaryDirectory()), "case.txt")
                path.write_text(text + "\n")
                command = [word.replace("{}", str(path)) for word in command]
            stack.callback(self.reset)
            process = self._launcher.start(command)
            if not by_file:
                process.send(text)
            reply = process.whole_output(self._timeout_for(case), deadline)
            self._log(f"< {reply.strip()}")
            words = reply.split()
            if words[:1] == ["skip"]:
                raise NoColoring(
                    OutcomeKind.SKIPPED, " ".join(words[1:])[:200] or "it gave no reason"
                )
            if all(re.fullmatch(r"[+-]?\d{1,100}", word, re.ASCII) for word in words):
                return list(map(int, words))
            problem = (
                f"it wrote {reply[:80]!r}; expected an integer for each edge, and nothing else"
            )
            raise process.fault(OutcomeKind.RUBBISH, problem)

    def start(self, case: Case, deadline: float = math.inf) -> Callable[[int, int, int], int]:
        raise InputError("a one-shot program gets a whole case at once, and so cannot be online")


def plain_form(case: Case) -> str:
    rows = [(case.vertices, len(case.edges), case.capacity), *case.edges]
    return "\n".join(" ".join(map(str, row)) for row in rows)
