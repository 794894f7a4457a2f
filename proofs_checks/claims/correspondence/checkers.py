"""The core's public functions give the verdicts that the verified checkers gave."""

from collections import Counter
from dataclasses import replace

from wecol_ref import (
    Certificate,
    Instance,
    Sweep,
    Validity,
    check_certificate,
    check_refutation,
    verify,
)

from ...theorems.coq_answers import FUNCTIONS, shipped
from ...theorems.results.coq_terms import Checker, claimed_bound
from ...theorems.trials.common import CAPACITIES, ColoringOrProof, Trial
from ..evidence import Broken, RunSettings, require

_PATH_EDGES = 66_000  # past 16 bits

# The core holds sizes in three ways: all 1, as whole numbers, and as fractions.
_CAPACITIES_TO_PAD = (1, CAPACITIES[1], CAPACITIES[-1])

_FIRST_VERTEX = 10**6  # above those of any trial


def agrees_with_coq(checker: Checker, settings: RunSettings) -> str:
    trials, answers = FUNCTIONS[checker.function].trials(), shipped()[checker.function]
    still_to_pad, counts = set(_CAPACITIES_TO_PAD), Counter[int]()
    for done, trial in enumerate(trials):
        settings.progress(done, len(trials))
        verdicts = answers[trial.name]
        counts.update(verdicts)
        _require_verdicts(checker, trial, verdicts)
        if trial.capacity in still_to_pad and set(verdicts) == {0, 1}:
            still_to_pad.remove(trial.capacity)
            _require_verdicts(checker, _padded(trial), verdicts)
    return (
        f"the Python is only tested against Coq's {checker.function}: on seeded trials, both "
        f"accept {counts[1]} claims and reject {counts[0]}, and the Python judges "
        f"some of them alike behind {_PATH_EDGES:,} other edges"
    )


def _require_verdicts(checker: Checker, trial: Trial, verdicts: list[int]) -> None:
    for place, (claim, coq_accepts) in enumerate(zip(trial.claims, verdicts, strict=True)):
        what = f"claim {place} of the trial {trial.name}"
        is_accepted = _is_accepted(trial.instance, claim, what)
        if is_accepted and not coq_accepts:
            raise Broken(f"the Python accepts {what}, which {checker.function} rejects")
        if coq_accepts and not is_accepted:
            raise Broken(f"the Python rejects {what}, which {checker.function} accepts")


def _is_accepted(instance: Instance, claim: ColoringOrProof, what: str) -> bool:
    if isinstance(claim, list):
        verdict = verify(instance, claim)
        require(verdict.num_colors == len(set(claim)), f"the Python miscounts the colors of {what}")
        return verdict.proper
    if isinstance(claim, Certificate):
        check = check_certificate(instance, claim)
    else:
        check = check_refutation(instance, claim)
    require(check.validity is not Validity.UNDECIDED, f"the Python cannot decide {what}")
    if check:
        is_as_in_coq = check.lower_bound == claimed_bound(claim, len(instance))
        require(is_as_in_coq, f"the Python draws another bound from {what}")
    return bool(check)


def _padded(trial: Trial) -> Trial:
    """The trial behind a long path, so that its edges and vertices come late in the instance.

    The path shares no vertex with the trial. Its edges are colored properly, have no value in a
    certificate, and are no part of a refutation. So each claim is as true or as false as before,
    and Coq, which is slow to read so long a list, need not be asked again.
    """
    vertices = range(_FIRST_VERTEX, _FIRST_VERTEX + _PATH_EDGES)
    path = [(v, v + 1, trial.capacity) for v in vertices]
    claims = list(map(_padded_claim, trial.claims))
    return Trial(trial.capacity, [*path, *trial.rows], claims, f"{trial.name}, behind a long path")


def _padded_claim(claim: ColoringOrProof) -> ColoringOrProof:
    if isinstance(claim, list):
        return [edge % 2 for edge in range(_PATH_EDGES)] + claim
    if isinstance(claim, Certificate):
        return replace(claim, values=(0,) * _PATH_EDGES + claim.values)
    if isinstance(claim, Sweep):
        return replace(claim, order=_later(claim.order, _PATH_EDGES))
    kinds = tuple(_later(kind, _PATH_EDGES) for kind in claim.kinds)
    return replace(claim, kinds=kinds, vertices=_later(claim.vertices, _PATH_EDGES + 1))


def _later(numbers: tuple[int, ...], by: int) -> tuple[int, ...]:
    return tuple(number + by for number in numbers)
