"""Hypothesis strategies. They shrink to few edges, low vertex numbers and round weights."""

from collections.abc import Callable, Iterable
from fractions import Fraction
from typing import TypeAlias

from hypothesis import strategies as st

from wecol_ref import Edge, GraphClass, InputError, Instance
from wecol_ref.arguments import checked_count, checked_count_or_none, wrong_kind

__all__ = [
    "bipartite_graphs",
    "cacti",
    "edge_streams",
    "edge_weights",
    "multigraph_trees",
    "multigraphs",
    "trees",
]

# An edge is drawn as two free numbers and a weight, and a builder gives the numbers a meaning.
# Any list of draws is then a valid graph, so the shrinker may delete or lower whatever it likes.
_Draw: TypeAlias = tuple[int, int, Fraction]
_Weights: TypeAlias = st.SearchStrategy[Fraction] | None

_DENOMINATORS = (2, 3, 4, 5, 6, 10, 12, 20, 100, 1000)


def edge_weights() -> st.SearchStrategy[Fraction]:
    """Draw weights: simple fractions, so that colors fill exactly, and weights a hair from 1/k."""

    def simple(denominator: int, thousandths: int) -> Fraction:
        return 1 - Fraction(thousandths % (denominator + 1), denominator)

    def near_boundary(k: int, hairs: int) -> Fraction:
        return Fraction(1, k) + Fraction(hairs, 10**12)

    round_weights = st.builds(simple, st.sampled_from(_DENOMINATORS), st.integers(0, 1000))
    return round_weights | st.builds(near_boundary, st.integers(2, 13), st.integers(-1, 1))


def multigraphs(
    *,
    min_edges: int = 0,
    max_edges: int | None = 10,
    max_vertices: int = 6,
    weights: _Weights = None,
) -> st.SearchStrategy[Instance]:
    """Draw any loopless multigraph.

    Args:
        min_edges: The fewest edges.
        max_edges: The most edges, or None for no limit.
        max_vertices: The most vertices, from 2 up.
        weights: A strategy for the weights. By default it is `edge_weights()`.

    Examples:
        >>> from hypothesis import find
        >>> len(find(multigraphs(), lambda graph: graph.n > 1))
        2
    """
    max_vertices = checked_count("max_vertices", max_vertices)

    def build(draws: list[_Draw]) -> Iterable[_Draw]:
        return ((u, (u + 1 + step % (max_vertices - 1)) % max_vertices, w) for u, step, w in draws)

    return _graphs(build, min_edges, max_edges, max_vertices, weights)


def edge_streams(
    *,
    min_edges: int = 0,
    max_edges: int | None = 30,
    max_vertices: int = 4,
    weights: _Weights = None,
) -> st.SearchStrategy[list[Edge]]:
    """Draw edges for an online colorer, on few vertices so that pairs come again.

    Args:
        min_edges: The fewest edges.
        max_edges: The most edges, or None for no limit.
        max_vertices: The most vertices, from 2 up.
        weights: A strategy for the weights. By default it is `edge_weights()`.
    """
    graphs = multigraphs(
        min_edges=min_edges, max_edges=max_edges, max_vertices=max_vertices, weights=weights
    )
    return graphs.map(lambda instance: list(instance.edges))


def bipartite_graphs(
    *,
    min_edges: int = 0,
    max_edges: int | None = 10,
    max_vertices: int = 6,
    weights: _Weights = None,
) -> st.SearchStrategy[Instance]:
    """Draw multigraphs whose edges go from even vertices to odd ones.

    Args:
        min_edges: The fewest edges.
        max_edges: The most edges, or None for no limit.
        max_vertices: The most vertices, from 2 up.
        weights: A strategy for the weights. By default it is `edge_weights()`.
    """
    max_vertices = checked_count("max_vertices", max_vertices)

    def build(draws: list[_Draw]) -> Iterable[_Draw]:
        return ((u // 2 * 2, v % (max_vertices // 2) * 2 + 1, w) for u, v, w in draws)

    return _graphs(build, min_edges, max_edges, max_vertices, weights)


def trees(
    *, min_edges: int = 0, max_edges: int = 10, weights: _Weights = None
) -> st.SearchStrategy[Instance]:
    """Draw trees without parallel edges.

    Args:
        min_edges: The fewest edges.
        max_edges: The most edges.
        weights: A strategy for the weights. By default it is `edge_weights()`.
    """
    max_edges = checked_count("max_edges", max_edges)

    def build(draws: list[_Draw]) -> Iterable[_Draw]:
        return ((u % child, child, w) for child, (u, _, w) in enumerate(draws, 1))

    return _graphs(build, min_edges, max_edges, max_edges + 2, weights)


def multigraph_trees(
    *,
    min_edges: int = 0,
    max_edges: int | None = 10,
    max_vertices: int = 6,
    weights: _Weights = None,
) -> st.SearchStrategy[Instance]:
    """Draw trees with parallel edges.

    Args:
        min_edges: The fewest edges.
        max_edges: The most edges, or None for no limit.
        max_vertices: The most vertices, from 2 up.
        weights: A strategy for the weights. By default it is `edge_weights()`.
    """
    max_vertices = checked_count("max_vertices", max_vertices)

    def build(draws: list[_Draw]) -> Iterable[_Draw]:
        pairs: list[tuple[int, int]] = []
        for u, grow, weight in draws:
            if not pairs or (grow % 2 and len(pairs) + 1 < max_vertices):
                pairs.append((u % (len(pairs) + 1), len(pairs) + 1))
                yield *pairs[-1], weight
            else:
                yield *pairs[u % len(pairs)], weight

    return _graphs(build, min_edges, max_edges, max_vertices, weights)


def cacti(
    *, min_edges: int = 0, max_edges: int = 10, weights: _Weights = None
) -> st.SearchStrategy[Instance]:
    """Draw connected simple graphs whose cycles share no edge.

    Args:
        min_edges: The fewest edges.
        max_edges: The most edges.
        weights: A strategy for the weights. By default it is `edge_weights()`.
    """
    max_edges = checked_count("max_edges", max_edges)

    def build(draws: list[_Draw]) -> Iterable[_Draw]:
        edges: list[_Draw] = []
        newest = 0
        for u, close, weight in draws:
            chords = ([*edges, ((u + k) % newest, newest, weight)] for k in range(newest))
            cactus = (
                next((c for c in chords if GraphClass.CACTUS.contains(Instance(c))), None)
                if close % 2
                else None
            )
            if cactus is None:
                newest += 1
            edges = cactus or [*edges, (u % newest, newest, weight)]
        return edges

    return _graphs(build, min_edges, max_edges, max_edges + 4, weights)


def _graphs(
    build: Callable[[list[_Draw]], Iterable[_Draw]],
    min_edges: int,
    max_edges: int | None,
    numbers: int,
    weights: _Weights,
) -> st.SearchStrategy[Instance]:
    min_edges = checked_count("min_edges", min_edges)
    max_edges = checked_count_or_none("max_edges", max_edges)
    if numbers < 2:
        raise InputError(f"an edge needs 2 vertices, not {numbers}")
    if not isinstance(weights, st.SearchStrategy | None):
        raise wrong_kind("weights", "a strategy", weights, "write st.sampled_from([0.5, 1])")
    number = st.integers(0, numbers - 1)
    draw = st.tuples(number, number, edge_weights() if weights is None else weights)
    return st.lists(draw, min_size=min_edges, max_size=max_edges).map(build).map(Instance)
