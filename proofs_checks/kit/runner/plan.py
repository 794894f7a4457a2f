"""Which cases a run sends, and in what order."""

import hashlib
import math
import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import count, filterfalse, islice, zip_longest
from typing import TypeVar

from wecol_ref import GraphClass, InputError
from wecol_ref.messages import option

from ..case import Case
from ..corpus.derived import settled, shifted_into, split
from ..corpus.edition_4 import FEWEST_HUGE_EDGES, ONLY_FOR
from ..corpus.editions import CROWDED, HARD_TAGS, LATEST_EDITION, checked_edition, fixed_cases
from ..corpus.generators import DEMANDING, CaseGenerator, generators_of
from ..corpus.random_cases import random_case_of
from ..corpus.selection import SIMPLE_CLASSES, Selection
from ..expectations import Expectation, Expectations
from ..games import Game
from ..weight_range import SizeRange
from .user_files import Baseline, CaseOptions, KnownFailures

_Item = TypeVar("_Item")

# Exact search is exponential, so `optimal` gets fewer and smaller cases unless told otherwise.
_OPTIMAL_FIXED_EDGES, _OPTIMAL_RANDOM_EDGES = 30, 10
_OPTIMAL_MUST_FINISH_EDGES = 12
# The demanding cases may be larger, because a time-out on one of them is no failure.
_OPTIMAL_DEMANDING_EDGES, _OPTIMAL_DEMANDING_DRAWN_EDGES = 150, 18
_DRAWS_PER_CASE, _DRAWS_PER_BATCH = 12, 500
_MOST_SURPLUS_EDGES = 8  # over the number of vertices, where cycles have to be counted
_MOST_MISSES = 12  # A generator is dropped once the limits refuse this many of its cases in a row.
_HUGE_EDGES = 2000  # A slow program could spend the whole run on one such case.
_MOST_SHIFTED_EDGES = 30  # of a fixed case that is moved into a range of weights
_MOST_SPLIT_EDGES = 1000  # likewise of a hard family, once it is split


