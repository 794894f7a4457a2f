"""The libraries that a search can do without. If one fails, we say so once and go on.

Code that calls one does so inside `loading` or `using`, where any failure becomes a
`LibraryError`. Code that has a way round catches that, and passes it to `warn_once`.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from importlib import import_module

from wecol_io.signals import interrupts_held
from wecol_ref import WecolError
from wecol_ref.errors import LibraryWarning, give_note

OR_TOOLS, COMPILED_LOOPS, Z3 = "OR-Tools", "compiled loops", "Z3"

_WAY_ROUND = {
    OR_TOOLS: "the search goes on without the techniques that need it",
    COMPILED_LOOPS: "they run interpreted, which is slower",
    Z3: "nothing is cross-checked",
}


class LibraryError(WecolError):
    """A library has failed, and this is the cause."""

    def __init__(self, library: str, cause: str) -> None:
        super().__init__(library, cause)
        self.library, self.cause = library, cause

    def __str__(self) -> str:
        return f"{self.library} cannot be used ({self.cause})"


_unloadable: dict[str, str] = {}  # the cause, by library
_warned_of: set[str] = set()
_collected: ContextVar[dict[str, LibraryError] | None] = ContextVar("collected", default=None)


@contextmanager
def using(library: str) -> Iterator[None]:
    """Any exception in the block that is not one of wecol's own counts as the library's failure."""
    try:
        yield
    except WecolError:
        raise
    except Exception as error:
        in_one_line = " ".join(f"{type(error).__name__}: {error}".split())
        raise LibraryError(library, in_one_line) from error


@contextmanager
def loading(library: str) -> Iterator[None]:
    """As `using`, but a failure is final: it is unsafe to load again what is half loaded."""
    if library in _unloadable:
        raise LibraryError(library, _unloadable[library])
    try:
        with interrupts_held(), using(library):
            yield
    except LibraryError as error:
        _unloadable[library] = error.cause
        raise


def warn_once(error: LibraryError) -> None:
    """Say that we go on without the library, unless this process has said so before."""
    if (collected := _collected.get()) is not None:
        collected.setdefault(error.library, error)
    elif error.library not in _warned_of:
        _warned_of.add(error.library)
        give_note(f"{error}; {_WAY_ROUND[error.library]}", LibraryWarning)


def can_import(module: str, library: str) -> bool:
    """If not, we say so and go on without the library."""
    try:
        with loading(library):
            import_module(module)
    except LibraryError as error:
        warn_once(error)
        return False
    return True


@contextmanager
def failures_collected() -> Iterator[dict[str, LibraryError]]:
    """In place of warnings, by library. A worker hands them to its caller, who speaks for all."""
    collected: dict[str, LibraryError] = {}
    token = _collected.set(collected)
    try:
        yield collected
    finally:
        _collected.reset(token)
