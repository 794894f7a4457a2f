"""From cells to exact weights in [0, 1]: units, the capacity and snapping."""

import re
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import TypeAlias

from wecol_ref.core.errors import InputError
from wecol_ref.core.weights import MAX_DIGITS, as_rational
from wecol_ref.messages import option
from wecol_ref.text import rational_text

from .cells import is_amount
from .display import spelling
from .model import Column, ReadOptions, Records, Roles, Written
from .units import UNIT, Measure, factor, is_other_unit, is_unit, parse_amount, unit_in_name
from .vocabulary import plain

SNAP_DENOMINATOR = 10_000
SNAP_DISTANCE = Fraction(1, 10**12)

Ratio: TypeAlias = tuple[int, int]
Faults: TypeAlias = list[tuple[int, str]]  # each with its row


def bare_value(value: object) -> Fraction | None:
    """The number that a cell or a capacity spells, if it does."""
    try:
        return Fraction(*parse_amount(spelling(value).replace(",", "."))[0])
    except InputError:
        return None


def within_capacity(cells: Iterable[object], options: ReadOptions) -> bool:
    """Could these cells be weights?"""
    limit = 1 if options.capacity is None else bare_value(options.capacity)
    if limit is None or options.least_capacity:
        return True
    return all((bare_value(cell) or 0) <= limit for cell in cells)


