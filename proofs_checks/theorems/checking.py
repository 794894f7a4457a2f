"""Has Coq check the theorems, and refuses any that rests on an assumption."""

import re
import shutil
import subprocess
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from wecol_ref import InputError

SOURCES = Path(__file__).parent / "coq"

# Each file needs only those before it.
_FILES = (
    *("Proper", "Sums", "Model", "Statements", "Counting", "Runs", "Values", "Views", "Packers"),
    *("Online", "FirstFit", "Trees", "Blocks", "Certificates", "Theorems", "Examples"),
)
_NO_ASSUMPTIONS = "Closed under the global context"


class Refused(Exception):
    """Coq does not accept something, or accepts it only on an assumption."""


def require_coq() -> None:
    if shutil.which("coqc") is None:
        raise InputError(
            "Coq is not installed, or coqc is not on the PATH; on Debian or Ubuntu run "
            "`apt-get install coq`, and on macOS `brew install coq`. Without --coq, none is needed"
        )


def statements() -> list[str]:
    text = (SOURCES / "Statements.v").read_text()
    return re.findall(r"^Definition (\w+) := forall", text, re.MULTILINE)


class Coq:
    """Works in a folder of its own, so that wecol's may be read-only."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder

    def run(self, name: str, text: str) -> str:
        (self._folder / f"{name}.v").write_text(text)
        command = ["coqc", "-q", "-Q", ".", "Wecol", f"{name}.v"]
        done = subprocess.run(command, cwd=self._folder, capture_output=True, text=True)
        if done.returncode:
            raise Refused(f"Coq rejects {name}.v: {' '.join(done.stderr.split())[-300:]}")
        return done.stdout

    def compile(self, name: str) -> None:
        self.run(name, (SOURCES / f"{name}.v").read_text())

    def check_theorems(self, progress: Callable[[int, int], None]) -> None:
        """Every statement has a proof of exactly that type, and an example, with no assumptions."""
        for done, name in enumerate(_FILES):
            progress(done, len(_FILES))
            self.compile(name)
        names = statements()
        script = ["From Wecol Require Statements Theorems Examples."]
        script += [f"Definition {n} : Statements.{n} := Theorems.{n}." for n in names]
        everything = ", ".join([*names, *(f"Examples.{name}_applies" for name in names)])
        script += [f"Definition everything := ({everything}).", "Print Assumptions everything."]
        answer = " ".join(self.run("Audit", "\n".join(script)).split())
        if answer != _NO_ASSUMPTIONS:
            raise Refused(f"the theorems rest on an assumption: {answer[:300]}")


@contextmanager
def coq() -> Iterator[Coq]:
    require_coq()
    with tempfile.TemporaryDirectory(prefix="wecol-coq-") as folder:
        yield Coq(Path(folder))
