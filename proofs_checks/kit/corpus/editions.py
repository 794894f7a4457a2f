"""The fixed cases of each edition. A released edition never changes."""

from dataclasses import replace
from functools import cache

from wecol_ref import InputError

from ..case import Case
from .hard_families import adversarial
from .loading import corpus_cases
from .problems import bin_packing_cases, edge_coloring_cases
from .wrapping_cases import doubles, perfect_packings, wrapping

LATEST_EDITION = 2


def checked_edition(edition: int) -> int:
    if edition not in range(1, LATEST_EDITION + 1):
        raise InputError(
            f"this wecol has the editions 1 to {LATEST_EDITION} of the cases, not {edition}; "
            "name one of those, or upgrade wecol"
        )
    return edition


@cache
def fixed_cases(edition: int, problem: str, with_adversaries: bool) -> list[Case]:
    """From small to large. Adversarial families matter only where colors are counted."""
    cases = corpus_cases()
    if edition >= 2:
        groups = {"arithmetic": doubles, "optimality": perfect_packings, "scale": wrapping}
        groups |= {"guarantees": adversarial} if with_adversaries else {}
        cases += [replace(case, tags=(tag,)) for tag, make in groups.items() for case in make()]
    if problem != "weighted":
        adapt = edge_coloring_cases if problem == "edge-coloring" else bin_packing_cases
        cases = list(adapt(cases))
    return sorted(cases, key=lambda case: len(case.edges))
