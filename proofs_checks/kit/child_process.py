"""Runs a program that may misbehave, and sees to it that nothing which it started outlives it."""

import math
import os
import secrets
import selectors
import signal
import subprocess
import time
from collections.abc import Mapping, Sequence
from contextlib import ExitStack, suppress
from pathlib import Path
from types import FrameType
from typing import NamedTuple

from wecol_io.signals import endings_handled, interrupts_held
from wecol_ref import InputError

from .outcomes import NoColoring, OutcomeKind
from .under_test import require_time

_SECONDS_TO_DIE = 1.0
_SECONDS_TO_EXEC = 0.2
_MAX_REPLY_BYTES = 16 * 2**20
_STDERR_KEPT = 2000
_POLL_SECONDS = 0.05
_GRACE_SECONDS = 1.0
_QUICK_TRIES = 100
_REPLIES_BETWEEN_PUMPS = 16


class Process:
    """A child process that exchanges lines with us, and that can neither hang nor flood us."""

    def __init__(self, command: Sequence[str], environment: Mapping[str, str]) -> None:
        pipe = subprocess.PIPE
        try:
            self._child = subprocess.Popen(
                command,
                stdin=pipe,
                stdout=pipe,
                stderr=pipe,
                bufsize=0,
                env=environment,
                start_new_session=True,
            )
        except OSError as error:
            raise InputError(
                f"cannot run {command[0]!r}: {error.strerror}; check the command"
            ) from None
        self.pid = self._child.pid
        assert self._child.stdin and self._child.stdout and self._child.stderr
        self._stdin, self._stdout = self._child.stdin, self._child.stdout
        self._pipes = self._stdin, self._stdout, self._child.stderr
        self._selector = selectors.DefaultSelector()
        for stream in self._pipes:
            os.set_blocking(stream.fileno(), False)
        for stream in self._pipes[1:]:
            self._selector.register(stream, selectors.EVENT_READ)
        self._unsent, self._unread, self._stderr = bytearray(), bytearray(), b""
        self._waits_to_write, self._replies = False, 0

    def send(self, line: str) -> None:
        self._refuse_extra_output()
        self._unsent += line.encode() + b"\n"
        self._write()

    def receive(self, timeout: float, give_up: float, if_silent: str) -> str:
        """The next line that is not blank. At the time `give_up`, DeadlinePassed is raised.

        If nothing comes at all, the user is asked the question `if_silent`.
        """
        deadline = time.monotonic() + timeout
        self._catch_a_quick_reply()
        self._replies += 1
        if self._replies % _REPLIES_BETWEEN_PUMPS == 0:
            self._pump(0)  # A program that always replies quickly must not fill its stderr.
        while True:
            if b"\n" in self._unread and (text := self._unread.lstrip()).count(b"\n"):
                line, _, self._unread = text.partition(b"\n")
                return line.decode(errors="replace")
            self._refuse_flood()
            require_time(give_up)
            if time.monotonic() > deadline:
                hint = "end the reply with a newline" if self._unread.strip() else if_silent
                raise self.fault(OutcomeKind.HANG, f"no reply within {timeout:.3g} s; {hint}")
            wait = _POLL_SECONDS if self._selector.get_map() else 0.001
            if not self._pump(wait) and self._child.poll() is not None and not self._pump(0):
                hint = "" if self._child.returncode else "; keep reading until the input ends"
                raise self.fault(OutcomeKind.CRASH, f"it {self._ending()} before it replied{hint}")

    def _catch_a_quick_reply(self) -> None:
        """Going to sleep and waking up takes longer than most replies to one edge do."""
        for _ in range(_QUICK_TRIES):
            with suppress(BlockingIOError):
                self._unread += os.read(self._stdout.fileno(), 2**16)
                return
            os.sched_yield()

    def whole_output(self, timeout: float, give_up: float) -> str:
        """Send what is left, end its input, and take all that it writes until it exits."""
        deadline, exited_at = time.monotonic() + timeout, math.inf
        while self._selector.get_map() or self._child.poll() is None:
            if not self._unsent and not self._stdin.closed:
                self._end_input()
            if self._child.poll() is not None:
                exited_at = min(exited_at, time.monotonic())
            if time.monotonic() > exited_at + _GRACE_SECONDS:
                raise self.fault(
                    OutcomeKind.LEFTOVERS, "it left child processes running when it stopped"
                )
            if time.monotonic() > deadline:
                raise self.fault(OutcomeKind.HANG, f"it did not exit within {timeout:.3g} s")
            self._refuse_flood()
            require_time(give_up)
            if self._selector.get_map():
                self._pump(_POLL_SECONDS if self._stdin.closed else 0.001)
            else:  # Its pipes are closed, so it is about to exit.
                time.sleep(0.0002)
        if self._child.returncode:
            raise self.fault(OutcomeKind.CRASH, f"it {self._ending()}")
        return self._unread.decode(errors="replace")

    def finish(self, timeout: float) -> None:
        """End its input, and see that it stops cleanly."""
        self._pump(0)
        self._end_input()
        deadline = time.monotonic() + timeout
        while self._child.poll() is None:
            if time.monotonic() > deadline:
                raise self.fault(OutcomeKind.HANG, "it did not stop at the end of its input")
            self._pump(0.005)
            self._refuse_extra_output()
        deadline = time.monotonic() + _GRACE_SECONDS
        while self._selector.get_map() or self._group_is_alive():
            if time.monotonic() > deadline:
                raise self.fault(
                    OutcomeKind.LEFTOVERS, "it left child processes running when it stopped"
                )
            self._pump(0.01)
            self._refuse_extra_output()
        if self._child.returncode:
            raise self.fault(OutcomeKind.CRASH, f"it {self._ending()} at the end of its input")

    def kill_group(self) -> None:
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(self.pid, signal.SIGKILL)

    def kill(self) -> None:
        self.kill_group()
        self._child.kill()
        self._child.wait()
        self._selector.close()
        for stream in self._pipes:
            stream.close()

    def fault(self, kind: OutcomeKind, reason: str) -> NoColoring:
        self._pump(0)
        return NoColoring(kind, reason, self._stderr.decode(errors="replace"))

    def _end_input(self) -> None:
        with suppress(KeyError):
            self._selector.unregister(self._stdin)
        self._unsent.clear()
        self._stdin.close()

    def _refuse_flood(self) -> None:
        if len(self._unread) > _MAX_REPLY_BYTES:
            raise self.fault(
                OutcomeKind.FLOOD, f"it wrote over {_MAX_REPLY_BYTES >> 20} MiB in one reply"
            )

    def _refuse_extra_output(self) -> None:
        if extra := bytes(self._unread.strip()[:60]):
            text = extra.decode(errors="replace")
            raise self.fault(
                OutcomeKind.RUBBISH, f"it wrote {text!r} unasked; logs belong on stderr"
            )
        self._unread.clear()

    def _write(self) -> None:
        try:
            if self._unsent:
                del self._unsent[: os.write(self._stdin.fileno(), self._unsent)]
        except BlockingIOError:
            pass
        except BrokenPipeError:
            self._unsent.clear()

    def _pump(self, wait: float) -> bool:
        """Move what can be moved. Returns whether there was anything on its stdout."""
        self._write()
        if not self._stdin.closed and bool(self._unsent) != self._waits_to_write:
            self._waits_to_write = bool(self._unsent)
            if self._unsent:
                self._selector.register(self._stdin, selectors.EVENT_WRITE)
            else:
                self._selector.unregister(self._stdin)
        heard = False
        for key, _ in self._selector.select(wait):
            if key.fileobj is self._stdin:
                continue
            chunk = os.read(key.fd, 2**16)
            if not chunk:
                self._selector.unregister(key.fileobj)
            elif key.fileobj is self._stdout:
                self._unread += chunk
                heard = True
            else:
                self._stderr = (self._stderr + chunk)[-_STDERR_KEPT:]
        return heard

    def _ending(self) -> str:
        code = self._child.returncode
        return f"exited with status {code}" if code >= 0 else f"was ended by signal {-code}"

    def _group_is_alive(self) -> bool:
        living = filter(None, map(living_process, process_ids()))
        return any(each.group == self.pid for each in living)


