"""Instance families: the paper's worst cases, graphs with OPT > m, and seeded random graphs."""

from .gaps import gajjala_khan, ngo_vu, odd_complete, shannon_triangle, snark
from .known import Known
from .random_graphs import random_cactus, random_clos, random_multigraph, random_tree
from .worst_cases import (
    first_fit_worst_case,
    greedy_worst_case,
    harmonic_worst_case,
    next_fit_worst_case,
    online_tight,
    tree_harmonic_counterexample,
)

__all__ = [
    "Known",
    "first_fit_worst_case",
    "gajjala_khan",
    "greedy_worst_case",
    "harmonic_worst_case",
    "next_fit_worst_case",
    "ngo_vu",
    "odd_complete",
    "online_tight",
    "random_cactus",
    "random_clos",
    "random_multigraph",
    "random_tree",
    "shannon_triangle",
    "snark",
    "tree_harmonic_counterexample",
]
