"""Gives each column a role: end, weight, unit, count, color, direction or time, or none.

A role comes from the user's option, else from the format, else from the column's name. A choice
that rests on less than that gets a note, and a tie is an error.
"""

import re
from itertools import pairwise

from wecol_ref.core.errors import InputError
from wecol_ref.messages import option

from ..cells import is_rate
from ..model import Column, ReadOptions, Records, Roles
from ..units import is_other_unit, is_unit
from ..vocabulary import (
    CAPACITY_WORDS,
    COLOR_NAMES,
    ROW_NUMBER_NAMES,
    SIZE_NAMES,
    WEIGHT_NAMES,
    is_count_name,
    is_unit_name,
    known_pairs,
    plain,
    unit_owner,
    words,
)
from .contents import (
    WHOLE,
    chosen,
    counts_up,
    holds_labels,
    holds_quantities,
    holds_unread_amounts,
    is_numeric,
    is_whole,
    listed,
    mostly,
    numbers_rows,
)
from .ends import find_ends

_ONE_CAPACITY = (
    "vertex capacities are not supported, and " + option("capacity") + " sets one for all"
)


def assign_roles(records: Records, options: ReadOptions, notes: list[str]) -> Roles:
    stated, asked = records.stated, (options.ends, options.weight_column, options.count_column)
    everything = [*records.columns, *records.vertex_columns, *records.graph_columns]
    if stated.weight and stated.used() == everything and asked == (None, None, None):
        return stated  # The format leaves nothing open.
    roles = _Assignment(records, options, notes).assign()
    for column in roles.used():
        if column.fault:
            raise InputError(column.fault)
    return roles


def unused_columns(records: Records, roles: Roles) -> list[Column]:
    used = roles.used()
    return [c for c in records.columns if c not in used and (c.name or c.sample)]


def color_column(columns: list[Column]) -> Column | None:
    found = [column for column in columns if plain(column.name) in COLOR_NAMES]
    if len(found) > 1:
        raise InputError("two columns are named color; rename one")
    return next(iter(found), None)


def unit_column(columns: list[Column], weight: Column | None) -> Column | None:
    """The weights' own, and not `length_unit` beside a `length` that is something else."""
    others = {plain(column.name) for column in columns if column is not weight} - {""}
    beside = [after for column, after in pairwise(columns) if column is weight]
    columns = [
        c
        for c in columns
        if c is not weight and not (is_unit_name(c.name) and unit_owner(c.name) in others)
    ]
    found = [column for column in columns if is_unit_name(column.name) and _is_text(column)]
    # Single letters, such as M or T, say too little without a name.
    found = found or [c for c in columns if mostly(c, lambda cell: is_unit(cell) and cell[1:])]
    found = found or [column for column in beside if column in columns and _mixes_units(column)]
    if len(found) > 1:
        raise InputError(f"the weights' unit could be in {listed(found, ' or ')}; remove one")
    return next(iter(found), None)


def _mixes_units(column: Column) -> bool:
    """Such as MB and GB, which white space has parted from their numbers."""
    units = set(column.sample)
    return len(units) > 1 and all(is_other_unit(cell) and not is_unit(cell) for cell in units)


def _is_text(column: Column) -> bool:
    return bool(column.sample) and not is_numeric(column)


