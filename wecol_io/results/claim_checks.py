"""How each kind of claim is held against the facts. `claims.py` says which key is of which kind.

A check yields nothing for a claim that it has established. It raises `InputError` for a value that
is not of the form that wecol writes.
"""

from collections.abc import Callable, Iterator, Mapping
from fractions import Fraction
from typing import Any, NamedTuple, TypeAlias, TypeVar

from wecol_ref.core.errors import InputError
from wecol_ref.core.instance import from_columns
from wecol_ref.graph_structure import GraphClass, max_degree
from wecol_ref.proofs import Validity, edges_of
from wecol_ref.registry import COLORERS
from wecol_ref.text import brief_text, counted, listing

from ..json_text import whole_number, whole_numbers
from ..parsers.graph6 import Graph6Line
from ..parsers.json_results import json_rational
from .facts import CheckedProof, Facts, all_hold, negated

_Value = TypeVar("_Value")

_PROOFS = ("certificate", "refutation")
_SOLVERS = ("two-solvers", "solver")


class Claim(NamedTuple):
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


class Remark(NamedTuple):
    """A claim that is false, or else one that could not be checked."""

    is_false: bool
    text: str


Remarks: TypeAlias = Iterator[Remark]
Check: TypeAlias = Callable[[Facts, Claim], Remarks]


def false(text: str) -> Remark:
    return Remark(True, text)


def not_checked(claim: Claim) -> Remark:
    return Remark(False, f"its key {claim.path!r}")


def _judged(holds: bool | None, statement: str) -> Remarks:
    if holds is None:
        yield Remark(False, f"it claims that {statement}, and nothing in it proves that")
    elif not holds:
        yield false(f"it claims that {statement}, which is false")


def _equal(claim: Claim, claimed: object, true: object) -> Remarks:
    if claimed != true:
        yield false(f"its {claim.path} is {claimed}, and should be {true}")


# Claims that need no reasoning


def nothing(facts: Facts, claim: Claim) -> Remarks:
    """For a key that claims nothing about the instance."""
    yield from ()


def with_its_owner(facts: Facts, claim: Claim) -> Remarks:
    """For a part of an object that is checked as a whole."""
    yield from ()


def by_the_core(facts: Facts, claim: Claim) -> Remarks:
    """For the colors and the capacities, which `verdicts.py` has judged before any other key."""
    yield from ()


def unchecked(facts: Facts, claim: Claim) -> Remarks:
    """For what only a solver, or the run that wrote it, could tell."""
    if claim.value != []:
        yield not_checked(claim)


def _has_instance(facts: Facts) -> bool:
    stored = facts.coloring.claims.stored
    return isinstance(stored.get("edges"), list) or isinstance(stored.get("links"), list)


def part_of_instance(facts: Facts, claim: Claim) -> Remarks:
    """Beside a list of edges, the reader has made the instance of it."""
    if not _has_instance(facts):
        yield not_checked(claim)


# The graph


def size(facts: Facts, claim: Claim) -> Remarks:
    """`edges` and `vertices` are the instance itself, or else they count its parts."""
    if not _has_instance(facts):
        parts = facts.instance if claim.key == "edges" else facts.instance.vertices
        yield from _equal(claim, claim.number, len(parts))


def largest_degree(facts: Facts, claim: Claim) -> Remarks:
    yield from _equal(claim, claim.number, max_degree(facts.instance))


def n_or_t(facts: Facts, claim: Claim) -> Remarks:
    if not facts.is_ours:  # Other programs mean a number of vertices and a time by these.
        yield not_checked(claim)
    elif claim.key == "t":
        yield from _equal(claim, claim.number, facts.instance.t)
    elif (n := json_rational(claim.value, claim.path)) != facts.instance.n:
        yield false(f"its n is {brief_text(n)}, and should be {brief_text(facts.instance.n)}")


def graph6(facts: Facts, claim: Claim) -> Remarks:
    code, own = claim.of_type(str), facts.document.records.graph6
    if code == own:
        return
    us, vs, _ = Graph6Line(1, code).decoded()
    graph, instance = from_columns(us, vs, [(1, 1)] * len(us)), facts.instance
    if (graph.tails, graph.heads) != (instance.tails, instance.heads):
        # A file of another format may hold the same graph under other numbers.
        yield from _judged(False if own else None, f"the graph is {code[:40]}")


def classes(facts: Facts, claim: Claim) -> Remarks:
    yield from _equal(claim, sorted(map(str, claim.of_type(list))), sorted(map(str, facts.classes)))


