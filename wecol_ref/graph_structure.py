"""The shape of a multigraph, whatever its weights: its classes, its degrees and its blocks."""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from enum import StrEnum
from typing import NamedTuple

from .arguments import require_instance
from .core.errors import InputError
from .core.instance import Instance
from .errors import GraphClassError, Witness

_CYCLE_COUNTING_STEPS = 1_000_000


class GraphClass(StrEnum):
    """The graphs that a colorer takes. Trees and cacti may have several components.

    Attributes:
        SIMPLE_TREE: No cycles and no parallel edges.
        CACTUS: No parallel edges, and no edge on two cycles.
        SIMPLE: No parallel edges.
        MULTIGRAPH_TREE: No cycles, but for parallel edges.
        BIPARTITE: No cycle of odd length.
        MULTIGRAPH: Any instance.

    Examples:
        >>> twins = Instance([("a", "b", 1), ("a", "b", 1)])
        >>> GraphClass.BIPARTITE.require(twins)
        >>> GraphClass.SIMPLE.contains(twins)
        False
        >>> GraphClass.SIMPLE.witness(twins).description
        'edges 0 and 1 both join a and b'
    """

    SIMPLE_TREE = "simple-tree"
    CACTUS = "cactus"
    SIMPLE = "simple"
    MULTIGRAPH_TREE = "multigraph-tree"
    BIPARTITE = "bipartite"
    MULTIGRAPH = "multigraph"

    def witness(self, instance: Instance) -> Witness | None:
        """Say why a graph is outside this class.

        Args:
            instance: The graph.

        Returns:
            The offending vertices and edges, or None if the graph is in the class.
        """
        require_instance(instance)
        return next(filter(None, (find(instance) for find in _RULES[self][1])), None)

    def contains(self, instance: Instance) -> bool:
        """Say whether a graph is in this class.

        Args:
            instance: The graph.
        """
        return self.witness(instance) is None

    def require(self, instance: Instance) -> None:
        """Refuse a graph that is outside this class.

        Args:
            instance: The graph.

        Raises:
            GraphClassError: It is outside. The error has the `witness`.
            InputError: `instance` is no Instance.
        """
        if witness := self.witness(instance):
            raise GraphClassError(
                f"this colorer needs {_RULES[self][0]}, but {witness.description}; "
                "choose one that takes any multigraph, such as first-fit",
                witness,
            )


def graph_classes(instance: Instance) -> list[GraphClass]:
    """Find the classes that a graph is in, and so the colorers that take it.

    Args:
        instance: The graph.

    Returns:
        Every `GraphClass` that contains it, the narrowest first.

    Examples:
        >>> triangle = Instance([("a", "b", 1), ("b", "c", 1), ("c", "a", 1)])
        >>> [str(each) for each in graph_classes(triangle)]
        ['cactus', 'simple', 'multigraph']
    """
    return [graph_class for graph_class in GraphClass if graph_class.contains(instance)]


def most_cycles_through_an_edge(instance: Instance) -> int | None:
    """Count the paper's y, on which the guarantee of the colorer "few-cycles" depends.

    Args:
        instance: The graph. Its weights do not matter.

    Returns:
        The most cycles that any one edge lies on, or None if there are too many to count.

    Examples:
        >>> most_cycles_through_an_edge(Instance((u, v, 1) for u in range(4) for v in range(u)))
        4
    """
    require_instance(instance)
    most, steps = 0, 0
    for _, edges in blocks(instance):
        around = edges_by_vertex(instance, edges)
        if len(edges) <= len(around):  # a bridge or one cycle
            most = max(most, len(edges) - len(around) + 1)
            continue
        through: Counter[int] = Counter()
        for first in edges:
            for cycle in _cycle_search(instance, around, first):
                through.update(cycle)
                steps += 1 + len(cycle)
                if steps > _CYCLE_COUNTING_STEPS:
                    return None
        most = max(most, *through.values())
    return most


