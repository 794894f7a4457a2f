"""Numbers, lists, names and proofs in Coq's syntax."""

import textwrap
from collections.abc import Iterable
from itertools import groupby
from typing import NamedTuple

from wecol_io.display import printable, spelling
from wecol_ref import Certificate, Sweep
from wecol_ref.core.case_tree import Leaf, Split
from wecol_ref.core.proof import Proof

_LONGEST_DECIMAL = 10**40  # Coq reads a decimal in quadratic time: 16 s for 4,000 digits.
_PART = 100  # Coq's parser recurses on a long list.
_LONG_RUN = 10


def number(value: int) -> str:
    text = str(value) if abs(value) < _LONGEST_DECIMAL else hex(value)
    return f"({text})" if value < 0 else text


def list_of(terms: Iterable[str]) -> str:
    """A long list is joined from parts, and a long run of one term is a `repeat`."""
    parts: list[str] = []
    singles: list[str] = []
    for term, run in groupby(terms):
        copies = list(run)
        if len(copies) < _LONG_RUN:
            singles += copies
        else:
            parts += map(_in_brackets, _in_parts(singles))
            parts += [f"repeat ({term}) {len(part)}" for part in _in_parts(copies)]
            singles = []
    if not parts and len(singles) <= _PART:
        return _in_brackets(singles)
    parts += map(_in_brackets, _in_parts(singles))
    return f"(concat {_in_brackets(parts) if len(parts) <= _PART else list_of(parts)})"


def _in_parts(terms: list[str]) -> list[list[str]]:
    return [terms[start : start + _PART] for start in range(0, len(terms), _PART)]


def _in_brackets(terms: list[str]) -> str:
    return f"[{'; '.join(terms)}]"


def numbers(values: Iterable[int]) -> str:
    return list_of(map(number, values))


def definition(name: str, term: str) -> str:
    text = f"Definition {name} := {term}."
    return textwrap.fill(text, 100, subsequent_indent="  ", break_long_words=False)


def quoted(name: object) -> str:
    r"""A user's text for a comment, which it can neither end nor extend.

    >>> print(quoted('a "b" *)\n(* é'))
    "a \x22b\x22 \x2a)\n(\x2a é"
    """
    text = printable(spelling(name).replace("\\", "\\\\"))
    return '"' + text.replace('"', r"\x22").replace("*", r"\x2a") + '"'


class Checker(NamedTuple):
    file: str
    function: str

    @property
    def theorem(self) -> str:
        return f"{self.function}_sound"


SCALING = Checker("ScalingChecker", "check_scaling")
COUNT = Checker("ColoringChecker", "check_count")
TOO_FEW = Checker("ColoringChecker", "check_too_few")
COLORING = Checker("ColoringChecker", "check_coloring")
CERTIFICATE = Checker("CertificateChecker", "check_certificate")
SWEEP = Checker("SweepChecker", "check_sweep")
CASE_TREE = Checker("CaseTreeChecker", "check_case_tree")


def checker_call(proof: Proof, edges: int) -> tuple[Checker, list[str]]:
    """The proof's checker, and the arguments that follow the capacity and the edges."""
    if isinstance(proof, Certificate):
        bound = claimed_bound(proof, edges)
        return CERTIFICATE, [numbers(proof.values), number(proof.limit), number(bound)]
    if isinstance(proof, Sweep):
        return SWEEP, [number(proof.too_few), numbers(proof.order)]
    kinds, steps = list_of(map(numbers, proof.kinds)), list_of(map(_step, proof.steps))
    return CASE_TREE, [number(proof.too_few), numbers(proof.vertices), kinds, steps]


def claimed_bound(proof: Proof, edges: int) -> int:
    """Worked out apart from the core, which is held to it."""
    if not isinstance(proof, Certificate):
        return proof.too_few + 1
    if proof.limit <= 0:  # That claims that no number of colors is enough.
        return edges + 1
    return -(-sum(proof.values) // proof.limit)


def _step(step: Split | Leaf) -> str:
    if isinstance(step, Split):
        return f"Split {number(step.first)} {number(step.second)}"
    cuts = list_of(f"({numbers(cut.kinds)}, {number(cut.penalty)})" for cut in step.cuts)
    return f"Leaf {numbers(step.values)} {cuts}"
