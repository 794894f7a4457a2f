"""The one way to have a proof of a lower bound checked: validation first, then its checker."""

from typing import TypeAlias

from .case_tree import CaseTree, check_case_tree
from .certificate import Certificate, check_limit
from .effort import Effort
from .instance import Instance
from .sweep import Sweep, check_sweep
from .validation import frozen_case_tree, frozen_certificate, frozen_sweep

Refutation: TypeAlias = Sweep | CaseTree  # a proof that some number of colors is too few
Proof: TypeAlias = Certificate | Refutation


def proved_bound(instance: Instance, proof: Proof, effort: Effort) -> tuple[int, Proof]:
    """The lower bound, and the copy of the proof that was checked.

    Raises Invalid or OutOfEffort unless the bound is established.
    """
    if isinstance(proof, Sweep):
        sweep = frozen_sweep(proof, instance, effort)
        check_sweep(instance, sweep, effort)
        return sweep.too_few + 1, sweep
    if isinstance(proof, CaseTree):
        tree = frozen_case_tree(proof, instance, effort)
        check_case_tree(instance, tree, effort)
        return tree.too_few + 1, tree
    certificate = frozen_certificate(proof, instance)
    check_limit(instance, certificate, effort)
    total_over_limit_rounded_up = -(-sum(certificate.values) // certificate.limit)
    return total_over_limit_rounded_up, certificate
