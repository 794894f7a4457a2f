"""The core's public entries give the verdicts that the verified checkers gave."""

from fractions import Fraction

from wecol_ref import Certificate, Instance, Validity, check_certificate, check_refutation, verify

from ..theorems.checker_trials.material import Claim, Trial
from ..theorems.checker_trials.padding import CAPACITIES_TO_PAD, PATH_EDGES, padded
from ..theorems.checker_trials.verdicts import shipped, trials
from ..theorems.results.terms import Checker, claimed_bound
from .evidence import Broken, Effort, require


def agrees_with_coq(checker: Checker, effort: Effort) -> str:
    families = trials(checker)
    still_to_pad = set(CAPACITIES_TO_PAD)
    for done, (name, family) in enumerate(families.items()):
        effort.progress(done, len(families))
        words = shipped(checker)[name].split(" ")
        for number, (trial, signs) in enumerate(zip(family, words, strict=True)):
            where = f"trial {number} in the family {name}"
            _require_verdicts(checker, trial, signs, where)
            if trial.capacity in still_to_pad and {"+", "-"} <= set(signs):
                still_to_pad.remove(trial.capacity)
                _require_verdicts(checker, padded(trial), signs, f"{where}, behind a long path")
    signs = "".join(shipped(checker).values())
    return (
        f"the Python is only tested against Coq's {checker.function}: on seeded trials, both "
        f"accept {signs.count('+')} claims and reject {signs.count('-')}, and the Python judges "
        f"some of them alike behind {PATH_EDGES:,} other edges"
    )


def _require_verdicts(checker: Checker, trial: Trial, signs: str, where: str) -> None:
    weight = {size: Fraction(size, trial.capacity) for size in {row[2] for row in trial.rows}}
    instance = Instance((u, v, weight[size]) for u, v, size in trial.rows)
    for place, (claim, sign) in enumerate(zip(trial.claims, signs, strict=True)):
        what = f"claim {place} of {where}"
        is_accepted = _is_accepted(instance, claim, what)
        if is_accepted and sign == "-":
            raise Broken(f"the Python accepts {what}, which {checker.function} rejects")
        if not is_accepted and sign == "+":
            raise Broken(f"the Python rejects {what}, which {checker.function} accepts")


def _is_accepted(instance: Instance, claim: Claim, what: str) -> bool:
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
