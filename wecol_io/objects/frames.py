"""Instances from pandas frames and from traffic matrices."""

from collections.abc import Hashable, Iterable, Sequence
from itertools import chain
from typing import Any, TypeAlias, Unpack

from wecol_ref.arguments import READERS, require_switches, wrong_kind
from wecol_ref.core.errors import InputError
from wecol_ref.core.instance import Instance
from wecol_ref.core.weights import WeightLike
from wecol_ref.errors import EndsError
from wecol_ref.messages import message_of

from ..cells import is_amount, is_zero
from ..display import spelling
from ..model import Column, ReadOptions, Records, plain_records
from ..parsers.grids import Grid, grid_records, is_symmetric
from ..scaling import bare_value
from ..terms import add_terms
from ..vocabulary import known_pairs
from .conversion import Columns, built_instance, column_options, entries_of, widened_floats
from .recognition import Shape, is_fractional, is_number, is_ordered, shape_of

_Cells: TypeAlias = dict[tuple[int, int], str]  # the entries other than 0, by row and column

_IF_ADJACENCY = "if it is an adjacency matrix, use from_graph(nx.from_numpy_array(matrix))"


def from_frame(
    frame: Any, *, weight: str | None = None, format: str | None = None, **options: Unpack[Columns]
) -> Instance:
    """Make an instance of a pandas frame, whose columns are found as in a CSV file.

    Args:
        frame: The frame. Its index is not read, except as the labels of a grid.
        weight: The name of the column of weights, if it is not to be found by itself.
        format: "items" if each row is an item to pack, or "matrix" for a grid, which is an
            undirected graph if it is symmetric. Otherwise each row is an edge.

    Keyword Args:
        capacity: What every weight is divided by: a number, a rate such as "100G", or "max".
        bipartite: Make two vertices of each name, one that sends and one that receives.
        drop_loops: Leave out each edge from a vertex to itself, which is otherwise an error.
        snap: Round a weight to the simple fraction that lies within 1e-12 of it.
        merge_directions: Read u-v and v-u with the same weight as one edge.
        strict: Raise an error in place of any `InputNote` warning.
        ends: The two columns that hold the ends, by name or by number from 1.
        weight_column: Another name for `weight`. "none" makes every weight 1.
        count_column: The column that says how many parallel edges a row stands for, or "none".

    Returns:
        The edges in the order of the rows.

    Raises:
        InputError: It is no frame, or the columns' roles are not clear, or a row is faulty.

    Examples:
        >>> import pandas as pd
        >>> frame = pd.DataFrame({"src": ["a", "b"], "dst": ["b", "c"], "gbps": [60, 50]})
        >>> from_frame(frame, weight="gbps", capacity=100)
        Instance([('a', 'b', '3/5'), ('b', 'c', '1/2')])
    """
    if shape_of(frame) is not Shape.FRAME:
        raise wrong_kind("frame", "a pandas DataFrame", frame, READERS)
    if not isinstance(format, str | None) or format not in (None, "items", "matrix"):
        raise InputError(f'a frame\'s format can be "items" or "matrix", not {format!r}')
    if not isinstance(weight, Hashable) or callable(weight):
        raise wrong_kind("weight", "the name of a column", weight)
    if len(frame.columns) and all(dtype.kind == "b" for dtype in frame.dtypes):
        raise InputError(
            "the frame is boolean; if it is an adjacency matrix, "
            "write from_frame(frame.astype(int), format='matrix')"
        )
    reading = column_options(weight, options, format)
    columns = [_frame_column(frame, index) for index in range(frame.shape[1])]
    grid = None if format == "items" else _frame_grid(frame, columns, reading)
    records = grid_records(grid, reading) if grid else Records(columns, list(frame.index), "row")
    if not grid:
        records.items = format == "items"
        records.named = [column.name for column in columns[:2]] != ["0", "1"]
        records.as_names = _vertex_names
    try:
        instance = built_instance(records, reading)
    except EndsError as error:
        if not any(frame.index.names):
            raise
        raise InputError(
            message_of(error) + "; if the index has an end, give frame.reset_index()"
        ) from None
    if not grid:
        add_terms(instance, frame_index=list(frame.index))
    return instance


def _vertex_names(cells: Iterable[Any]) -> list[Any]:
    names = list(cells)
    if not all(issubclass(kind, Hashable) for kind in set(map(type, names))):
        stray = next(name for name in names if not isinstance(name, Hashable))
        raise wrong_kind("an end", "one vertex", stray, "frame.explode(column) gives each a row")
    return names


def _frame_column(frame: Any, index: int) -> Column:
    series = frame.iloc[:, index]

    def cells() -> Iterable[Any]:
        values = entries_of(series)
        if not series.hasnans:
            return values
        return ("" if gap else value for value, gap in zip(values, series.isna(), strict=True))

    return Column(str(frame.columns[index]), cells)


