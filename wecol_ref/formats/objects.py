"""Instances from Python objects: rows, NetworkX graphs, pandas frames and traffic matrices."""

from collections.abc import Hashable, Iterable, Sequence
from typing import Any, TypedDict, Unpack

from ..errors import InputError
from ..instance import Instance, checked_rows
from ..weights import WeightLike, as_rational
from .building import build
from .columns import attribute_weights, color_column, end_columns, weight_column
from .model import EdgeList, ReadOptions
from .reading import with_warnings


class Scaling(TypedDict, total=False):
    """The reading options that apply to any source."""

    capacity: WeightLike
    bipartite: bool
    drop_loops: bool
    snap: bool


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
    edges = EdgeList(us, vs, weights, range(len(table)), "edge")
    return with_warnings(build(edges, ReadOptions(**options)))


def from_networkx(graph: Any, *, weight: str | None = None, **options: Unpack[Scaling]) -> Instance:
    """From a NetworkX graph or multigraph, in the order of `graph.edges`. It is not changed."""
    triples = list(graph.edges(data=True))
    notes: list[str] = []
    edges = EdgeList(
        [u for u, _, _ in triples],
        [v for _, v, _ in triples],
        attribute_weights([data for _, _, data in triples], weight, notes),
        list(graph.edges),
        "edge",
        vertices=list(graph),
        directed=graph.is_directed(),
        notes=notes,
    )
    if options.get("bipartite") and not graph.is_directed():
        raise InputError("an undirected graph has no sending side; leave bipartite out")
    return with_warnings(build(edges, ReadOptions(**options)))


def colors_by_edge(graph: Any, colors: Sequence[int]) -> dict[tuple[Hashable, ...], int]:
    """A coloring of `from_networkx(graph)` by edge: (u, v), or (u, v, key) in a multigraph."""
    keys = list(graph.edges)
    if len(keys) != len(colors):
        keys = [key for key in keys if key[0] != key[1]]
    if len(keys) != len(colors):
        raise InputError(f"{len(colors)} colors for {len(keys)} edges; was the graph changed?")
    return dict(zip(keys, colors, strict=True))


def from_frame(frame: Any, *, weight: str | None = None, **options: Unpack[Scaling]) -> Instance:
    """From a pandas frame with one edge in each row. Columns are found as in a CSV file."""
    header = list(map(str, frame.columns))
    ends = end_columns(header) or ((0, 1) if header[:2] == ["0", "1"] else None)
    if ends is None:
        raise InputError(f"no ends among the columns {header}; name them u and v")

    def cells(index: int) -> list[Any]:
        series = frame.iloc[:, index]
        # Through NumPy, a float32 keeps its own shortest spelling.
        values = series.tolist() if index in ends else _scalars(series)
        return ["" if gap else value for value, gap in zip(values, series.isna(), strict=True)]

    notes: list[str] = []
    others = {i: name for i, name in enumerate(header) if i not in (*ends, color_column(header))}
    column = weight_column(others, cells, weight, notes)
    weights = None if column is None else cells(column)
    edges = EdgeList(cells(ends[0]), cells(ends[1]), weights, list(frame.index), "row", notes=notes)
    return with_warnings(build(edges, ReadOptions(**options)))


def from_matrix(matrix: Any, *, capacity: WeightLike | None = None, snap: bool = False) -> Instance:
    """From a traffic matrix: an edge from input i to output j for each entry but 0, row by row.

    >>> from_matrix([[0, 5], [10, 0]], capacity=10)
    Instance([(('in', 0), ('out', 1), '1/2'), (('in', 1), ('out', 0), '1')])
    """
    if hasattr(matrix, "columns"):
        columns = [_scalars(matrix.iloc[:, index]) for index in range(matrix.shape[1])]
        rows = [list(row) for row in zip(*columns, strict=True)]
        inputs, outputs = list(matrix.index), list(matrix.columns)
    else:
        dense = matrix.toarray() if hasattr(matrix, "toarray") else matrix
        rows = [list(row) if isinstance(row, Iterable) else [] for row in dense]
        inputs, outputs = list(range(len(rows))), list(range(max(map(len, rows), default=0)))
    if any(not row or len(row) != len(outputs) for row in rows):
        raise InputError("a traffic matrix needs rows of numbers, all of one length")
    entries = [
        (u, v, value)
        for u, row in zip(inputs, rows, strict=False)
        for v, value in zip(outputs, row, strict=True)
        if not _is_zero(value)
    ]
    us, vs, weights = ([entry[part] for entry in entries] for part in range(3))
    edges = EdgeList(us, vs, weights, [entry[:2] for entry in entries], "entry", two_sided=True)
    return with_warnings(build(edges, ReadOptions(capacity=capacity, snap=snap)))


def _scalars(series: Any) -> list[Any]:
    return list(series.array)


def _is_zero(value: object) -> bool:
    try:
        return as_rational(value) == 0
    except InputError:
        return False  # Building names the entry and the fault.
