"""The textbook 0-1 model, which the method "plain" solves and `write_model` writes."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from .core.instance import Instance


class Row(NamedTuple):
    """A linear constraint. Each term is a coefficient and the number of a variable."""

    name: str
    terms: list[tuple[int, int]]
    sense: Literal["<=", "="]
    bound: int


@dataclass(frozen=True)
class TextbookModel:
    """`x(e, c)` says that edge e has color c, and `y(c)` that color c is in use.

    A model that `minimizes` has the sum of y as its objective. Its only symmetry breaking is that
    the colors in use come first. Any other asks whether its colors suffice, and has no y.
    `sizes` and `capacity` are the instance's, as integers. The variables are numbered from 0.
    """

    instance: Instance
    sizes: Sequence[int]
    capacity: int
    count: int
    minimizes: bool

    @property
    def colors(self) -> range:
        return range(1, self.count + 1)

    def x(self, edge: int, color: int) -> int:
        return edge * self.count + color - 1

    def y(self, color: int) -> int:
        return len(self.sizes) * self.count + color - 1

    def variable_names(self) -> list[str]:
        names = [f"x_{edge}_{color}" for edge in range(len(self.sizes)) for color in self.colors]
        return names + [f"y_{color}" for color in self.colors] if self.minimizes else names

    def objective(self) -> list[tuple[int, int]]:
        return [(1, self.y(color)) for color in self.colors] if self.minimizes else []

    def rows(self) -> Iterator[Row]:
        for edge in range(len(self.sizes)):
            yield Row(f"assign_{edge}", [(1, self.x(edge, c)) for c in self.colors], "=", 1)
        for vertex, edges in enumerate(self.instance.incident):
            if weighty := [edge for edge in edges if self.sizes[edge]]:
                yield from (self._load(vertex, weighty, color) for color in self.colors)
        if not self.minimizes:
            return
        for edge, size in enumerate(self.sizes):
            if size == 0:  # No load would notice that this edge uses a color.
                for c in self.colors:
                    yield Row(f"use_{edge}_{c}", [(1, self.x(edge, c)), (-1, self.y(c))], "<=", 0)
        for c in self.colors[1:]:
            yield Row(f"order_{c}", [(1, self.y(c)), (-1, self.y(c - 1))], "<=", 0)

    def _load(self, vertex: int, edges: list[int], color: int) -> Row:
        name = f"load_{vertex}_{color}"
        terms = [(self.sizes[edge], self.x(edge, color)) for edge in edges]
        if self.minimizes:
            return Row(name, [*terms, (-self.capacity, self.y(color))], "<=", 0)
        return Row(name, terms, "<=", self.capacity)
