"""What a run sends, and what it expects."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import islice

from wecol_ref import InputError

from ..adversaries.games import Game
from ..case import Case
from ..corpus.editions import LATEST_EDITION, checked_edition, fixed_cases
from ..corpus.problems import random_case_of
from ..corpus.selection import Selection
from ..judging.expectations import Expectation
from .files import Baseline, KnownFailures

# Exact search is exponential, so `optimal` gets fewer and smaller cases unless told otherwise.
_OPTIMAL_FIXED_EDGES, _OPTIMAL_RANDOM_EDGES = 30, 10
_DRAWS_PER_CASE = 12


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

    def cases(
        self, seed: int, generated: int | None, own: Sequence[Case] = (), online: bool = False
    ) -> list[Case | Game]:
        """The fixed cases from small to large, the games, generated cases, then the user's own."""
        if generated is None:
            generated = 200 if self.expectation.kind == "optimal" else 1500
        problem, has_bound = self.selection.problem, self.expectation.is_a_bound
        fixed = fixed_cases(self.edition, problem, has_bound or self.measures_quality)
        drawn: Iterable[Case] = (
            random_case_of(problem, seed, number) for number in range(_DRAWS_PER_CASE * generated)
        )
        if self.gentle:
            fixed = [case for case in fixed if len(case.edges) <= _OPTIMAL_FIXED_EDGES]
            drawn = (case for case in drawn if len(case.edges) <= _OPTIMAL_RANDOM_EDGES)
        return [
            *filter(self.allows, fixed),
            *(self.games() if online and has_bound and self.edition >= 2 else ()),
            *islice(filter(self.allows, drawn), generated),
            *filter(self.allows, own),
        ]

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