def tags(facts: Facts, claim: Claim) -> Remarks:
    """A case's graph classes, among other words."""
    others = []
    for tag in claim.of_type(list):
        if tag in tuple(GraphClass):
            yield from _judged(tag in facts.classes, f"the graph is in the class {tag}")
        else:
            others.append(tag)
    if others:
        yield Remark(False, f"its tags {listing(others)}")


# The coloring and the proofs


def num_colors(facts: Facts, claim: Claim) -> Remarks:
    if claim.number != facts.used:
        yield false(f"it claims {claim.number} colors and has {facts.used}")


def proof(facts: Facts, claim: Claim) -> Remarks:
    """The core has judged it, but may have left undecided one that cannot be right."""
    certificate, refutation = facts.coloring.certificate, facts.coloring.refutation
    bound = 0
    if claim.key == "certificate" and certificate and certificate.limit > 0:
        bound = certificate.claimed_bound
    elif claim.key == "refutation" and refutation:
        bound = refutation.too_few + 1
    yield from _within_coloring(facts, f"a {claim.key} with a bound", bound)


def _within_coloring(facts: Facts, what: str, bound: int) -> Remarks:
    if bound > facts.used:
        yield false(f"it has {what} of {bound}, and a coloring with only {facts.used}")


def _proofs_reach(proofs: list[CheckedProof], bound: int) -> Remarks:
    """A proof that is invalid or undecided has a message of its own."""
    proved = max((each.bound for each in proofs), default=0)
    if bound > proved and all(each.check for each in proofs):
        yield false(f"it claims a certified bound of {bound}, and proves {proved}")


def _evidence(claim: Claim, proofs: list[CheckedProof], bound: int) -> Remarks:
    """The proof that a word of evidence names must be there, and must reach the `bound`."""
    word = claim.of_type(str).casefold()
    if word in _PROOFS:
        yield from _proofs_reach([each for each in proofs if each.kind.endswith(word)], bound)
    elif word not in ("none", ""):
        yield not_checked(claim)


# The optimum


def _needs(facts: Facts, bound: int) -> Remarks:
    """A lower bound on the optimum counts as established only by a stored proof."""
    if bound <= facts.proved:
        return
    statement = f"the optimum is {'' if bound == facts.used else 'at least '}{bound}"
    if facts.optimum_at_most(bound - 1):
        yield false(f"it claims that {statement}, and the edges fit in fewer colors")
    else:
        yield Remark(False, f"it claims that {statement}, and no certificate proves that")


def _says_optimal(facts: Facts) -> bool:
    claims = facts.coloring.claims
    return claims.status == "optimal" or claims.evidence in (*_PROOFS, *_SOLVERS)


def _stated_bound(facts: Facts, what: str, bound: int) -> Remarks:
    if bound > facts.used:
        yield from _within_coloring(facts, what, bound)
    elif bound < facts.used and _says_optimal(facts):
        yield false(f"it claims that {facts.used} colors are optimal, and has {what} of {bound}")
    else:
        yield from _needs(facts, bound)


def status(facts: Facts, claim: Claim) -> Remarks:
    claims = facts.coloring.claims
    if claims.status == "infeasible":
        yield false("it has the status infeasible beside a coloring")
    elif claims.status == "optimal" and claims.evidence == "none":
        yield false("it has the status optimal beside the evidence none")
    elif claims.status == "optimal" and not facts.case:
        yield from _needs(facts, facts.used)
    elif claims.status not in ("optimal", "feasible"):
        yield not_checked(claim)


def evidence(facts: Facts, claim: Claim) -> Remarks:
    if facts.coloring.claims.evidence in _SOLVERS:
        yield from _needs(facts, facts.used)
    else:
        yield from _evidence(claim, facts.proofs, facts.used)


def lower_bound(facts: Facts, claim: Claim) -> Remarks:
    """If the result has a proof at all, it is of this bound."""
    bound = claim.number
    yield from _stated_bound(facts, "a lower bound", bound)
    if facts.proofs:
        yield from _proofs_reach(facts.proofs, bound)


def optimum_lower(facts: Facts, claim: Claim) -> Remarks:
    yield from _needs(facts, claim.number)


def optimum_upper(facts: Facts, claim: Claim) -> Remarks:
    yield from _judged(
        facts.optimum_at_most(claim.number), f"the optimum is at most {claim.number}"
    )