def degrees(instance: Instance) -> list[int]:
    counts = [0] * len(instance.vertices)
    for end in instance.tails + instance.heads:
        counts[end] += 1
    return counts


def max_degree(instance: Instance) -> int:
    return max(degrees(instance), default=0)


def bipartition(instance: Instance) -> tuple[list[int], list[int]] | None:
    """The numbers of the vertices on each side, isolated ones left out, if there are two sides."""
    if _odd_cycle(instance):
        return None
    depth = _SpanningForest(instance).depth
    used = [vertex for vertex, edges in enumerate(instance.incident) if edges]
    return [v for v in used if depth[v] % 2 == 0], [v for v in used if depth[v] % 2 == 1]


def roots_first(instance: Instance, root: Hashable | None) -> Iterable[int]:
    """Vertex numbers in the order in which they are tried as the root of a component."""
    numbers = range(len(instance.vertices))
    if root is None:
        return numbers
    if root not in instance.vertices:
        raise InputError(f"the root {root!r} is not a vertex; name one, or leave the root out")
    return [instance.vertices.index(root), *numbers]


class Block(NamedTuple):
    """A biconnected component. Every cycle lies within one."""

    top: int  # its vertex nearest the root
    edges: list[int]


def blocks(instance: Instance, root: Hashable | None = None) -> list[Block]:
    """Every block, after the block above it (Hopcroft and Tarjan 1973, without recursion)."""
    depth = [-1] * len(instance.vertices)
    low = depth.copy()
    found: list[Block] = []
    pending: list[int] = []
    for start in roots_first(instance, root):
        if depth[start] >= 0:
            continue
        depth[start] = low[start] = 0
        path = [(start, -1, 0, iter(instance.incident[start]))]
        while path:
            u, entry, mark, edges = path[-1]
            for edge in edges:
                v = instance.tails[edge] + instance.heads[edge] - u
                if depth[v] < 0:
                    depth[v] = low[v] = len(path)
                    path.append((v, edge, len(pending), iter(instance.incident[v])))
                    pending.append(edge)
                    break
                if edge != entry and depth[v] < depth[u]:
                    pending.append(edge)
                    low[u] = min(low[u], depth[v])
            else:
                path.pop()
                if path:
                    parent = path[-1][0]
                    low[parent] = min(low[parent], low[u])
                    if low[u] >= depth[parent]:
                        found.append(Block(parent, sorted(pending[mark:])))
                        del pending[mark:]
    return found[::-1]


def edges_by_vertex(instance: Instance, edges: Iterable[int]) -> dict[int, list[int]]:
    around = defaultdict(list)
    for edge in edges:
        around[instance.tails[edge]].append(edge)
        around[instance.heads[edge]].append(edge)
    return dict(around)


def _cycle_search(
    instance: Instance, around: dict[int, list[int]], first: int
) -> Iterator[Sequence[int]]:
    """Each cycle whose least edge is `first`, and () for each step that closes none."""
    start, goal = instance.tails[first], instance.heads[first]
    path = {start: first}  # each vertex on the path, with the edge that led to it
    stack = [(start, iter(around[start]))]
    while stack:
        u, edges = stack[-1]
        edge = next(edges, None)
        if edge is None:
            del path[stack.pop()[0]]
            continue
        v = instance.tails[edge] + instance.heads[edge] - u
        yield [*path.values(), edge] if edge > first and v == goal else ()
        if edge > first and v != goal and v not in path:
            path[v] = edge
            stack.append((v, iter(around[v])))


