"""Runs Coq, which checks the theorems, and reads what they state from the very text it checks."""

import re
import shutil
import subprocess
import tempfile
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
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

_LONGEST_WAIT = 10**6  # seconds. The operating system takes no endless time-out.


_BINDER = re.compile(r"^(?:forall [^,]+, |let .+? in )+")


class NotInstalled(InputError):
    """Coq, or a part of it, is missing. That says nothing about what it was to check."""


class Refused(Exception):
    """Coq does not accept something, or accepts it only on an assumption."""

    def __init__(self, reason: str, printed: str = "") -> None:
        super().__init__(reason)
        self.printed = printed  # what the script had printed by then


class OutOfTime(Exception):
    """Coq was stopped at the deadline."""


def require_coq() -> list[str]:
    """The command that compiles a file. Since version 9, Coq is called Rocq."""
    if shutil.which("coqc"):
        return ["coqc"]
    if shutil.which("rocq"):
        return ["rocq", "compile"]
    raise NotInstalled(f"Coq is not installed: neither coqc nor rocq is on the PATH; {_HOW_TO_GET}")


def source(name: str) -> str:
    return (SOURCES / f"{name}.v").read_text(encoding="utf-8")


def needed_by(script: str) -> list[str]:
    """Our files that a script imports, directly or not. Each needs only those before it."""
    names: list[str] = []
    for line in OUR_IMPORT.findall(script):
        for name in line.split():
            names += [*needed_by(source(name)), name]
    return list(dict.fromkeys(names))


def statements() -> list[str]:
    return re.findall(r"^Definition (\w+) := forall", source("Statements"), re.MULTILINE)


class Coq:
    """Works in a folder of its own, so that wecol's may be read-only.

    A deadline is a reading of `time.monotonic`.
    """

    def __init__(self, command: list[str], folder: Path) -> None:
        self._command, self._folder = command, folder
        self._compiled: set[str] = set()
        self._compiling = threading.RLock()  # Scripts that run at once may need the same library.

    def run(self, name: str, script: str, deadline: float | None = None) -> str:
        """What the script prints. Those of our files that it needs are compiled first."""
        for needed in needed_by(script):
            self.compile(needed, deadline)
        (self._folder / f"{name}.v").write_text(script, encoding="utf-8")
        seconds = None if deadline is None else min(deadline - time.monotonic(), _LONGEST_WAIT)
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
                printed, error = process.communicate(timeout=seconds)
            except subprocess.TimeoutExpired:
                raise OutOfTime from None
            finally:  # also after Ctrl-C
                process.kill()
                process.wait()
        if process.returncode and _NO_STANDARD_LIBRARY.search(error):
            raise NotInstalled(f"Coq is installed without its standard library; {_HOW_TO_GET}")
        if process.returncode:
            error = error.strip() or f"it ended with status {process.returncode} and no message"
            raise Refused(f"Coq fails on {name}.v: {error}", printed)
        return printed

    def compile(self, name: str, deadline: float | None = None) -> None:
        """One of our files."""
        self.provide(name, source(name), deadline)

    def provide(self, name: str, library: str, deadline: float | None = None) -> None:
        """Compiles a library for later scripts, unless that is done already."""
        with self._compiling:
            if name not in self._compiled:
                self.run(name, library, deadline)
                self._compiled.add(name)

    def check_theorems(self, progress: Callable[[int, int], None]) -> None:
        """Every statement has a proof of exactly that type, and an example, with no assumptions."""
        names = statements()
        lines = ["From Wecol Require Statements Theorems Examples."]
        lines += [f"Definition {n} : Statements.{n} := Theorems.{n}." for n in names]
        everything = ", ".join([*names, *(f"Examples.{name}_applies" for name in names)])
        lines += [f"Definition everything := ({everything}).", "Print Assumptions everything."]
        script = "\n".join(lines)
        files = needed_by(script)
        for done, name in enumerate(files):
            progress(done, len(files))
            self.compile(name)
        answer = " ".join(self.run("Audit", script).split())
        if answer != NO_ASSUMPTIONS:
            raise Refused(f"the theorems rest on an assumption: {answer}")


@contextmanager
def coq() -> Iterator[Coq]:
    command = require_coq()
    with tempfile.TemporaryDirectory(prefix="wecol-coq-") as folder:
        yield Coq(command, Path(folder))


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
    ('forest [] visits', 'graph C (edges_of visits) m')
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
