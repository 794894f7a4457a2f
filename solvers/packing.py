"""Exact bin packing, and m: the coloring solver on two vertices.

A proof about edges that all meet at one vertex is a bound on that vertex's bins, and so on m: the
edges' other ends forbid nothing more, as each of them sees only a part of the same load.
"""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, fields
from fractions import Fraction
from numbers import Real
from typing import Any

from wecol_io.notebook import html, packing_table
from wecol_io.objects.listings import items_instance, weights_of
from wecol_io.terms import about
from wecol_ref import InputError, Instance, InternalError
from wecol_ref.arguments import (
    require_instance,
    require_one_capacity,
    require_progress,
    require_seconds,
    require_switches,
)
from wecol_ref.core.instance import from_columns
from wecol_ref.core.proof import Proof
from wecol_ref.core.weights import WeightLike
from wecol_ref.packing.exact import best_fit_decreasing
from wecol_ref.proofs import edges_of, renumbered_for

from .base.budget import Budget
from .base.parts import as_bin_packing, cost_of_fractions, rejoined
from .base.results import MBounds, Solution, evidence_for, lower_bound_facts
from .counting_bounds import quick_bounds
from .incumbent import Incumbent, Progress, verified
from .solving import DEFAULT_TIME_LIMIT, Method, search, solve

_SHARE_FOR_A_PROOF = 0.25  # of a packer's time that is left


@dataclass(frozen=True, eq=False, kw_only=True)
class Packing(Solution):
    """A `Solution` whose colors are the bins of items. It equals the same plain `Solution`.

    Attributes:
        names: Each item's name, or its position from 0 if it has none.
        instance: The items as edges between two vertices, which is what the proof is about.

    Examples:
        >>> packing = pack({"tent": 60, "stove": 50, "rope": 40}, capacity=100)
        >>> packing.bins, packing.colors
        ((('tent', 'rope'), ('stove',)), (1, 2, 1))
    """

    names: tuple[Hashable, ...] = field(repr=False)
    instance: Instance = field(repr=False)

    @property
    def bins(self) -> tuple[tuple[Hashable, ...], ...]:
        """The names of the items in each bin. `bins[0]` is the bin of color 1."""
        contents: dict[int, list[Hashable]] = {number: [] for number in sorted(set(self.colors))}
        for name, number in zip(self.names, self.colors, strict=True):
            contents[number].append(name)
        return tuple(map(tuple, contents.values()))

    def _repr_html_(self) -> str:
        table = packing_table(self.instance, self.colors, self.names)
        return html(str(self), lower_bound_facts(self), table)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Solution) and _solution_fields(self) == _solution_fields(other)

    __hash__ = Solution.__hash__


def _solution_fields(solution: Solution) -> dict[str, Any]:
    return {each.name: getattr(solution, each.name) for each in fields(Solution)}


def pack(
    weights: Iterable[WeightLike] | Mapping[Any, WeightLike],
    time_limit: float = DEFAULT_TIME_LIMIT,
    *,
    capacity: WeightLike | None = None,
    snap: bool = False,
) -> Packing:
    """Pack items into the fewest bins. A time-out or Ctrl-C returns the best so far, unproved.

    Args:
        weights: The sizes, as a list or an array. Or with names: a dict from names to sizes, a
            pandas Series, or pairs `(name, size)`.
        time_limit: The most seconds to search for.
        capacity: The size of a bin, which is 1 if it is not given. It must be given by name.
        snap: Round a float to the simple fraction of a bin that lies within 1e-12 of it.

    Returns:
        A `Packing`. Its `bins` have the items' names, and its `colors` are each item's bin.

    Raises:
        InputError: A size is no number, or is not between 0 and the capacity.

    Examples:
        >>> pack([60, 40, 50, 50], capacity=100).bins
        ((0, 1), (2, 3))
        >>> pack([0.4, 0.4, 0.3, 0.3, 0.3, 0.3]).optimum
        2
    """
    if isinstance(weights, Real) and not isinstance(time_limit, Real):
        raise InputError("the sizes come first; write pack(sizes, capacity=C)")
    require_seconds("time_limit", time_limit)
    require_one_capacity(capacity)
    require_switches(snap=snap)
    advice = ""
    if time_limit != DEFAULT_TIME_LIMIT:
        advice = (
            "the second argument is the time limit, "
            f"so write capacity={time_limit} if that is the size of a bin"
        )
    items, names = items_instance(weights, capacity, snap, if_above_one=advice)
    solution = _solution_fields(solve(items, time_limit))
    return about(items, Packing(**solution, names=tuple(names), instance=items))


