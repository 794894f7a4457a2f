"""Refutations to and from JSON. Only their shape is looked at here: the core judges the rest."""

from typing import Any

from ..core.case_tree import CaseTree, Leaf, Split
from ..core.color_value import Cut
from ..core.errors import InputError
from ..core.proof import Refutation
from ..core.sweep import Sweep
from .json_text import whole_number, whole_numbers


def refutation_record(refutation: Refutation) -> dict[str, object]:
    if isinstance(refutation, Sweep):
        return {"type": "sweep", "too_few": refutation.too_few, "order": refutation.order}
    return {
        "type": "case-tree",
        "too_few": refutation.too_few,
        "vertices": refutation.vertices,
        "kinds": refutation.kinds,
        "steps": list(map(_step_record, refutation.steps)),
    }


def _step_record(step: Split | Leaf) -> dict[str, object]:
    if isinstance(step, Split):
        return {"split": list(step)}
    return {"values": step.values, "cuts": [cut._asdict() for cut in step.cuts]}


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