class _Assignment:
    """Fills the roles one by one, each from the columns that are still free."""

    def __init__(self, records: Records, options: ReadOptions, notes: list[str]) -> None:
        self.records, self.options, self.notes, self.roles = records, options, notes, Roles()
        self.scaled = options.capacity is not None or records.capacity is not None

    @property
    def free(self) -> list[Column]:
        return unused_columns(self.records, self.roles)

    def assign(self) -> Roles:
        records, options, roles = self.records, self.options, self.roles
        roles.time = records.stated.time
        if not records.items:
            roles.ends = find_ends(records, options, self.notes)
        roles.weight = self._asked_for(options.weight_column, options.weight_argument)
        roles.count = self._asked_for(options.count_column, "count_column")
        roles.color = color_column(self.free)
        if options.count_column is None and records.stated.count in self.free:
            roles.count = records.stated.count
        if options.weight_column is None:
            roles.weight = self._weight()
        if options.count_column is None and roles.count is None:
            roles.count = self._count()
        if roles.weight:
            free = self.free
            roles.unit = unit_column(
                [c for c in records.columns if c is roles.weight or c in free], roles.weight
            )
        roles.direction = next(filter(_gives_direction, self.free), None)
        self._account_for_the_rest()
        return roles

    def _asked_for(self, wanted: str | None, argument: str) -> Column | None:
        if wanted is None or not self.records.places:
            return None
        try:
            column = chosen(self.records.columns, str(wanted), option(argument))
        except InputError:
            if self.records.named or not self.records.stated.ends or argument == "count_column":
                raise
            # One option may serve a batch of tables and of formats without named columns.
            self.notes.append(option(argument) + " has no effect: this format has no named columns")
            return self.records.stated.weight
        if column in self.roles.used():
            raise InputError(
                option(argument, wanted) + " names a column that has another role; name another"
            )
        return column

    def _weight(self) -> Column | None:
        records, free = self.records, self.free
        if records.stated.weight in free:
            return records.stated.weight
        if records.items:
            names_in_turn = [{"weight"}, SIZE_NAMES, WEIGHT_NAMES]
        else:
            names_in_turn = [{"weight"}, WEIGHT_NAMES]
        for names in names_in_turn:
            if found := [column for column in free if plain(column.name) in names]:
                return self._only(found)

        if not (found := self._possible_weights()):
            return None
        weight = self._only(found)
        self.notes.append(
            f"weights are taken from {weight.name!r}, the one numeric column that could hold them"
        )
        return weight

    def _possible_weights(self) -> list[Column]:
        """By what the cells hold. The capacity has no say, so it never changes the choice."""
        columns = list(filter(_may_be_guessed, self.free))
        numeric = list(filter(is_numeric, columns))
        found = [column for column in numeric if not _could_count(column)]
        if self.records.items:
            # Items do have sizes. Choosing those that cannot be read lets the error quote them.
            unread = list(filter(holds_unread_amounts, columns))
            return unread if unread and all(map(counts_up, found)) else found or numeric
        return [column for column in found if mostly(column, is_rate)] or found

    def _only(self, found: list[Column]) -> Column:
        if len(found) > 1:
            raise InputError(
                f"the weights could be {listed(found, ' or ')}; pick one with "
                + option("weight_column", placeholder="NAME")
                + ", and name any column of counts with "
                + option("count_column", placeholder="NAME")
                + ("" if self.records.items else "; or give " + option("weight_column", "none"))
            )
        return found[0]

    def _count(self) -> Column | None:
        found = [column for column in self.free if _could_count(column)]
        if self.records.items:  # Cutting orders say "demand".
            found += [c for c in self.free if plain(c.name) == "demand" and is_whole(c)]
        if len(found) > 1:
            raise InputError(
                f"the counts could be {listed(found, ' or ')}; pick one with "
                + option("count_column", placeholder="NAME")
                + ", or give "
                + option("count_column", "none")
            )
        if found and not self.records.items:
            note = (
                f"each row stands for {found[0].name!r} parallel edges; "
                + option("count_column", found[0].name)
                + " confirms that, and "
                + option("count_column", "none")
                + " reads one"
            )
            if self.scaled and self.roles.weight is None:
                note += "; if they are loads, give " + option("weight_column", found[0].name)
            self.notes.append(note)
        return next(iter(found), None)

    def _account_for_the_rest(self) -> None:
        records, notes = self.records, self.notes
        rest = [column for column in self.free if not numbers_rows(column)]
        numeric = list(filter(holds_quantities, rest))
        limits = [c for c in numeric if not CAPACITY_WORDS.isdisjoint(words(c.name))]
        if self.options.weight_column is None:
            if self.roles.weight is None:
                self._require_no_unread_weights(rest)
            if unused := [column for column in numeric if column not in limits]:
                notes.append(
                    f"the numbers in {listed(unused)} are not used; "
                    + option("weight_column")
                    + " or "
                    + option("count_column")
                    + " picks a column"
                )
        if records.places and (
            blank := [c for c in rest if is_count_name(c.name) and not c.sample]
        ):
            notes.append(f"{listed(blank)} is blank, so each row counts once")
        if (
            self.roles.weight
            and not self.roles.unit
            and (found := list(filter(_has_prefixes, rest)))
        ):
            notes.append(
                f"{listed(found)} is not used; if it has the weights' units, name it 'unit'"
            )
        for owner, columns in (
            ("", limits),
            ("the vertices' ", records.vertex_columns),
            ("the graph's ", records.graph_columns),
        ):
            if unused := list(filter(holds_quantities, columns)):
                notes.append(f"{owner}{listed(unused)} is not used: " + _ONE_CAPACITY)
        if records.items and known_pairs([column.name for column in rest]):
            notes.append(
                "the columns of ends are not used: "
                + option("format", "items")
                + " packs all rows together"
            )

    def _require_no_unread_weights(self, rest: list[Column]) -> None:
        """A capacity suggests that weights were meant, so unit edges may be a misreading."""
        names = SIZE_NAMES | {"duration"}
        suspects = [c for c in rest if holds_quantities(c) or plain(c.name) in names]
        if self.records.items and self.records.places:
            first = ",".join(column.text(0) for column in self.records.columns)[:60]
            raise InputError(
                f"no column of {listed(self.records.columns)} holds sizes, as in {first!r}; "
                "write them as numbers, or name their column with "
                + option("weight_column", placeholder="NAME")
            )
        unread = suspects if self.scaled else []
        if self.options.least_capacity:
            unread = unread or list(filter(holds_unread_amounts, suspects))
        if unread and self.records.places:
            raise InputError(
                f"{listed(unread, ' or ')} could hold the weights, such as "
                f"{unread[0].text(0)[:40]!r}, but is not read; name it with "
                + option("weight_column", placeholder="NAME")
                + ", or give "
                + option("weight_column", "none")
                + " if every edge really is one unit"
            )
        if texts := [column for column in self.free if column not in suspects]:
            self.notes.append(
                f"not read as weights: {listed(texts)}; " + option("weight_column") + " picks one"
            )


def _may_be_guessed(column: Column) -> bool:
    """Ids and labels are no weights, and `style.width` is none either."""
    outer, _, inner = column.name.rpartition(".")
    if outer and inner.isidentifier():
        return plain(inner) in WEIGHT_NAMES
    return plain(column.name) not in ROW_NUMBER_NAMES and not holds_labels(column)


def _could_count(column: Column) -> bool:
    """A stray blank or typo does not disqualify it: that row then gets an error."""
    if not is_count_name(column.name):
        return False
    fractions = (re.fullmatch(r"\d*[.,](\d{1,2}|\d{4,})|0[.,]\d+", c) for c in column.sample)
    return is_numeric(column) and all(WHOLE.fullmatch(m[0]) for m in fractions if m)


def _has_prefixes(column: Column) -> bool:
    """Such as M and G, which as units would change the weights against each other."""
    letters = set(column.sample)
    return len(letters) > 1 and all(len(cell) == 1 and is_unit(cell) for cell in letters)


def _gives_direction(column: Column) -> bool:
    """Gephi's Type column."""
    return plain(column.name) == "type" and any(
        cell.casefold() in ("directed", "undirected") for cell in column.sample
    )
