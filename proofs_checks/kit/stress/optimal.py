"""Our own solver as the subject, to hunt for graphs whose optimum is far above m."""

from collections.abc import Callable

from wecol_ref import Instance

from ..subjects.python_code import PythonCode

_WORK_PER_CASE, _WORK_FOR_A_RECORD = 0.03, 1.0


class OptimalSolver(PythonCode):
    """It skips an instance that it cannot settle quickly, unless that `could_be_a_record`.

    The search sets that function, which is given the instance and the fewest colors found so far.
    """

    def __init__(self) -> None:
        super().__init__(self._optimal_colors, online=False)
        self.could_be_a_record: Callable[[Instance, int], bool] = lambda instance, count: True

    def _optimal_colors(self, instance: Instance) -> tuple[int, ...]:
        from wecol_solvers import solve

        for work in _WORK_PER_CASE, _WORK_FOR_A_RECORD:
            found = solve(instance, work_limit=work, certify=False)
            if found.interrupted:
                raise KeyboardInterrupt
            if found.optimum is not None:
                return found.colors
            if not self.could_be_a_record(instance, found.num_colors):
                break
        raise NotImplementedError("the optimum is not found quickly")
