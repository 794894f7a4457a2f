"""Instance families: worst cases, graphs with OPT > m, and seeded random graphs.

A construction returns a `Known`, which has the instance with its m and its optimum, and for a worst
case an optimal coloring. A random family returns an `Instance` whose weights are thousandths. Each
raises an InputError for a size that is out of range, or that would give over 20,000,000 edges.
"""

from .gaps import gajjala_khan, ngo_vu, odd_complete, shannon_triangle, snark
from .known import Known
from .packing_worst_cases import (
    dosa_decreasing,
    johnson_decreasing,
    johnson_five_thirds,
    johnson_seventeen_bins,
    johnson_seventeen_tenths,
)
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
    "dosa_decreasing",
    "first_fit_worst_case",
    "gajjala_khan",
    "greedy_worst_case",
    "harmonic_worst_case",
    "johnson_decreasing",
    "johnson_five_thirds",
    "johnson_seventeen_bins",
    "johnson_seventeen_tenths",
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
