"""What edition 4 adds: cases that are large and varied at once, and cases for classes of sizes.

All are made from small cases or from the hard families, in the ways of `derived`.
"""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import count, cycle, repeat

from wecol_ref import GraphClass, families

from ..case import Case
from . import random_cases
from .builders import WIDEST, Colored, bundle, make_case, of_family, star
from .derived import from_colored, joined, padded, rerooted, settled, shifted, split, union
from .random_cases import SeededRandom
from .selection import SIMPLE_CLASSES

# A case with one of these tags is sent only in a run that is limited to that class.
ONLY_FOR = {each: f"for-{each}" for each in GraphClass}
FEWEST_HUGE_EDGES = 2**13

_GRAPHS = {
    GraphClass.SIMPLE_TREE: random_cases.simple_tree,
    GraphClass.CACTUS: random_cases.cactus,
    GraphClass.SIMPLE: random_cases.simple,
    GraphClass.MULTIGRAPH_TREE: random_cases.multigraph_tree,
    GraphClass.BIPARTITE: random_cases.bipartite,
    GraphClass.MULTIGRAPH: random_cases.multigraph,
}
_IN_EVERY_RUN = GraphClass.SIMPLE_TREE, GraphClass.MULTIGRAPH_TREE, GraphClass.MULTIGRAPH
_CORE_EDGES = 16
_CAPACITIES = {"weighted": 9999, "bin-packing": 9999, "edge-coloring": 1}
_PREFIXES = {"weighted": "", "bin-packing": "items-", "edge-coloring": "unit-"}


def busy_vertices(problem: str) -> Iterator[Case]:
    """Over 2^7, 2^8 and 2^10 bins of mixed weights at a vertex, and then edges that go back."""
    for bins in 140, 280, 1100:
        mistake = f"a table or a counter that is too small for {bins} bins or colors at a vertex"
        if problem == "bin-packing":
            yield replace(_busy_pair(f"items-busy-{bins}", bins), mistake=mistake)
            continue
        for graph_class in GraphClass:
            name = f"{_PREFIXES[problem]}busy-{graph_class}-{bins}"
            case = _busy(name, graph_class, _CAPACITIES[problem], bins, 1 if bins > 1000 else 2)
            tags = () if bins < 1000 or graph_class in _IN_EVERY_RUN else (ONLY_FOR[graph_class],)
            yield replace(case, mistake=mistake, tags=tags)


def _busy(name: str, graph_class: GraphClass, capacity: int, bins: int, hubs: int) -> Case:
    """A small random graph of the class, padded at its busiest vertices, with a leaf as root."""
    rng = SeededRandom(name)
    pairs = _GRAPHS[graph_class](rng, _CORE_EDGES)
    core = Case.from_rows(name, capacity, ((u, v, rng.between(1, capacity)) for u, v in pairs))
    busiest = sorted(range(core.vertices), key=lambda v: -sum(v in pair for pair in pairs))
    is_simple, leaf = graph_class in SIMPLE_CLASSES, core.vertices
    far_ends: Iterator[int] = count(leaf) if is_simple else _leaf_then_few(leaf, rng)
    whole = padded(core, busiest[: hubs if is_simple else 1], bins, _large(rng, capacity), far_ends)
    return rerooted(whole, leaf)


def _leaf_then_few(leaf: int, rng: SeededRandom) -> Iterator[int]:
    """One edge goes to the leaf. Half of the rest go to one vertex, and the others to three."""
    yield leaf
    yield from cycle(leaf + rng.pick((1, 1, 1, 2, 3, 4)) for _ in range(101))