class Launcher:
    """Runs one process at a time, in a session of its own.

    A descendant that leaves the session is known by a variable in the environment that it
    inherits. Finding it takes /proc; elsewhere only the process group is ended.
    """

    def __init__(self) -> None:
        self.process: Process | None = None
        self._mark = f"WECOL_RUN_{secrets.token_hex(8)}"
        self._strangers = process_ids()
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
            found = [pid for pid in process_ids() - self._strangers if self._is_ours(pid, process)]
            if not found:
                return
            for pid in found:
                with suppress(ProcessLookupError, PermissionError):
                    os.kill(pid, signal.SIGKILL)
            time.sleep(0.001)

    def _is_ours(self, pid: int, process: Process | None) -> bool:
        if not (living := living_process(pid)):
            return False
        if process and living.session == process.pid:
            return True
        environment = environment_of(pid)
        if not environment:
            self._strangers.add(pid)  # so as not to wait for it again
        return f"{self._mark}=".encode() in environment


class LivingProcess(NamedTuple):
    group: int
    session: int


def process_ids() -> set[int]:
    """The processes of this machine, where /proc lists them."""
    with suppress(OSError):
        return {int(name) for name in os.listdir("/proc") if name.isdigit()}
    return set()


def living_process(pid: int) -> LivingProcess | None:
    """None also if it is dead but not yet reaped, which a signal could not tell."""
    with suppress(OSError, ValueError):
        stat = Path(f"/proc/{pid}/stat").read_bytes()
        state, _, group, session = stat.rpartition(b")")[2].split()[:4]
        if state != b"Z":
            return LivingProcess(int(group), int(session))
    return None


def environment_of(pid: int) -> bytes:
    """It reads as empty while the process is in `exec`, so we give that some time to end."""
    deadline = time.monotonic() + _SECONDS_TO_EXEC
    with suppress(OSError):
        while living_process(pid) and time.monotonic() < deadline:
            with open(f"/proc/{pid}/environ", "rb", buffering=0) as file:
                if environment := file.read(2**21):  # in one piece, which no `exec` can cut short
                    return environment
            time.sleep(0.001)
    return b""
