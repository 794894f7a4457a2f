"""Z3 obligations, and what a claim's evidence comes to."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import z3

from wecol_ref import Instance

from .z3_answers import Undecided, satisfiable

_RLIMIT = 200_000_000  # Z3's own measure of work, which unlike a time-out repeats


class Obligation(NamedTuple):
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
        scripts = (f"(set-logic ALL)\n{part}(check-sat)\n" for part in (premises, solver.sexpr()))
        return f"; {self.name}\n; expected: sat, then unsat\n" + "(reset)\n".join(scripts)


class Broken(Exception):
    """A run of the shipped code goes against what is claimed."""

    def __init__(self, message: str, instance: Instance | None = None) -> None:
        super().__init__(message)
        self.instance = instance


def require(condition: object, otherwise: str) -> None:
    if not condition:
        raise Broken(otherwise)


@dataclass(frozen=True)
class Effort:
    """How far the checks go, and where they report how far they are."""

    deep: bool = False
    progress: Callable[[int, int], None] = lambda done, total: None
