"""Runs Coq, which checks the theorems, and reads what they state from the very text it checks."""

import math
import os
import re
import shutil
import subprocess
import tempfile
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import closing, contextmanager, suppress
from graphlib import TopologicalSorter
from pathlib import Path

from wecol_ref import InputError

SOURCES = Path(__file__).parent / "coq"
OUR_IMPORT = re.compile(r"^From Wecol Require (?:Import |Export )?([\w ]+)\.\n", re.MULTILINE)
NO_ASSUMPTIONS = "Closed under the global context"

_HOW_TO_GET = (
    "on Debian or Ubuntu run `apt-get install coq libcoq-stdlib`, and on macOS "
    "`brew install coq`. Nothing else in wecol needs it"
)
# Since version 9 the standard library is a package of its own, which Debian's `coq` leaves out.
_NO_STANDARD_LIBRARY = re.compile(r"Cannot find a physical path[^.]*with\s+prefix\s+Stdlib")
# Version 9 warns of names that version 8.16 needs, so often that an error would be lost among that.
_OPTIONS = "-q", "-noglob", "-w", "-deprecated", "-Q", ".", "Wecol"

_MOST_CORES = 4  # Each run of Coq takes half a gigabyte, and few more files could run at once.
_GLANCE = 0.1  # seconds between two looks at the deadline, and at Ctrl-C

_BINDER = re.compile(r"^(?:forall [^,]+, |let .+? in )+")


class NotInstalled(InputError):
    """Coq, or a part of it, is missing. That says nothing about what it was to check."""


class Refused(Exception):
    """Coq does not accept something, or accepts it only on an assumption."""

    def __init__(self, reason: str, printed: str = "") -> None:
        super().__init__(reason)
        self.printed = printed  # what the script had printed by then


class OutOfTime(Exception):
    """Coq had not finished at the deadline, or at the end of its session."""


def require_coq() -> list[str]:
    """The command that compiles a file. Since version 9, Coq is called Rocq."""
    if shutil.which("coqc"):
        return ["coqc"]
    if shutil.which("rocq"):
        return ["rocq", "compile"]
    raise NotInstalled(f"Coq is not installed: neither coqc nor rocq is on the PATH; {_HOW_TO_GET}")


def source(name: str) -> str:
    return (SOURCES / f"{name}.v").read_text(encoding="utf-8")


def _imports(script: str) -> list[str]:
    return " ".join(OUR_IMPORT.findall(script)).split()


def needed_by(script: str) -> list[str]:
    """Our files that a script imports, directly or not. Each needs only those before it."""
    names: list[str] = []

    def add(importer: str) -> None:
        for name in _imports(importer):
            if name not in names:
                add(source(name))
                names.append(name)

    add(script)
    return names


def statements() -> list[str]:
    return re.findall(r"^Definition (\w+) := forall", source("Statements"), re.MULTILINE)


