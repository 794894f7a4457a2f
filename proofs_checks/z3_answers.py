"""Asking Z3, so that neither `unknown` nor Ctrl-C can pass for an answer."""

import z3


class Undecided(Exception):
    """Z3 said neither sat nor unsat."""


def satisfiable(solver: z3.Solver, *assumptions: z3.BoolRef) -> bool:
    answer = solver.check(*assumptions)
    if answer != z3.unknown:
        return bool(answer == z3.sat)
    if "interrupted" in solver.reason_unknown():  # Z3 takes the signal itself while it runs.
        raise KeyboardInterrupt
    raise Undecided(f"Z3 answered unknown ({solver.reason_unknown()})")
