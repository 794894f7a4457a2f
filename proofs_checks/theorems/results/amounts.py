"""The file's own numbers as rationals in Coq. Nothing here divides by the capacity."""

import re
from fractions import Fraction

from wecol_io.model import Document, Written
from wecol_io.units import factor, parse_number, split_unit
from wecol_ref.text import rational_text

from .terms import number

_DECIMAL = r"[0-9]{1,40}(?:\.[0-9]{1,40})?(?:[eE][+-]?[0-9]{1,2})?"
_AS_COQ_READS_IT = re.compile(rf"{_DECIMAL}(?:/{_DECIMAL})?")

_SNAPPED = """\
(* With --snap, a weight within 1e-12 of a simple fraction of the capacity is that fraction. *)
Definition {name} (weight fraction : Q) : Q :=
  let C : Q := {capacity}%Q in
  let gap := (weight / C - fraction)%Q in
  if Qle_bool gap 1e-12 && Qle_bool (-1e-12) gap then (fraction * C)%Q else weight."""


class Amounts:
    """Terms for a document's amounts. Where its units differ, Coq multiplies them in."""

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