class Coq:
    """Works in the background, on several files at once, in a folder of its own.

    So wecol's folder may be read-only. A deadline is a reading of `time.monotonic`.
    """

    def __init__(self, command: list[str], folder: Path) -> None:
        self._command, self._folder = command, folder
        cores = min(_MOST_CORES, os.cpu_count() or 1)
        self.core = threading.Semaphore(cores)  # A caller with work of its own takes one too.
        self._threads = ThreadPoolExecutor(2 * cores)  # Some only wait for a file's imports.
        self._jobs: dict[tuple[str, str], Future[str]] = {}
        self._is_closed = False

    def start(self, name: str, script: str) -> Future[str]:
        """What the script will print. It is run once, after those of our files that it needs."""
        if (name, script) not in self._jobs:
            imported = self._start_imports(script)
            self._jobs[name, script] = self._threads.submit(self._after, imported, name, script)
        return self._jobs[name, script]

    def result(
        self,
        job: Future[str],
        deadline: float = math.inf,
        progress: Callable[[int, int], None] = lambda done, total: None,
    ) -> str:
        """Waits for a job. The progress is that of all jobs."""
        while True:
            is_done = wait([job], _GLANCE).done
            progress(sum(each.done() for each in self._jobs.values()), len(self._jobs))
            if is_done:
                return job.result()
            if time.monotonic() > deadline:
                raise OutOfTime

    def is_idle(self) -> bool:
        return all(job.done() for job in self._jobs.values())

    def provide(self, name: str, library: str, deadline: float = math.inf) -> None:
        """Compiles a library for later scripts. That goes on past the deadline, for their sake."""
        self.result(self.start(name, library), deadline)

    def run(self, name: str, script: str, deadline: float = math.inf) -> str:
        """What the script prints. Nothing of it is kept, and it is stopped at the deadline."""
        for job in self._start_imports(script):
            self.result(job, deadline)
        return self._compile(name, script, deadline)

    def start_theorems(self) -> Future[str]:
        """The job that `check_theorems` waits for."""
        names = statements()
        lines = ["From Wecol Require Statements Theorems Examples."]
        lines += [f"Definition {n} : Statements.{n} := Theorems.{n}." for n in names]
        everything = ", ".join([*names, *(f"Examples.{name}_applies" for name in names)])
        lines += [f"Definition everything := ({everything}).", "Print Assumptions everything."]
        return self.start("Audit", "\n".join(lines))

    def check_theorems(self, progress: Callable[[int, int], None]) -> None:
        """Every statement has a proof of exactly that type, and an example, with no assumptions."""
        answer = " ".join(self.result(self.start_theorems(), progress=progress).split())
        if answer != NO_ASSUMPTIONS:
            raise Refused(f"the theorems rest on an assumption: {answer}")

    def close(self) -> None:
        """Stops every run of Coq, and starts no other."""
        self._is_closed = True
        self._threads.shutdown(cancel_futures=True)

    def _start_imports(self, script: str) -> list[Future[str]]:
        """Level by level, so that files which are next in the queue seldom wait for each other."""
        imports = {name: _imports(source(name)) for name in needed_by(script)}
        return [self.start(n, source(n)) for n in TopologicalSorter(imports).static_order()]

    def _after(self, imported: list[Future[str]], name: str, script: str) -> str:
        for job in imported:
            job.result()  # Its refusal is this script's too.
        with self.core:
            return self._compile(name, script, math.inf)

    def _compile(self, name: str, script: str, deadline: float) -> str:
        (self._folder / f"{name}.v").write_text(script, encoding="utf-8")
        with subprocess.Popen(
            [*self._command, *_OPTIONS, f"{name}.v"],
            cwd=self._folder,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            encoding="utf-8",
            errors="replace",
        ) as process:
            try:
                printed, error = self._output(process, deadline)
            finally:  # also after Ctrl-C
                process.kill()
                process.wait()
        if process.returncode and _NO_STANDARD_LIBRARY.search(error):
            raise NotInstalled(f"Coq is installed without its standard library; {_HOW_TO_GET}")
        if process.returncode:
            error = error.strip() or f"it ended with status {process.returncode} and no message"
            raise Refused(f"Coq fails on {name}.v: {error}", printed)
        return printed

    def _output(self, process: subprocess.Popen[str], deadline: float) -> tuple[str, str]:
        while not self._is_closed and time.monotonic() < deadline:
            with suppress(subprocess.TimeoutExpired):
                return process.communicate(timeout=_GLANCE)
        raise OutOfTime


@contextmanager
def coq() -> Iterator[Coq]:
    command = require_coq()
    with (
        tempfile.TemporaryDirectory(prefix="wecol-coq-") as folder,
        closing(Coq(command, Path(folder))) as session,
    ):
        yield session


def statement(theorem: str) -> str:
    """Its text in `Statements.v`, on one line."""
    code = re.sub(r"\(\*.*?\*\)", "", source("Statements"), flags=re.DOTALL)
    found = re.findall(rf"Definition {theorem} := (.*?)\.\s", code, flags=re.DOTALL)
    if len(found) != 1:
        raise Refused(f"Statements.v does not state {theorem} exactly once")
    return " ".join(found[0].split())


def hypotheses(theorem: str) -> tuple[str, ...]:
    """Whatever stands before an arrow that is outside all brackets.

    >>> hypotheses("tree_next_fit")
    ('graph C es m', 'no_cycle es', 'listing es visits')
    """
    found, pending = [], ""
    for piece in statement(theorem).split(" -> ")[:-1]:
        pending += piece
        if pending.count("(") == pending.count(")"):
            found.append(_BINDER.sub("", pending))
            pending = ""
        else:
            pending += " -> "
    return tuple(found)
