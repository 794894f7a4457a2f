"""Matrix Market: entry (i, j) is an edge. SciPy's reader would round the weights."""

from collections.abc import Iterator

from wecol_ref.core.errors import InputError

from ..cells import is_zero
from ..files import numbered_words
from ..limits import MAX_FILE_BYTES, declared_count, require_count, vertex_number
from ..model import ReadOptions, Records, plain_records


def read_matrix_market(text: str, options: ReadOptions) -> list[Records]:
    banner = text.lstrip().partition("\n")[0].lower().split()
    layout, kind, symmetry = [*banner, "", "", "", "", ""][2:5]
    if (
        layout not in ("coordinate", "array")
        or kind not in ("real", "double", "integer", "unsigned-integer", "pattern")
        or symmetry not in ("general", "symmetric")
    ):
        raise InputError(
            "line 1: expected a banner such as %%MatrixMarket matrix coordinate real general, "
            "with real, integer or pattern entries, general or symmetric"
        )
    lines = numbered_words(text, ("%", "#"))
    size_line, size = next(lines, (1, []))
    if len(size) != (3 if layout == "coordinate" else 2):
        raise InputError(f"line {size_line}: expected the rows, columns and number of entries")
    rows, columns = (declared_count(word, "rows or columns", size_line) for word in size[:2])
    symmetric = symmetry == "symmetric"

    if layout == "array":
        entries = list(_dense_entries(list(lines), rows, columns, symmetric, size_line))
    else:
        entries = list(lines)
        declared = declared_count(size[2], "entries", size_line, MAX_FILE_BYTES // 4)
        require_count(len(entries), declared, "entries", size_line)
    width = 2 if kind == "pattern" and layout == "coordinate" else 3
    for line, words in entries:
        if len(words) != width:
            raise InputError(f"line {line}: a {kind} entry has {width} numbers; correct the line")
        words[:2] = vertex_number(words[0], rows, line), vertex_number(words[1], columns, line)

    notes = [] if rows == columns else ["the matrix is not square, so it is read as bipartite"]
    return [
        plain_records(
            [words[0] for _, words in entries],
            [words[1] for _, words in entries],
            [words[2] for _, words in entries] if width == 3 else None,
            [line for line, _ in entries],
            vertices=list(map(str, range(1, rows + 1))),
            directed=not symmetric,
            two_sided=rows != columns,
            notes=notes,
        )
    ]


def _dense_entries(
    values: list[tuple[int, list[str]]], rows: int, columns: int, symmetric: bool, size_line: int
) -> Iterator[tuple[int, list[str]]]:
    """The entries other than 0. They run down the columns, from the diagonal if symmetric."""
    require_count(
        len(values), rows * (rows + 1) // 2 if symmetric else rows * columns, "entries", size_line
    )
    places = ((i, j) for j in range(columns) for i in range(j if symmetric else 0, rows))
    for (i, j), (line, words) in zip(places, values, strict=False):
        if not is_zero(words[0]):
            yield line, [str(i + 1), str(j + 1), *words]
