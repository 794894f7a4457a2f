"""Instances from pandas frames."""

from collections.abc import Hashable, Iterable
from typing import Any, Unpack

from wecol_ref.core.errors import InputError
from wecol_ref.core.instance import Instance
from wecol_ref.errors import EndsError
from wecol_ref.messages import message_of

from ..cells import is_amount
from ..model import Column, ReadOptions, Records
from ..parsers.grids import Grid, grid_records
from ..terms import add_terms
from .common import Columns, built_instance, column_options, entries_of
from .recognition import Shape, shape_of, unexpected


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
        is_tabular = shape_of(frame) in (Shape.MAPPING, Shape.OTHER)
        advice = "give pd.DataFrame(data), or use from_rows or pack" if is_tabular else None
        raise unexpected("frame", "a pandas DataFrame", frame, advice)
    if format not in (None, "items", "matrix"):
        raise InputError(f'a frame\'s format can be "items" or "matrix", not {format!r}')
    if not isinstance(weight, Hashable) or callable(weight):
        raise unexpected("weight", "the name of a column", weight, "")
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
        raise unexpected("an end", "one vertex", stray, "frame.explode(column) gives each a row")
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
