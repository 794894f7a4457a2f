"""A whole run: which cases, in what order, and when to stop."""

import time
from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice

from wecol_ref import GraphClass

from ..case import Case
from ..corpus.loading import corpus_cases, graph_class_named
from ..corpus.random_cases import random_case
from ..judging.expectations import Expectation
from ..judging.outcomes import Kind, NoColoring, Outcome
from ..subjects.subject import Subject
from .diagnosis import Diagnosis, attempt
from .report import END_OF_INPUT, Report, Result

# Exact search is exponential, so `optimal` gets fewer and smaller cases unless told otherwise.
_OPTIMAL_CORPUS_EDGES, _OPTIMAL_RANDOM_EDGES, _OPTIMAL_MUST_FINISH_EDGES = 30, 10, 12
_SHRINK_SECONDS = (6.0, 1.5)  # for the first failure, and for each later one
_MOST_HANGS = 2


@dataclass(frozen=True)
class Plan:
    expectation: Expectation
    graph_class: GraphClass = GraphClass.MULTIGRAPH
    max_edges: int | None = None
    max_failures: int | None = 3
    shrink: bool = True
    known_failures: Collection[str] = field(default_factory=frozenset)

    @classmethod
    def parse(cls, expect: str, graph_class: str | None, max_edges: int | None) -> "Plan":
        return cls(Expectation.parse(expect), graph_class_named(graph_class), max_edges)

    @property
    def gentle(self) -> bool:
        return self.expectation.kind == "optimal" and self.max_edges is None

    def allows(self, case: Case) -> bool:
        small = self.max_edges is None or len(case.edges) <= self.max_edges
        return (
            small and self.graph_class.contains(case.instance) and self.expectation.applies_to(case)
        )

    def cases(self, seed: int, generated: int | None, own: Sequence[Case] = ()) -> list[Case]:
        """The corpus from small to large, then generated cases, then the user's own."""
        if generated is None:
            generated = 200 if self.expectation.kind == "optimal" else 1500
        fixed = corpus_cases(max_edges=_OPTIMAL_CORPUS_EDGES if self.gentle else None)
        drawn: Iterable[Case] = (random_case(seed, number) for number in range(12 * generated))
        if self.gentle:
            drawn = (case for case in drawn if len(case.edges) <= _OPTIMAL_RANDOM_EDGES)
        return [
            *filter(self.allows, sorted(fixed, key=lambda case: len(case.edges))),
            *islice(filter(self.allows, drawn), generated),
            *filter(self.allows, own),
        ]


def run(
    subject: Subject,
    plan: Plan,
    cases: Sequence[Case],
    progress: Callable[[int, int], None] = lambda done, total: None,
) -> Report:
    state = _Run(subject, plan)
    try:
        for done, case in enumerate(cases):
            progress(done, len(cases))
            if state.has_seen_enough():
                break
            state.step(case)
        else:
            state.finish()
    except KeyboardInterrupt:
        state.report.interrupted = True
    finally:
        subject.reset()
    state.report.not_run = max(0, len(cases) - len(state.report.results))
    return state.report


class _Run:
    def __init__(self, subject: Subject, plan: Plan) -> None:
        self.subject, self.plan, self.report = subject, plan, Report()
        self.history: list[Case] = []  # what the program has seen since it started
        self.failures: list[Kind] = []
        self.too_slow = False

    def has_seen_enough(self) -> bool:
        most, hangs = self.plan.max_failures, self.failures.count(Kind.HANG)
        never_replied = hangs and hangs == len(self.report.results)
        return bool(never_replied) or (
            most is not None and (len(self.failures) >= most or hangs >= _MOST_HANGS)
        )

    def step(self, case: Case) -> None:
        start = time.monotonic()
        outcome = self._outcome(case)
        spent = time.monotonic() - start
        self.report.results.append(Result(case, case, outcome, seconds=spent))
        if outcome.is_failure:
            self.failures.append(outcome.kind)
            if self.plan.shrink and outcome.kind is not Kind.UNEXPECTED_PASS:
                seconds = _SHRINK_SECONDS[len(self.failures) > 1]
                diagnosis = Diagnosis(
                    self.subject, self.plan.expectation, self.plan.allows, seconds
                )
                shrunk = diagnosis.result(case, outcome, self.history[:-1])
                self.report.results[-1] = replace(shrunk, seconds=spent)
                self.subject.reset()
                self.history.clear()

    def _outcome(self, case: Case) -> Outcome:
        may_be_slow = self.plan.gentle and len(case.edges) > _OPTIMAL_MUST_FINISH_EDGES
        if not (may_be_slow and self.too_slow):
            outcome = attempt(self.subject, self.plan.expectation, case)
            self.history.append(case)
            self.too_slow |= may_be_slow and outcome.kind is Kind.HANG
        if may_be_slow and self.too_slow:
            reason = f"its exact search timed out above {_OPTIMAL_MUST_FINISH_EDGES} edges"
            return Outcome(Kind.SKIPPED, reason)
        return self._against_known_failures(case, outcome)

    def _against_known_failures(self, case: Case, outcome: Outcome) -> Outcome:
        if case.id not in self.plan.known_failures or outcome.kind is Kind.SKIPPED:
            return outcome
        if outcome.is_failure:
            return replace(outcome, kind=Kind.KNOWN_FAILURE)
        return Outcome(Kind.UNEXPECTED_PASS, "it passes now; take it off the known failures")

    def finish(self) -> None:
        outcome = Outcome(Kind.PASSED)
        try:
            self.subject.finish()
        except NoColoring as problem:
            outcome = problem.outcome
        outcome = self._against_known_failures(END_OF_INPUT, outcome)
        if outcome.kind is not Kind.PASSED:
            earlier = tuple(self.history[-1:])
            self.report.results.append(Result(END_OF_INPUT, END_OF_INPUT, outcome, earlier))
