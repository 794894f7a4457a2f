"""The best coloring and the best bound on the capacity so far. Capacities are in steps here.

At any one capacity the question is the ordinary one, so the ordinary incumbent's checks apply.
"""

import logging
import math
import time
from collections.abc import Callable, Hashable, Sequence
from copy import copy
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple, Self, TypeAlias

from wecol_ref import InternalError, Validity
from wecol_ref.core.proof import Proof
from wecol_ref.text import brief_text
from wecol_ref.whole_weights import WholeWeights

from ..base import costs
from ..base.budget import Budget
from ..base.parts import without_names
from ..incumbent import GRACE, Incumbent, verified
from .result import LeastCapacity

Progress: TypeAlias = Callable[[Fraction, Fraction], None]  # the bound, and the capacity found

LOGGER = logging.getLogger("wecol.solver")
_LOG_LINE = "%8s  %10s  %10s  %s"


class _ColoringAt(NamedTuple):
    capacity: int
    colors: tuple[int, ...]


class _CapacityBound(NamedTuple):
    capacity: int
    proof: Proof | None  # for one step less; the heaviest edge needs none


class _UnverifiedBound(NamedTuple):
    capacity: int
    solvers: tuple[str, ...]  # They say that any less is too little, and nothing has checked it.


class _Snapshot(NamedTuple):
    colors: tuple[int, ...]
    bound: _CapacityBound
    unverified: _UnverifiedBound


class Bracket:
    """The least capacity lies from `lower` to `upper`, and the core has checked both.

    `progress` is called whenever one of them moves, and the log names the `source` of that news.
    The search is over once `upper` exceeds `lower` by at most the share `gap` of it.
    """

    def __init__(
        self,
        weights: WholeWeights,
        k: int,
        budget: Budget,
        progress: Progress | None = None,
        gap: Fraction = Fraction(0),
    ) -> None:
        self.weights, self.k, self.budget = weights, k, budget
        self.progress, self._gap = progress, gap
        self._start = time.perf_counter()
        # Each of these changes in one assignment, so Ctrl-C cannot leave it half updated.
        one_color = (1,) * len(weights.sizes)
        self._coloring = self._verified(one_color, weights.heaviest_load(one_color))
        self._bound = _CapacityBound(weights.heaviest, None)
        self._unverified = _UnverifiedBound(0, ())
        LOGGER.info(_LOG_LINE, "seconds", "bound", "capacity", "found")

    @property
    def colors(self) -> tuple[int, ...]:
        """The best coloring, which has at most k colors."""
        return self._coloring.colors

    @property
    def upper(self) -> int:
        """Its heaviest load."""
        return self._coloring.capacity

    @property
    def lower(self) -> int:
        """The checked bound."""
        return self._bound.capacity

    @property
    def unverified_lower(self) -> int:
        """The bound if a solver's word is taken. Below it, no coloring is worth looking for."""
        return max(self.lower, self._unverified.capacity)

    @property
    def upper_wanted(self) -> int:
        """A coloring with this capacity would end the search. With no gap, that is `lower`."""
        return math.floor(self.lower * (1 + self._gap))

    @property
    def lower_wanted(self) -> int:
        """A bound of this capacity would end the search. With no gap, that is `upper`."""
        return math.ceil(self.upper / (1 + self._gap))

    @property
    def is_settled(self) -> bool:
        """Whether the two are within the gap."""
        return self.upper <= self.upper_wanted

    @property
    def searching(self) -> bool:
        return not self.is_settled and self.budget.left > 0

    def for_another_job(self) -> Self:
        """A copy that another process can load, with as much budget again."""
        other = copy(self)
        other.weights = replace(self.weights, graph=without_names(self.weights.graph))
        other.budget, other.progress = self.budget.detached(), None
        return other

    @property
    def snapshot(self) -> _Snapshot:
        """The best so far, for job 1."""
        return _Snapshot(self.colors, self._bound, self._unverified)

    def offer_snapshot(self, other: _Snapshot, source: str, budget: Budget) -> None:
        """As for an `Incumbent`."""
        self.offer_coloring(other.colors, source)
        self._unverified = max(self._unverified, other.unverified)
        capacity, proof = other.bound
        if proof:
            self.try_proof(proof, capacity - 1, budget.extended(GRACE).overdrawn(), source)

    def offer_coloring(self, colors: Sequence[int], source: str) -> None:
        """Keep the `colors` if their heaviest load is the least so far."""
        self.budget.spend(costs.CAPACITY_CHECK_PER_EDGE * len(colors))
        if (load := self.weights.heaviest_load(colors)) < self.upper:
            self._coloring = self._verified(colors, load)
            self._moved(f"a coloring, by {source}")

    def try_proof(self, proof: Proof, capacity: int, budget: Budget, source: str) -> None:
        """Raise the bound if, within `budget`, the core finds that `proof` rules out `capacity`."""
        if capacity < self.lower:
            return
        self.budget.spend(costs.CAPACITY_CHECK_PER_EDGE * len(self.colors))
        checker = Incumbent(self.weights.unreduced_at(capacity), budget)
        if checker.try_proof(proof, budget) is Validity.VALID:
            self.take_bound(checker, capacity, source)

    def take_bound(self, best: Incumbent, capacity: int, source: str) -> None:
        """Keep what `best`, the incumbent at this `capacity`, knows against k colors."""
        found = best.solution()
        if found.lower_bound <= self.k:
            return
        if found.proof and capacity >= self.lower:
            self._bound = _CapacityBound(capacity + 1, found.proof)
            self._moved(f"a bound, by {source}")
        elif capacity >= self.unverified_lower:
            self._unverified = _UnverifiedBound(capacity + 1, found.on_word_of)

    def result(self, names: Sequence[Hashable], interrupted: bool) -> LeastCapacity:
        """What is known, in the user's units."""
        step = self.weights.step
        is_least_by_word = self.lower < self.unverified_lower == self.upper
        return LeastCapacity(
            k=self.k,
            capacity_found=self.upper * step,
            capacity_bound=self.lower * step,
            colors=self.colors,
            proof=self._bound.proof,
            weights=self.weights,
            names=tuple(names),
            on_word_of=self._unverified.solvers if is_least_by_word else (),
            interrupted=interrupted,
        )

    def _verified(self, colors: Sequence[int], capacity: int) -> _ColoringAt:
        checked = verified(self.weights.unreduced_at(capacity), colors)
        if max(checked, default=0) > self.k:
            raise InternalError(f"the solver's coloring has more than {self.k} colors")
        return _ColoringAt(capacity, checked)

    def _moved(self, news: str) -> None:
        if self.unverified_lower > self.upper:
            raise InternalError("a coloring has a lighter load than the bound on the capacity")
        bounds = self.lower * self.weights.step, self.upper * self.weights.step
        seconds = f"{time.perf_counter() - self._start:.2f}"
        LOGGER.info(_LOG_LINE, seconds, *map(brief_text, bounds), news)
        if self.progress:
            self.progress(*bounds)
