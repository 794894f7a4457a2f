"""The generators of random cases that edition 3 adds. An id names one case for good."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple, TypeAlias

from wecol_ref import GraphClass

from ..case import Case
from .dense_graphs import loaded, regular, saturated
from .random_cases import SeededRandom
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

DEMANDING = "demanding"  # the tag of every case that edition 3 or 4 adds

_MULTI, _SIMPLE, _BIPARTITE = GraphClass.MULTIGRAPH, GraphClass.SIMPLE, GraphClass.BIPARTITE

_Maker: TypeAlias = Callable[[str], Case]


class CaseGenerator(NamedTuple):
    """One kind of random case. A small one is within the reach of a plain exact search."""

    name: str
    problem: str
    is_small: bool
    make: _Maker

    def case(self, seed: int, number: int) -> Case:
        """Draw one of the seed's cases, which is the same on every machine.

        >>> generators_of("bin-packing")[0].case(0, 7).id
        'brimful-0-7'
        """
        return replace(self.make(f"{self.name}-{seed}-{number}"), tags=(DEMANDING,))


def _graph(make: Callable[..., Case], graph_class: GraphClass, *spans: tuple[int, int]) -> _Maker:
    """`make` gets a number from each span: the vertices, the degree or colors, and the parts."""

    def drawn(name: str) -> Case:
        rng = SeededRandom(f"sizes of {name}")
        return make(name, graph_class, *(rng.between(*span) for span in spans))

    return drawn


def _list(
    draw: Callable[[SeededRandom, int], Packing], bins: tuple[int, int], as_star: bool = False
) -> _Maker:
    return lambda name: hard_list(name, lambda rng: draw(rng, rng.between(*bins)), as_star)


def _even_pieces(rng: SeededRandom, bins: int) -> Packing:
    capacity = rng.pick((40, 100, 1000, 10**9 + 7))
    return cut_bins(rng, capacity, bins, rng.between(3, max(3, 12 // bins)))


_GENERATORS = (
    CaseGenerator("brimful", "bin-packing", True, _list(brimful, (2, 4))),
    CaseGenerator("thresholds", "bin-packing", True, _list(on_thresholds, (3, 4))),
    CaseGenerator("few-sizes", "bin-packing", True, _list(few_sizes, (2, 5))),
    CaseGenerator("even-pieces", "bin-packing", True, _list(_even_pieces, (2, 4))),
    CaseGenerator("wasteful", "bin-packing", True, _list(with_waste, (5, 8))),
    CaseGenerator("nearly-full", "bin-packing", True, _list(nearly_full, (2, 4))),
    CaseGenerator("large-in-each", "bin-packing", True, _list(one_large_each, (2, 4))),
    CaseGenerator("thirds", "bin-packing", True, _list(around_a_third, (4, 7))),
    CaseGenerator("loose", "bin-packing", True, loose_list),
    CaseGenerator("many-bins", "bin-packing", False, _list(few_sizes, (6, 30))),
    CaseGenerator("many-thresholds", "bin-packing", False, _list(on_thresholds, (5, 16))),
    CaseGenerator("small-regular", "edge-coloring", True, _graph(regular, _MULTI, (5, 8), (3, 6))),
    CaseGenerator("small-simple", "edge-coloring", True, _graph(regular, _SIMPLE, (6, 9), (3, 4))),
    CaseGenerator(
        "small-bipartite", "edge-coloring", True, _graph(regular, _BIPARTITE, (6, 10), (2, 3))
    ),
    CaseGenerator(
        "small-saturated", "edge-coloring", True, _graph(saturated, _MULTI, (3, 7), (3, 4))
    ),
    CaseGenerator("small-dense", "edge-coloring", True, _graph(saturated, _SIMPLE, (5, 7), (3, 4))),
    CaseGenerator("regular", "edge-coloring", False, _graph(regular, _MULTI, (4, 10), (4, 16))),
    CaseGenerator("simple", "edge-coloring", False, _graph(regular, _SIMPLE, (10, 30), (3, 9))),
    CaseGenerator(
        "bipartite", "edge-coloring", False, _graph(regular, _BIPARTITE, (6, 24), (3, 17))
    ),
    CaseGenerator("dense", "edge-coloring", False, _graph(saturated, _SIMPLE, (7, 17), (6, 16))),
    CaseGenerator(
        "thick", "edge-coloring", False, _graph(saturated, _MULTI, (3, 5), (4, 14), (1, 4))
    ),
    CaseGenerator(
        "knots", "edge-coloring", False, _graph(saturated, _MULTI, (4, 7), (3, 5), (8, 16))
    ),
    CaseGenerator(
        "webs", "edge-coloring", False, _graph(saturated, _SIMPLE, (5, 10), (3, 5), (4, 10))
    ),
    CaseGenerator("small-loaded", "weighted", True, _graph(loaded, _MULTI, (3, 4), (2, 3))),
    CaseGenerator("small-switch", "weighted", True, _graph(loaded, _BIPARTITE, (4, 4), (2, 3))),
    CaseGenerator("brimful-star", "weighted", True, _list(brimful, (2, 3), as_star=True)),
    CaseGenerator("loaded", "weighted", False, _graph(loaded, _MULTI, (4, 10), (3, 6))),
    CaseGenerator("switch", "weighted", False, _graph(loaded, _BIPARTITE, (4, 10), (3, 6))),
)


def generators_of(problem: str) -> list[CaseGenerator]:
    """In a fixed order. The weighted problem has those of the other two as well.

    >>> len(generators_of("weighted")) > len(generators_of("edge-coloring"))
    True
    """
    return [generator for generator in _GENERATORS if problem in ("weighted", generator.problem)]