@dataclass(frozen=True)
class Plan:
    expectations: Expectations
    selection: Selection
    edition: int = LATEST_EDITION
    max_failures: int | None = 3  # With None every case is run, and no failure is shrunk.
    known_failures: KnownFailures | None = None
    baseline: Baseline | None = None
    measures_quality: bool = False  # whether the hard families are sent even to a plain run
    time_limit: float | None = None  # in seconds

    def with_files(
        self, edition: int | None, known_failures: KnownFailures | None, baseline: Baseline | None
    ) -> "Plan":
        """A list or a baseline brings the edition that it was made with."""
        editions = {file.edition for file in (known_failures, baseline) if file}
        editions |= set() if edition is None else {edition}
        if len(editions) > 1:
            raise InputError(
                f"the editions {' and '.join(map(str, sorted(editions)))} of the cases are both "
                "asked for; write the older file again, or leave " + option("edition") + " out"
            )
        chosen = checked_edition(next(iter(editions), LATEST_EDITION))
        return replace(self, edition=chosen, known_failures=known_failures, baseline=baseline)

    @property
    def keeps_cases_small(self) -> bool:
        """Whether the cases are kept small enough for an exact search."""
        return self.expectations.has_optimal and self.selection.max_edges is None

    @property
    def graph_classes(self) -> set[GraphClass]:
        """Those that the limits or the expectations name."""
        return {*self.selection.graph_classes, *(each.graph_class for each in self.expectations)}

    @property
    def is_simple(self) -> bool:
        """Whether parallel edges are ruled out."""
        return not self.graph_classes.isdisjoint(SIMPLE_CLASSES)

    def allows(self, case: Case) -> bool:
        """Whether a case is within the program's limits, and its answer can be judged.

        >>> plan = Plan(Expectations(), Selection(max_capacity=5))
        >>> plan.allows(Case.from_rows("wide", 9, [(0, 1, 4)]))
        False
        """
        if DEMANDING in case.tags and self._has_too_many_cycles(case):
            return False
        return self.selection.allows(case) and self.expectations.applies_to(case)

    def _has_too_many_cycles(self, case: Case) -> bool:
        """The guarantee m + y counts cycles, of which a dense graph has exponentially many."""
        counts_cycles = any(each.guarantee == "m + y" for each in self.expectations.colorers)
        return counts_cycles and len(case.edges) > case.vertices + _MOST_SURPLUS_EDGES

    def may_be_slow(self, case: Case) -> bool:
        """Whether a sound program may not finish a case, so that a time-out is a skip.

        >>> long = Case.from_rows("long", 9, [(0, 1, 4)] * 20)
        >>> Plan(Expectations.parse("optimal"), Selection()).may_be_slow(long)
        True
        """
        if CROWDED in case.tags:
            return True
        if DEMANDING in case.tags:
            return self.expectations.has_optimal and len(case.edges) > _OPTIMAL_RANDOM_EDGES
        return self.keeps_cases_small and len(case.edges) > _OPTIMAL_MUST_FINISH_EDGES

    def cases(
        self, seed: int, generated: int | None, own: Sequence[Case] = (), online: bool = False
    ) -> list[Case | Game]:
        """List what a run sends: fixed cases from small to large, games, generated ones, `own`.

        With a time limit they are the same, but the most telling come first. From edition 3 on,
        those of ours that may be slow come last, since one time-out skips the rest of them.

        >>> plan = Plan(Expectations(), Selection("bin-packing", max_edges=100))
        >>> [case.id for case in plan.cases(seed=5, generated=3)[-3:]]
        ['bin-packing-5-0', 'brimful-5-0', 'bin-packing-5-1']
        """
        has_bound = self.expectations.has_a_bound
        fixed = self._fixed(with_adversaries=has_bound or self.measures_quality)
        games = self.games() if online and has_bound and self.edition >= 2 else []
        drawn = self._generated(seed, self._how_many(generated))
        own = list(filter(self.allows, own))
        slow: list[Case] = []
        if self.edition >= 3 or self.time_limit is not None:
            slow = list(filter(self.may_be_slow, [*fixed, *drawn]))
            slow.sort(key=lambda case: (not HARD_TAGS.isdisjoint(case.tags), len(case.edges)))
            fixed, drawn = (list(filterfalse(self.may_be_slow, each)) for each in (fixed, drawn))
        if self.time_limit is None:
            return [*fixed, *games, *drawn, *own, *slow]
        return [*_most_telling_first([*fixed, *games], drawn, own), *slow]

    def _fixed(self, with_adversaries: bool) -> list[Case]:
        limits = self.selection
        with_huge = not self._needs_search and (limits.max_edges or math.inf) >= FEWEST_HUGE_EDGES
        cases = fixed_cases(self.edition, limits.problem, with_adversaries, with_huge)
        moved = map(self.in_weight_range, cases)
        return [case for case in moved if self._is_in_reach(case) and self.allows(case)]

    def in_weight_range(self, case: Case) -> Case:
        """A fixed case with weights in the run's range, if its answers are then easy to find.

        A hard family is split, so that its colors stay full. Other large cases stay outside.
        """
        weights, max_capacity = self.selection.weights, self.selection.max_capacity
        if weights.allows(case):
            return case
        pieces = math.ceil(1 / weights.most) if weights.most else 1
        can_be_split = pieces * len(case.edges) <= _MOST_SPLIT_EDGES and case.capacity < 2**32
        if "guarantees" in case.tags and can_be_split and not self.is_simple:
            parts = split(replace(case, id=f"{case.id}-in-{pieces}"), [1] * pieces, pieces)
            if weights.allows(parts):
                return settled(parts)
        is_small = len(case.edges) <= _MOST_SHIFTED_EDGES
        return shifted_into(case, weights, max_capacity) if is_small else case

    def fresh_cases(self, seed: int, generated: int | None) -> Iterator[Case]:
        """Draw further generated cases, to fill the time limit.

        They have new ids, and no end unless the limits let next to none through. There are none
        beside known failures, whose mistakes they would only find again.

        >>> next(Plan(Expectations(), Selection(), time_limit=9).fresh_cases(0, 1)).id
        'random-0-12'
        """
        if self.time_limit is None or (self.known_failures and self.known_failures.kinds):
            return
        start = _DRAWS_PER_CASE * self._how_many(generated)
        demanding = self._demanding(seed, start)
        for first in count(start, _DRAWS_PER_BATCH):
            batch = list(self._drawn(seed, range(first, first + _DRAWS_PER_BATCH)))
            if not batch:
                return
            yield from _in_turns([batch, islice(demanding, len(batch))])

    def options(self, seed: int, generated: int | None, own: Sequence[Case]) -> CaseOptions:
        """All that chooses the cases of a baseline, but for the edition."""
        limits = self.selection
        contents = repr([(case.id, case.capacity, case.edges) for case in own])
        digest = hashlib.sha256(contents.encode()).hexdigest()[:12]
        return {
            "seed": seed,
            "generated": self._how_many(generated),
            "problem": limits.problem,
            "graph_class": " and ".join(limits.graph_classes) or str(GraphClass.MULTIGRAPH),
            "max_edges": limits.max_edges,
            "max_vertices": limits.max_vertices,
            "max_capacity": limits.max_capacity,
            **limits.weights.options,
            "expect": self._narrowing_expectations(),
            "add": f"{len(own)} of your own with the digest {digest}" if own else None,
        }

    def notes_on_narrowing(self, generated: int | None) -> list[str]:
        """Where one expectation keeps cases from others, which alone would be tested on more."""
        limits = [self._limit_set_by(each, generated) for each in self.expectations]
        names, notes = self.expectations.names, []
        for name, limit in zip(names, limits, strict=True):
            others = [other for other, own in zip(names, limits, strict=True) if own != limit]
            if limit and others:
                notes.append(
                    f"beside {name}, this run tests {' and '.join(others)} only on {limit}; "
                    "to test each expectation on all of its own cases, make a run for each"
                )
        return notes

    def _limit_set_by(self, expectation: Expectation, generated: int | None) -> str | None:
        if expectation.kind == "optimal" and self.keeps_cases_small:
            return "cases that are small enough for an exact search"
        if expectation.kind == "optimal" and generated is None:
            return "a smaller number of generated cases"
        if expectation.depends_on_child_order:
            return "trees in which the order of the children is unambiguous"
        if expectation.graph_class not in (GraphClass.MULTIGRAPH, *self.selection.graph_classes):
            return f"{expectation.graph_class} graphs"
        return None

    def _narrowing_expectations(self) -> str:
        narrowing = (
            str(each)
            for each in self.expectations
            if each.graph_class is not GraphClass.MULTIGRAPH
            or (each.kind == "optimal" and self.keeps_cases_small)
        )
        return " and ".join(narrowing) or "one for all cases"

    def _how_many(self, generated: int | None) -> int:
        if generated is not None:
            return generated
        is_exact = self.expectations.has_optimal
        if self.edition >= 3:
            return 800 if is_exact else 2250
        return 200 if is_exact else 1500

    @property
    def _needs_search(self) -> bool:
        """An optimal edge coloring of a bipartite graph takes none, by König's theorem."""
        limits = self.selection
        is_easy = limits.problem == "edge-coloring" and GraphClass.BIPARTITE in limits.graph_classes
        return self.keeps_cases_small and not is_easy

    def _is_in_reach(self, case: Case) -> bool:
        if any(ONLY_FOR[each] in case.tags for each in set(GraphClass) - self.graph_classes):
            return False
        if DEMANDING in case.tags:
            return not self._needs_search or len(case.edges) <= _OPTIMAL_DEMANDING_EDGES
        return not self.keeps_cases_small or len(case.edges) <= _OPTIMAL_FIXED_EDGES

    def _generated(self, seed: int, how_many: int) -> list[Case]:
        """The shares are such that a default run also has every generated case of edition 2."""
        share = 3 * how_many // 4 if self.expectations.has_optimal else how_many // 3
        demanding = list(islice(self._demanding(seed, 0, _DRAWS_PER_CASE * how_many), share))
        plain = self._drawn(seed, range(_DRAWS_PER_CASE * how_many))
        return list(_in_turns([islice(plain, how_many - len(demanding)), demanding]))

    def _demanding(self, seed: int, start: int, stop: int | None = None) -> Iterator[Case]:
        generators = generators_of(self.selection.problem) if self.edition >= 3 else []
        return _in_turns(
            self._of_generator(generator, seed, islice(count(), start, stop))
            for generator in generators
            if generator.is_small or not self._needs_search
        )

    def _of_generator(
        self, generator: CaseGenerator, seed: int, numbers: Iterable[int]
    ) -> Iterator[Case]:
        misses = 0
        for number in numbers:
            case = generator.case(seed, number)
            is_too_large = self._needs_search and len(case.edges) > _OPTIMAL_DEMANDING_DRAWN_EDGES
            if self.allows(case) and not is_too_large:
                misses = 0
                yield case
            elif (misses := misses + 1) == _MOST_MISSES:
                return

    def _drawn(self, seed: int, numbers: Iterable[int]) -> Iterator[Case]:
        drawn = (random_case_of(self.selection.problem, seed, number) for number in numbers)
        if self.keeps_cases_small:
            drawn = (case for case in drawn if len(case.edges) <= _OPTIMAL_RANDOM_EDGES)
        if (weights := self.selection.weights).is_limited:
            drawn = (shifted_into(case, weights, self.selection.max_capacity) for case in drawn)
        return filter(self.allows, drawn)

    def games(self, sizes: SizeRange | None = None) -> list[Game]:
        """Those whose graphs the program can take, each cut down to its limits.

        They are played within `sizes`, or else within the run's range of weights.
        """
        limits, weights = self.selection, self.selection.weights
        if limits.problem == "bin-packing":
            return []
        if limits.problem == "weighted" and weights.is_limited and not sizes:
            sizes = weights.sizes(weights.exact_capacity(60, limits.max_capacity))
            if not sizes or sizes.heaviest * _MOST_SPLIT_EDGES < sizes.capacity:
                return []
        games = [Game(size, weighted=False, sizes=sizes) for size in (2, 3, 5, 8)]
        if limits.problem == "weighted":
            games += [Game(size, weighted=True, sizes=sizes) for size in (2, 3, 4, 5)]
        cut = (game.within(limits.max_edges, limits.max_vertices) for game in games)
        return [game for game in cut if self.allows(game.sample)]