class Scale:
    """The capacity, and the weights over it."""

    def __init__(self, records: Records, options: ReadOptions, notes: list[str]) -> None:
        self.records, self.snap, self.notes = records, options.snap, notes
        if records.capacity is not None and options.capacity is not None:
            notes.append(
                option("capacity") + f" replaces the file's own capacity of {records.capacity}"
            )
        given = records.capacity if options.capacity is None else options.capacity
        self.given = given is not None
        self.fits_any_weight = options.least_capacity
        self.is_absent = options.least_capacity and not self.given  # and 1 does not stand in for it
        self.text = spelling(given) if self.given else "1"
        self.unit, self.divisor = "", Fraction(1)
        self.measure = Measure()
        self.written = Written((), (), self.text, "", {})
        if self.given and self.text != "max":
            try:
                ratio, self.unit = parse_amount(self.text)
            except InputError as error:
                raise InputError(f"the capacity must be a number or 'max': {error}") from None
            self.divisor = Fraction(*ratio)
            if self.divisor <= 0:
                raise InputError(f"the capacity must be above 0, not {self.text}")

    def ratios(self, roles: Roles, rows: Sequence[int], faults: Faults) -> list[Ratio]:
        """The weight of each of these rows, which may repeat. Each spelling is worked on once."""
        all_cells, shared_unit = self._cells(roles, rows)
        cells = all_cells if rows == range(len(all_cells)) else [all_cells[row] for row in rows]
        ratio: dict[str, Ratio] = {}
        with_unit: dict[str, str] = {}
        fault: dict[str, str] = {}
        exact = _long_rationals(roles.weight, cells) if self.fits_any_weight else {}
        for text in dict.fromkeys(cells):
            try:
                ratio[text], unit = (exact[text], "") if text in exact else parse_amount(text)
                if unit:
                    with_unit[text] = unit
            except InputError as error:
                empty = "the weight is empty; fill it in or remove the edge"
                fault[text] = f"weight {error}" if text.strip() else empty

        if with_unit or self.unit:
            fault |= self._reconcile_units(ratio, with_unit, shared_unit)
        if self.text == "max":
            self._take_largest(ratio)
        elif self.divisor > 1 and not self.text.endswith("%"):
            self._doubt_percentages(ratio)
        self.measure = self._measure(ratio, {*with_unit.values()} or {shared_unit})
        if self.given:
            self.measure = self.measure._replace(given=self.measure.capacity)
        if self.divisor != 1:
            up, down = self.divisor.denominator, self.divisor.numerator
            ratio = {text: (top * up, bottom * down) for text, (top, bottom) in ratio.items()}
        moved: dict[str, Ratio] = {}
        if self.snap:
            moved = {text: near for text in ratio if (near := _snapped(Fraction(*ratio[text])))}
            if moved:
                snapped = sum(all_cells[row] in moved for row in set(rows))
                self.notes.append(f"snapped {snapped} weights")
            ratio |= moved
        capacity = "1 bps" if with_unit and self.is_absent else self.text
        self.written = Written(all_cells, rows, capacity, shared_unit, moved)
        if self.fits_any_weight:
            ratio = self._widened(ratio)
        for text, (top, bottom) in ratio.items():
            if top < 0:
                fault[text] = f"weight {text} is negative; weights start at 0"
            elif top > bottom:
                fault.setdefault(text, self._too_heavy(text, roles))
        if fault:
            advice = self._if_no_weights(roles)
            fault = {text: problem + advice for text, problem in fault.items()}
            faulty = (row for row in dict.fromkeys(rows) if all_cells[row] in fault)
            faults += [(row, fault[all_cells[row]]) for row in faulty]
            return []
        return list(map(ratio.__getitem__, cells))

    def _widened(self, ratio: dict[str, Ratio]) -> dict[str, Ratio]:
        """Over the heaviest weight, if that is above 1. The measure keeps the file's units."""
        heaviest = max([Fraction(1), *(Fraction(*each) for each in ratio.values())])
        self.measure = self.measure._replace(capacity=self.measure.capacity * heaviest)
        up, down = heaviest.denominator, heaviest.numerator
        return {text: (top * up, bottom * down) for text, (top, bottom) in ratio.items()}

    def _measure(self, ratio: dict[str, Ratio], units: set[str]) -> Measure:
        """In the unit that all the weights have, or else in the capacity's."""
        if "%" in next(iter(ratio), "") and all("%" in text for text in ratio):
            return Measure(100 * self.divisor, "%")
        unit = min(units) if len(units) == 1 else self.unit or min(units, key=factor)
        is_converted = unit and (self.unit or any(unit in text for text in ratio))
        return Measure(self.divisor / factor(unit) if is_converted else self.divisor, unit)

    def _cells(self, roles: Roles, rows: Sequence[int]) -> tuple[list[str], str]:
        """Every row's weight as text, and the unit that the heading or a column gives to all."""
        if roles.weight is None:
            if self.unit and rows:
                raise InputError(
                    f"the capacity {self.text} has a unit, but there are no weights; "
                    "add them, or give the number of edges that may share a color"
                )
            return ["1"] * len(self.records.places), ""
        name, table = roles.weight.name, self.records.table
        cells = list(roles.weight.cells()) if table else roles.weight.texts()
        is_scaled = self.given or self.is_absent
        if table:
            cells = _with_decimal_points(cells, table.lines, table.delimiter, is_scaled)
        if "%" in name and not is_scaled and "%" not in "".join(cells):
            self.notes.append(
                f"{name!r} is read as fractions of 1; if its 1 means 1%, give "
                + option("capacity", 100)
            )
        shared_unit = unit_in_name(name)
        if roles.unit:
            cells, stated = self._with_unit_column(cells, roles.unit)
            shared_unit = stated or shared_unit
        return cells, shared_unit

    def _with_unit_column(self, cells: list[str], column: Column) -> tuple[list[str], str]:
        units, distinct = column.texts(), list(dict.fromkeys(column.texts()))
        if all(map(is_unit, distinct)) and len(set(map(factor, distinct))) == 1:
            if not self.unit and self.text != "max" and not self.is_absent:
                self.notes.append(
                    f"the capacity {self.text} has no unit, and is taken to be in "
                    f"{distinct[0]} as the weights are; " + option("capacity") + " can carry a unit"
                )
            return cells, distinct[0]
        if any(is_unit(unit) for unit in distinct):
            return [f"{cell} {unit}".strip() for cell, unit in zip(cells, units, strict=True)], ""
        measures = list(filter(is_other_unit, distinct))
        if len(measures) > 1 or "%" in measures:
            raise InputError(
                f"{self.records.place(units.index(measures[-1]))}: {column.name!r} has the units "
                f"{', '.join(measures[:5])}, which are not converted; write all weights in one "
                "unit, and remove the column"
            )
        self.notes.append(f"{column.name!r} holds no rate unit, so the weights are not converted")
        return cells, ""

    def _reconcile_units(
        self, ratio: dict[str, Ratio], with_unit: dict[str, str], shared_unit: str
    ) -> dict[str, str]:
        """Give bare weights the shared unit. Returns the faults: units on one side only."""
        if with_unit and not self.unit and self.text != "max" and not self.is_absent:
            text, unit = next(iter(with_unit.items()))
            example = f"{self.text if self.given else 100}{unit}"
            problem = "the capacity has none" if self.given else "there is no capacity"
            raise InputError(
                f"weights such as {text!r} have a unit, and {problem}; "
                "give the capacity with its unit, in the form " + option("capacity", example)
            )
        bare = [text for text, (top, _) in ratio.items() if top and text not in with_unit]
        if shared_unit:
            ratio |= {text: (ratio[text][0] * factor(shared_unit), ratio[text][1]) for text in bare}
        elif bare and not with_unit:
            raise InputError(
                f"the capacity {self.text} has a unit, and weights such as {bare[0]!r} have "
                "none; give the capacity as a bare number, in the unit of the weights"
            )
        else:
            return {text: f"weight {text} has no unit, and others have; add it" for text in bare}
        return {}

    def _take_largest(self, ratio: dict[str, Ratio]) -> None:
        positive = {Fraction(*value): text for text, value in ratio.items() if value[0] > 0}
        self.divisor = max(positive, default=Fraction(1))
        self.text = positive.get(self.divisor, "1")

    def _doubt_percentages(self, ratio: dict[str, Ratio]) -> None:
        if "%" not in "".join(ratio):
            return
        example = next(text for text in ratio if "%" in text)
        meaning = f"{example} already means {rational_text(Fraction(*ratio[example]))}"
        if self.divisor == 100:
            raise InputError(
                f"the weights have the unit % and the capacity has none: {meaning}; "
                "leave " + option("capacity") + " out, or write it as a percentage too"
            )
        self.notes.append(f"{meaning}, and is divided by the capacity {self.text} as well")

    def _too_heavy(self, text: str, roles: Roles) -> str:
        if self.given:
            return f"weight {text} is above {self.text}, the capacity; correct one of the two"
        problem = (
            f"weight {text} is above 1; give the link's capacity with "
            + option("capacity", placeholder="C")
            + ", or use "
            + option("capacity", "max")
        )
        if roles.weight and text.isdigit() and roles.weight.name != "weight" and not roles.count:
            counts = option("count_column", roles.weight.name)
            return problem + "; if it counts parallel edges, give " + counts
        return problem

    def _if_no_weights(self, roles: Roles) -> str:
        """Unless it is named weight, the column may hold something else, such as a week."""
        if roles.weight is None or plain(roles.weight.name) == "weight" or self.records.items:
            return ""
        remedy = option("weight_column", "none")
        return f"; if {roles.weight.name!r} holds no weights, give " + remedy


