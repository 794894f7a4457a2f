"""Every key of a stored result, and how it is checked. Any other key is listed as unchecked.

The tables at the end give each key its check. A check says nothing of a claim that it has
established. It raises `InputError` for a value that is not of the form that wecol writes.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple, TypeAlias, TypeVar

from wecol_ref.core.certificate import Certificate
from wecol_ref.core.effort import Effort
from wecol_ref.core.errors import InputError
from wecol_ref.core.instance import Instance, from_columns
from wecol_ref.core.proof import Proof
from wecol_ref.graph_structure import GraphClass, graph_classes, max_degree
from wecol_ref.proofs import CertificateCheck, Validity, edges_of, judge_proof
from wecol_ref.registry import COLORERS, color
from wecol_ref.text import brief_text, counted, listing, percent_text
from wecol_ref.verification import Verification, verify_labels

from ..json_text import whole_number, whole_numbers
from ..model import Document, StoredResult
from ..parsers.graph6 import Graph6Line
from ..parsers.json_results import json_rational
from .fit_search import FitSearch, all_hold, negated
from .least_capacity import CapacityInSteps

_Value = TypeVar("_Value")

_PROOFS = ("certificate", "refutation")
_SOLVERS = ("two-solvers", "solver")


class CheckedProof(NamedTuple):
    """A stored proof, and the core's verdict on it."""

    kind: str  # the key that it is stored under, such as "certificate"
    proof: Proof
    check: CertificateCheck
    needs_more_effort: bool

    @property
    def bound(self) -> int:
        """The number of colors that it proves to be needed."""
        return self.check.lower_bound or 0


def checked_proofs(
    instance: Instance, proofs: Mapping[str, Proof], steps: int
) -> list[CheckedProof]:
    """The `proofs` about an `instance` share one effort of so many `steps`."""
    effort = Effort(steps)
    return [
        CheckedProof(kind, proof, judge_proof(instance, proof, effort), effort.left < 0)
        for kind, proof in proofs.items()
    ]


@dataclass(slots=True)
class StoredClaim:
    """One key of a stored result. Its value is as JSON has it, with numbers as text."""

    path: str  # such as "conflict.edges"
    key: str
    value: Any
    owner: Mapping[str, Any]  # the object that has the key

    @property
    def number(self) -> int:
        return whole_number(self.value, self.path)

    def of_type(self, kind: type[_Value]) -> _Value:
        if not isinstance(self.value, kind):
            raise InputError(f"{self.path} cannot be {str(self.value)[:40]!r}")
        return self.value