def compute_m(
    instance: Instance,
    time_limit: float = DEFAULT_TIME_LIMIT,
    *,
    work_limit: float | None = None,
    progress: Progress | None = None,
    certify: bool = True,
) -> MBounds:
    """Find m, the most bins that the edges at any one vertex need.

    Args:
        instance: The graph.
        time_limit: The most seconds to search for.
        work_limit: Seconds of deterministic time. The clock is then ignored, and results repeat.
        progress: Called with the lower and the upper bound as the search goes on.
        certify: If False, no further time goes into the proof once m is known.

    Returns:
        The bounds, with a packing of each vertex and a proof that one vertex needs that many
        bins. A vertex is packed only as tightly as m needs.

    Examples:
        >>> bounds = compute_m(Instance([("a", "b", 0.6), ("b", "c", 0.6), ("c", "d", 0.3)]))
        >>> bounds.m, bounds.vertex, bounds.certificate
        (2, 'b', Certificate(values=(1, 1, 0), limit=1))
    """
    require_instance(instance)
    require_progress(progress)
    require_switches(certify=certify)
    vertices = _VertexPackings(instance, Budget.start(time_limit, work_limit))
    try:
        vertices.pack_greedily()
        vertices.tighten(progress)
        if certify:
            vertices.prove()
    except KeyboardInterrupt:
        return vertices.bounds(interrupted=True)
    return vertices.bounds(interrupted=False)


class _VertexPackings:
    """The best packing of each vertex, and the best lower bound at any one of them."""

    def __init__(self, instance: Instance, budget: Budget) -> None:
        self.instance, self.budget = instance, budget
        self.packings: list[Sequence[int]] = [range(1, len(at) + 1) for at in instance.incident]
        self.best = Incumbent(instance, budget)  # Only its lower bound is used.
        self.fullest = 0  # the vertex of that bound, while it has no proof

    def pack_greedily(self) -> None:
        instance = self.instance
        for vertex, edges in enumerate(instance.incident):
            sizes = [instance.sizes[edge] for edge in edges]
            self.packings[vertex] = best_fit_decreasing(sizes, instance.capacity)
            self.budget.spend(cost_of_fractions(sizes))
        for certificate in quick_bounds(instance, self.best.lower, self.budget):
            self.best.offer_certificate(certificate)

    def tighten(self, progress: Progress | None) -> None:
        """Turns grow longer, so that one hard vertex cannot use up the time of an easy one."""
        effort = 0.5
        while self.budget.left and (loose := self._above_the_bound()):
            for vertex in loose:
                lower, packing = self.best.lower, self.packings[vertex]
                if progress:
                    progress(lower, max(self.packings[loose[0]]))
                if max(packing) > lower and self.budget.left:
                    turn = self.budget if len(loose) == 1 else self.budget.slice(effort)
                    self._take(vertex, _pack(self._items(vertex), packing, lower, turn))
            effort *= 3

    def prove(self) -> None:
        bound, vertex = self.best.solution(), self.fullest
        if not bound.proof:
            items, packing = self._items(vertex), self.packings[vertex]
            self._take(vertex, _seek_proof(items, packing, bound, self.budget))

    def bounds(self, interrupted: bool) -> MBounds:
        instance, bound = self.instance, self.best.solution()
        _verify_packings(instance, self.packings)
        packings = _by_vertex(instance, self.packings)
        lower, upper = bound.lower_bound, max(map(len, packings.values()), default=0)
        if lower > upper:
            raise InternalError(f"every vertex fits in {upper} bins, which beats the bound {lower}")
        vertex = _common_vertex(instance, bound.proof) if bound.proof else self.fullest
        bounds = MBounds(
            lower,
            upper,
            packings,
            interrupted,
            evidence=evidence_for(lower, upper, bound.proof),
            vertex=None if vertex is None else instance.vertices[vertex],
            certificate=bound.certificate,
            refutation=bound.refutation,
            on_word_of=bound.on_word_of,
        )
        return about(instance, bounds)

    def _items(self, vertex: int) -> Instance:
        return as_bin_packing(self.instance, self.instance.incident[vertex])

    def _above_the_bound(self) -> list[int]:
        counts = {vertex: max(bins, default=0) for vertex, bins in enumerate(self.packings)}
        loose = (vertex for vertex in counts if counts[vertex] > self.best.lower)
        return sorted(loose, key=counts.__getitem__, reverse=True)

    def _take(self, vertex: int, found: Solution) -> None:
        """Keep what was found for one vertex. Its proof counts once it holds on the instance."""
        self.packings[vertex] = found.colors
        if found.proof and found.lower_bound > self.best.certified:
            edges, both_ends = self.instance.incident[vertex], (vertex, vertex)
            self.best.offer_proof(renumbered_for(self.instance, found.proof, edges, both_ends))
        if found.lower_bound > self.best.lower:
            self.fullest = vertex
            (solver,) = found.on_word_of or ["bin packing search"]
            self.best.solver_ruled_out(found.lower_bound - 1, solver)
        if found.interrupted:
            raise KeyboardInterrupt


