"""What a default `wecol check` makes of a mutant: the same cases, order and verdicts.

To save time it stops at the first failure, shrinks nothing, measures no quality, and waits less
than 5 s. A hang is 0.25 s more than 20 times what the sound program took on that case. On a case
that may be slow it gives up after 0.25 s, which can only lose a catch.
"""

import time
from collections.abc import Callable

from capped import TooSlow, call, colors_used
from judge import SECONDS
from programs import Program

from proofs_checks.kit.corpus.selection import Selection, graph_classes_named
from proofs_checks.kit.expectations import Expectations
from proofs_checks.kit.runner.plan import Plan

TIMEOUT, SLOWDOWN = 5.0, 20


class DefaultRun:
    def __init__(
        self, program: Program, edition: int, seed: int = 0, patience: float = SECONDS
    ) -> None:
        selection = Selection(program.problem, graph_classes_named(program.graph_class))
        self.plan = Plan(Expectations.parse(program.expect), selection, edition)
        self.cases = self.plan.cases(seed, None)
        self.patience = patience  # on a case that may be slow
        self.passed: set[tuple[str, int | None]] = set()  # cases, each with a number of colors
        self.caps: dict[str, float] = {}  # in seconds, by case

    def first_failure(self, color: Callable, is_sound: bool = False) -> str | None:
        """The id of the case that catches `color`. A sound one sets the caps for later ones."""
        too_slow = False
        for case in self.cases:
            may_be_slow = self.plan.may_be_slow(case)
            if may_be_slow and too_slow:
                continue
            seconds = self.patience if may_be_slow else self.caps.get(case.id, TIMEOUT)
            start = time.process_time()
            try:
                colors = call(color, case.capacity, case.vertices, case.edges, seconds)
            except TooSlow:
                if not may_be_slow:
                    return case.id
                too_slow = True
                continue
            except Exception:
                return case.id
            if is_sound:
                self.caps[case.id] = SECONDS + SLOWDOWN * (time.process_time() - start)
            used = colors_used(case.capacity, case.edges, colors)
            if (case.id, used) not in self.passed:
                if used is None or self.plan.expectations.judge(case, colors).is_failure:
                    return case.id
                self.passed.add((case.id, used))
        return None
