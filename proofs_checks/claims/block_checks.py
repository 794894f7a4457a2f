"""Section 4.1 on every small simple graph, with every packing.

Once m >= 2 the construction sees the weights only through the packings. So it is run with every
packing that a vertex could have, and each color at a vertex must be one edge or lie in one bin.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import product

from wecol_ref import COLORERS, Instance, color
from wecol_ref.graph_structure import blocks
from wecol_ref.registry import unverified_colors

from .evidence import Broken, Effort
from .shapes import partitions, simple_graphs

_HAIR = Fraction(1, 10**30)


def block_colorer(name: str, effort: Effort) -> str:
    colorer, vertices = COLORERS[name], 6 if effort.deep else 5
    # Each edge has a weight of its own above 1/2, by which a scripted packer knows it.
    instances = [
        Instance((u, v, Fraction(99 - i, 100)) for i, (u, v) in enumerate(graph))
        for graph in simple_graphs(vertices)
    ]
    instances = list(filter(colorer.graph_class.contains, instances))
    runs = 0
    for done, instance in enumerate(instances):
        effort.progress(done, len(instances))
        for root, packings in _choices(instance):
            _inspect(name, instance, root, packings)
            runs += 1
        degree = max(map(len, instance.incident))
        for share in Fraction(0), Fraction(1, degree + 1), Fraction(1, degree):
            light = Instance((u, v, share) for u, v, _ in instance.edges)
            if set(color(light, name)) != {1}:
                raise Broken("more than one color although m is 1", light)
        if degree > 1:  # One color must not do, and `color` verifies.
            color(Instance((u, v, share + _HAIR) for u, v, _ in instance.edges), name)
    return (
        f"all {len(instances)} graphs of the class with up to {vertices} vertices, in one edge "
        f"order: from every root with every packing of their vertices ({runs:,} runs), and with "
        "equal weights that make n 0, below 1, exactly 1 and just above 1"
    )


def _choices(instance: Instance) -> Iterator[tuple[int, dict[int, tuple[int, ...]]]]:
    for root, name in enumerate(instance.vertices):
        tops = sorted({block.top for block in blocks(instance, name)})
        for choice in product(*(partitions(len(instance.incident[top])) for top in tops)):
            yield root, dict(zip(tops, choice, strict=True))


def _inspect(
    name: str, instance: Instance, root: int, packings: dict[int, tuple[int, ...]]
) -> None:
    script = {
        tuple(instance.weights[e] for e in instance.incident[v]): packings[v] for v in packings
    }

    def packer(weights: Sequence[Fraction]) -> Sequence[int]:
        return script[tuple(weights)]

    colors = unverified_colors(instance, name, instance.vertices[root], packer, literal=True)
    where = f"from root {instance.vertices[root]} with the packings {packings}"
    for vertex, edges in enumerate(instance.incident):
        bins = packings.get(vertex, range(len(edges)))
        pairs = {(colors[edge], number) for edge, number in zip(edges, bins, strict=True)}
        if len(pairs) > len({colors[edge] for edge in edges}):
            raise Broken(f"a color spans two bins, {where}", instance)
    m = max(2 if instance.n > 1 else 1, *map(max, packings.values()))
    if max(colors) > (COLORERS[name].max_colors(instance, m) or 0):
        raise Broken(f"over {COLORERS[name].guarantee} colors, {where}", instance)
