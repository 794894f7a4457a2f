"""Which two columns hold the ends."""

from typing import TypeAlias

from wecol_ref.core.errors import InputError
from wecol_ref.errors import EndsError
from wecol_ref.messages import Message, message_of, option

from ..cells import is_amount, is_zero
from ..model import Column, ReadOptions, Records
from ..scaling import bare_value, within_capacity
from ..units import has_other_unit
from ..vocabulary import (
    COLOR_NAMES,
    DATA_WORDS,
    END_NAMES,
    ID_NAMES,
    ITEM_NAMES,
    THING_WORDS,
    WEIGHT_NAMES,
    is_count_name,
    known_pairs,
    plain,
    sided_pairs,
    twin_pairs,
    words,
)
from .contents import (
    chosen,
    end_names,
    holds_labels,
    holds_measurements,
    holds_times,
    holds_unread_amounts,
    is_distinct,
    is_numeric,
    is_whole,
    listed,
    matching,
    mostly,
)

Pair: TypeAlias = tuple[Column, Column]

IF_ITEMS = "if each row is an item to pack, use " + option("format", "items")
IF_GRID = "if it is a traffic or adjacency grid, use " + option("format", "matrix")
IF_NOT_EDGES = IF_ITEMS + "; " + IF_GRID
NAME_THE_ENDS = "name the columns of ends with " + option("ends", placeholder=("A", "B"))


def find_ends(records: Records, options: ReadOptions, notes: list[str]) -> Pair:
    """Those that the user names, the format states or the names show, or else the two left over."""
    if options.ends is not None:
        try:
            u, v = (
                chosen(records.columns, name, option("ends")) for name in end_names(options.ends)
            )
        except InputError as error:
            raise EndsError(message_of(error)) from None
        if u is None or v is None or u is v:
            raise EndsError(
                option("ends") + f" needs two different columns of {listed(records.columns)}"
            )
        return u, v
    if not records.named:
        return records.stated.ends or _first_two(records, options, notes)
    return _by_name(records, options, notes) or _by_elimination(records, options, notes)


def are_ends_guessed(records: Records, options: ReadOptions) -> bool:
    """Neither the user, nor the format, nor the columns' names say which they are."""
    if options.ends is not None or records.stated.ends:
        return False
    return not records.named or _by_name(records, options, []) is None


def look_like_items(ends: Pair, is_weighted: bool) -> bool:
    """For ends of which no two are alike: is one a size or a row's number, and not a name?"""
    u, v = (is_numeric(end) or holds_unread_amounts(end) for end in ends)
    if not (u and v) or is_weighted:
        return u != v
    if not all(map(is_whole, ends)):
        return True
    numbers = [bare_value(cell) or 0 for end in ends for cell in end.sample]
    return max(numbers) - min(numbers) > max(9, 2 * len(numbers))  # too far apart for vertices


def _as_option(*pairs: Pair) -> str:
    return Message(" or ").join(option("ends", (u.name, v.name)) for u, v in pairs)


def _is_data(column: Column) -> bool:
    return holds_times(column) or holds_measurements(column) or _has_data_name(column)


def _has_data_name(column: Column) -> bool:
    return not DATA_WORDS.isdisjoint(words(column.name))


def _by_name(records: Records, options: ReadOptions, notes: list[str]) -> Pair | None:
    columns = records.columns
    header = [column.name for column in columns]
    usual, sided, twins = (
        [(columns[u], columns[v]) for u, v in find(header)]
        for find in (known_pairs, sided_pairs, twin_pairs)
    )
    first = records.stated.ends or next(iter(usual), None)
    others = [
        pair
        for pair in dict.fromkeys(usual + sided + twins)
        if pair != first and not any(map(_is_data, pair))
    ]
    if first is None:
        if len(others) > 1:
            raise EndsError("the ends could be " + _as_option(*others) + "; give one")
        if others and others[0] in twins and len(_left_over(records, options)) > 2:
            notes.append(
                f"the ends are taken from {listed([*others[0]])}; "
                + option("ends")
                + " picks others"
            )
        return next(iter(others), None)

    if not records.stated.ends and any(map(_is_data, first)):
        doubt = f"{listed([*first], ' and ')} look like data, not vertices"
        rest = [c for c in _left_over(records, options) if c not in first and not is_numeric(c)]
        if len(others) == 1:
            notes.append(
                f"{doubt}, so the ends are {listed([*others[0]])}; "
                + option("ends")
                + " picks others"
            )
            return others[0]
        if len(others) > 1 or (len(rest) > 1 and any(map(holds_times, first))):
            raise EndsError(f"{doubt}; " + NAME_THE_ENDS)
        if any(map(holds_times, first)):
            notes.append(
                f"{doubt}, and are read as the ends; " + _as_option(first) + " confirms that"
            )
    elif others:
        notes.append(
            f"the ends are taken from {listed([*first])}; "
            "for the other reading, give " + _as_option(*others[:3])
        )
    return first


