"""Every key of a stored result, and how it is judged. One that is not here is listed as unchecked.

To have a new key checked, add it to the table, with a check from `claim_checks.py`.
"""

from collections.abc import Mapping
from typing import Any, NamedTuple, TypeAlias

from wecol_ref.core.errors import InputError
from wecol_ref.registry import COLORERS

from . import claim_checks as check
from .claim_checks import Check, Claim, Remark, Remarks
from .facts import Facts


class Nested(NamedTuple):
    """An object, or a list of objects, with a check of the whole and a table of its own keys."""

    whole: Check
    keys: "Table"


Table: TypeAlias = Mapping[str, Check | Nested]


def _parts(*keys: str) -> dict[str, Check | Nested]:
    return dict.fromkeys(keys, check.with_its_owner)


def _by_key(keys: Table) -> Nested:
    return Nested(check.with_its_owner, keys)


_CERTIFICATE = _parts("limit", "values")
_STEP = _parts("split", "values") | {"cuts": _by_key(_parts("kinds", "penalty"))}
_REFUTATION = _parts("type", "too_few", "order", "vertices", "kinds") | {"steps": _by_key(_STEP)}

_ANY_RESULT: Table = {
    "format_version": check.nothing,
    "name": check.nothing,
    "notes": check.nothing,
    "colors": check.by_the_core,
    "num_colors": check.num_colors,
    "status": check.status,
    "on_word_of": check.unchecked,
    "graph6": check.graph6,
    "max_degree": check.largest_degree,
    "vertices": check.size,
    "edges": check.size,
    **dict.fromkeys(
        ("capacity", "nodes", "links", "directed", "multigraph"), check.part_of_instance
    ),
}

_FIND_OF_STRESS: Table = {
    "ratio": check.ratio,
    "against": check.reference,
    "reference": check.reference,
    "num_colors": check.num_colors,
    "optimum": check.optimum,
    "m": check.m,
    "on_word_of": check.unchecked,
    "tried": check.nothing,
    "file": check.nothing,
    "proofs": check.nothing,  # the names of other files
}

FEWEST_COLORS: Table = {
    **_ANY_RESULT,
    # solve
    "lower_bound": check.lower_bound,
    "evidence": check.evidence,
    "certificate": Nested(check.proof, _CERTIFICATE),
    "refutation": Nested(check.proof, _REFUTATION),
    # solve --colors
    "k": check.k_of_question,
    "answer": check.answer,
    "answer_evidence": check.answer_evidence,
    "conflict": Nested(
        check.conflict, _parts("edges") | {"minimal": check.minimal, "on_word_of": check.unchecked}
    ),
    # color
    "algorithm": check.algorithm,
    # info
    "m": check.m,
    "m_lower": check.m_lower,
    "m_upper": check.m_upper,
    "m_evidence": check.m_evidence,
    "m_vertex": check.m_vertex,
    "m_certificate": Nested(check.m_proof, _CERTIFICATE),
    "m_refutation": Nested(check.m_proof, _REFUTATION),
    "m_on_word_of": check.unchecked,
    "n": check.n_or_t,
    "t": check.n_or_t,
    "classes": check.classes,
    "guarantees": _by_key(dict.fromkeys(COLORERS, check.guarantee_by_name)),
    # compare
    "optimum": check.optimum,
    "optimum_lower": check.optimum_lower,
    "optimum_upper": check.optimum_upper,
    "optimum_on_word_of": check.unchecked,
    "colorers": _by_key(
        {
            "algorithm": check.algorithm,
            "num_colors": check.unchecked,
            "guarantee": check.guarantee_of_run,
            "seconds": check.nothing,
        }
    ),
    # a case of the corpus, or of check
    "type": check.nothing,
    "protocol": check.nothing,
    "id": check.nothing,
    "mistake": check.nothing,
    "tags": check.tags,
    # stress, as it prints a find and as it saves one
    **_FIND_OF_STRESS,
    "stress": _by_key(_FIND_OF_STRESS),
}

# Here m, the optimum and the like have no meaning, as no capacity is fixed.
LEAST_CAPACITY: Table = {
    **_ANY_RESULT,
    "k": check.by_the_core,
    "capacity_found": check.by_the_core,
    "capacity_bound": check.by_the_core,
    "capacity_unit": check.by_the_core,
    "evidence": check.capacity_evidence,
    "certificate": Nested(check.capacity_proof, _CERTIFICATE),
    "refutation": Nested(check.capacity_proof, _REFUTATION),
    "capacity_given": check.excess,
    "capacity_excess": check.excess,
    "overloads": Nested(check.excess, _parts("vertex", "color", "edges", "load", "excess")),
}

_SILENT = check.nothing, check.with_its_owner, check.by_the_core


def judge_claims(facts: Facts) -> tuple[list[str], list[str]]:
    """The claims of a result that the `facts` show to be false, and those left unchecked."""
    table = LEAST_CAPACITY if facts.case else FEWEST_COLORS
    remarks = dict.fromkeys(_remarks_on(facts.coloring.claims.stored, table, "", facts))
    false = [text for is_false, text in remarks if is_false]
    return false, [text for is_false, text in remarks if not is_false]


def claiming_keys(stored: Mapping[str, Any]) -> list[str]:
    """The keys of a `stored` instance that say more than what the instance is."""
    plain = check.nothing, check.size, check.part_of_instance
    return [k for k, value in stored.items() if value and FEWEST_COLORS.get(k) not in plain]


def _remarks_on(owner: Mapping[str, Any], table: Table, prefix: str, facts: Facts) -> Remarks:
    for key, value in owner.items():
        entry = table.get(key)
        if entry is None:
            yield check.not_checked(Claim(prefix + key, key, value, owner))
        elif value is not None and entry not in _SILENT:
            claim = Claim(prefix + key, key, value, owner)
            try:
                if isinstance(entry, Nested):
                    yield from _remarks_on_nested(claim, entry, facts)
                else:
                    yield from entry(facts, claim)
            except InputError as error:
                # Another program may mean something else by the key. wecol does not.
                yield Remark(facts.is_ours, str(error))


def _remarks_on_nested(claim: Claim, entry: Nested, facts: Facts) -> Remarks:
    yield from entry.whole(facts, claim)
    for member in claim.value if isinstance(claim.value, list) else [claim.value]:
        if not isinstance(member, dict):
            raise InputError(f"{claim.path} cannot hold {str(member)[:40]!r}")
        yield from _remarks_on(member, entry.keys, f"{claim.path}.", facts)
