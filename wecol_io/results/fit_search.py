"""Do these edges fit in so many colors? Nearly every claim of a result comes down to that.

It is asked without a solver, and within an effort. The answer is None if it could not be told.
"""

from collections.abc import Hashable, Iterable, Sequence

from wecol_ref.colorers.first_fit import heaviest_first
from wecol_ref.core.effort import Effort, Invalid, OutOfEffort, slowdown
from wecol_ref.core.instance import Instance, exact_sum, from_columns
from wecol_ref.core.proof import Proof, proved_bound
from wecol_ref.core.sweep import Sweep
from wecol_ref.core.verifier import overloads
from wecol_ref.fast import first_fit
from wecol_ref.proofs import edges_of

# The parts of the effort that go to claims which have no proof. An honest one can use them up.
_SHARE_OF_FIRST_FIT, _SHARE_OF_SWEEPS = 0.1, 0.01
_STEPS_PER_EDGE = 10  # of first-fit, with the passes before and after it


class FitSearch:
    """It starts from any `proper` coloring, and from valid `proofs` with their bounds."""

    def __init__(
        self,
        instance: Instance,
        proper: Sequence[Hashable] | None,
        proofs: Iterable[tuple[Proof, int]],
        effort: int,
    ) -> None:
        self.instance, self._proper = instance, proper
        self._edges_of_proofs = [(bound, set(edges_of(proof))) for proof, bound in proofs]
        self._first_fit_effort = Effort(effort * _SHARE_OF_FIRST_FIT)
        self._sweep_effort = Effort(effort * _SHARE_OF_SWEEPS)
        self._optimum_answers: dict[int, bool | None] = {}
        self._m_answers: dict[int, bool | None] = {}

    def optimum_at_most(self, count: int) -> bool | None:
        """Whether all the edges fit in `count` colors."""
        if count not in self._optimum_answers:
            self._optimum_answers[count] = self.fit(range(len(self.instance)), count)
        return self._optimum_answers[count]

    def m_at_most(self, count: int) -> bool | None:
        """Whether the edges at each vertex fit in `count` bins."""
        if count < 0:
            return False
        if count not in self._m_answers:
            stars = sorted(filter(None, self.instance.incident), key=len, reverse=True)
            if any(self._is_ruled_out(star, count) for star in stars):
                self._m_answers[count] = False
            else:
                self._m_answers[count] = all_hold(self.fit(star, count) for star in stars)
        return self._m_answers[count]

    def fit(self, edges: Sequence[int], count: int) -> bool | None:
        """Whether these `edges` fit in `count` colors, with no other edge there."""
        if len(edges) <= count:
            return True
        if self._proper and len({self._proper[edge] for edge in edges}) <= count:
            return True
        if self._is_ruled_out(edges, count):
            return False
        try:
            sizes = (self.instance.sizes[edge] for edge in edges)
            self._first_fit_effort.spend(_STEPS_PER_EDGE * sum(map(slowdown, sizes)))
            alone = _alone(self.instance, edges)
            if _is_overfull(alone, count):
                return False
            return _first_fit_fits(alone, count) or _sweep_fits(alone, count, self._sweep_effort)
        except OutOfEffort:
            return None

    def fit_without_any_one(self, edges: tuple[int, ...], count: int) -> bool | None:
        """Whether these `edges` fit in `count` colors, whichever one of them is left out."""
        if len(edges) - 1 <= count:
            return True
        for place in range(len(edges)):
            if self._first_fit_effort.left < 0:
                return None
            self._first_fit_effort.left -= len(edges)  # for a pass that ends before first-fit
            if not (answer := self.fit(edges[:place] + edges[place + 1 :], count)):
                return answer
        return True

    def _is_ruled_out(self, edges: Sequence[int], count: int) -> bool:
        """Whether a stored proof needs more colors for some of these edges."""
        return count < 1 or any(
            bound > count and len(needed) <= len(edges) and needed.issubset(edges)
            for bound, needed in self._edges_of_proofs
        )


def negated(answer: bool | None) -> bool | None:
    return None if answer is None else not answer


def all_hold(answers: Iterable[bool | None]) -> bool | None:
    """False if one of the `answers` is, and otherwise None if one is not known."""
    result: bool | None = True
    for answer in answers:
        if answer is False:
            return False
        if answer is None:
            result = None
    return result


def _alone(instance: Instance, edges: Sequence[int]) -> Instance:
    us: list[Hashable] = [instance.tails[edge] for edge in edges]
    vs: list[Hashable] = [instance.heads[edge] for edge in edges]
    sizes = (instance.sizes[edge] for edge in edges)
    return from_columns(us, vs, [(s.numerator, s.denominator * instance.capacity) for s in sizes])


def _is_overfull(instance: Instance, count: int) -> bool:
    """Whether a vertex has too much weight, or too many edges above one half."""
    for edges in instance.incident:
        sizes = [instance.sizes[edge] for edge in edges]
        heavy = sum(2 * size > instance.capacity for size in sizes)
        if heavy > count or exact_sum(sizes) > count * instance.capacity:
            return True
    return False


def _first_fit_fits(instance: Instance, count: int) -> bool:
    colors = first_fit.complete(instance, [0] * len(instance), heaviest_first(instance))
    return max(colors) <= count and not list(overloads(instance, colors))


def _sweep_fits(instance: Instance, count: int, effort: Effort) -> bool:
    """A sweep of all the edges tries every coloring, so it is invalid only if one is proper."""
    ends = list(zip(instance.tails, instance.heads, strict=True))
    order = sorted(range(len(instance)), key=lambda edge: sorted(ends[edge]))
    try:
        proved_bound(instance, Sweep(count, tuple(order)), effort)
    except Invalid:
        return True
    return False
