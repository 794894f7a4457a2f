"""Attacks each of a colorer's classes of sizes by itself, and puts the results side by side.

With a palette for each class, the colors of the parts add up, while m, n and the optimum are only
the largest of the parts'. So the parts are built to the same level, and the level grows.
"""

import math
import random
import time
from collections.abc import Callable, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import chain

from ..case import Case
from ..corpus.derived import settled, union
from ..weight_range import SizeRange
from .climbing import Climb
from .measuring import Evaluator
from .mutations import Constraints
from .recipes import Recipe, recipes_across, recipes_within
from .result import StressResult
from .thresholds import size_classes

_FINE_CAPACITY = 18_018_000  # a multiple of 1 to 16 and of 1,000, and below 2^25
_LEVELS = 1, 2, 3, 4, 6, 9, 14, 21, 32, 48, 72, 110, 170, 260, 400, 600
_LAST_TRIAL = 6  # Above this level, only a class's best recipes go on.
_MOST_EDGES, _MOST_EDGES_ONCE_BROKEN = 60_000, 5000
_STEPS_PER_CLASS = 250


class ByClass:
    """It leaves the worst of its results with the evaluator, and gives each to `keep`."""

    def __init__(
        self, evaluator: Evaluator, rng: random.Random, keep: Callable[[StressResult | None], None]
    ) -> None:
        self._evaluator, self._rng, self._keep = evaluator, rng, keep
        self._plan, self._objective = evaluator.objective.plan, evaluator.objective
        self._limits = self._plan.selection
        self._is_packing = self._limits.problem == "bin-packing"
        self._most_edges = min(_MOST_EDGES, self._limits.max_edges or _MOST_EDGES)
        self._capacity = self._limits.weights.exact_capacity(
            _FINE_CAPACITY, self._limits.max_capacity
        )
        self._parts: dict[SizeRange, list[StressResult]] = {}  # all that were measured

    def attack(self) -> None:
        if not (sizes := self._limits.weights.sizes(self._capacity)):
            return
        classes = size_classes(self._evaluator, sizes)
        self._parts = {each: [] for each in classes}
        self._grow(classes)
        if len(classes) > 1 and not self._is_packing:
            for each in classes:
                self._search_within(each)
            for reference in sorted({part.reference for part in chain(*self._parts.values())})[:8]:
                self._unite(reference)

    def _grow(self, classes: Sequence[SizeRange]) -> None:
        is_simple = self._plan.is_simple
        within = {each: recipes_within(each, self._is_packing, is_simple) for each in classes}
        across = [] if is_simple else recipes_across(classes, self._is_packing)
        per_color = {each: each.per_color for each in classes if within[each]}
        for level in self._levels():
            start, references = time.monotonic(), set[Fraction]()
            for sizes, count in per_color.items():
                # A class of light edges needs more of them, and gets a larger share.
                share = self._most_edges * (count + 1) // (sum(per_color.values()) + len(per_color))
                finds = self._cooked(within[sizes], level, share)
                self._parts[sizes] += finds
                references.update(part.reference for part in _best(finds))
            self._cooked(across, level, self._most_edges // 4)
            if references and len(classes) > 1 and not self._is_packing:
                for reference in sorted({min(references), max(references)}):
                    self._unite(reference)
            if level >= _LAST_TRIAL and not self._is_worth_growing(time.monotonic() - start):
                return

    def _levels(self) -> list[int]:
        least, most = self._objective.min_m or 1, self._objective.max_m or math.inf
        levels = {least, *_LEVELS, self._objective.max_m or least}
        return sorted(level for level in levels if least <= level <= most)

    def _is_worth_growing(self, last_seconds: float) -> bool:
        """The next level takes about three times as long, and a counterexample should be small."""
        worst = self._evaluator.worst
        largest = sum(len(parts[-1].case.edges) for parts in self._parts.values() if parts)
        if worst and worst.ratio > 1 and 2 * largest > _MOST_EDGES_ONCE_BROKEN:
            return False
        return time.monotonic() + 2 * last_seconds < self._evaluator.deadline

    def _cooked(self, recipes: list[Recipe], level: int, most_edges: int) -> list[StressResult]:
        """Try the recipes at this level. From the last trial on, only the best stay in the list."""
        tried: list[tuple[Recipe, StressResult]] = []
        seen = set()
        for recipe in recipes:
            case = self._at_level(recipe, level, most_edges)
            if case and case.edges not in seen:
                seen.add(case.edges)
                if find := self._try(case):
                    tried.append((recipe, find))
        finds = [find for _, find in tried]
        if level >= _LAST_TRIAL and finds:
            best = _best(finds)
            recipes[:] = [recipe for recipe, find in tried if any(find is each for each in best)]
        return finds

    def _at_level(self, recipe: Recipe, level: int, most_edges: int) -> Case | None:
        """With m at the level. For a bound in n alone, as large as it can be with n within it."""
        case = recipe(level, most_edges)
        names = self._objective.against.names
        if case and "n" in names and {"m", "opt"}.isdisjoint(names) and case.instance.n:
            size = math.floor(level * level / case.instance.n)
            if size > level:
                return recipe(min(size, 3 * level), most_edges) or case
        return case

    def _try(self, case: Case) -> StressResult | None:
        if not self._evaluator.allows(case):
            return None
        find = self._evaluator.try_case(settled(case))
        self._keep(find)
        return find

    def _unite(self, reference: Fraction) -> None:
        """Try the union of each class's most colorful part that is within `reference`."""
        chosen = []
        for parts in self._parts.values():
            if within := [part for part in parts if part.reference <= reference]:
                chosen.append(max(within, key=_colorfulness).case)
        if len(chosen) > 1:
            self._try(union("classes", chosen, self._capacity))

    def _search_within(self, sizes: SizeRange) -> None:
        """Play the adversaries in a class, and climb from its smallest parts."""
        evaluator, parts = self._evaluator, self._parts[sizes]
        if not (small := [part for part in parts if len(part.case.edges) <= 40]):
            return
        for game in self._plan.games(sizes) if evaluator.colorer.online else ():
            if game.size <= 3 and (find := evaluator.try_game(game)):
                parts.append(replace(find, case=_without_spare_vertices(find.case)))
        climb = Climb(evaluator, small, self._rng, Constraints.of(self._plan).within(sizes))
        for _ in range(_STEPS_PER_CLASS):
            climb.step()
        parts += filter(None, map(self._try, climb.smallest_elites(4)))


def _colorfulness(part: StressResult) -> tuple[int, int]:
    return part.num_colors, -len(part.case.edges)


def _best(finds: Sequence[StressResult]) -> list[StressResult]:
    """The one with the most colors and the one with the worst ratio, which may be the same."""
    if not finds:
        return []
    worst = max(finds, key=lambda find: (find.ratio, -len(find.case.edges)))
    return [max(finds, key=_colorfulness), worst]


def _without_spare_vertices(case: Case) -> Case:
    return Case.from_rows(case.id, case.capacity, case.edges)