def optimum(facts: Facts, claim: Claim) -> Remarks:
    yield from _stated_bound(facts, "an optimum", claim.number)
    if claim.number < (facts.coloring.claims.lower_bound or 0) <= facts.used:
        yield false(f"its optimum of {claim.number} is below its own lower bound")
    else:
        yield from optimum_upper(facts, claim)


# The question of solve --colors


def _k(facts: Facts) -> int:
    k = whole_number(facts.coloring.claims.stored.get("k"), "k")
    if k < 0:
        raise InputError(f"k cannot be {k}")
    return k


def _k_of_a_no(facts: Facts, claim: Claim) -> int:
    if facts.coloring.claims.answer != "no":
        raise InputError(f"{claim.path} belongs only beside the answer no")
    return _k(facts)


def k_of_question(facts: Facts, claim: Claim) -> Remarks:
    """It is checked with the answer, and means nothing without one."""
    if claim.owner.get("answer") is None:
        yield not_checked(claim)


def answer(facts: Facts, claim: Claim) -> Remarks:
    if claim.value not in ("yes", "no", "unknown"):
        raise InputError(f"answer must be yes, no or unknown, not {str(claim.value)[:40]!r}")
    k = _k(facts)
    reply = f"it answers {claim.value} for {counted(k, 'color')}"
    if (claim.value == "yes") != (facts.used <= k):
        yield false(f"{reply}, and its coloring has {facts.used}")
    elif claim.value == "unknown":
        if (bound := max(facts.proved, facts.coloring.claims.lower_bound or 0)) > k:
            yield false(f"{reply}, and has a lower bound of {bound}")
    elif claim.value == "no" and facts.proved <= k:
        if facts.proofs and all(each.check for each in facts.proofs):
            yield false(f"{reply}, and proves only that {facts.proved} are needed")
        elif facts.optimum_at_most(k):
            yield false(f"{reply}, and the edges fit in that many")
        else:
            yield Remark(False, f"{reply}, and no certificate proves that")


def answer_evidence(facts: Facts, claim: Claim) -> Remarks:
    yield from _evidence(claim, facts.proofs, _k_of_a_no(facts, claim) + 1)


def _conflict_edges(facts: Facts, conflict: Mapping[str, Any]) -> tuple[int, ...]:
    if not isinstance(conflict.get("edges"), list):
        raise InputError("a conflict must have a list of edges")
    edges = whole_numbers(conflict["edges"], "an edge of the conflict")
    if absent := [edge for edge in edges if not 0 <= edge < len(facts.instance)]:
        raise InputError(f"the conflict names edges that are not there: {listing(absent)}")
    if len(set(edges)) < len(edges):
        raise InputError("the conflict names an edge twice")
    return edges


def conflict(facts: Facts, claim: Claim) -> Remarks:
    k, edges = _k_of_a_no(facts, claim), _conflict_edges(facts, claim.of_type(dict))
    statement = f"the conflict of {counted(len(edges), 'edge')} does not fit in"
    yield from _judged(negated(facts.fit(edges, k)), f"{statement} {counted(k, 'color')}")


def minimal(facts: Facts, claim: Claim) -> Remarks:
    """False stands for "not known", and claims nothing."""
    if not claim.of_type(bool):
        return
    k, edges = _k_of_a_no(facts, claim), _conflict_edges(facts, claim.owner)
    yield from _judged(facts.fit_without_any_one(edges, k), "the conflict is minimal")


# m


def m_lower(facts: Facts, claim: Claim) -> Remarks:
    bound = claim.number
    yield from _judged(negated(facts.m_at_most(bound - 1)), f"m is at least {bound}")
    if facts.m_proofs:
        yield from _proofs_reach(facts.m_proofs, bound)


def m_upper(facts: Facts, claim: Claim) -> Remarks:
    yield from _judged(facts.m_at_most(claim.number), f"m is at most {claim.number}")


def m(facts: Facts, claim: Claim) -> Remarks:
    count = claim.number
    if count > facts.used:
        yield from _within_coloring(facts, "an m", count)
    else:
        holds = all_hold([facts.m_at_most(count), negated(facts.m_at_most(count - 1))])
        yield from _judged(holds, f"m is {count}")


def _stated(facts: Facts, key: str) -> int:
    return whole_number(facts.coloring.claims.stored.get(key), key)


def m_evidence(facts: Facts, claim: Claim) -> Remarks:
    yield from _evidence(claim, facts.m_proofs, _stated(facts, "m_upper"))


