"""Section 4.1 on every small simple graph, for all weights at once.

Once m >= 2 the construction sees the weights only through the packings. So it is run with every
packing that a vertex could have, and each color at a vertex must be one edge or lie in one bin.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import product

from wecol_ref import COLORERS, Instance
from wecol_ref.graphs.blocks import blocks
from wecol_ref.registry import _Job

from .evidence import Broken, Effort
from .shapes import partitions, simple_graphs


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
        light = Instance((u, v, Fraction(1, vertices)) for u, v, _ in instance.edges)
        if set(colorer._run(_Job(light, None, lambda weights: [1] * len(weights)))) != {1}:
            raise Broken("more than one color although m is 1", light)
    return (
        f"all real weights, by way of every packing, on all {len(instances)} graphs of the class "
        f"with up to {vertices} vertices, from every root, in one edge order ({runs:,} runs)"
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

    colors = COLORERS[name]._run(_Job(instance, instance.vertices[root], packer))
    where = f"from root {instance.vertices[root]} with the packings {packings}"
    for vertex, edges in enumerate(instance.incident):
        bins = packings.get(vertex, range(len(edges)))
        pairs = {(colors[edge], number) for edge, number in zip(edges, bins, strict=True)}
        if len(pairs) > len({colors[edge] for edge in edges}):
            raise Broken(f"a color spans two bins, {where}", instance)
    m = max(2 if instance.n > 1 else 1, *map(max, packings.values()))
    if max(colors) > (COLORERS[name].max_colors(instance, m) or 0):
        raise Broken(f"over {COLORERS[name].guarantee} colors, {where}", instance)
