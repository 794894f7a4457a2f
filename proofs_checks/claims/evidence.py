"""What evidence is made of: Z3's answers, proof obligations, failures, and bounds on m.

A solver only proposes a bound on m. Each one here has passed the core.
"""

import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

import z3

from wecol_io.memory import collection_paused
from wecol_ref import Certificate, Instance, check_certificate, families, verify
from wecol_solvers import Answer, colorable, compute_m

_RLIMIT = 200_000_000  # Z3's own measure of work, which unlike a time-out repeats


_WORK_LIMIT = 10.0


_GLOBAL_CONTEXT = threading.RLock()  # Z3's, in which all our terms live


@contextmanager
def z3_to_itself() -> Iterator[None]:
    """No other thread then uses Z3's terms, or frees them as garbage."""
    with _GLOBAL_CONTEXT, collection_paused():
        yield


class Undecided(Exception):
    """Z3 said neither sat nor unsat."""


def satisfiable(solver: z3.Solver, *assumptions: z3.BoolRef) -> bool:
    """Asks Z3, so that neither `unknown` nor Ctrl-C can pass for an answer."""
    if threading.current_thread() is not threading.main_thread():
        solver.set(ctrl_c=False)  # or Z3 would swap the process's signal handler under us
    # `solver.check` would spend as long on the assumptions' types as Z3 does on the answer.
    terms = (z3.Ast * len(assumptions))(*(each.ast for each in assumptions))
    code = z3.Z3_solver_check_assumptions(solver.ctx.ref(), solver.solver, len(terms), terms)
    answer = z3.CheckSatResult(code)
    if answer != z3.unknown:
        return bool(answer == z3.sat)
    if "interrupted" in solver.reason_unknown():  # Z3 takes the signal itself while it runs.
        raise KeyboardInterrupt
    raise Undecided(f"Z3 answered unknown ({solver.reason_unknown()})")


class Obligation(NamedTuple):
    """The premises must be satisfiable, and imply the conclusion."""

    name: str
    premises: Sequence[z3.BoolRef]
    conclusion: z3.BoolRef

    def failure(self) -> str | None:
        """Why this is not proved, or None if it is."""
        solver = z3.Solver()
        solver.set(rlimit=_RLIMIT)
        solver.add(*self.premises)
        try:
            if not satisfiable(solver):
                return f"'{self.name}' has contradictory premises"
            solver.add(z3.Not(self.conclusion))
            if satisfiable(solver):
                model = solver.model()
                values = sorted(f"{name} = {str(model[name])[:24]}" for name in model)
                return f"'{self.name}' has a counterexample: {', '.join(values)}"
        except Undecided as error:
            return f"'{self.name}' is open: {error}"
        return None

    def require(self) -> None:
        if failure := self.failure():
            raise Broken(failure)

    def smt_lib(self) -> str:
        """A script that must be sat (the premises), and then unsat (with the conclusion denied)."""
        solver = z3.Solver()
        solver.add(*self.premises)
        premises = solver.sexpr()
        solver.add(z3.Not(self.conclusion))
        # cvc5 decides products of reals only if it is told that there is nothing else.
        logic = "QF_NRA" if z3.Probe("is-qfnra")(z3.And(solver.assertions())) else "ALL"
        scripts = (
            f"(set-logic {logic})\n{part}(check-sat)\n" for part in (premises, solver.sexpr())
        )
        return f"; {self.name}\n; expected: sat, then unsat\n" + "(reset)\n".join(scripts)


class Broken(AssertionError):
    """A run of the code goes against what is claimed."""

    def __init__(self, message: str, instance: Instance | None = None) -> None:
        super().__init__(message)
        self.instance = instance


def require(condition: object, otherwise: str) -> None:
    if not condition:
        raise Broken(otherwise)


@dataclass(frozen=True)
class RunSettings:
    """How far the checks go, and where they report how far they are."""

    deep: bool = False
    progress: Callable[[int, int], None] = lambda done, total: None


def proved_m(instance: Instance) -> int:
    """By a verified packing of each vertex, and a checked proof that one needs that many bins."""
    bounds = compute_m(instance, work_limit=_WORK_LIMIT)
    if bounds.interrupted:
        raise KeyboardInterrupt
    require(bounds.proof and bounds.m is not None, f"m is not proved: {bounds}")
    return bounds.lower


def family_m(known: families.Known) -> int:
    """The family's own coloring packs every vertex in m bins, and one vertex needs that many."""
    instance, verdict = known.instance, verify(known.instance, known.coloring or ())
    require(verdict and verdict.num_colors == known.m, "the family's packing does not show its m")
    if instance.n <= known.m - 1:
        heavy = {edge for edge, size in enumerate(instance.sizes) if 2 * size > instance.capacity}
        clashing = max((heavy.intersection(edges) for edges in instance.incident), key=len)
        values = tuple(1 if edge in clashing else 0 for edge in range(len(instance)))
        bound = check_certificate(instance, Certificate(values, limit=1)).lower_bound
        require(bound == known.m, "the family's m may be smaller")
    return known.m


def need_bins(weights: Sequence[Fraction], bins: int) -> bool:
    """True by a checked proof, and false by a verified packing into fewer."""
    items = Instance((0, 1, weight) for weight in weights)
    decision = colorable(items, bins - 1, work_limit=_WORK_LIMIT)
    if decision.solution.interrupted:
        raise KeyboardInterrupt
    if decision.answer is Answer.YES:
        return False
    is_proved = decision.answer is Answer.NO and decision.solution.proof
    require(is_proved, f"it is not proved that {bins} bins are needed: {decision.solution}")
    return True