@dataclass
class Audit:
    """What the core has found of a result's colors and proofs, and then of its other claims."""

    document: Document
    result: StoredResult
    verification: Verification
    proofs: list[CheckedProof]
    effort: int
    capacity: CapacityInSteps | None
    false: list[str] = field(default_factory=list)
    unchecked: list[str] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.instance = self.document.instance
        self.used = self.verification.num_colors
        self.proved = max([each.bound for each in self.proofs], default=0)

    def check_claims(self) -> None:
        """Fill `false` and `unchecked`. Two keys may make the same claim, which is listed once."""
        self._check_keys(self.result.stated, LEAST_CAPACITY if self.capacity else FEWEST_COLORS, "")
        self.false = list(dict.fromkeys(self.false))
        self.unchecked = list(dict.fromkeys(self.unchecked))

    def _check_keys(self, owner: Mapping[str, Any], table: "ChecksByKey", prefix: str) -> None:
        for key, value in owner.items():
            if key not in table:
                self.unchecked.append(f"its key {prefix + key!r}")
            elif value is not None and (check := table[key]):
                try:
                    self._check_key(StoredClaim(prefix + key, key, value, owner), check)
                except InputError as error:
                    # Another program may mean something else by the key. wecol does not.
                    (self.false if self.is_ours else self.unchecked).append(str(error))

    def _check_key(self, claim: StoredClaim, check: "Check | Nested") -> None:
        if not isinstance(check, Nested):
            check(self, claim)
            return
        if check.whole:
            check.whole(self, claim)
        for member in claim.value if isinstance(claim.value, list) else [claim.value]:
            if not isinstance(member, dict):
                raise InputError(f"{claim.path} cannot hold {str(member)[:40]!r}")
            self._check_keys(member, check.keys, f"{claim.path}.")

    def judge(self, holds: bool | None, statement: str) -> None:
        """None is for a statement that could be neither proved nor refuted."""
        if holds is None:
            self.unchecked.append(f"it claims that {statement}, and nothing in it proves that")
        elif not holds:
            self.false.append(f"it claims that {statement}, which is false")

    def compare(self, claim: StoredClaim, claimed: object, true: object) -> None:
        if claimed != true:
            self.false.append(f"its {claim.path} is {claimed}, and should be {true}")

    def stated_number(self, key: str) -> int:
        return whole_number(self.result.stated.get(key), key)

    @property
    def is_ours(self) -> bool:
        """Whether the result is in wecol's format: it has our version, or our k and answer."""
        return "format_version" in self.result.stated or bool(self.result.answer)

    @property
    def holds_its_instance(self) -> bool:
        """If so, the reader has made the instance of that list of edges."""
        return any(isinstance(self.result.stated.get(key), list) for key in ("edges", "links"))

    @cached_property
    def m_proofs(self) -> list[CheckedProof]:
        return checked_proofs(self.instance, self.result.m_proofs, self.effort)

    @cached_property
    def classes(self) -> list[GraphClass]:
        return graph_classes(self.instance)

    @cached_property
    def search(self) -> FitSearch:
        proper = self.result.colors if self.verification else None
        valid = [(each.proof, each.bound) for each in self.proofs + self.m_proofs if each.check]
        return FitSearch(self.instance, proper, valid, self.effort)


Check: TypeAlias = Callable[[Audit, StoredClaim], None]


class Nested(NamedTuple):
    """An object, or a list of objects, with any check of the whole and a table of its own keys."""

    whole: Check | None
    keys: "ChecksByKey"


ChecksByKey: TypeAlias = Mapping[str, Check | Nested | None]


def unchecked(audit: Audit, claim: StoredClaim) -> None:
    """For what only a solver, or the run that wrote it, could tell."""
    audit.unchecked.append(f"its key {claim.path!r}")


def unchecked_if_any(audit: Audit, claim: StoredClaim) -> None:
    if claim.value != []:
        unchecked(audit, claim)


# The graph


def part_of_instance(audit: Audit, claim: StoredClaim) -> None:
    if not audit.holds_its_instance:
        unchecked(audit, claim)


def size(audit: Audit, claim: StoredClaim) -> None:
    """`edges` and `vertices` are the instance itself, or else they count its parts."""
    if not audit.holds_its_instance:
        parts = audit.instance if claim.key == "edges" else audit.instance.vertices
        audit.compare(claim, claim.number, len(parts))


def largest_degree(audit: Audit, claim: StoredClaim) -> None:
    audit.compare(claim, claim.number, max_degree(audit.instance))


def n_or_t(audit: Audit, claim: StoredClaim) -> None:
    if not audit.is_ours:  # Other programs mean a number of vertices and a time by these.
        unchecked(audit, claim)
    elif claim.key == "t":
        audit.compare(claim, claim.number, audit.instance.t)
    elif (n := json_rational(claim.value, claim.path)) != audit.instance.n:
        true = brief_text(audit.instance.n)
        audit.false.append(f"its n is {brief_text(n)}, and should be {true}")


def graph6(audit: Audit, claim: StoredClaim) -> None:
    code, own = claim.of_type(str), audit.document.records.graph6
    if code == own:
        return
    us, vs, _ = Graph6Line(1, code).decoded()
    graph, instance = from_columns(us, vs, [(1, 1)] * len(us)), audit.instance
    if (graph.tails, graph.heads) != (instance.tails, instance.heads):
        # A file of another format may hold the same graph under other numbers.
        audit.judge(False if own else None, f"the graph is {code[:40]}")


