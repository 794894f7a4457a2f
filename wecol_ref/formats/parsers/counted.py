"""Edge lists whose first line has the numbers of vertices and edges, and perhaps the capacity."""

from ...core.errors import InputError
from ..cells import is_amount
from ..limits import MAX_FILE_BYTES, declared_count, require_count
from ..model import ReadOptions, Table
from .headers import filled


def take_counts(table: Table) -> str | None:
    """Check the first line against the rows, and remove it. Returns the capacity, if given."""
    if len(table.rows) < 2 or len(first := filled(table.rows[0])) not in (2, 3):
        raise InputError("expected the numbers of vertices and edges on one line, then the edges")
    del table.rows[0]
    line = table.lines.pop(0)
    vertices = declared_count(first[0], "vertices", line)
    edges = declared_count(first[1], "edges", line, MAX_FILE_BYTES // 4)
    require_count(len(table.rows), edges, "edges", line)
    if (found := _vertex_count(table.rows)) > vertices:
        require_count(found, vertices, "vertices", line)
    return first[2] if first[2:] else None


def doubt_first_line(table: Table, options: ReadOptions) -> None:
    """Note, or refuse where it cannot be an edge, a first line that fits as counts."""
    first, line, edges = filled(table.rows[0]), table.lines[0], str(len(table.rows) - 1)
    if not (len(first) in (2, 3) and all(map(_is_count, first)) and edges in first[1:]):
        return
    if edges == "0" or _vertex_count(table.rows[1:]) > int(first[0]):
        return
    doubt = f"line {line} may be the counts of vertices and edges"
    remedy = "if so, use --format counted" if first[1] == edges else "if so, put # before it"
    too_heavy = len(first) == 3 and int(first[2]) > 1 and options.capacity is None
    too_heavy = too_heavy and not options.least_capacity
    is_loop = first[0] == first[1] and not options.bipartite
    narrower = len(first) == 2 and any(map(is_amount, table.rows[-1][2:]))
    if narrower or (too_heavy and not options.count_column) or (is_loop and not options.drop_loops):
        raise InputError(f"{doubt}; {remedy}; if it is an edge, give --ends 1,2")
    table.notes.append(f"{doubt}, but is read as an edge; {remedy}")


def _is_count(cell: str) -> bool:
    return cell.isascii() and cell.isdigit() and len(cell) < 18


def _vertex_count(rows: list[list[str]]) -> int:
    return len({cell.strip() for row in rows for cell in row[:2]})