def _long_rationals(column: Column | None, texts: Sequence[str]) -> dict[str, Ratio]:
    """The limit on length guards the parsing of text, which Python's own numbers do not need."""
    if column is None or max(map(len, texts), default=0) <= MAX_DIGITS:
        return {}
    numbers = (cell for cell in column.cells() if type(cell) in (int, Fraction))
    return {spelling(number): as_rational(number).as_integer_ratio() for number in numbers}


def _snapped(weight: Fraction) -> Ratio | None:
    near = weight.limit_denominator(SNAP_DENOMINATOR)
    return near.as_integer_ratio() if 0 < abs(near - weight) <= SNAP_DISTANCE else None


def _with_decimal_points(
    cells: list[str], lines: Sequence[int], delimiter: str, scaled: bool
) -> list[str]:
    """Turn decimal commas into points, unless a mark could as well separate thousands.

    That needs weights above 1, so it arises only when they are `scaled` by a capacity.
    """
    distinct = set(cells)
    commas = {cell for cell in distinct if "," in cell and is_amount(cell)}
    if scaled:
        points = {cell for cell in distinct if "." in cell}
        usual, other = (commas, points) if delimiter == ";" else (points, commas)
        grouped = re.compile(rf"[1-9]\d{{0,2}}[.,]\d{{3}}\s*({UNIT})?")
        for marked, trusted in (other, False), (usual, not other):
            if marked and not trusted and all(map(grouped.fullmatch, marked)):
                row = next(row for row, cell in enumerate(cells) if cell in marked)
                raise InputError(
                    f"line {lines[row]}: the mark in {cells[row]!r} may separate decimals or "
                    "thousands; remove it, or add a 0 after the last digit of a decimal"
                )
    if not commas:
        return cells
    pointed = {cell: cell.replace(",", ".") for cell in commas if "." not in cell}
    return [pointed.get(cell, cell) for cell in cells]