def _frame_grid(frame: Any, columns: list[Column], options: ReadOptions) -> Grid | None:
    """The frame as a grid, if that is asked for or its rows and columns have the same labels."""
    asked, height = options.format == "matrix", len(frame)
    if not asked and (options.ends is not None or not 2 <= height <= len(columns)):
        return None
    inputs, outputs = list(frame.index), list(frame.columns)
    first = columns[0].texts() if columns else []
    in_first_column = sorted(first) == sorted(column.name for column in columns[1:])
    if in_first_column or (asked and not all(is_amount(cell) for cell in first if cell)):
        inputs, outputs, columns = [*first], [column.name for column in columns[1:]], columns[1:]
    elif not asked and (set(inputs) != set(outputs) or outputs == list(range(height))):
        return None
    cells = [list(row) for row in zip(*(column.texts() for column in columns), strict=True)]
    notes = [] if asked else ['the frame is read as a grid; format="matrix" confirms that']
    return Grid(cells, inputs, outputs, notes=notes)


def from_matrix(
    matrix: Any,
    *,
    capacity: WeightLike | None = None,
    snap: bool = False,
    strict: bool = False,
    bipartite: bool | None = None,
) -> Instance:
    """Make an instance of a traffic matrix, whose rows are inputs and whose columns are outputs.

    Args:
        matrix: A list of rows, a NumPy array, a SciPy sparse matrix or a pandas frame.
        capacity: What every entry is divided by, or "max" for the largest.
        snap: Round a float to the simple fraction that lies within 1e-12 of it.
        strict: Raise an error in place of any note.
        bipartite: True confirms that it is traffic, and so leaves out the note that it looks like
            an adjacency matrix or a list of edges.

    Returns:
        An edge from input i to output j for each entry but 0, row by row.

    Raises:
        InputError: The rows are not lists of numbers of one length, or an entry is not between 0
            and the capacity.

    Examples:
        >>> from_matrix([[0, 5], [10, 0]], capacity=10)
        Instance([(('in', 0), ('out', 1), '1/2'), (('in', 1), ('out', 0), '1')])
    """
    options = ReadOptions(capacity=capacity, snap=snap, strict=strict)
    require_switches(bipartite=bipartite)
    if bipartite is not None and not bipartite:
        raise InputError(f"a traffic matrix is always bipartite; {_IF_ADJACENCY}")
    rows, inputs, outputs = _labelled_rows(matrix)
    cells = {
        (i, j): text
        for i, row in enumerate(rows)
        for j, text in enumerate(map(spelling, row))
        if not is_zero(text.strip())
    }
    if not {"True", "False"}.isdisjoint(cells.values()):
        raise InputError(
            f"the matrix is boolean, and a traffic matrix holds numbers; {_IF_ADJACENCY}; "
            "if each True is a flow of weight 1, convert it with astype(int)"
        )
    us, vs = [inputs[i] for i, _ in cells], [outputs[j] for _, j in cells]
    places = list(zip(us, vs, strict=True))
    records = plain_records(us, vs, list(cells.values()), places, noun="entry", two_sided=True)
    doubts = widened_floats(chain.from_iterable(rows))
    if not bipartite and _look_like_edges(rows, outputs):
        doubts.append(
            "the rows are read as traffic, but look like edges (u, v, weight); from_rows and "
            "from_frame take those, and bipartite=True confirms that it is traffic"
        )
    elif not bipartite and inputs == outputs and _looks_like_adjacency(cells, strict):
        doubts.append(
            "the matrix is symmetric, and is read as traffic from inputs to outputs, so each pair "
            f"gives two edges; {_IF_ADJACENCY}; bipartite=True confirms that it is traffic"
        )
    keys = places if len(set(places)) == len(places) else []  # A frame's labels may repeat.
    return built_instance(records, options, keys, doubts)


def _labelled_rows(matrix: Any) -> tuple[list[list[Any]], list[Hashable], list[Hashable]]:
    if shape_of(matrix) is Shape.FRAME:
        columns = [entries_of(matrix.iloc[:, index]) for index in range(matrix.shape[1])]
        rows = [list(row) for row in zip(*columns, strict=True)]
        return rows, list(matrix.index), list(matrix.columns)
    rows = [_entries(f"row {i}", row) for i, row in enumerate(_entries("matrix", matrix))]
    width = max(map(len, rows), default=0)
    if getattr(matrix, "ndim", 2) > 2 or any(not row or len(row) != width for row in rows):
        raise InputError("a traffic matrix needs 2 dimensions: rows of numbers, all of one length")
    return rows, list(range(len(rows))), list(range(width))


def _entries(name: str, value: Any) -> list[Any]:
    if not is_ordered(value):
        raise wrong_kind(name, "a list or an array", value, READERS)
    return entries_of(value)


def _look_like_edges(rows: Sequence[Sequence[Any]], outputs: Sequence[Hashable]) -> bool:
    if len(outputs) in (2, 3) and known_pairs(list(map(str, outputs))):
        return True
    if len(outputs) != 3:
        return False
    ends = [end for row in rows for end in row[:2]]
    if any(isinstance(end, str) and not is_amount(end) for end in ends):
        return True
    are_numbered = all(is_number(end) and not is_fractional(end) for end in ends)
    are_pairs = are_numbered and all(u != v for u, v, _ in rows)
    return are_pairs and any(is_fractional(row[2]) for row in rows)


def _looks_like_adjacency(cells: _Cells, strict: bool) -> bool:
    if not is_symmetric(cells):
        return False
    off_diagonal = sum(i != j for i, j in cells)
    if set(map(bare_value, set(cells.values()))) == {1}:
        return off_diagonal > 0
    # Traffic is often symmetric too, so with other weights the doubt is too weak to refuse it.
    return not strict and 2 < off_diagonal == len(cells)