def classes(audit: Audit, claim: StoredClaim) -> None:
    audit.compare(claim, sorted(map(str, claim.of_type(list))), sorted(map(str, audit.classes)))


def tags(audit: Audit, claim: StoredClaim) -> None:
    """A case's graph classes, among other words."""
    others = []
    for tag in claim.of_type(list):
        if tag in tuple(GraphClass):
            audit.judge(tag in audit.classes, f"the graph is in the class {tag}")
        else:
            others.append(tag)
    if others:
        audit.unchecked.append(f"its tags {listing(others)}")


# The coloring and the proofs


def num_colors(audit: Audit, claim: StoredClaim) -> None:
    if claim.number != audit.used:
        audit.false.append(f"it claims {claim.number} colors and has {audit.used}")


def proof(audit: Audit, claim: StoredClaim) -> None:
    """The core has judged it, but may have left undecided one that cannot be right."""
    stored = audit.result.proofs[claim.key]
    if not isinstance(stored, Certificate):
        _within_coloring(audit, "a refutation with a bound", stored.too_few + 1)
    elif stored.limit > 0:
        _within_coloring(audit, "a certificate with a bound", stored.claimed_bound)


def _within_coloring(audit: Audit, what: str, bound: int) -> bool:
    if bound > audit.used:
        audit.false.append(f"it has {what} of {bound}, and a coloring with only {audit.used}")
    return bound <= audit.used


def _proofs_reach(audit: Audit, proofs: list[CheckedProof], bound: int) -> None:
    """A proof that is invalid or undecided has a message of its own."""
    proved = max([each.bound for each in proofs], default=0)
    if bound > proved and all(each.check for each in proofs):
        audit.false.append(f"it claims a certified bound of {bound}, and proves {proved}")


def _evidence(audit: Audit, claim: StoredClaim, proofs: list[CheckedProof], bound: int) -> None:
    """The proof that a word of evidence names must be there, and must reach the `bound`."""
    word = claim.of_type(str).casefold()
    if word in _PROOFS:
        _proofs_reach(audit, [each for each in proofs if each.kind.endswith(word)], bound)
    elif word not in ("none", ""):
        unchecked(audit, claim)


# The optimum


def _needs(audit: Audit, bound: int) -> None:
    """A lower bound on the optimum counts as established only by a stored proof."""
    if bound <= audit.proved:
        return
    claimed = f"it claims that the optimum is {'' if bound == audit.used else 'at least '}{bound}"
    if audit.search.optimum_at_most(bound - 1):
        audit.false.append(f"{claimed}, and the edges fit in fewer colors")
    else:
        audit.unchecked.append(f"{claimed}, and no certificate proves that")


def _stated_bound(audit: Audit, what: str, bound: int) -> None:
    result, used = audit.result, audit.used
    if bound < used and (result.status == "optimal" or result.evidence in (*_PROOFS, *_SOLVERS)):
        audit.false.append(f"it claims that {used} colors are optimal, and has {what} of {bound}")
    elif _within_coloring(audit, what, bound):
        _needs(audit, bound)


def status(audit: Audit, claim: StoredClaim) -> None:
    result = audit.result
    if result.status == "infeasible":
        audit.false.append("it has the status infeasible beside a coloring")
    elif result.status == "optimal" and result.evidence == "none":
        audit.false.append("it has the status optimal beside the evidence none")
    elif result.status == "optimal" and not audit.capacity:
        _needs(audit, audit.used)
    elif result.status not in ("optimal", "feasible"):
        unchecked(audit, claim)


def evidence(audit: Audit, claim: StoredClaim) -> None:
    if audit.result.evidence in _SOLVERS:
        _needs(audit, audit.used)
    else:
        _evidence(audit, claim, audit.proofs, audit.used)


