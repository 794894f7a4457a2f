"""Asking Z3, so that neither `unknown` nor Ctrl-C can pass for an answer."""

import threading

import z3


class Undecided(Exception):
    """Z3 said neither sat nor unsat."""


def satisfiable(solver: z3.Solver, *assumptions: z3.BoolRef) -> bool:
    if threading.current_thread() is not threading.main_thread():
        solver.set(ctrl_c=False)  # or Z3 would swap the process's signal handler under us
    answer = solver.check(*assumptions)
    if answer != z3.unknown:
        return bool(answer == z3.sat)
    if "interrupted" in solver.reason_unknown():  # Z3 takes the signal itself while it runs.
        raise KeyboardInterrupt
    raise Undecided(f"Z3 answered unknown ({solver.reason_unknown()})")
