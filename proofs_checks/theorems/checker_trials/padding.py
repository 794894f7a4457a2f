"""A trial behind a long path, so that its edges and vertices come late in the instance.

The path shares no vertex with the trial. Its edges are colored properly, have no value in a
certificate, and are no part of a refutation. So each claim is as true or as false as before, and
Coq, which is slow to read so long a list, need not be asked again.
"""

from dataclasses import replace

from wecol_ref import Certificate, Sweep

from .material import CAPACITIES, Claim, Trial

PATH_EDGES = 66_000  # past 16 bits

# The core holds sizes in three ways: all 1, as whole numbers, and as fractions.
CAPACITIES_TO_PAD = (1, CAPACITIES[1], CAPACITIES[-1])

_FIRST_VERTEX = 10**6  # above those of any trial


def padded(trial: Trial) -> Trial:
    vertices = range(_FIRST_VERTEX, _FIRST_VERTEX + PATH_EDGES)
    path = [(v, v + 1, trial.capacity) for v in vertices]
    return Trial(trial.capacity, [*path, *trial.rows], list(map(_padded_claim, trial.claims)))


def _padded_claim(claim: Claim) -> Claim:
    if isinstance(claim, list):
        return [edge % 2 for edge in range(PATH_EDGES)] + claim
    if isinstance(claim, Certificate):
        return replace(claim, values=(0,) * PATH_EDGES + claim.values)
    if isinstance(claim, Sweep):
        return replace(claim, order=_later(claim.order, PATH_EDGES))
    kinds = tuple(_later(kind, PATH_EDGES) for kind in claim.kinds)
    return replace(claim, kinds=kinds, vertices=_later(claim.vertices, PATH_EDGES + 1))


def _later(numbers: tuple[int, ...], by: int) -> tuple[int, ...]:
    return tuple(number + by for number in numbers)
