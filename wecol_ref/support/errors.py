"""The exceptions and the warning that are raised outside the core."""

from collections.abc import Hashable
from dataclasses import dataclass

from ..core.errors import InputError, WecolError


class InternalError(WecolError):
    """Two of wecol's own methods disagree. This is a bug in wecol, never in the input."""


class InputNote(UserWarning):
    """A reader made a choice that the caller should know of, such as unit weights."""


@dataclass(frozen=True)
class Witness:
    """Why a graph is outside a class: the offending vertices and edge positions."""

    description: str
    vertices: tuple[Hashable, ...]
    edges: tuple[int, ...]


class GraphClassError(InputError):
    """A colorer was given a graph outside its class."""

    def __init__(self, message: str, witness: Witness) -> None:
        super().__init__(message, witness)
        self.witness = witness

    def __str__(self) -> str:
        return str(self.args[0])
