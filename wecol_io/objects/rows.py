"""Instances from rows of ends and weights."""

from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Sequence
from numbers import Integral
from typing import Any, Unpack

from wecol_ref.core.errors import InputError
from wecol_ref.core.instance import Instance

from ..cells import is_amount
from ..model import ReadOptions, plain_records
from .common import Scaling, built_instance
from .edge_weights import USUAL_NAME
from .recognition import Shape, is_collection, is_fractional, is_number, shape_of, unexpected

_FOR_SIZES = "pack(sizes, capacity=C)"


def from_rows(
    rows: Iterable[Sequence[Any]] | Mapping[Any, Any], **options: Unpack[Scaling]
) -> Instance:
    """Make an instance of rows `(u, v, weight)`.

    Args:
        rows: One row for each edge. Rows `(u, v)` each weigh 1, and in `(u, v, data)` the weight
            is `data["weight"]`. Or a dict from `(u, v)` to the weight.

    Keyword Args:
        capacity: What every weight is divided by: a number, a rate such as "100G", or "max".
        bipartite: Make two vertices of each name, one that sends and one that receives.
        drop_loops: Leave out each edge from a vertex to itself, which is otherwise an error.
        snap: Round a weight to the simple fraction that lies within 1e-12 of it.
        merge_directions: Read u-v and v-u with the same weight as one edge.
        strict: Raise an error in place of any `InputNote` warning.

    Returns:
        The edges in the order of the rows.

    Raises:
        InputError: A row is no edge or is a loop, or a weight is not between 0 and the capacity.

    Examples:
        >>> from_rows([("a", "a", 25), ("a", "b", 40)], capacity=100, bipartite=True)
        Instance([('in:a', 'out:a', '1/4'), ('in:a', 'out:b', '2/5')])
    """
    reading = ReadOptions(**options)
    keys = list(rows) if shape_of(rows) is Shape.MAPPING else []
    if isinstance(rows, Mapping) and keys and all(map(_is_edge_key, keys)):
        rows = [(*key[:2], weight) for key, weight in rows.items()]
    if not is_collection(rows):
        raise unexpected("rows", "rows (u, v, weight)", rows)
    table = [_cells(position, row) for position, row in enumerate(rows)]
    us, vs = [_end(row[0]) for row in table], [_end(row[1]) for row in table]
    weights = [_weight(position, row) for position, row in enumerate(table)]
    is_weighted = any(weight is not None for weight in weights)
    places = keys or range(len(table))
    records = plain_records(us, vs, weights if is_weighted else None, places, noun="edge")
    return built_instance(records, reading, keys, _doubt(table, reading) if table else "")


def _is_edge_key(key: object) -> bool:
    return isinstance(key, tuple) and len(key) in (2, 3)


def _cells(position: int, row: Any) -> list[Any]:
    cells = list(row) if is_collection(row) else []
    if getattr(row, "_fields", ())[:1] == ("Index",):  # from a frame's itertuples()
        raise InputError("the rows start with a frame's index; give the frame to from_frame")
    is_in_order = len(cells) == 2 or (len(cells) == 3 and not isinstance(row, set | frozenset))
    if is_in_order and isinstance(cells[0], Hashable) and isinstance(cells[1], Hashable):
        return cells
    if isinstance(row, Mapping):
        advice = "; for rows that are dicts, use from_frame(pd.DataFrame(rows))"
    elif is_number(row):
        advice = f"; to pack sizes into bins, use {_FOR_SIZES}"
    elif len(cells) > 3 and all(map(is_number, cells)):
        advice = "; for a matrix, use from_matrix, and for more columns, from_frame"
    elif cells:
        advice = "; from_graph takes a graph, and from_frame a frame with more columns"
    else:
        advice = ""
    raise InputError(f"edge {position}: expected (u, v, weight), got {row!r}{advice}")


def _end(cell: Hashable) -> Hashable:
    """NaN stands for a missing name. As it equals nothing, each would be a vertex of its own."""
    return "" if isinstance(cell, float) and cell != cell else cell


def _weight(position: int, row: Sequence[Any]) -> object:
    data = row[2] if len(row) == 3 else None
    if not isinstance(data, dict):
        return data
    if data and USUAL_NAME not in data:
        raise InputError(
            f"edge {position}: {data!r} has no 'weight'; give rows (u, v, weight), "
            "or name the attribute in from_graph(graph, weight=NAME)"
        )
    return data.get(USUAL_NAME)


def _doubt(table: Sequence[Sequence[Any]], options: ReadOptions) -> str:
    """What else the rows look like, though they can be read as edges."""
    width = len(table[0])
    if any(len(row) != width for row in table):
        return ""
    if len(table) == width and _look_like_a_matrix(table):
        return "the rows are read as edges, but look like a matrix; from_matrix takes one"
    if width == 3:
        keys = "the third entries are read as weights, but look like a multigraph's keys"
        return f"{keys}; from_graph takes the graph itself" if _end_in_keys(table) else ""

    firsts, seconds = [row[0] for row in table], [row[1] for row in table]
    read = f"each pair, such as {tuple(table[0])!r}, is read as the two ends of an edge"
    if all(map(_is_edge_key, firsts)) and all(map(is_number, seconds)):
        return f"{read}; if they are ((u, v), weight), give dict(rows)"
    scaled = options.capacity is not None
    could_be_items = _are_items(firsts, seconds, scaled) or _are_items(seconds, firsts, scaled)
    if could_be_items and (not options.bipartite or any(map(is_fractional, seconds))):
        return f"{read}; if they are items with a name and a size, use {_FOR_SIZES}"
    return ""


def _look_like_a_matrix(square: Sequence[Sequence[Any]]) -> bool:
    if not all(is_number(cell) for row in square for cell in row):
        return False
    has_zero_diagonal = all(row[i] == 0 for i, row in enumerate(square))
    return has_zero_diagonal or any(is_fractional(cell) for row in square for cell in row[:-1])


def _end_in_keys(table: Sequence[Sequence[Any]]) -> bool:
    """NetworkX numbers the edges between two vertices from 0."""
    seen: Counter[tuple[Hashable, Hashable]] = Counter()
    for u, v, third in table:
        if not isinstance(third, Integral) or third != seen[u, v]:
            return False
        seen[u, v] += 1
    return len(seen) < len(table)


def _are_items(names: Sequence[Any], sizes: Sequence[Any], scaled: bool) -> bool:
    if not all(map(_could_be_size, sizes)) or not set(names).isdisjoint(sizes):
        return False
    if any(map(is_fractional, sizes)) or not any(map(_could_be_size, names)):
        return True
    return scaled and len(set(names)) == len(names)


def _could_be_size(cell: object) -> bool:
    return is_number(cell) or (isinstance(cell, str) and is_amount(cell))