def lower_bound(audit: Audit, claim: StoredClaim) -> None:
    """If the result has a proof at all, it is of this bound."""
    bound = claim.number
    _stated_bound(audit, "a lower bound", bound)
    if audit.proofs and bound > audit.proved:
        _proofs_reach(audit, audit.proofs, bound)


def optimum_lower(audit: Audit, claim: StoredClaim) -> None:
    _needs(audit, claim.number)


def optimum_upper(audit: Audit, claim: StoredClaim) -> None:
    count = claim.number
    audit.judge(audit.search.optimum_at_most(count), f"the optimum is at most {count}")


def optimum(audit: Audit, claim: StoredClaim) -> None:
    _stated_bound(audit, "an optimum", claim.number)
    if claim.number < (audit.result.lower_bound or 0) <= audit.used:
        audit.false.append(f"its optimum of {claim.number} is below its own lower bound")
    else:
        optimum_upper(audit, claim)


# The question of solve --colors


def _k(audit: Audit) -> int:
    if (k := audit.stated_number("k")) < 0:
        raise InputError(f"k cannot be {k}")
    return k


def _k_of_a_no(audit: Audit, claim: StoredClaim) -> int:
    if audit.result.answer != "no":
        raise InputError(f"{claim.path} belongs only beside the answer no")
    return _k(audit)


def k_of_question(audit: Audit, claim: StoredClaim) -> None:
    """It is checked with the answer, and means nothing without one."""
    if claim.owner.get("answer") is None:
        unchecked(audit, claim)


def answer(audit: Audit, claim: StoredClaim) -> None:
    if claim.value not in ("yes", "no", "unknown"):
        raise InputError(f"answer must be yes, no or unknown, not {str(claim.value)[:40]!r}")
    k = _k(audit)
    reply = f"it answers {claim.value} for {counted(k, 'color')}"
    if (claim.value == "yes") != (audit.used <= k):
        audit.false.append(f"{reply}, and its coloring has {audit.used}")
    elif claim.value == "unknown":
        if (bound := max(audit.proved, audit.result.lower_bound or 0)) > k:
            audit.false.append(f"{reply}, and has a lower bound of {bound}")
    elif claim.value == "no" and audit.proved <= k:
        if audit.proofs and all(each.check for each in audit.proofs):
            audit.false.append(f"{reply}, and proves only that {audit.proved} are needed")
        elif audit.search.optimum_at_most(k):
            audit.false.append(f"{reply}, and the edges fit in that many")
        else:
            audit.unchecked.append(f"{reply}, and no certificate proves that")


def answer_evidence(audit: Audit, claim: StoredClaim) -> None:
    _evidence(audit, claim, audit.proofs, _k_of_a_no(audit, claim) + 1)


def _conflict_edges(audit: Audit, conflict: Mapping[str, Any]) -> tuple[int, ...]:
    if not isinstance(conflict.get("edges"), list):
        raise InputError("a conflict must have a list of edges")
    edges = whole_numbers(conflict["edges"], "an edge of the conflict")
    if absent := [edge for edge in edges if not 0 <= edge < len(audit.instance)]:
        raise InputError(f"the conflict names edges that are not there: {listing(absent)}")
    if len(set(edges)) < len(edges):
        raise InputError("the conflict names an edge twice")
    return edges


def conflict(audit: Audit, claim: StoredClaim) -> None:
    k, edges = _k_of_a_no(audit, claim), _conflict_edges(audit, claim.of_type(dict))
    statement = f"the conflict of {counted(len(edges), 'edge')} does not fit in"
    audit.judge(negated(audit.search.fit(edges, k)), f"{statement} {counted(k, 'color')}")


def minimal(audit: Audit, claim: StoredClaim) -> None:
    """False stands for "not known", and claims nothing."""
    if claim.of_type(bool):
        k, edges = _k_of_a_no(audit, claim), _conflict_edges(audit, claim.owner)
        audit.judge(audit.search.fit_without_any_one(edges, k), "the conflict is minimal")


# m


