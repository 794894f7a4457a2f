"""A program that speaks the JSON protocol."""

import json
from collections.abc import Callable, Sequence

from ..case import Case, header
from ..judging.outcomes import Kind, NoColoring
from .process import Process


class Program:
    def __init__(
        self,
        command: Sequence[str],
        online: bool,
        timeout: float,
        log: Callable[[str], None] = lambda line: None,
    ) -> None:
        self._command, self._online, self._timeout, self._log = command, online, timeout, log
        self._process: Process | None = None

    def ask(self, case: Case) -> list[int]:
        self._process = process = self._process or Process(self._command)
        try:
            if not self._online:
                self._send(process, {**header(case, "instance"), "edges": case.edges})
                return self._reply(process, "colors", self._timeout * (1 + len(case.edges) / 1000))
            self._send(process, header(case, "start"))
            colors = []
            for u, v, weight in case.edges:
                self._send(process, {"type": "edge", "u": u, "v": v, "weight": weight})
                colors += self._reply(process, "color", self._timeout)
            return colors
        except NoColoring as problem:
            if problem.outcome.is_error:
                self.reset()
            raise

    def finish(self) -> None:
        try:
            if self._process:
                self._process.finish(self._timeout)
        finally:
            self.reset()

    def reset(self) -> None:
        process, self._process = self._process, None
        if process:
            process.kill()

    def _send(self, process: Process, message: dict[str, object]) -> None:
        line = json.dumps(message, separators=(",", ":"))
        self._log(f"> {line}")
        process.send(line)

    def _reply(self, process: Process, key: str, timeout: float) -> list[int]:
        line = process.receive(timeout)
        self._log(f"< {line}")
        try:
            reply = json.loads(line)
        except (ValueError, RecursionError):
            reply = None
        if isinstance(reply, dict):
            if "skip" in reply:
                raise NoColoring(Kind.SKIPPED, str(reply["skip"])[:200])
            colors = reply.get(key) if key == "colors" else [reply.get(key)]
            if isinstance(colors, list) and all(type(color) is int for color in colors):
                return colors
        form = '{"colors": [1, 2]}' if key == "colors" else '{"color": 1}'
        raise process.fault(
            Kind.RUBBISH, f"it replied {line[:80]!r}; expected integers as in {form}"
        )
