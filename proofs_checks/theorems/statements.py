"""What the theorems state, read from the very text that Coq checks."""

import re

from . import checking

_BINDER = re.compile(r"^(?:forall [^,]+, |let .+? in )+")


def statement(theorem: str) -> str:
    """Its text in `Statements.v`, on one line."""
    code = re.sub(r"\(\*.*?\*\)", "", checking.source("Statements"), flags=re.DOTALL)
    found = re.findall(rf"Definition {theorem} := (.*?)\.\s", code, flags=re.DOTALL)
    if len(found) != 1:
        raise checking.Refused(f"Statements.v does not state {theorem} exactly once")
    return " ".join(found[0].split())


def hypotheses(theorem: str) -> tuple[str, ...]:
    """Whatever stands before an arrow that is outside all brackets.

    >>> hypotheses("tree_next_fit")
    ('forest [] visits', 'graph C (edges_of visits) m')
    """
    found, pending = [], ""
    for piece in statement(theorem).split(" -> ")[:-1]:
        pending += piece
        if pending.count("(") == pending.count(")"):
            found.append(_BINDER.sub("", pending))
            pending = ""
        else:
            pending += " -> "
    return tuple(found)