def m_lower(audit: Audit, claim: StoredClaim) -> None:
    bound = claim.number
    audit.judge(negated(audit.search.m_at_most(bound - 1)), f"m is at least {bound}")
    if audit.m_proofs:
        _proofs_reach(audit, audit.m_proofs, bound)


def m_upper(audit: Audit, claim: StoredClaim) -> None:
    audit.judge(audit.search.m_at_most(claim.number), f"m is at most {claim.number}")


def m(audit: Audit, claim: StoredClaim) -> None:
    count, m_at_most = claim.number, audit.search.m_at_most
    if _within_coloring(audit, "an m", count):
        audit.judge(all_hold([m_at_most(count), negated(m_at_most(count - 1))]), f"m is {count}")


def m_evidence(audit: Audit, claim: StoredClaim) -> None:
    _evidence(audit, claim, audit.m_proofs, audit.stated_number("m_upper"))


def m_vertex(audit: Audit, claim: StoredClaim) -> None:
    name, bound = claim.of_type(str), audit.stated_number("m_lower")
    stars = dict(zip(map(str, audit.instance.vertices), audit.instance.incident, strict=True))
    holds = name in stars and negated(audit.search.fit(stars[name], bound - 1))
    audit.judge(holds, f"the edges at vertex {name} need {counted(bound, 'bin')}")


def m_proof(audit: Audit, claim: StoredClaim) -> None:
    """It bounds m, and not merely the optimum, only if its edges meet at one vertex."""
    (stored,) = (each for each in audit.m_proofs if each.kind == claim.key)
    if stored.check.validity is Validity.INVALID:
        audit.false.append(f"the {claim.key} is invalid: {stored.check.explanation}")
    elif stored.check.validity is Validity.UNDECIDED:
        audit.unchecked.append(f"its {claim.key}: {stored.check.explanation}")
    else:
        instance = audit.instance
        ends = [{instance.tails[edge], instance.heads[edge]} for edge in edges_of(stored.proof)]
        if ends and not set.intersection(*ends):
            audit.false.append(f"the edges of its {claim.key} do not meet at one vertex")


# The colorers


def _applies(audit: Audit, name: str) -> None:
    audit.judge(COLORERS[name].graph_class.contains(audit.instance), f"{name} takes this graph")


def algorithm(audit: Audit, claim: StoredClaim) -> None:
    """The colorer is not run again: its root and its packings are not stored."""
    if claim.of_type(str) in COLORERS:
        _applies(audit, claim.value)
    unchecked(audit, claim)


def guarantee(audit: Audit, claim: StoredClaim) -> None:
    """It is computed from `m_upper`, which is a claim of its own."""
    name = claim.key if claim.key in COLORERS else str(claim.owner.get("algorithm"))
    most = None
    if name in COLORERS:
        _applies(audit, name)
        most = COLORERS[name].max_colors(audit.instance, audit.stated_number("m_upper"))
    if most is None:
        unchecked(audit, claim)
    elif claim.number != most:
        stated = f"it has a guarantee of {claim.number} for {name}"
        audit.false.append(f"{stated}, which should be {most}")


# A failure that check saved


def _proper_colors(audit: Audit, claim: StoredClaim) -> tuple[int, ...]:
    colors = whole_numbers(claim.of_type(list), f"a color in {claim.path}")
    is_proper = bool(verify_labels(audit.instance, colors))
    audit.judge(is_proper, f"its {claim.path} are a proper coloring")
    return colors


def better_colors(audit: Audit, claim: StoredClaim) -> None:
    fewer = len(set(_proper_colors(audit, claim))) < audit.used
    audit.judge(fewer, f"its better_colors are fewer than its {audit.used} colors")


def reference_colors(audit: Audit, claim: StoredClaim) -> None:
    """The colorer is run again, unless that takes a search for packings."""
    colors, colorer = _proper_colors(audit, claim), COLORERS[claim.key]
    holds: bool | None = colorer.graph_class.contains(audit.instance)
    if holds:
        holds = None if colorer.uses_packer else list(colors) == color(audit.instance, claim.key)
    audit.judge(holds, f"{claim.key} gives the colors in {claim.path}")


