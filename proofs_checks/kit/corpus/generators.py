"""The kinds of generated case that edition 3 adds. An id names one case for good."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple, TypeAlias

from wecol_ref import GraphClass

from ..case import Case
from .dense_graphs import loaded, regular, saturated
from .random_cases import Dice
from .tight_lists import (
    Packing,
    around_a_third,
    brimful,
    cut_bins,
    few_sizes,
    hard_list,
    loose_list,
    nearly_full,
    on_thresholds,
    one_large_each,
    with_waste,
)

DEMANDING = "demanding"  # the tag of every case that edition 3 adds

_MULTI, _SIMPLE, _BIPARTITE = GraphClass.MULTIGRAPH, GraphClass.SIMPLE, GraphClass.BIPARTITE

_Maker: TypeAlias = Callable[[str], Case]


class Shape(NamedTuple):
    """A kind of generated case. A small one is within the reach of a plain exact search."""

    name: str
    problem: str
    is_small: bool
    make: _Maker

    def case(self, seed: int, number: int) -> Case:
        """Draw one case of this shape.

        Args:
            seed: The run's seed.
            number: Which of that seed's cases.

        Returns:
            The case, which is the same on every machine.

        Examples:
            >>> shapes_of("bin-packing")[0].case(0, 7).id
            'brimful-0-7'
        """
        return replace(self.make(f"{self.name}-{seed}-{number}"), tags=(DEMANDING,))


def _graph(make: Callable[..., Case], graph_class: GraphClass, *spans: tuple[int, int]) -> _Maker:
    """`make` gets a number from each span: the vertices, the degree or colors, and the parts."""

    def drawn(name: str) -> Case:
        dice = Dice(f"sizes of {name}")
        return make(name, graph_class, *(dice.between(*span) for span in spans))

    return drawn


def _list(
    draw: Callable[[Dice, int], Packing], bins: tuple[int, int], as_star: bool = False
) -> _Maker:
    return lambda name: hard_list(name, lambda dice: draw(dice, dice.between(*bins)), as_star)


def _even_pieces(dice: Dice, bins: int) -> Packing:
    capacity = dice.pick((40, 100, 1000, 10**9 + 7))
    return cut_bins(dice, capacity, bins, dice.between(3, max(3, 12 // bins)))


_SHAPES = (
    Shape("brimful", "bin-packing", True, _list(brimful, (2, 4))),
    Shape("thresholds", "bin-packing", True, _list(on_thresholds, (3, 4))),
    Shape("few-sizes", "bin-packing", True, _list(few_sizes, (2, 5))),
    Shape("even-pieces", "bin-packing", True, _list(_even_pieces, (2, 4))),
    Shape("wasteful", "bin-packing", True, _list(with_waste, (5, 8))),
    Shape("nearly-full", "bin-packing", True, _list(nearly_full, (2, 4))),
    Shape("large-in-each", "bin-packing", True, _list(one_large_each, (2, 4))),
    Shape("thirds", "bin-packing", True, _list(around_a_third, (4, 7))),
    Shape("loose", "bin-packing", True, loose_list),
    Shape("many-bins", "bin-packing", False, _list(few_sizes, (6, 30))),
    Shape("many-thresholds", "bin-packing", False, _list(on_thresholds, (5, 16))),
    Shape("small-regular", "edge-coloring", True, _graph(regular, _MULTI, (5, 8), (3, 6))),
    Shape("small-simple", "edge-coloring", True, _graph(regular, _SIMPLE, (6, 9), (3, 4))),
    Shape("small-bipartite", "edge-coloring", True, _graph(regular, _BIPARTITE, (6, 10), (2, 3))),
    Shape("small-saturated", "edge-coloring", True, _graph(saturated, _MULTI, (3, 7), (3, 4))),
    Shape("small-dense", "edge-coloring", True, _graph(saturated, _SIMPLE, (5, 7), (3, 4))),
    Shape("regular", "edge-coloring", False, _graph(regular, _MULTI, (4, 10), (4, 16))),
    Shape("simple", "edge-coloring", False, _graph(regular, _SIMPLE, (10, 30), (3, 9))),
    Shape("bipartite", "edge-coloring", False, _graph(regular, _BIPARTITE, (6, 24), (3, 17))),
    Shape("dense", "edge-coloring", False, _graph(saturated, _SIMPLE, (7, 17), (6, 16))),
    Shape("thick", "edge-coloring", False, _graph(saturated, _MULTI, (3, 5), (4, 14), (1, 4))),
    Shape("knots", "edge-coloring", False, _graph(saturated, _MULTI, (4, 7), (3, 5), (8, 16))),
    Shape("webs", "edge-coloring", False, _graph(saturated, _SIMPLE, (5, 10), (3, 5), (4, 10))),
    Shape("small-loaded", "weighted", True, _graph(loaded, _MULTI, (3, 4), (2, 3))),
    Shape("small-switch", "weighted", True, _graph(loaded, _BIPARTITE, (4, 4), (2, 3))),
    Shape("brimful-star", "weighted", True, _list(brimful, (2, 3), as_star=True)),
    Shape("loaded", "weighted", False, _graph(loaded, _MULTI, (4, 10), (3, 6))),
    Shape("switch", "weighted", False, _graph(loaded, _BIPARTITE, (4, 10), (3, 6))),
)


def shapes_of(problem: str) -> list[Shape]:
    """List the shapes that are instances of a problem.

    Args:
        problem: One of `PROBLEMS`. The weighted problem has those of the other two as well.

    Returns:
        The shapes, in a fixed order.

    Examples:
        >>> len(shapes_of("weighted")) > len(shapes_of("edge-coloring"))
        True
    """
    return [shape for shape in _SHAPES if problem in ("weighted", shape.problem)]
