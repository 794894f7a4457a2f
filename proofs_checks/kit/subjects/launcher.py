"""Starts a program, and sees to it that nothing which it started is left running."""

import os
import secrets
import signal
import time
from collections.abc import Sequence
from contextlib import ExitStack, suppress
from types import FrameType

from wecol_ref.support.signals import endings_handled, interrupts_held

from .process import Process
from .process_table import has_variable, living_process, process_ids

_SECONDS_TO_DIE = 1.0


class Launcher:
    """Runs one process at a time, in a session of its own.

    A descendant that leaves the session is known by a variable in the environment that it
    inherits. Finding it takes /proc; elsewhere only the process group is ended.
    """

    def __init__(self) -> None:
        self.process: Process | None = None
        self._mark = f"WECOL_RUN_{secrets.token_hex(8)}"
        self._older = process_ids()
        self._handlers = ExitStack()

    def start(self, command: Sequence[str]) -> Process:
        with interrupts_held():
            self._handlers.enter_context(endings_handled(self._end_and_die))
            self.process = Process(command, {**os.environ, self._mark: "1"})
        return self.process

    def end(self) -> None:
        with interrupts_held():
            process, self.process = self.process, None
            if process:
                process.kill()
            self._kill_descendants(process)
            self._handlers.close()

    def _end_and_die(self, number: int, _: FrameType | None) -> None:
        """In a session of its own, the program does not get the signal that ends us."""
        if self.process:
            self.process.kill_group()
        self._kill_descendants(self.process)
        signal.signal(number, signal.SIG_DFL)
        signal.raise_signal(number)

    def _kill_descendants(self, process: Process | None) -> None:
        """Again and again, as one may start another before it dies."""
        deadline = time.monotonic() + _SECONDS_TO_DIE
        while time.monotonic() < deadline:
            found = [pid for pid in process_ids() - self._older if self._is_ours(pid, process)]
            if not found:
                return
            for pid in found:
                with suppress(ProcessLookupError, PermissionError):
                    os.kill(pid, signal.SIGKILL)
            time.sleep(0.001)

    def _is_ours(self, pid: int, process: Process | None) -> bool:
        if not (living := living_process(pid)):
            return False
        in_its_session = process is not None and living.session == process.pid
        return in_its_session or has_variable(pid, self._mark)
