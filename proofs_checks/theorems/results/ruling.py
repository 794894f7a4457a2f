"""What Coq says of a result. Only a checker's `false` is a rejection."""

import re
import time

from wecol_io.model import Document, StoredResult
from wecol_io.results.verdict import CoqVerdict
from wecol_io.units import Measure
from wecol_ref.messages import option
from wecol_ref.text import counted

from ..checking import NO_ASSUMPTIONS, Coq, OutOfTime, Refused
from .script import library, script
from .theorem import CapacityTheorem, Theorem, theorem_of


def ask_coq(
    document: Document, result: StoredResult, session: Coq, time_limit: float
) -> CoqVerdict:
    """The time includes that for compiling any checker that the session has not used yet."""
    theorem, deadline = theorem_of(document, result), time.monotonic() + time_limit
    try:
        session.provide(*library(theorem), deadline)
        printed = session.run("Result", script(theorem), deadline)
    except OutOfTime:
        return _undecided("The time ran out; raise " + option("time_limit") + ".")
    except Refused as refusal:
        verdicts = printed_verdicts(refusal.printed)
        for call, is_accepted in zip(theorem.calls(), verdicts, strict=False):
            if not is_accepted:
                return CoqVerdict("rejected", f"Coq rejects the {call.part}.", call.part)
        return _undecided(str(refusal))
    if not printed.rstrip().endswith(NO_ASSUMPTIONS):
        return _undecided(
            f"Coq does not say that the theorem is free of assumptions: {printed.strip()}"
        )
    if isinstance(theorem, CapacityTheorem):
        return CoqVerdict("accepted", _capacity_in_words(theorem))
    explanation = _colors_in_words(theorem) + _answer_in_words(theorem)
    return CoqVerdict("accepted", explanation, lower_bound=theorem.lower_bound)


def printed_verdicts(printed: str) -> list[bool]:
    """The values that a script's `Compute` commands have printed."""
    return [word == "true" for word in re.findall(r"= (true|false)\s+: bool", printed)]


def _undecided(why: str) -> CoqVerdict:
    return CoqVerdict("undecided", "Coq is undecided. " + why)


def _capacity_in_words(theorem: CapacityTheorem) -> str:
    claim, text = theorem.capacity.claim, Measure(unit=theorem.unit).amount_text
    colors = counted(claim.k, "color")
    fits = f"that the coloring fits a capacity of {text(claim.found)} in {colors}"
    less = "any less" if claim.bound == claim.found else f"less than {text(claim.bound)}"
    return f"Coq proves {fits}, and that no coloring in {colors} fits {less}."


def _answer_in_words(theorem: Theorem) -> str:
    colors = f"at most {counted(theorem.result.k or 0, 'color')}"
    if theorem.answer == "yes":
        return f" It proves the answer yes: a proper coloring has {colors}."
    if theorem.answer == "no":
        return f" It proves the answer no: no proper coloring has {colors}."
    if theorem.has_unproved_no:
        return f" It does not prove the answer no, that no proper coloring has {colors}."
    return ""


def _colors_in_words(theorem: Theorem) -> str:
    proper = f"that the coloring is proper, with {counted(theorem.result.num_colors, 'color')}"
    if theorem.lower_bound is None:
        return f"Coq proves only {proper}: the result has no proof of a lower bound."
    if theorem.lower_bound == theorem.result.num_colors:
        return f"Coq proves {proper}, and that no proper coloring has fewer."
    return (
        f"Coq proves {proper}, and that every proper coloring has at least {theorem.lower_bound}."
    )