def _left_over(records: Records, options: ReadOptions) -> list[Column]:
    spoken_for = [
        column
        for wanted in (options.weight_column, options.count_column)
        if wanted is not None
        for column in matching(records.columns, str(wanted))
    ]
    return [
        column
        for column in records.columns
        if column.name
        and column not in spoken_for
        and plain(column.name) not in WEIGHT_NAMES | COLOR_NAMES | ID_NAMES
        and not is_count_name(column.name)
    ]


def _by_elimination(records: Records, options: ReadOptions, notes: list[str]) -> Pair:
    rest = _left_over(records, options)
    is_half_named = len({plain(column.name) in END_NAMES for column in rest}) > 1
    if len(rest) != 2 or is_half_named or not _could_be_ends(rest, records, options):
        problem = f"cannot tell which of the columns {listed(records.columns)} are the two ends"
        raise EndsError(f"{problem}; " + NAME_THE_ENDS + "; " + IF_NOT_EDGES)
    pair = rest[0], rest[1]
    notes.append(
        f"the ends are taken from {listed(rest)}, the two columns left over; "
        + _as_option(pair)
        + " confirms that; "
        + IF_ITEMS
    )
    return pair


def _could_be_ends(pair: list[Column], records: Records, options: ReadOptions) -> bool:
    """False if the two look like the name, size, count or price of an item."""
    u, v = pair
    if _has_data_name(u) or _has_data_name(v):
        return False
    if not set(u.sample).isdisjoint(v.sample) and is_numeric(u) == is_numeric(v):
        return True  # Edges meet at these values.
    if _is_data(u) or _is_data(v):  # but ports may be named 1.1 and 2.1
        return _is_data(u) and _is_data(v) and not records.named and len(records.columns) > 2
    if options.bipartite:
        return True  # The user says that there are two sets of names.
    if plain(u.name) in ITEM_NAMES and is_distinct(u):
        return False
    if _lists_names(u) and _could_be_sizes(v):
        # Without a header, `alice 3` may well be an edge, unless 3 could be a size.
        return not records.named and not within_capacity(v.sample, options)
    is_two_wide = len(records.columns) == 2
    return not (is_two_wide and (_are_items(u, v, options) or _are_items(v, u, options)))


def _lists_names(column: Column) -> bool:
    return is_distinct(column) and not is_numeric(column)


def _could_be_sizes(column: Column) -> bool:
    is_thing = holds_labels(column) or not THING_WORDS.isdisjoint(words(column.name))
    return not is_thing and (is_numeric(column) or mostly(column, has_other_unit))


def _are_items(sizes: Column, other: Column, options: ReadOptions) -> bool:
    """Amounts that could be weights, in a table that has one row for each thing or each size."""
    if not (_could_be_sizes(sizes) and within_capacity(sizes.sample, options)):
        return False
    if mostly(sizes, has_other_unit) or (_lists_names(other) and options.has_capacity):
        return True
    least = min((bare_value(cell) or 0 for cell in sizes.sample), default=0)
    could_number_vertices = least <= max(9, 2 * len(sizes.sample))
    return not could_number_vertices and (is_distinct(sizes) or is_distinct(other))


def _first_two(records: Records, options: ReadOptions, notes: list[str]) -> Pair:
    """Without a header, rows of edges, rows of items and a small grid can look alike."""
    u, v = records.columns[:2]
    confirm = "if the first two columns are the ends, give " + option("ends", (1, 2))
    if len(records.places) == len(records.columns) and _is_square_of_numbers(records):
        size = f"{len(records.places)} rows of {len(records.places)} numbers"
        cells = [cell for column in records.columns for cell in column.sample]
        are_weights = within_capacity(cells, options)
        if _is_surely_a_grid(records.columns, are_weights):
            raise EndsError(f"{size} look like a grid; " + IF_GRID + "; " + confirm)
        if are_weights:
            notes.append(f"{size} are read as edges; " + IF_GRID)
    if not _could_be_ends([u, v], records, options):
        problem = f"{records.place(0)}: the first two columns look like data, not vertices"
        raise EndsError(f"{problem}; " + IF_NOT_EDGES + "; " + confirm)
    could_be_sizes = (
        options.has_capacity and len(records.columns) == 2 and any(map(is_numeric, (u, v)))
    )
    if could_be_sizes or _is_data(u):
        notes.append("the first two columns are read as the ends; " + IF_ITEMS)
    return u, v


def _is_square_of_numbers(records: Records) -> bool:
    return all(
        len(column.sample) == len(records.places) and all(map(is_amount, column.sample))
        for column in records.columns
    )


def _is_surely_a_grid(columns: list[Column], are_weights: bool) -> bool:
    """Two or three edges would hardly have a diagonal of zeros, or so many large vertices."""
    ends = {*columns[0].sample, *columns[1].sample}
    small = all(len(end) == 1 for end in ends)
    if all(is_zero(column.sample[i]) for i, column in enumerate(columns)):
        return len(columns) > 2 or not small
    scattered = len(ends) >= 2 * len(columns) - 1 and not small and is_whole(columns[-1])
    return are_weights and (scattered or any(map(holds_measurements, columns[:2])))
