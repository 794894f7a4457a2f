"""Results and their proofs in JSON. Only their form is looked at here: the core judges the rest."""

import re
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from typing import Any

from wecol_ref.core.case_tree import CaseTree, Leaf, Split
from wecol_ref.core.certificate import Certificate
from wecol_ref.core.color_value import Cut
from wecol_ref.core.errors import InputError
from wecol_ref.core.proof import Proof, Refutation
from wecol_ref.core.sweep import Sweep

from ..cells import color_label
from ..json_text import whole_number, whole_numbers
from ..model import CapacityClaim, StoredResult

_COUNTS = ("num_colors", "lower_bound", "optimum", "m")
_CAPACITIES = ("capacity_found", "capacity_bound", "capacity_unit")
_RATIONAL = re.compile(r"(\d{1,9999}(?:\.\d{1,9999})?)(?:/([1-9]\d{0,9999}))?", re.ASCII)
_label = lru_cache(4096)(color_label)
RESULT_KEYS = ("colors", "certificate", "refutation", "status", "evidence", *_COUNTS, *_CAPACITIES)


def json_result(value: Any) -> StoredResult:
    """A list of colors, or an object with "colors" and perhaps proofs and other claims."""
    stated = value if isinstance(value, dict) else {"colors": value}
    if not isinstance(stated.get("colors"), list):
        raise InputError('expected a list of colors, or an object with one named "colors"')
    counts = {key: whole_number(stated[key], key) for key in _COUNTS if stated.get(key) is not None}
    result = StoredResult(
        colors=[None if color is None else _label(str(color)) for color in stated["colors"]],
        proofs=_proofs(stated, "certificate", "refutation"),
        m_proofs=_proofs(stated, "m_certificate", "m_refutation"),
        stated=stated,
        status=str(stated.get("status") or "").casefold(),
        evidence=str(stated.get("evidence") or "").casefold(),
        lower_bound=counts.get("lower_bound"),
        capacity=_capacity_claim(stated),
    )
    if stated.get("answer") in ("yes", "no", "unknown") and stated.get("k") is not None:
        result.k, result.answer = whole_number(stated["k"], "k"), stated["answer"]
    return result


def _proofs(stated: dict[str, Any], certificate_key: str, refutation_key: str) -> dict[str, Proof]:
    proofs: dict[str, Proof] = {}
    if certificate := _certificate(stated.get(certificate_key)):
        proofs[certificate_key] = certificate
    if refutation := json_refutation(stated.get(refutation_key)):
        proofs[refutation_key] = refutation
    return proofs


def _certificate(value: Any) -> Certificate | None:
    if value is None:
        return None
    if not isinstance(value, dict) or not isinstance(value.get("values"), list):
        raise InputError('a certificate is an object with a list of "values" and a "limit"')
    values = whole_numbers(value["values"], "a certificate's value")
    return Certificate(values, whole_number(value.get("limit"), "a certificate's limit"))


def _capacity_claim(stated: dict[str, Any]) -> CapacityClaim | None:
    found, bound, unit = map(stated.get, _CAPACITIES)
    if found is None and bound is None:
        return None
    if stated.get("k") is None or (k := whole_number(stated["k"], "k")) < 1:
        raise InputError('a least capacity is for a number of colors; give it as "k", from 1 up')
    return CapacityClaim(
        k=k,
        found=json_rational(found, "capacity_found"),
        bound=Fraction(0) if bound is None else json_rational(bound, "capacity_bound"),
        unit=str(unit or ""),
    )


def json_rational(value: Any, what: str) -> Fraction:
    """A sum of weights can be longer than any one weight may be."""
    if not (isinstance(value, str) and (match := _RATIONAL.fullmatch(value))):
        raise InputError(f"{what} must be a number such as 1.25 or 5/4, not {str(value)[:40]!r}")
    return Fraction(Decimal(match[1])) / Fraction(Decimal(match[2] or 1))


def proof_record(proof: Proof | None, prefix: str = "") -> dict[str, Any]:
    """A proof under the key for its kind, and null under the other."""
    record: dict[str, Any] = {f"{prefix}certificate": None, f"{prefix}refutation": None}
    if isinstance(proof, Certificate):
        record[f"{prefix}certificate"] = {"limit": proof.limit, "values": list(proof.values)}
    elif proof:
        record[f"{prefix}refutation"] = refutation_record(proof)
    return record


def refutation_record(refutation: Refutation) -> dict[str, object]:
    if isinstance(refutation, Sweep):
        return {"type": "sweep", "too_few": refutation.too_few, "order": list(refutation.order)}
    return {
        "type": "case-tree",
        "too_few": refutation.too_few,
        "vertices": list(refutation.vertices),
        "kinds": list(map(list, refutation.kinds)),
        "steps": list(map(_step_record, refutation.steps)),
    }


def _step_record(step: Split | Leaf) -> dict[str, object]:
    if isinstance(step, Split):
        return {"split": list(step)}
    cuts = [{"kinds": list(cut.kinds), "penalty": cut.penalty} for cut in step.cuts]
    return {"values": list(step.values), "cuts": cuts}


def json_refutation(value: Any) -> Refutation | None:
    if value is None:
        return None
    if _member(value, "type") not in ("sweep", "case-tree"):
        raise InputError(
            'the "type" of a refutation is "sweep" or "case-tree"; correct it, or upgrade wecol'
        )
    too_few = _number(_member(value, "too_few"))
    if value["type"] == "sweep":
        return Sweep(too_few, _numbers(_member(value, "order")))
    kinds = tuple(map(_numbers, _list(_member(value, "kinds"))))
    steps = tuple(map(_step, _list(_member(value, "steps"))))
    return CaseTree(too_few, _numbers(_member(value, "vertices")), kinds, steps)


def _step(value: Any) -> Split | Leaf:
    if isinstance(value, dict) and "split" in value:
        if len(pair := _numbers(value["split"])) != 2:
            raise InputError('a "split" in the refutation must name two kinds; correct it')
        return Split(*pair)
    values = _numbers(_member(value, "values"))
    return Leaf(values, tuple(map(_cut, _list(value.get("cuts", [])))))


def _cut(value: Any) -> Cut:
    return Cut(_numbers(_member(value, "kinds")), _number(_member(value, "penalty")))


def _member(value: Any, key: str) -> Any:
    if not isinstance(value, dict) or key not in value:
        raise InputError(f'the refutation lacks an object with "{key}"; correct or remove it')
    return value[key]


def _list(value: Any) -> list[Any]:
    if not isinstance(value, list):
        raise InputError(f"the refutation has {str(value)[:40]!r} where a list belongs; correct it")
    return value


def _numbers(value: Any) -> tuple[int, ...]:
    return whole_numbers(_list(value), "a number in the refutation")


def _number(value: Any) -> int:
    return whole_number(value, "a number in the refutation")