# A find of stress


def ratio(audit: Audit, claim: StoredClaim) -> None:
    reference = json_rational(claim.owner.get("reference"), "reference")
    if json_rational(claim.value, claim.path) * reference != audit.used:
        true = f"its {audit.used} colors over {brief_text(reference)}"
        audit.false.append(f"its ratio is not {true}")


def broken(audit: Audit, claim: StoredClaim) -> None:
    is_above_one = json_rational(claim.owner.get("ratio"), "ratio") > 1
    audit.compare(claim, claim.of_type(bool), is_above_one)


def reference(audit: Audit, claim: StoredClaim) -> None:
    """The value of the expression `against`, of which only the two plain ones are known here."""
    stated = StoredClaim("reference", "reference", claim.owner.get("reference"), claim.owner)
    if claim.owner.get("against") == "opt":
        optimum(audit, stated)
    elif claim.owner.get("against") == "m":
        m(audit, stated)
    else:
        unchecked(audit, claim)


# A least capacity


def capacity_proof(audit: Audit, claim: StoredClaim) -> None:
    """The core has judged it, unless the weight of one edge gives the bound."""
    if not audit.proofs:
        unchecked(audit, claim)


def capacity_evidence(audit: Audit, claim: StoredClaim) -> None:
    word = audit.result.evidence
    if word == "heaviest-edge":
        holds = audit.capacity is not None and not audit.capacity.needs_proof
        audit.judge(holds, "one edge weighs as much as its bound")
    elif word in _PROOFS:
        audit.judge(word in audit.result.proofs, f"it has a {word}")
    elif word != "none":
        unchecked(audit, claim)


def gap(audit: Audit, claim: StoredClaim) -> None:
    if audit.capacity:
        stated, capacities = json_rational(claim.owner["gap"], "gap"), audit.capacity.claim
        holds = capacities.found == capacities.bound * (1 + stated)
        audit.judge(holds, f"its capacity is {percent_text(stated)} above its bound")


def excess(audit: Audit, claim: StoredClaim) -> None:
    """These are about the capacity that was given to `solve`, whatever `verify` is given."""
    if not audit.capacity or not audit.verification:
        return
    given = json_rational(claim.owner.get("capacity_given"), "capacity_given")
    found = audit.capacity.overloads_of(given)
    if claim.key == "overloads":
        true = [(str(vertex), str(color), *rest) for vertex, color, *rest in found]
        holds = sorted(map(_overload, claim.of_type(list))) == sorted(true)
        audit.judge(holds, f"its overloads are those of a capacity of {brief_text(given)}")
    else:
        stated = json_rational(claim.owner.get("capacity_excess"), "capacity_excess")
        statement = f"it exceeds a capacity of {brief_text(given)} by {brief_text(stated)}"
        audit.judge(stated == (found[0].excess if found else 0), statement)


def _overload(stored: Any) -> tuple[str, str, list[int], Fraction, Fraction]:
    if not isinstance(stored, dict) or not isinstance(stored.get("edges"), list):
        raise InputError("an overload must be an object with a list of edges")
    return (
        str(stored.get("vertex")),
        str(stored.get("color")),
        list(whole_numbers(stored["edges"], "an edge of an overload")),
        json_rational(stored.get("load"), "the load of an overload"),
        json_rational(stored.get("excess"), "the excess of an overload"),
    )


# The tables


def _without_a_check(*keys: str) -> dict[str, Check | Nested | None]:
    """For keys that claim nothing, and for the parts of what is checked as a whole."""
    return dict.fromkeys(keys)


_CERTIFICATE = _without_a_check("limit", "values")
_CUT = _without_a_check("kinds", "penalty")
_STEP = _without_a_check("split", "values") | {"cuts": Nested(None, _CUT)}
_REFUTATION = _without_a_check("type", "too_few", "order", "vertices", "kinds")
_REFUTATION["steps"] = Nested(None, _STEP)
_CONFLICT: ChecksByKey = {"edges": None, "minimal": minimal, "on_word_of": unchecked_if_any}
_RUN: ChecksByKey = {
    "algorithm": algorithm,
    "num_colors": unchecked,
    "guarantee": guarantee,
    "seconds": None,
}

