"""A refutation proves that some number of colors is too few. There are two kinds."""

from typing import TypeAlias

from .case_tree import CaseTree, check_case_tree
from .effort import Effort
from .instance import Instance
from .sweep import Sweep, check_sweep

Refutation: TypeAlias = Sweep | CaseTree


def refuted_bound(instance: Instance, refutation: Refutation, effort: Effort) -> int:
    """The lower bound, once the refutation is established."""
    if isinstance(refutation, Sweep):
        check_sweep(instance, refutation, effort)
    else:
        check_case_tree(instance, refutation, effort)
    return refutation.too_few + 1
