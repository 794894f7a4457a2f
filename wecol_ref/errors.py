"""The exceptions and the warning that are raised outside the core."""

import inspect
import warnings
from collections.abc import Hashable
from dataclasses import dataclass

from .core.errors import InputError, WecolError

OUR_PACKAGES = "wecol", "wecol_ref", "wecol_io", "wecol_solvers", "proofs_checks"


class InternalError(WecolError):
    """Two of wecol's own methods disagree. This is a bug in wecol, never in the input."""


class CallError(InputError, TypeError):
    """An object is used as what it is not, such as a Solution as a list."""


class EndsError(InputError):
    """It is unclear which two columns hold the ends."""


class WeightError(InputError):
    """Among the faulty rows is one whose weight is unusable."""


class ParallelKeyError(InputError):
    """A coloring is keyed by ends, and several edges have those ends."""


class InputNote(UserWarning):
    """A reader made a choice that the caller should know of, such as unit weights.

    Examples:
        To make every note an error:

        >>> with warnings.catch_warnings(action="error", category=InputNote):
        ...     warnings.warn("a guess", InputNote)
        Traceback (most recent call last):
        wecol_ref.errors.InputNote: a guess
    """


class LibraryWarning(RuntimeWarning):
    """A library has failed, and the solver goes on without it."""


def give_note(text: str, kind: type[Warning] = InputNote) -> None:
    """Warn from the line that called wecol."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__name__", "").partition(".")[0] in OUR_PACKAGES:
        frame, level = frame.f_back, level + 1
    warnings.warn(str(text), kind, stacklevel=level)


@dataclass(frozen=True)
class Witness:
    """Why a graph is outside a class.

    Attributes:
        description: The reason in words.
        vertices: The offending vertices.
        edges: The positions of the offending edges.
    """

    description: str
    vertices: tuple[Hashable, ...]
    edges: tuple[int, ...]


class GraphClassError(InputError):
    """A colorer was given a graph outside its class.

    Args:
        message: What the colorer needs, and what the graph has instead.
        witness: The offending vertices and edges, kept as `witness`.

    Examples:
        >>> from wecol_ref import Instance, color
        >>> try:
        ...     color(Instance([("a", "b", 1), ("a", "b", 1)]), "simple-tree")
        ... except GraphClassError as error:
        ...     error.witness.edges
        (0, 1)
    """

    def __init__(self, message: str, witness: Witness) -> None:
        super().__init__(message, witness)
        self.witness = witness

    def __str__(self) -> str:
        return str(self.args[0])
