"""The instance: a loopless multigraph whose edges are in order and have exact weights."""

import math
from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import chain
from operator import index
from os import PathLike
from typing import NamedTuple, TypeAlias, TypeVar

from .context import HasContext
from .errors import InputError
from .weights import WeightLike, as_weight

Size: TypeAlias = int | Fraction
_Row = TypeVar("_Row")

MAX_CAPACITY_BITS = 512
_NO_ROWS = str, dict, set, frozenset  # These would unpack to letters, keys, or in any order.


class Edge(NamedTuple):
    """One of an instance's `edges`.

    Attributes:
        u: One end.
        v: The other end.
        weight: Its exact weight, as a fraction of the capacity.
    """

    u: Hashable
    v: Hashable
    weight: Fraction


@dataclass(frozen=True, init=False, repr=False)
class Instance(HasContext):
    """An immutable weighted multigraph. An edge is known by its position, counted from 0.

    It is stored by column, so that algorithms run on integers: edge e joins vertices number
    `tails[e]` and `heads[e]` and weighs `sizes[e] / capacity`. Where the least common
    denominator is too long to be of use, `capacity` is 1 and the sizes are the fractions.
    Vertices are numbered in order of first appearance; isolated ones come last.

    Args:
        edges: Rows `(u, v, weight)`. A vertex is any hashable value. A weight is a number from 0
            to 1, or text such as "1/3"; a float means its shortest decimal spelling. For weights
            in other units, use `from_rows` with a `capacity`.
        vertices: Any further vertices, which need have no edge.

    Attributes:
        vertices: The name of each vertex, by its number.
        tails: The number of each edge's first end.
        heads: The number of each edge's second end.
        sizes: Each edge's weight, times `capacity`.
        capacity: The weights' common denominator, which need not be the capacity that was given.

    Raises:
        InputError: A row is not of that form, is a loop, or has a weight outside [0, 1].

    Examples:
        >>> instance = Instance([("a", "b", "1/3"), ("b", "c", 0.5), ("a", "b", "1/3")])
        >>> len(instance), instance.n, instance.t
        (3, Fraction(7, 6), 2)
    """

    vertices: tuple[Hashable, ...]
    tails: tuple[int, ...]
    heads: tuple[int, ...]
    sizes: tuple[Size, ...]
    capacity: int

    def __init__(
        self,
        edges: Iterable[tuple[Hashable, Hashable, WeightLike]] = (),
        vertices: Iterable[Hashable] = (),
    ) -> None:
        rows = [_checked_row(position, row) for position, row in enumerate(checked_rows(edges))]
        ratios = [weight.as_integer_ratio() for _, _, weight in rows]
        self._fill(
            [row.u for row in rows], [row.v for row in rows], ratios, _checked_vertices(vertices)
        )

    def _fill(
        self,
        us: Sequence[Hashable],
        vs: Sequence[Hashable],
        ratios: Sequence[tuple[int, int]],
        isolated: Iterable[Hashable],
    ) -> None:
        number: dict[Hashable, int] = {}
        tail_list, head_list = [], []
        for u, v in zip(us, vs, strict=True):
            tail_list.append(number.setdefault(u, len(number)))
            head_list.append(number.setdefault(v, len(number)))
        for vertex in isolated:
            number.setdefault(vertex, len(number))
        names, tails, heads = tuple(number), tuple(tail_list), tuple(head_list)
        sizes, capacity = _over_common_denominator(ratios)
        vars(self).update(vertices=names, tails=tails, heads=heads, sizes=sizes, capacity=capacity)

    def __len__(self) -> int:
        return len(self.sizes)

    def __repr__(self) -> str:
        if len(self) > 20 or any(size.denominator > 10**999 for size in self.sizes):
            return f"<Instance with {len(self.vertices)} vertices and {len(self)} edges>"
        return f"Instance({[(u, v, str(weight)) for u, v, weight in self.edges]})"

    @cached_property
    def weights(self) -> tuple[Fraction, ...]:
        """Each edge's weight, as a fraction of the capacity."""
        weight = {size: Fraction(size, self.capacity) for size in set(self.sizes)}
        return tuple(weight[size] for size in self.sizes)

    @cached_property
    def edges(self) -> tuple[Edge, ...]:
        """Each edge's ends and weight, in order."""
        name = self.vertices.__getitem__
        return tuple(map(Edge, map(name, self.tails), map(name, self.heads), self.weights))

    @cached_property
    def incident(self) -> tuple[tuple[int, ...], ...]:
        """For each vertex number, the positions of its edges, in order."""
        positions: list[list[int]] = [[] for _ in self.vertices]
        for edge, (u, v) in enumerate(zip(self.tails, self.heads, strict=True)):
            positions[u].append(edge)
            positions[v].append(edge)
        return tuple(map(tuple, positions))

    @cached_property
    def n(self) -> Fraction:
        """The largest total weight at a vertex."""
        loads = (exact_sum([self.sizes[e] for e in edges]) for edges in self.incident)
        return Fraction(max(loads, default=0)) / self.capacity

    @cached_property
    def t(self) -> int:
        """The most neighbours of a vertex."""
        pairs = {(u, v) if u < v else (v, u) for u, v in zip(self.tails, self.heads, strict=True)}
        return max(Counter(chain.from_iterable(pairs)).values(), default=0)


