"""Running CP-SAT within a budget, and so that Ctrl-C still reaches Python."""

import threading

from wecol_ref import InternalError
from wecol_ref.support.signals import interrupts_held

from . import costs
from .budget import Budget

with interrupts_held():
    from ortools.sat.python import cp_model

__all__ = ["cp_model", "new_solver", "run"]


def new_solver(budget: Budget, seed: int, workers: int) -> cp_model.CpSolver:
    solver = cp_model.CpSolver()
    parameters = solver.parameters
    parameters.catch_sigint_signal = False
    parameters.random_seed = seed % 2**31
    # Inclusion presolve has been reported to cut off optimal solutions (or-tools issue 5293).
    parameters.presolve_inclusion_work_limit = 0
    parameters.num_workers = 1 if budget.repeatable else workers
    if budget.repeatable:
        parameters.max_deterministic_time = budget.left
    else:
        parameters.max_time_in_seconds = budget.left
    return solver


def run(
    solver: cp_model.CpSolver,
    model: cp_model.CpModel,
    budget: Budget,
    callback: cp_model.CpSolverSolutionCallback | None = None,
) -> cp_model.CpSolverStatus:
    """Solve in a thread: a signal handler cannot run while the main thread is inside CP-SAT."""
    statuses: list[cp_model.CpSolverStatus] = []
    done = threading.Event()

    def work() -> None:
        try:
            statuses.append(solver.solve(model, callback))
        finally:
            done.set()

    threading.Thread(target=work, daemon=True).start()
    try:
        while not done.wait(0.1) and not budget.is_cut_short:
            pass
    finally:
        while not done.is_set():  # A request to stop is lost if the search has not begun.
            solver.stop_search()
            done.wait(0.02)
    if not statuses or statuses[0] == cp_model.MODEL_INVALID:
        raise InternalError(f"CP-SAT rejected our model: {model.validate()}")
    own_time = solver.deterministic_time if budget.repeatable else solver.wall_time
    budget.spend(costs.CP_SAT_CALL + own_time)
    return statuses[0]
