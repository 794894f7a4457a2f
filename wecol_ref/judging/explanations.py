"""Which edges and vertices a valid proof of a lower bound is about, and what it says of them."""

from collections import Counter
from collections.abc import Hashable, Sequence
from itertools import chain, compress

from ..core.case_tree import CaseTree, Leaf
from ..core.instance import Instance
from ..core.proof import Proof
from ..core.sweep import Sweep
from ..support.printable import counted


def edges_of(proof: Proof) -> list[int]:
    """The edges that need that many colors by themselves."""
    if isinstance(proof, Sweep):
        return sorted(proof.order)
    if isinstance(proof, CaseTree):
        return sorted(edge for kind in proof.kinds for edge in kind)
    return list(compress(range(len(proof.values)), proof.values))


def bottleneck_of(instance: Instance, proof: Proof) -> tuple[Hashable, ...]:
    """The vertices where the proof's bundles meet, or one end of a bundle that meets no other."""
    pairs = [(instance.tails[edge], instance.heads[edge]) for edge in edges_of(proof)]
    if pairs and (common := set(pairs[0]).intersection(*pairs)):
        return (instance.vertices[min(common)],)
    bundles = {(u, v) if u < v else (v, u) for u, v in pairs}
    degree = Counter(chain.from_iterable(bundles))
    lone = {u for u, v in bundles if degree[u] == degree[v] == 1}
    numbers = sorted(vertex for vertex in degree if degree[vertex] > 1 or vertex in lone)
    return tuple(instance.vertices[vertex] for vertex in numbers)


def explanation_of(proof: Proof, bottleneck: Sequence[Hashable]) -> str:
    if isinstance(proof, Sweep):
        edges, colors = counted(len(proof.order), "edge"), counted(proof.too_few, "color")
        return f"a sweep tries every way to color {edges} with {colors}, and each fails"
    if isinstance(proof, CaseTree):
        cases = counted(sum(isinstance(step, Leaf) for step in proof.steps), "case")
        colors = counted(proof.too_few, "color")
        return f"a tree of {cases} rules out {colors} for the edges at {place_of(bottleneck)}"
    if not bottleneck:
        return "no edge has a value"
    return (
        f"the bottleneck is {place_of(bottleneck)}, where the edges have a total value of "
        f"{sum(proof.values)} and one color holds at most {proof.limit}"
    )


def place_of(vertices: Sequence[Hashable]) -> str:
    if len(vertices) == 1:
        return f"vertex {vertices[0]}"
    names = ", ".join(map(str, vertices[:8])) + (", ..." if len(vertices) > 8 else "")
    return f"{len(vertices)} vertices ({names})"
