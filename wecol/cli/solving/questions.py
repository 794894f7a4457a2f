"""`wecol solve --colors K`: do K colors suffice, and if not, which edges stand in the way?"""

import argparse
from collections.abc import Callable
from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple

from wecol_io.display import unchecked_word
from wecol_ref import Instance
from wecol_ref.text import counted

from ..exit_codes import Exit

if TYPE_CHECKING:
    from wecol_solvers import Conflict, Solution


class Reply(NamedTuple):
    k: int
    answer: str
    evidence: str | None = None  # for a no
    conflict: "Conflict | None" = None

    @property
    def code(self) -> Exit:
        return {"yes": Exit.OK, "no": Exit.WRONG}.get(self.answer, Exit.UNDECIDED)

    def in_words(self, solution: "Solution") -> str:
        colors = counted(self.k, "color")
        if self.answer == "yes":
            if solution.num_colors < self.k:
                return f"yes, it fits in {colors}, and this coloring has {solution.num_colors}"
            return f"yes, it fits in {colors}"
        word = unchecked_word(solution.on_word_of)
        if self.answer == "no":
            caveat = "" if solution.proof else f", {word}"
            return f"no, it does not fit in {colors}{caveat} (evidence: {self.evidence})"
        between = f"between {solution.lower_bound} and {solution.num_colors}"
        between += "" if solution.proof else f"; the lower bound is {word}"
        return f"undecided whether it fits in {colors}: the optimum is {between}"


def reply_to(
    instance: Instance,
    args: argparse.Namespace,
    seconds_left: Callable[[], float],
    shows_conflict: bool,
    progress: Callable[[int, int], None] | None,
) -> tuple["Solution", Reply]:
    from wecol_solvers import Answer, Budget, Evidence, colorable, small_conflict

    k, seed, work = args.colors, args.seed, args.work_limit
    decision = colorable(
        instance,
        k,
        seconds_left(),
        method=args.method,
        seed=seed,
        work_limit=work,
        progress=progress,
        jobs=args.jobs,
    )
    solution, conflict = decision.solution, None
    if decision.answer is not Answer.NO:
        return solution, Reply(k, decision.answer)

    evidence = Evidence.CERTIFICATE if solution.certificate else Evidence.REFUTATION
    if not solution.proof:
        bound = replace(solution, evidence=Evidence.SOLVER)
        if args.cross_check and not solution.interrupted:
            from proofs_checks import cross_check

            bound = cross_check(instance, bound, seconds_left(), work_limit=work)
        evidence = bound.evidence
        solution = replace(bound, evidence=evidence if bound.optimum else Evidence.NONE)
    if shows_conflict and not solution.interrupted:
        conflict = small_conflict(instance, k, solution, Budget.start(seconds_left(), work), seed)
        solution = replace(solution, interrupted=conflict.interrupted)
    return solution, Reply(k, Answer.NO, evidence, conflict)