def from_columns(
    us: Sequence[Hashable],
    vs: Sequence[Hashable],
    ratios: Sequence[tuple[int, int]],
    vertices: Iterable[Hashable] = (),
) -> Instance:
    """For long inputs whose edges are already checked. A weight is (numerator, denominator)."""
    instance = Instance.__new__(Instance)
    instance._fill(us, vs, ratios, vertices)
    return instance


def with_sizes(graph: Instance, sizes: tuple[Size, ...], capacity: int) -> Instance:
    """The same edges with other sizes, which are checked. They stay integers, however long."""
    instance = Instance.__new__(Instance)
    ends = {name: getattr(graph, name) for name in ("vertices", "tails", "heads", "incident")}
    vars(instance).update(ends, sizes=sizes, capacity=capacity)
    return instance


def exact_sum(terms: Sequence[Size]) -> Size:
    """A sum by halves, so that thousands of denominators do not make every addition long."""
    if len(terms) <= 16:
        return sum(terms)
    half = len(terms) // 2
    return exact_sum(terms[:half]) + exact_sum(terms[half:])


def checked_rows(rows: Iterable[_Row]) -> Iterable[_Row]:
    """To iterate over one of these would give keys, vertices, headings or letters."""
    if isinstance(rows, Mapping) or hasattr(rows, "subgraph"):
        advice = "for a graph, use from_networkx or from_graph"
    elif hasattr(rows, "columns"):
        advice = "for a frame, use from_frame"
    elif isinstance(rows, str | PathLike):
        advice = "for a file, use read_instance"
    elif not hasattr(rows, "__iter__") and not hasattr(rows, "__getitem__"):
        advice = "give a list of them"
    else:
        return rows
    raise InputError(f"expected rows (u, v, weight), not {type(rows).__name__}; {advice}")


def _checked_vertices(vertices: Iterable[Hashable]) -> Iterable[Hashable]:
    try:
        return dict.fromkeys(vertices)
    except TypeError:
        raise InputError("vertices must be a list of hashable names, such as range(5)") from None


def checked_edge(u: Hashable, v: Hashable, weight: object) -> Edge:
    """The edge with its exact weight, or an InputError."""
    try:
        is_loop = len({u, v}) == 1
    except TypeError:
        raise InputError(f"vertices {u!r} and {v!r} must be hashable; use text or tuples") from None
    if is_loop:
        raise InputError(f"a loop at {u!r}; an edge needs two different ends")
    return Edge(u, v, as_weight(weight))


def _checked_row(position: int, row: tuple[Hashable, Hashable, WeightLike]) -> Edge:
    try:
        u, v, weight = () if isinstance(row, _NO_ROWS) else row
    except (TypeError, ValueError):
        raise InputError(
            f"edge {position}: expected (u, v, weight), got {row!r}; "
            "from_rows takes pairs (u, v), from_frame named columns, and pack sizes"
        ) from None
    try:
        return checked_edge(u, v, weight)
    except InputError as error:
        raise InputError(f"edge {position}: {error}") from None


def _over_common_denominator(ratios: Sequence[tuple[int, int]]) -> tuple[tuple[Size, ...], int]:
    """`index` and `math` turn any integer into a built-in one. NumPy's would overflow."""
    if ratios.count((1, 1)) == len(ratios):  # a graph without weights; people read them by millions
        return (1,) * len(ratios), 1
    shared: dict[int, int] = {}  # for each denominator, what cancels against all its numerators
    for top, bottom in ratios:
        shared[bottom] = math.gcd(shared.get(bottom, bottom), top)
    capacity = 1
    for bottom, factor in shared.items():
        capacity = math.lcm(capacity, index(bottom) // factor)
        if capacity.bit_length() > MAX_CAPACITY_BITS:
            fraction = {ratio: Fraction(*map(index, ratio)) for ratio in set(ratios)}
            return tuple(map(fraction.__getitem__, ratios)), 1
    return tuple([index(top) * capacity // index(bottom) for top, bottom in ratios]), capacity
