"""DIMACS .col: a line `p edge VERTICES EDGES`, then a line `e U V` for each edge."""

from collections import Counter

from wecol_ref.core.errors import InputError

from ..columns.counts import first_listings
from ..files import numbered_words
from ..limits import MAX_FILE_BYTES, declared_count, require_count, vertex_number
from ..model import Column, ReadOptions, Records, plain_records


def read_dimacs(text: str, options: ReadOptions) -> list[Records]:
    lines = numbered_words(text, ("c", "C", "#", "%"))
    header_line, header = next(lines, (1, []))
    if len(header) != 4 or header[0].lower() != "p":
        raise InputError(f"line {header_line}: expected a line such as 'p edge 10 15' first")
    count = declared_count(header[2], "vertices", header_line)
    declared = declared_count(header[3], "edges", header_line, MAX_FILE_BYTES // 4)

    edges: list[tuple[str, str, str, int]] = []
    unanswered: Counter[tuple[str, str, str]] = Counter()
    mirrored, vertex_weights = 0, []
    for line, (kind, *words) in lines:
        if kind == "n":  # a vertex's own weight
            vertex_weights += words[1:]
            continue
        if kind.lower() != "e" or len(words) not in (2, 3):
            raise InputError(f"line {line}: expected 'e U V' or 'e U V WEIGHT'; correct the line")
        u, v = (vertex_number(word, count, line) for word in words[:2])
        weight = "".join(words[2:])
        if unanswered[v, u, weight] and not options.bipartite:
            unanswered[v, u, weight] -= 1
            mirrored += 1
        else:
            unanswered[u, v, weight] += 1
            edges.append((u, v, weight, line))
    if declared not in (len(edges), 2 * len(edges)):  # Published files count in all three ways.
        require_count(len(edges) + mirrored, declared, "edges", header_line)

    notes = []
    if mirrored and not options.merge_directions:
        notes.append(f"{mirrored} edges are listed in both directions; each is read as one edge")
    if not mirrored and declared != len(edges):
        notes.append(f"{declared} edges are announced and {len(edges)} follow; is the file whole?")
    if max(unanswered.values(), default=0) > 1:
        notes.append("an edge that is repeated in the same direction is read as parallel edges")
    weights = [edge[2] for edge in edges]
    return [
        plain_records(
            [edge[0] for edge in edges],
            [edge[1] for edge in edges],
            weights if any(weights) else None,
            [edge[3] for edge in edges],
            vertices=list(map(str, range(1, count + 1))),
            vertex_columns=[Column.of("n lines", vertex_weights)],
            directed=_paired(edges) if options.bipartite else False,
            notes=notes,
        )
    ]


def _paired(edges: list[tuple[str, str, str, int]]) -> list[bool]:
    """Whether each edge is listed in its other direction too, and so needs no mirror image."""
    firsts = first_listings([edge[:3] for edge in edges])
    listings = Counter(firsts)
    return [listings[first] > 1 for first in firsts]