def opening_of(item: Case | Game) -> Case:
    """A game's case before its first edge, or else the case itself."""
    return item.opening if isinstance(item, Game) else item


def _most_telling_first(
    fixed: Sequence[Case | Game], generated: Sequence[Case], own: Sequence[Case]
) -> list[Case | Game]:
    """An order in which a run that is cut short has met every kind of case.

    Every kind of fixed case has a turn before any has its second, and so has every tag. After each
    two fixed cases come a generated one and one of the user's own.
    """
    kinds_by_tag = _grouped(_grouped(fixed, _kind), lambda kind: opening_of(kind[0]).tags[:1])
    ordered = list(_in_turns(map(_from_both_ends, _in_turns(kinds_by_tag))))
    return list(_in_turns([ordered[0::2], ordered[1::2], generated, own]))


def _kind(item: Case | Game) -> str:
    """The mistake that it is there to catch, or else its id without the numbers."""
    case = opening_of(item)
    return case.mistake or re.sub(r"-?\d+", "", case.id)


def _from_both_ends(kind: Sequence[Case | Game]) -> list[Case | Game]:
    """The largest, the smallest, the second largest and so on; huge ones last."""
    by_size = sorted(kind, key=_size)
    usual = [item for item in by_size if _size(item) <= _HUGE_EDGES]
    half = len(usual) // 2
    return [*_in_turns([usual[half:][::-1], usual[:half]]), *by_size[len(usual) :]]


def _size(item: Case | Game) -> int:
    return len(opening_of(item).edges)


def _grouped(items: Iterable[_Item], key: Callable[[_Item], object]) -> list[list[_Item]]:
    groups = defaultdict(list)
    for item in items:
        groups[key(item)].append(item)
    return list(groups.values())


def _in_turns(groups: Iterable[Iterable[_Item]]) -> Iterator[_Item]:
    """Take the first of each group, then the second of each, and so on.

    A group may be lazy or endless, and has no None.

    >>> "".join(_in_turns(["abc", "x"]))
    'axbc'
    """
    for turn in zip_longest(*groups):
        yield from (item for item in turn if item is not None)
