"""What a run sends, and what it expects."""

import hashlib
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import count, islice

from wecol_ref import GraphClass, InputError

from ..adversaries.games import Game
from ..case import Case
from ..corpus.editions import LATEST_EDITION, checked_edition, fixed_cases
from ..corpus.problems import random_case_of
from ..corpus.selection import Selection
from ..judging.expectations import Expectation
from .files import Baseline, KnownFailures, Options
from .ordering import most_telling_first, opening_of

# Exact search is exponential, so `optimal` gets fewer and smaller cases unless told otherwise.
_OPTIMAL_FIXED_EDGES, _OPTIMAL_RANDOM_EDGES = 30, 10
OPTIMAL_MUST_FINISH_EDGES = 12
_DRAWS_PER_CASE, _DRAWS_PER_BATCH = 12, 500


@dataclass(frozen=True)
class Plan:
    expectation: Expectation
    selection: Selection
    edition: int = LATEST_EDITION
    max_failures: int | None = 3
    shrink: bool = True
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
                "asked for; write the older file again, or leave --edition out"
            )
        chosen = checked_edition(next(iter(editions), LATEST_EDITION))
        return replace(self, edition=chosen, known_failures=known_failures, baseline=baseline)

    @property
    def gentle(self) -> bool:
        return self.expectation.kind == "optimal" and self.selection.max_edges is None

    def allows(self, case: Case) -> bool:
        return self.selection.allows(case) and self.expectation.applies_to(case)

    def may_be_slow(self, case: Case) -> bool:
        return self.gentle and len(case.edges) > OPTIMAL_MUST_FINISH_EDGES

    def cases(
        self, seed: int, generated: int | None, own: Sequence[Case] = (), online: bool = False
    ) -> list[Case | Game]:
        """The fixed cases from small to large, the games, generated cases, then the user's own.

        With a time limit they are the same, but the most telling come first.
        """
        generated = self._how_many(generated)
        problem, has_bound = self.selection.problem, self.expectation.is_a_bound
        fixed = fixed_cases(self.edition, problem, has_bound or self.measures_quality)
        if self.gentle:
            fixed = [case for case in fixed if len(case.edges) <= _OPTIMAL_FIXED_EDGES]
        games = self.games() if online and has_bound and self.edition >= 2 else ()
        prepared: list[Case | Game] = [*filter(self.allows, fixed), *games]
        drawn = list(islice(self._drawn(seed, range(_DRAWS_PER_CASE * generated)), generated))
        own = list(filter(self.allows, own))
        if self.time_limit is None:
            return [*prepared, *drawn, *own]
        slow = [item for item in prepared if self.may_be_slow(opening_of(item))]
        quick = [item for item in prepared if not self.may_be_slow(opening_of(item))]
        return [*most_telling_first(quick, drawn, own), *slow]

    def fresh_cases(self, seed: int, generated: int | None) -> Iterator[Case]:
        """Further generated cases, to fill the time limit.

        There are none beside known failures, whose mistakes they would only find again.
        """
        if self.time_limit is None or (self.known_failures and self.known_failures.kinds):
            return
        for first in count(_DRAWS_PER_CASE * self._how_many(generated), _DRAWS_PER_BATCH):
            batch = list(self._drawn(seed, range(first, first + _DRAWS_PER_BATCH)))
            if not batch:  # The limits on the cases let next to none through.
                return
            yield from batch

    def options(self, seed: int, generated: int | None, own: Sequence[Case]) -> Options:
        """All that chooses the cases of a baseline, but for the edition."""
        limits = self.selection
        contents = repr([(case.id, case.capacity, case.edges) for case in own])
        digest = hashlib.sha256(contents.encode()).hexdigest()[:12]
        return {
            "seed": seed,
            "generated": self._how_many(generated),
            "problem": limits.problem,
            "graph_class": str(limits.graph_class),
            "max_edges": limits.max_edges,
            "max_vertices": limits.max_vertices,
            "max_capacity": limits.max_capacity,
            "expect": self._narrowing_expectation(),
            "add": f"{len(own)} of your own with the digest {digest}" if own else None,
        }

    def _narrowing_expectation(self) -> str:
        kind, colorer = self.expectation.kind, self.expectation.colorer
        if colorer and colorer.graph_class is not GraphClass.MULTIGRAPH:
            return f"{kind}:{colorer.name}"
        return "optimal" if self.gentle else "one for all cases"

    def _how_many(self, generated: int | None) -> int:
        if generated is not None:
            return generated
        return 200 if self.expectation.kind == "optimal" else 1500

    def _drawn(self, seed: int, numbers: Iterable[int]) -> Iterator[Case]:
        drawn = (random_case_of(self.selection.problem, seed, number) for number in numbers)
        if self.gentle:
            drawn = (case for case in drawn if len(case.edges) <= _OPTIMAL_RANDOM_EDGES)
        return filter(self.allows, drawn)

    def games(self) -> list[Game]:
        limits = self.selection
        games = [Game(size, weighted=False) for size in (2, 3, 5, 8)]
        games += [
            Game(size, weighted=True) for size in (2, 3, 4, 5) if limits.problem == "weighted"
        ]
        cut = (
            replace(
                game,
                max_edges=min(
                    game.max_edges,
                    limits.max_edges if limits.max_edges is not None else game.max_edges,
                ),
                max_vertices=min(game.max_vertices, limits.max_vertices or game.max_vertices),
            )
            for game in games
        )
        return [
            game for game in cut if limits.problem != "bin-packing" and self.allows(game.sample)
        ]
