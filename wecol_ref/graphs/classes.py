"""The graph classes that colorers need, each with a witness for a graph outside it."""

from collections.abc import Callable, Iterator, Sequence
from enum import StrEnum

from ..core.instance import Instance
from ..support.entries import public_entry
from ..support.errors import GraphClassError, Witness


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

    @public_entry
    def witness(self, instance: Instance) -> Witness | None:
        """Say why a graph is outside this class.

        Args:
            instance: The graph.

        Returns:
            The offending vertices and edges, or None if the graph is in the class.

        Raises:
            InputError: `instance` is no Instance.
        """
        return next(filter(None, (find(instance) for find in _RULES[self][1])), None)

    def contains(self, instance: Instance) -> bool:
        """Say whether a graph is in this class.

        Args:
            instance: The graph.

        Returns:
            True if it is.

        Raises:
            InputError: `instance` is no Instance.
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


@public_entry
def graph_classes(instance: Instance) -> list[GraphClass]:
    """Find the classes that a graph is in, and so the colorers that take it.

    Args:
        instance: The graph.

    Returns:
        Every `GraphClass` that contains it, the narrowest first.

    Raises:
        InputError: `instance` is no Instance.

    Examples:
        >>> triangle = Instance([("a", "b", 1), ("b", "c", 1), ("c", "a", 1)])
        >>> [str(each) for each in graph_classes(triangle)]
        ['cactus', 'simple', 'multigraph']
    """
    return [graph_class for graph_class in GraphClass if graph_class.contains(instance)]


def bipartition(instance: Instance) -> tuple[list[int], list[int]] | None:
    """The numbers of the vertices on each side, isolated ones left out, if there are two sides."""
    if _odd_cycle(instance):
        return None
    depth = _SpanningForest(instance).depth
    used = [vertex for vertex, edges in enumerate(instance.incident) if edges]
    return [v for v in used if depth[v] % 2 == 0], [v for v in used if depth[v] % 2 == 1]


def _parallel_pair(instance: Instance) -> Witness | None:
    first: dict[tuple[int, int], int] = {}
    for edge, (u, v) in enumerate(zip(instance.tails, instance.heads, strict=True)):
        twin = first.setdefault((min(u, v), max(u, v)), edge)
        if twin != edge:
            a, b = instance.vertices[u], instance.vertices[v]
            return Witness(f"edges {twin} and {edge} both join {a} and {b}", (a, b), (twin, edge))
    return None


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