_CLAIM_NOTHING = (
    *("format_version", "name", "notes"),
    *("type", "protocol", "id", "mistake"),  # of a case
    *("tried", "file", "proofs"),  # of a find of stress, whose proofs are the names of files
)
_INSTANCE: ChecksByKey = {
    **dict.fromkeys(("vertices", "edges"), size),
    **dict.fromkeys(("capacity", "nodes", "links", "directed", "multigraph"), part_of_instance),
}

_ANY_RESULT: ChecksByKey = {
    **_INSTANCE,
    **_without_a_check(*_CLAIM_NOTHING),
    "colors": None,  # The core has judged them.
    "num_colors": num_colors,
    "status": status,
    "on_word_of": unchecked_if_any,
    "graph6": graph6,
    "max_degree": largest_degree,
}

_FIND_OF_STRESS: ChecksByKey = {
    **_without_a_check("tried", "file", "proofs"),
    "ratio": ratio,
    "broken": broken,
    "against": reference,
    "reference": reference,
    "num_colors": num_colors,
    "optimum": optimum,
    "m": m,
    "on_word_of": unchecked_if_any,
    "variation": unchecked,
    "mean_ratio": unchecked,
}

FEWEST_COLORS: ChecksByKey = {
    **_ANY_RESULT,
    # solve
    "lower_bound": lower_bound,
    "evidence": evidence,
    "certificate": Nested(proof, _CERTIFICATE),
    "refutation": Nested(proof, _REFUTATION),
    # solve --colors
    "k": k_of_question,
    "answer": answer,
    "answer_evidence": answer_evidence,
    "conflict": Nested(conflict, _CONFLICT),
    # color
    "algorithm": algorithm,
    # info
    "m": m,
    "m_lower": m_lower,
    "m_upper": m_upper,
    "m_evidence": m_evidence,
    "m_vertex": m_vertex,
    "m_certificate": Nested(m_proof, _CERTIFICATE),
    "m_refutation": Nested(m_proof, _REFUTATION),
    "m_on_word_of": unchecked_if_any,
    "n": n_or_t,
    "t": n_or_t,
    "classes": classes,
    "guarantees": Nested(None, dict.fromkeys(COLORERS, guarantee)),
    # compare
    "optimum": optimum,
    "optimum_lower": optimum_lower,
    "optimum_upper": optimum_upper,
    "optimum_on_word_of": unchecked_if_any,
    "colorers": Nested(None, _RUN),
    # a case of the corpus, or of check
    "tags": tags,
    "better_colors": better_colors,
    "reference_colors": Nested(None, dict.fromkeys(COLORERS, reference_colors)),
    # stress, as it prints a find and as it saves one
    **_FIND_OF_STRESS,
    "stress": Nested(None, _FIND_OF_STRESS),
}

# Here m, the optimum and the like have no meaning, as no capacity is fixed.
LEAST_CAPACITY: ChecksByKey = {
    **_ANY_RESULT,
    # The core has judged these, as `least_capacity.py` puts them.
    **_without_a_check("k", "capacity_found", "capacity_bound", "capacity_unit"),
    "gap": gap,
    "evidence": capacity_evidence,
    "certificate": Nested(capacity_proof, _CERTIFICATE),
    "refutation": Nested(capacity_proof, _REFUTATION),
    "capacity_given": excess,
    "capacity_excess": excess,
    "overloads": Nested(excess, _without_a_check("vertex", "color", "edges", "load", "excess")),
}


def claiming_keys(stated: Mapping[str, Any]) -> list[str]:
    """The keys of an instance's file that say more than what the instance is."""
    return [
        key for key, value in stated.items() if value and key not in (*_CLAIM_NOTHING, *_INSTANCE)
    ]
