"""DIMACS .col: a line `p edge VERTICES EDGES`, then a line `e U V` for each edge."""

from collections import Counter

from wecol_ref.core.errors import InputError

from ..directions import first_listings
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
    vertex_weights = []
    for line, (kind, *words) in lines:
        if kind == "n":  # a vertex's own weight
            vertex_weights += words[1:]
            continue
        if kind.lower() != "e" or len(words) not in (2, 3):
            raise InputError(f"line {line}: expected 'e U V' or 'e U V WEIGHT'; correct the line")
        u, v = (vertex_number(word, count, line) for word in words[:2])
        edges.append((u, v, "".join(words[2:]), line))

    arcs = [edge[:3] for edge in edges]
    firsts = first_listings(arcs)
    listings = Counter(firsts)
    # On two sides both directions are edges. Otherwise the second listing repeats the first.
    if not options.bipartite:
        edges = [edges[first] for first in listings]
    mirrored = len(firsts) - len(edges)
    unpaired = arcs if options.bipartite else [arcs[i] for i in listings if listings[i] == 1]
    if declared not in (len(edges), 2 * len(edges)):  # Published files count in all three ways.
        require_count(len(arcs), declared, "edges", header_line)

    notes = []
    if mirrored and not options.merge_directions:
        notes.append(f"{mirrored} edges are listed in both directions; each is read as one edge")
    if not mirrored and declared != len(edges):
        notes.append(f"{declared} edges are announced and {len(edges)} follow; is the file whole?")
    if len(set(unpaired)) < len(unpaired):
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
            # An edge that is listed in its other direction too needs no mirror image.
            directed=[listings[first] > 1 for first in firsts] if options.bipartite else False,
            notes=notes,
        )
    ]
