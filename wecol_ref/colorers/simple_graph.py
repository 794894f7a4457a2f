"""Section 4.1: m colors on a simple tree, m + 1 on a cactus, m + y on any simple graph.

One construction gives all three, and Blocks.v and Ears.v prove it in Coq. A vertex has at most
y + 1 edges in a block. `_color_block` takes the edges with the highest degrees at their ends first,
so that none meets more than y + 1 colored ones. It stays within y + 2 colors, which is at most
m + y once m >= 2. `_extend` adds at most m - 1 colors to those that a vertex has from above.
"""

from collections.abc import Hashable, Sequence
from itertools import count

from ..core.errors import InputError
from ..core.instance import Instance
from ..graph_structure import Block, GraphClass, blocks, edges_by_vertex
from ..packing.exact import Packer, pack_exactly
from .used_colors import UsedColors


def color_by_blocks(
    instance: Instance,
    graph_class: GraphClass,
    root: Hashable | None = None,
    packer: Packer = pack_exactly,
) -> list[int]:
    """Go block by block from the root. The bounds need a `packer` that stays within m bins."""
    graph_class.require(instance)
    ordered = blocks(instance, root)
    if instance.n <= 1:
        return [1] * len(instance)
    colors = [0] * len(instance)
    extended = set()
    for block in ordered:
        if block.top not in extended:
            extended.add(block.top)
            _extend(instance, instance.incident[block.top], colors, packer)
        _color_block(instance, block, colors)
    return colors


def _extend(instance: Instance, edges: Sequence[int], colors: list[int], packer: Packer) -> None:
    """Color the rest of a vertex's edges by its packing. The colored ones all differ.

    A bin that has a colored edge takes that color, and every other bin takes a new one.
    """
    bins = packer([instance.weights[edge] for edge in edges])
    if len(bins) != len(edges):
        raise InputError(f"the packer gave {len(bins)} bins for {len(edges)} weights")
    color_of = {number: colors[e] for e, number in zip(edges, bins, strict=True) if colors[e]}
    taken = {colors[edge] for edge in edges}
    fresh = (color for color in count(1) if color not in taken)
    for edge, number in zip(edges, bins, strict=True):
        if not colors[edge]:
            if number not in color_of:
                color_of[number] = next(fresh)
            colors[edge] = color_of[number]


def _color_block(instance: Instance, block: Block, colors: list[int]) -> None:
    """Make touching edges differ, except at the top vertex, whose colors are fixed."""
    around = edges_by_vertex(instance, block.edges)
    seen = UsedColors()
    for edge in block.edges:
        if colors[edge]:
            seen.add(instance.tails[edge], instance.heads[edge], colors[edge])

    def crowding(edge: int) -> int:
        return len(around[instance.tails[edge]]) + len(around[instance.heads[edge]])

    for edge in sorted(block.edges, key=crowding, reverse=True):
        if not colors[edge]:
            u, v = instance.tails[edge], instance.heads[edge]
            colors[edge] = seen.least_empty(u, v)
            seen.add(u, v, colors[edge])