def m_vertex(facts: Facts, claim: Claim) -> Remarks:
    name, bound = claim.of_type(str), _stated(facts, "m_lower")
    stars = dict(zip(map(str, facts.instance.vertices), facts.instance.incident, strict=True))
    holds = name in stars and negated(facts.fit(stars[name], bound - 1))
    yield from _judged(holds, f"the edges at vertex {name} need {counted(bound, 'bin')}")


def m_proof(facts: Facts, claim: Claim) -> Remarks:
    """It bounds m, and not merely the optimum, only if its edges meet at one vertex."""
    (stored,) = (each for each in facts.m_proofs if each.kind == claim.key)
    if stored.check.validity is Validity.INVALID:
        yield false(f"the {claim.key} is invalid: {stored.check.explanation}")
    elif stored.check.validity is Validity.UNDECIDED:
        yield Remark(False, f"its {claim.key}: {stored.check.explanation}")
    else:
        instance = facts.instance
        ends = [{instance.tails[edge], instance.heads[edge]} for edge in edges_of(stored.proof)]
        if ends and not set.intersection(*ends):
            yield false(f"the edges of its {claim.key} do not meet at one vertex")


# The colorers


def _applies(facts: Facts, name: str) -> Remarks:
    holds = COLORERS[name].graph_class.contains(facts.instance)
    yield from _judged(holds, f"{name} takes this graph")


def algorithm(facts: Facts, claim: Claim) -> Remarks:
    """The colorer is not run again: its root and its packings are not stored."""
    if claim.of_type(str) in COLORERS:
        yield from _applies(facts, claim.value)
    yield not_checked(claim)


def _guarantee(facts: Facts, claim: Claim, name: str) -> Remarks:
    """It is computed from `m_upper`, which is a claim of its own."""
    yield from _applies(facts, name)
    most = COLORERS[name].max_colors(facts.instance, _stated(facts, "m_upper"))
    if most is None:
        yield not_checked(claim)
    elif claim.number != most:
        yield false(f"it has a guarantee of {claim.number} for {name}, which should be {most}")


def guarantee_by_name(facts: Facts, claim: Claim) -> Remarks:
    yield from _guarantee(facts, claim, claim.key)


def guarantee_of_run(facts: Facts, claim: Claim) -> Remarks:
    if (name := str(claim.owner.get("algorithm"))) in COLORERS:
        yield from _guarantee(facts, claim, name)
    else:
        yield not_checked(claim)


# A find of stress


def ratio(facts: Facts, claim: Claim) -> Remarks:
    reference = json_rational(claim.owner.get("reference"), "reference")
    if json_rational(claim.value, claim.path) * reference != facts.used:
        yield false(f"its ratio is not its {facts.used} colors over {brief_text(reference)}")


def reference(facts: Facts, claim: Claim) -> Remarks:
    """The value of the expression `against`, of which only the two plain ones are known here."""
    stated = Claim("reference", "reference", claim.owner.get("reference"), claim.owner)
    if claim.owner.get("against") == "opt":
        yield from optimum(facts, stated)
    elif claim.owner.get("against") == "m":
        yield from m(facts, stated)
    else:
        yield not_checked(claim)


# A least capacity


def capacity_proof(facts: Facts, claim: Claim) -> Remarks:
    """The core has judged it, unless the weight of one edge gives the bound."""
    if not facts.proofs:
        yield not_checked(claim)


def capacity_evidence(facts: Facts, claim: Claim) -> Remarks:
    word = facts.coloring.claims.evidence
    if word == "heaviest-edge":
        holds = facts.case is not None and not facts.case.needs_proof
        yield from _judged(holds, "one edge weighs as much as its bound")
    elif word in _PROOFS:
        yield from _judged(word in facts.coloring.proofs, f"it has a {word}")
    elif word != "none":
        yield not_checked(claim)


def excess(facts: Facts, claim: Claim) -> Remarks:
    """These are about the capacity that was given to `solve`, whatever `verify` is given."""
    if not facts.case or not facts.verdict:
        return
    given = json_rational(claim.owner.get("capacity_given"), "capacity_given")
    found = facts.case.overloads_of(given)
    if claim.key == "overloads":
        true = [(str(v), str(color), edges, load, load - given) for v, color, edges, load in found]
        holds = sorted(map(_overload, claim.of_type(list))) == sorted(true)
        yield from _judged(holds, f"its overloads are those of a capacity of {brief_text(given)}")
    else:
        stated = json_rational(claim.owner.get("capacity_excess"), "capacity_excess")
        statement = f"it exceeds a capacity of {brief_text(given)} by {brief_text(stated)}"
        yield from _judged(stated == (found[0].load - given if found else 0), statement)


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
