"""What the runner needs of a colorer."""

from collections.abc import Hashable, Sequence
from typing import Protocol

from ..case import Case


class Subject(Protocol):
    def ask(self, case: Case) -> Sequence[Hashable]:
        """Its coloring, or else NoColoring is raised."""

    def finish(self) -> None:
        """Let it end by itself. Raises NoColoring if it does so badly."""

    def reset(self) -> None:
        """Make it forget all earlier cases, as far as that is possible."""
