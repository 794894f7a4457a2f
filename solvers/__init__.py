"""Proved optima for weighted edge coloring and bin packing.

The public interface is what `__all__` lists. The modules inside the package are private.
"""

from .base.results import Answer, Decision, Evidence, MBounds, Solution, Status
from .batch import solve_many
from .packing import TimedPacker, compute_m, pack
from .solving import colorable, solve

__all__ = [
    "Answer",
    "Decision",
    "Evidence",
    "MBounds",
    "Solution",
    "Status",
    "TimedPacker",
    "colorable",
    "compute_m",
    "pack",
    "solve",
    "solve_many",
]
