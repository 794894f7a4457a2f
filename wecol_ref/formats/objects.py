"""Instances from Python objects: rows, NetworkX graphs, pandas frames and traffic matrices."""

from collections.abc import Hashable, Iterable, Sequence
from typing import Any, TypedDict, Unpack

from ..core.errors import InputError
from ..core.instance import Instance, checked_rows
from ..core.weights import WeightLike
from ..support.numbers import spelling
from .cells import is_amount, is_zero
from .meaning.building import build
from .model import Column, ReadOptions, Records, attribute_columns, graph_records, plain_records
from .parsers.grids import Grid, grid_records
from .reading import with_warnings


class Scaling(TypedDict, total=False):
    """The reading options that apply to any source."""

    capacity: WeightLike
    bipartite: bool
    drop_loops: bool
    snap: bool
    merge_directions: bool
    strict: bool


class Columns(Scaling, total=False):
    """Those, and the options for a source with named columns or attributes."""

    ends: str | Sequence[Hashable]
    count_column: str


def from_rows(rows: Iterable[Sequence[Any]], **options: Unpack[Scaling]) -> Instance:
    """From rows (u, v, weight), or rows (u, v) that each weigh 1.

    >>> from_rows([("a", "a", 25), ("a", "b", 40)], capacity=100, bipartite=True)
    Instance([('in:a', 'out:a', '1/4'), ('in:a', 'out:b', '2/5')])
    """
    table = []
    for position, row in enumerate(checked_rows(rows)):
        cells = list(row) if isinstance(row, Iterable) and not isinstance(row, str | dict) else []
        if len(cells) not in (2, 3) or not all(isinstance(end, Hashable) for end in cells[:2]):
            raise InputError(f"edge {position}: expected (u, v, weight), got {row!r}")
        table.append([*cells, None])
    weights = [row[2] for row in table] if any(len(row) > 3 for row in table) else None
    us, vs = [row[0] for row in table], [row[1] for row in table]
    records = plain_records(us, vs, weights, range(len(table)), noun="edge")
    return with_warnings(build(records, ReadOptions(**options)))


def from_networkx(graph: Any, *, weight: str | None = None, **options: Unpack[Columns]) -> Instance:
    """From a NetworkX graph or multigraph, in the order of `graph.edges`. It is not changed."""
    triples = list(graph.edges(data=True))
    records = graph_records(
        [u for u, _, _ in triples],
        [v for _, v, _ in triples],
        [data for _, _, data in triples],
        list(graph.edges),
        noun="edge",
        vertices=list(graph),
        vertex_columns=attribute_columns([data for _, data in graph.nodes(data=True)]),
        graph_columns=attribute_columns([graph.graph]),
        directed=graph.is_directed(),
    )
    return with_warnings(build(records, ReadOptions(weight_column=weight, **options)))


def colors_by_edge(graph: Any, colors: Sequence[int]) -> dict[tuple[Hashable, ...], int]:
    """A coloring of `from_networkx(graph)` by edge: (u, v), or (u, v, key) in a multigraph."""
    keys = list(graph.edges)
    if len(keys) != len(colors):
        keys = [key for key in keys if key[0] != key[1]]
    if len(keys) != len(colors):
        raise InputError(
            f"{len(colors)} colors for {len(keys)} edges; was the graph changed? "
            "With counts, merged directions or both sides, go by the instance's own edges"
        )
    return dict(zip(keys, colors, strict=True))


def from_frame(
    frame: Any, *, weight: str | None = None, format: str | None = None, **options: Unpack[Columns]
) -> Instance:
    """From a pandas frame, whose columns are found as in a CSV file.

    Each row is an edge, unless `format` is "items" or "matrix".
    """
    if format not in (None, "items", "matrix"):
        raise InputError(f'a frame\'s format can be "items" or "matrix", not {format!r}')
    reading = ReadOptions(format, weight_column=weight, **options)
    columns = [_frame_column(frame, index) for index in range(frame.shape[1])]
    grid = None if format == "items" else _frame_grid(frame, columns, reading)
    records = grid_records(grid, reading) if grid else Records(columns, list(frame.index), "row")
    if not grid:
        records.items = format == "items"
        records.named = [column.name for column in columns[:2]] != ["0", "1"]
    return with_warnings(build(records, reading))


def _frame_column(frame: Any, index: int) -> Column:
    series = frame.iloc[:, index]

    def cells() -> Iterable[Any]:
        # Through NumPy, a float32 keeps its own shortest spelling.
        short = series.dtype.kind == "f" and series.dtype.itemsize != 8
        values: Iterable[Any] = series.array if short else series.tolist()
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
    matrix: Any, *, capacity: WeightLike | None = None, snap: bool = False, strict: bool = False
) -> Instance:
    """From a traffic matrix: an edge from input i to output j for each entry but 0, row by row.

    >>> from_matrix([[0, 5], [10, 0]], capacity=10)
    Instance([(('in', 0), ('out', 1), '1/2'), (('in', 1), ('out', 0), '1')])
    """
    if hasattr(matrix, "columns"):
        columns = [matrix.iloc[:, index].array for index in range(matrix.shape[1])]
        rows = [list(row) for row in zip(*columns, strict=True)]
        inputs, outputs = list(matrix.index), list(matrix.columns)
    else:
        # A row of an np.matrix is a matrix again, and `A` is the plain array.
        dense = matrix.toarray() if hasattr(matrix, "toarray") else getattr(matrix, "A", matrix)
        rows = [list(row) if isinstance(row, Iterable) else [] for row in dense]
        inputs, outputs = list(range(len(rows))), list(range(max(map(len, rows), default=0)))
    if any(not row or len(row) != len(outputs) for row in rows):
        raise InputError("a traffic matrix needs rows of numbers, all of one length")
    entries = [
        (u, v, value)
        for u, row in zip(inputs, rows, strict=False)
        for v, value in zip(outputs, row, strict=True)
        if not is_zero(spelling(value).strip())
    ]
    us, vs, weights = ([entry[part] for entry in entries] for part in range(3))
    places = [entry[:2] for entry in entries]
    records = plain_records(us, vs, weights, places, noun="entry", two_sided=True)
    return with_warnings(build(records, ReadOptions(capacity=capacity, snap=snap, strict=strict)))