class _SpanningForest:
    """A breadth-first forest. Each edge outside it closes one cycle."""

    def __init__(self, instance: Instance) -> None:
        self.instance = instance
        self.depth = [-1] * len(instance.vertices)
        self.parent = self.depth.copy()
        self.parent_edge = self.depth.copy()
        for root in range(len(self.depth)):
            if self.depth[root] < 0:
                self._grow(root)

    def _grow(self, root: int) -> None:
        self.depth[root] = 0
        queue = [root]
        for u in queue:
            for edge in self.instance.incident[u]:
                v = self.instance.tails[edge] + self.instance.heads[edge] - u
                if self.depth[v] < 0:
                    self.depth[v], self.parent[v], self.parent_edge[v] = self.depth[u] + 1, u, edge
                    queue.append(v)

    def chords(self) -> Iterator[tuple[int, int, int]]:
        """Each (edge, u, v) that is neither in the forest nor parallel to an edge of it."""
        for edge, (u, v) in enumerate(zip(self.instance.tails, self.instance.heads, strict=True)):
            if self.parent[u] != v and self.parent[v] != u:
                yield edge, u, v

    def cycle(self, edge: int, u: int, v: int) -> Witness:
        left, right = [u], [v]
        while left[-1] != right[-1]:
            deeper = left if self.depth[left[-1]] >= self.depth[right[-1]] else right
            deeper.append(self.parent[deeper[-1]])
        below_top = left[:-1] + right[-2::-1]
        names = tuple(self.instance.vertices[vertex] for vertex in left + right[-2::-1])
        edges = (*(self.parent_edge[vertex] for vertex in below_top), edge)
        return Witness(f"{_route(names)} is a cycle of length {len(names)}", names, edges)


def _route(names: Sequence[object]) -> str:
    shown = names if len(names) <= 12 else [*names[:10], "...", names[-1]]
    return " - ".join(map(str, [*shown, names[0]]))


def _parallel_pair(instance: Instance) -> Witness | None:
    first: dict[tuple[int, int], int] = {}
    for edge, (u, v) in enumerate(zip(instance.tails, instance.heads, strict=True)):
        twin = first.setdefault((min(u, v), max(u, v)), edge)
        if twin != edge:
            a, b = instance.vertices[u], instance.vertices[v]
            return Witness(f"edges {twin} and {edge} both join {a} and {b}", (a, b), (twin, edge))
    return None


def _any_cycle(instance: Instance) -> Witness | None:
    forest = _SpanningForest(instance)
    return next((forest.cycle(*chord) for chord in forest.chords()), None)


def _odd_cycle(instance: Instance) -> Witness | None:
    forest = _SpanningForest(instance)
    level = ((edge, u, v) for edge, u, v in forest.chords() if forest.depth[u] == forest.depth[v])
    return next((forest.cycle(*chord) for chord in level), None)


def _edge_on_two_cycles(instance: Instance) -> Witness | None:
    """If the cycles of a spanning forest share no edge, the graph has no other cycles."""
    forest = _SpanningForest(instance)
    owner: dict[int, Witness] = {}
    for chord in forest.chords():
        cycle = forest.cycle(*chord)
        for edge in cycle.edges:
            other = owner.setdefault(edge, cycle)
            if other is not cycle:
                routes = f"{_route(other.vertices)} and {_route(cycle.vertices)}"
                return Witness(
                    f"edge {edge} lies on both {routes}",
                    tuple(dict.fromkeys(other.vertices + cycle.vertices)),
                    tuple(dict.fromkeys(other.edges + cycle.edges)),
                )
    return None


# What a message calls each class, and the searches for what a graph in it must not have.
_RULES: dict[GraphClass, tuple[str, list[Callable[[Instance], Witness | None]]]] = {
    GraphClass.SIMPLE_TREE: ("a forest without parallel edges", [_parallel_pair, _any_cycle]),
    GraphClass.CACTUS: (
        "a simple graph whose cycles share no edge",
        [_parallel_pair, _edge_on_two_cycles],
    ),
    GraphClass.SIMPLE: ("a graph without parallel edges", [_parallel_pair]),
    GraphClass.MULTIGRAPH_TREE: ("a forest (parallel edges are fine)", [_any_cycle]),
    GraphClass.BIPARTITE: ("a bipartite graph", [_odd_cycle]),
    GraphClass.MULTIGRAPH: ("a multigraph", []),
}