def _pack(items: Instance, start: Sequence[int], enough: int, budget: Budget) -> Solution:
    best = Incumbent(items, budget, enough, needs_proof=False)
    best.offer_coloring(start)
    return search(best, Method.AUTO, seed=0)


def _seek_proof(
    items: Instance, packing: Sequence[int], unproved: Solution, budget: Budget
) -> Solution:
    too_few = unproved.lower_bound - 1
    best = Incumbent(items, budget, give_up_above=too_few)
    best.offer_coloring(packing)
    best.solver_ruled_out(too_few, *unproved.on_word_of)
    return search(best, Method.AUTO, seed=0)


def _common_vertex(instance: Instance, proof: Proof) -> int | None:
    ends = [{instance.tails[edge], instance.heads[edge]} for edge in edges_of(proof)]
    if not ends:
        return None
    if not (common := set.intersection(*ends)):
        raise InternalError("the proof for m is not about the edges of one vertex")
    return min(common)


def _verify_packings(instance: Instance, packings: Sequence[Sequence[int]]) -> None:
    """All at once, as the coloring of a graph in which each vertex has its edges to itself."""
    owners = [vertex for vertex, edges in enumerate(instance.incident) for _ in edges]
    edges = [edge for own in instance.incident for edge in own]
    apart = rejoined(instance, edges, owners, [len(packings) + vertex for vertex in owners])
    verified(apart, [number for bins in packings for number in bins])


def _by_vertex(
    instance: Instance, packings: Sequence[Sequence[int]]
) -> dict[Hashable, tuple[tuple[int, ...], ...]]:
    by_vertex = {}
    for name, edges, bins in zip(instance.vertices, instance.incident, packings, strict=True):
        contents: dict[int, list[int]] = {}
        for edge, number in zip(edges, bins, strict=True):
            contents.setdefault(number, []).append(edge)
        by_vertex[name] = tuple(map(tuple, contents.values()))
    return by_vertex


class TimedPacker:
    """A packer for the section 4.1 colorers, with one time limit for all of its calls.

    `within_m` stays true while no packing has more bins than some call is known to need, which is
    at most m. That is proved unless `on_word_of` names a solver, whose word nothing has checked.
    A call takes weights in [0, 1], and returns each one's bin.

    Args:
        time_limit: The seconds, from now, that all calls may search for together.

    Examples:
        >>> packer = TimedPacker(5)
        >>> max(packer([0.6, 0.5, 0.4])), packer.within_m
        (2, True)
    """

    def __init__(self, time_limit: float = DEFAULT_TIME_LIMIT) -> None:
        self._budget = Budget.start(time_limit)
        self._lower, self._upper = 1, 0
        self.on_word_of: tuple[str, ...] = ()
        self.interrupted = False

    @property
    def within_m(self) -> bool:
        """Whether no packing so far has more bins than some call is known to need."""
        return self._upper <= self._lower

    def __call__(self, weights: Sequence[Fraction]) -> Sequence[int]:
        ratios = [weight.as_integer_ratio() for weight in weights_of(weights)]
        items = from_columns([0] * len(ratios), [1] * len(ratios), ratios)
        bins: Sequence[int] = best_fit_decreasing(items.sizes, items.capacity)
        if max(bins, default=0) > self._lower and not self.interrupted:
            bins = self._tightened(items, bins)
        self._upper = max([self._upper, *bins])
        return bins

    def _tightened(self, items: Instance, bins: Sequence[int]) -> Sequence[int]:
        found = _pack(items, bins, self._lower, self._budget)
        if found.lower_bound > self._lower:
            if not (found.proof or found.interrupted):
                turn = self._budget.slice(_SHARE_FOR_A_PROOF * self._budget.left)
                found = _seek_proof(items, found.colors, found, turn)
            self._lower, self.on_word_of = found.lower_bound, found.on_word_of
        self.interrupted = found.interrupted
        return found.colors
