"""Our own solver as the subject, to hunt for graphs whose optimum is far above m."""

from wecol_ref import Instance

from ..subjects.python_code import PythonCode

_WORK_PER_CASE = 0.03


class OptimalSolver(PythonCode):
    """It skips an instance that it cannot settle quickly. Proofs wait until there is a find."""

    def __init__(self) -> None:
        super().__init__(_optimal_colors, online=False)


def _optimal_colors(instance: Instance) -> tuple[int, ...]:
    from wecol_solvers import solve

    found = solve(instance, work_limit=_WORK_PER_CASE, certify=False)
    if found.interrupted:
        raise KeyboardInterrupt
    if found.optimum is None:
        raise NotImplementedError("the optimum is not found quickly")
    return found.colors
