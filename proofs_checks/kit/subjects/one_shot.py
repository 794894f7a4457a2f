"""A program that reads one case as plain numbers, prints its colors, and exits."""

import math
import re
import tempfile
from collections.abc import Callable, Sequence
from contextlib import ExitStack
from pathlib import Path

from wecol_ref import InputError

from ..case import Case
from ..judging.outcomes import Kind, NoColoring
from .launcher import Launcher


def plain_form(case: Case) -> str:
    rows = [(case.vertices, len(case.edges), case.capacity), *case.edges]
    return "\n".join(" ".join(map(str, row)) for row in rows)


class OneShot:
    """The case goes to its standard input, or into a file if the command has `{}`."""

    online = False

    def __init__(
        self, command: Sequence[str], timeout: float, log: Callable[[str], None] = lambda line: None
    ) -> None:
        self._command, self._timeout, self._log = command, timeout, log
        self._launcher = Launcher()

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
            reply = process.whole_output(self._timeout * (1 + len(case.edges) / 1000), deadline)
            self._log(f"< {reply.strip()}")
            words = reply.split()
            if words[:1] == ["skip"]:
                raise NoColoring(Kind.SKIPPED, " ".join(words[1:])[:200] or "it gave no reason")
            if all(re.fullmatch(r"[+-]?\d{1,100}", word, re.ASCII) for word in words):
                return list(map(int, words))
            problem = (
                f"it wrote {reply[:80]!r}; expected an integer for each edge, and nothing else"
            )
            raise process.fault(Kind.RUBBISH, problem)

    def start(self, case: Case, deadline: float = math.inf) -> Callable[[int, int, int], int]:
        raise InputError("a one-shot program gets a whole case at once, and so cannot be online")

    def finish(self) -> None:
        pass

    def reset(self) -> None:
        self._launcher.end()

    def advice(self) -> str:
        return ""
