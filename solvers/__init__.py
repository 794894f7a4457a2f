"""Optima for weighted edge coloring and bin packing.

The public interface is what `__all__` lists. The modules inside the package are private.
The package's true name is `wecol_solvers`, so every import within it must be relative.
"""

if __name__ == "solvers":
    from wecol_ref.solvers_alias import resolve_alias

    resolve_alias()
else:
    # The names that `__all__` leaves out are for wecol's command.
    from .base.budget import Budget as Budget
    from .base.libraries import Z3 as Z3
    from .base.libraries import can_import as can_import
    from .base.results import Answer, Decision, Evidence, MBounds, Solution, Status
    from .batch.dask_workers import Cluster as Cluster
    from .batch.many import solve_many
    from .batch.runner import BatchRunner as BatchRunner
    from .batch.runner import Chunking as Chunking
    from .batch.runner import Steps as Steps
    from .batch.workers import ProcessPool as ProcessPool
    from .batch.workers import Workers as Workers
    from .capacity.result import LeastCapacity
    from .capacity.solving import least_capacity
    from .capacity.solving import search_capacity as search_capacity
    from .conflicts import Conflict, UndecidedError, conflict
    from .conflicts import small_conflict as small_conflict
    from .packing import Packing, TimedPacker, compute_m, pack
    from .solving import colorable, solve
    from .solving import cp_sat_method as cp_sat_method

__all__ = [
    "Answer",
    "Conflict",
    "Decision",
    "Evidence",
    "LeastCapacity",
    "MBounds",
    "Packing",
    "Solution",
    "Status",
    "TimedPacker",
    "UndecidedError",
    "colorable",
    "compute_m",
    "conflict",
    "least_capacity",
    "pack",
    "solve",
    "solve_many",
]