def _large(rng: SeededRandom, capacity: int) -> partial[int]:
    return partial(rng.between, capacity // 2 + 1, capacity)


def _busy_pair(name: str, bins: int) -> Case:
    rng, capacity = SeededRandom(name), _CAPACITIES["bin-packing"]
    core = Case.from_rows(name, capacity, bundle(rng.between(1, capacity) for _ in range(9)))
    return padded(core, [0], bins, _large(rng, capacity), repeat(1))


def crowded(problem: str) -> Iterator[Case]:
    """Over 2^13 and 2^16 bins or colors at a vertex, which take a plain first-fit too long.

    Nearly all bins are filled by one edge, so that there are few edges beyond that number. There
    are no stars, on which a sound table of vertices by colors would not fit in memory.
    """
    capacity = _CAPACITIES[problem]
    for bits in 13, 16:
        name, bins = f"{_PREFIXES[problem]}crowded-{bits}", 2**bits + 100
        rng = SeededRandom(name)
        sizes = [rng.between(1, capacity) for _ in range(9)]
        pattern = [rng.between(capacity // 2 + 1, capacity) for _ in range(3)] + [capacity] * 58
        large = cycle(pattern).__next__
        if problem == "bin-packing":
            case = padded(
                Case.from_rows(name, capacity, bundle(sizes)), [0], bins, large, repeat(1)
            )
        else:
            core = Case.from_rows(name, capacity, star(sizes))
            ends = _leaf_then_few(core.vertices, rng)
            case = rerooted(padded(core, [0], bins, large, ends), core.vertices)
        yield replace(case, mistake=f"a table or a counter of bins or colors that ends at 2^{bits}")


def long_graphs(problem: str) -> Iterator[Case]:
    """Over 2^16 edges and vertices, and after them a varied graph of each class."""
    mistake = "a table or a counter of edges or vertices that ends at 2^15 or 2^16"
    if problem == "bin-packing":
        yield replace(_long_list(), mistake=mistake)
        return
    capacity = _CAPACITIES[problem]
    tree = _bushy_tree(capacity, 2**16 + 500)
    for graph_class in GraphClass:
        if graph_class is not GraphClass.MULTIGRAPH:
            name = f"{_PREFIXES[problem]}long-{graph_class}"
            case = joined(tree, _busy(name, graph_class, capacity, _CORE_EDGES + 4, 2))
            tags = () if graph_class is GraphClass.SIMPLE_TREE else (ONLY_FOR[graph_class],)
            yield replace(case, mistake=mistake, tags=tags)


def _bushy_tree(capacity: int, edges: int) -> Case:
    """A shallow tree, in which three colors are full at each inner vertex but the last."""
    rng = SeededRandom("bushy tree")
    colored: list[Colored] = []
    for parent in count():
        (_, _, inherited), inherited_color = colored[parent - 1] if parent else ((0, 0, 0), 0)
        for color in 1, 2, 3:
            first = inherited if color == inherited_color else rng.between(1, capacity)
            for size in first * (color != inherited_color), capacity - first:
                if size:
                    colored.append(((parent, len(colored) + 1, size), color))
        if len(colored) >= edges:
            break
    return replace(from_colored("tree", capacity, colored), m=3, optimum=3)


def _long_list() -> Case:
    """Three full items that are split into thousands of unequal grains, and then a varied list."""
    rng = SeededRandom("items-long")
    shares = [rng.between(1, 99) for _ in range(2**16 // 3 + 200)]
    varied, whole = _busy_pair("items-long", 20), sum(shares)
    full = from_colored(
        "full", varied.capacity, [((0, 1, varied.capacity), c) for c in (21, 22, 23)]
    )
    grains, varied = split(full, shares, whole), split(varied, [whole], whole)
    colors = (*(grains.colors or ()), *(varied.colors or ()))
    return replace(varied, edges=grains.edges + varied.edges, m=23, optimum=23, colors=colors)


def tiny_weights(problem: str) -> Iterator[Case]:
    """Weights whose inverse overflows a narrow integer, beside small and large ones."""
    if problem == "edge-coloring":
        return
    for bits in 7, 8, 15, 16, 31, 32, 40:
        mistake = f"a type or a count, from dividing by a weight, that overflows at 2^{bits}"
        for number in range(6):
            name = f"{_PREFIXES[problem]}tiny-{bits}-{number}"
            rng = SeededRandom(name)
            tiny = rng.pick((1, 1, 3, 1000))
            # A narrow integer makes the capacity over `tiny` into this remainder.
            capacity = tiny * (2**bits + (0, 1, 2, 3, 7, 20)[number])
            small = [capacity // rng.between(13, 40) for _ in range(3)]
            large = [capacity // parts + rng.between(0, 1) for parts in (2, 3, 7)]
            mixed = [rng.pick((tiny, tiny, *small, *large)) for _ in range(5)]
            sizes = [*rng.shuffled([tiny, small[0]]), *mixed, capacity - tiny + 1, tiny]
            yield make_case(name, mistake, capacity, bundle(sizes))
            if problem == "weighted":
                yield make_case(f"{name}-star", mistake, capacity, star(sizes))
        # Rounded down, the last weight is 0, and so seems to fit beside the others.
        capacity, mistake = 2**bits + 1, f"a weight under 2^-{bits} that is taken to fit anywhere"
        sizes = [capacity - capacity // 20, capacity // 20, 1]
        yield make_case(
            f"{_PREFIXES[problem]}tiny-after-full-{bits}", mistake, capacity, bundle(sizes)
        )


def classes_of_sizes(problem: str) -> Iterator[Case]:
    """Greedy's worst case at many sizes side by side, so that each palette meets its own.

    The weights are 1/k, or just over 1/(k + 1), where n is lower and other thresholds are met.
    """
    if problem != "weighted":
        return
    mistake = "a palette for each class of sizes, where less than the sum of them is promised"
    capacity, counts = 240_000, (1, 2, 3, 4, 6, 10, 16)
    for side in "at", "over":
        sizes = {k: capacity // k - 1 if side == "at" else capacity // (k + 1) + 1 for k in counts}
        for m in 2, 4, 7:
            parts = [split(_greedy_worst(m), [size] * k, capacity) for k, size in sizes.items()]
            case = settled(union(f"classes-{side}-{m}", list(map(centre_last, parts)), capacity))
            yield replace(case, mistake=mistake)
        parts = [centre_last(thinned(4, sizes[k], capacity)) for k in counts[:4]]
        yield replace(settled(union(f"classes-{side}-simple", parts, capacity)), mistake=mistake)
    rows = [(2 * i, 2 * i + 1, WIDEST * 2**i // 3**i) for i in range(60)]
    yield replace(make_case("classes-apart", mistake, WIDEST, rows), m=1, optimum=1)


def _greedy_worst(m: int) -> Case:
    return of_family("greedy-worst", "", families.greedy_worst_case(m))


def centre_last(case: Case) -> Case:
    """All edges but those to the centre, the last head, get a hair heavier. Sorting keeps that."""
    centre = case.edges[-1][1]
    return shifted(case, (size + (v != centre) for _, v, size in case.edges))


def thinned(m: int, size: int, capacity: int) -> Case:
    """Greedy's worst case as a simple tree with one weight, and a coloring with m colors."""
    per_color = capacity // size
    tree = _greedy_worst(m * per_color)
    colors = tuple((color - 1) // per_color for color in tree.colors or ())
    return shifted(replace(tree, colors=colors), [size] * len(colors), capacity)
