"""Numbers, lists, names, proofs and a file's own amounts in Coq's syntax."""

import re
import textwrap
from collections.abc import Iterable
from fractions import Fraction
from itertools import groupby
from typing import NamedTuple

from wecol_io.display import printable, spelling
from wecol_io.model import Document, Written
from wecol_io.units import factor, parse_number, split_unit
from wecol_ref import Certificate, Sweep
from wecol_ref.core.case_tree import Leaf, Split
from wecol_ref.core.proof import Proof
from wecol_ref.text import rational_text

_LONGEST_DECIMAL = 10**40  # Coq reads a decimal in quadratic time: 16 s for 4,000 digits.
_PART = 100  # Coq's parser recurses on a long list.
_LONG_RUN = 10


_DECIMAL = r"[0-9]{1,40}(?:\.[0-9]{1,40})?(?:[eE][+-]?[0-9]{1,2})?"
_AS_COQ_READS_IT = re.compile(rf"{_DECIMAL}(?:/{_DECIMAL})?")

_SNAPPED = """\
(* With --snap, a weight within 1e-12 of a simple fraction of the capacity is that fraction. *)
Definition {name} (weight fraction : Q) : Q :=
  let C : Q := {capacity}%Q in
  let gap := (weight / C - fraction)%Q in
  if Qle_bool gap 1e-12 && Qle_bool (-1e-12) gap then (fraction * C)%Q else weight."""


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
ROUNDING = Checker("ScalingChecker", "check_rounding")
MORE_COLORS = Checker("CapacityChecker", "check_more_colors")
HEAVY_EDGE = Checker("CapacityChecker", "check_heavy_edge")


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


class Amounts:
    """A file's own numbers as rationals. Where its units differ, Coq multiplies them in.

    Nothing here divides by the capacity.
    """

    def __init__(self, document: Document, suffix: str) -> None:
        self._written = written = document.written or _from_the_instance(document)
        self._cells = [written.cells[row] for row in written.rows]
        self._parts = {text: split_unit(text) for text in {*self._cells, written.capacity}}
        self._snapped = f"snapped{suffix}"
        factors = {self._factor(unit) for _, unit in self._parts.values()}
        self._shared_factor = factors.pop() if len(factors) == 1 else 1

    def capacity(self) -> str:
        """The one that the user or the file gave, or else 1."""
        return self._cell(self._written.capacity)

    def weights(self) -> list[str]:
        """One for each edge."""
        term = {text: self._cell(text) for text in self._parts}
        for text, (top, bottom) in self._written.snapped.items():
            if text in term:
                term[text] = f"({self._snapped} {term[text]} ({top}/{bottom}))"
        return [term[text] for text in self._cells]

    def definitions(self) -> list[str]:
        """What the weights refer to."""
        if not self._written.snapped:
            return []
        return [_SNAPPED.format(name=self._snapped, capacity=self.capacity())]

    def stated(self, amount: Fraction, unit: str) -> str:
        """An `amount` that a result states in `unit`, on the scale of the weights."""
        text = rational_text(amount)
        term = text if _AS_COQ_READS_IT.fullmatch(text) else _ratio(*amount.as_integer_ratio())
        return self._in_unit(f"{term}/100", "") if unit == "%" else self._in_unit(term, unit)

    def _cell(self, text: str) -> str:
        bare, unit = self._parts[text]
        digits = bare.removesuffix("%")
        if _AS_COQ_READS_IT.fullmatch(digits):
            return self._in_unit(bare.replace("%", "/100"), unit)
        return self._in_unit(_ratio(*parse_number(bare)), unit)

    def _in_unit(self, term: str, unit: str) -> str:
        if (own := self._factor(unit)) != self._shared_factor:
            term += f" * {own}" + (f" / {self._shared_factor}" if self._shared_factor > 1 else "")
        return term if re.fullmatch(_DECIMAL, term) else f"({term})"

    def _factor(self, unit: str) -> int:
        return factor(unit or self._written.unit)


def _ratio(top: int, bottom: int) -> str:
    return f"({number(top)} # {number(bottom)})"


def _from_the_instance(document: Document) -> Written:
    """An instance from Python, or from a plain line of graph6, has no rows."""
    weights, (capacity, unit, _) = document.instance.weights, document.measure
    cell = {weight: rational_text(weight * capacity) + unit for weight in set(weights)}
    cells = [cell[weight] for weight in weights]
    return Written(cells, range(len(cells)), rational_text(capacity) + unit, "", {})
