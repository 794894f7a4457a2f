"""Is a coloring proper? The core decides; a missing or blank color only adds a reason to say no."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

from ..core.instance import Instance
from ..core.verifier import overloads
from ..support.about import about
from ..support.edge_keys import edge_keys
from ..support.entries import public_entry
from ..support.numbers import brief_text
from ..support.printable import listing
from .labels import Colors, labels_of

_FLOAT_NOISE = Fraction(1, 10**12)


@dataclass(frozen=True)
class Violation:
    """One color that weighs more than 1 at one vertex.

    Attributes:
        vertex: The vertex.
        color: The color's label.
        edges: The positions, from 0, of that color's edges at the vertex.
        load: Their total weight, of which `excess` is the part above 1.

    Examples:
        >>> verify(Instance([("a", "b", 0.6), ("b", "c", 0.5)]), [1, 1]).violations
        (Violation(vertex='b', color=1, edges=(0, 1), load=Fraction(11, 10)),)
    """

    vertex: Hashable
    color: Hashable
    edges: tuple[int, ...]
    load: Fraction

    @property
    def excess(self) -> Fraction:
        """How far the load is above 1."""
        return self.load - 1

    def __str__(self) -> str:
        return violation_text(self, brief_text, f"edges {listing(self.edges)}", "snap=True")


def violation_text(
    found: Violation, amount: Callable[[Fraction], str], edges: str, snap: str = "--snap"
) -> str:
    text = (
        f"color {found.color} weighs {amount(found.load)} at vertex {found.vertex}, "
        f"{amount(found.excess)} too much ({edges})"
    )
    if found.excess < _FLOAT_NOISE:
        text += f"; if the weights are floats that stand for simple fractions, use {snap}"
    return text


@dataclass(frozen=True)
class Verification:
    """The verdict on a coloring, true only if it is proper.

    Attributes:
        num_colors: How many different colors it has.
        violations: Each color that weighs more than 1 at a vertex.
        mismatch: Why the coloring does not give each edge one color, if it does not.

    Examples:
        >>> verdict = verify(Instance([("a", "b", 0.6), ("b", "c", 0.5)]), [1])
        >>> verdict.proper, verdict.mismatch
        (False, 'the coloring has 1 entries for 2 edges')
    """

    num_colors: int
    violations: tuple[Violation, ...] = ()
    mismatch: str | None = None

    @property
    def proper(self) -> bool:
        """Whether each edge has one color, and no color weighs more than 1 at any vertex."""
        return self.mismatch is None and not self.violations

    def __bool__(self) -> bool:
        return self.proper

    def __str__(self) -> str:
        if self.proper:
            return f"proper, {self.num_colors} color{'' if self.num_colors == 1 else 's'}"
        faults = [self.mismatch] if self.mismatch else []
        return "\n  ".join(["not proper:", *faults, *map(str, self.violations)])


@public_entry
def verify(instance: Instance, colors: Colors) -> Verification:
    """Judge a coloring, in exact arithmetic.

    Args:
        instance: The graph that was colored.
        colors: One label of any kind for each edge, in the order of the edges. Or a mapping to
            labels, whose keys are positions from 0, or ends `(u, v)` in either order, or the keys
            of the graph that was given to `from_graph`. Or bins, each of which lists such keys.
            Or a `Solution`.

    Returns:
        A `Verification`, which is true only if the coloring is proper. It lists each overload,
        and its `mismatch` names the edges that have no color.

    Raises:
        InputError: `colors` is none of those, or a key is no edge, or does not tell parallel
            edges apart.

    Examples:
        >>> path = Instance([("a", "b", 0.6), ("b", "c", 0.5)])
        >>> print(verify(path, ["red", "red"]))
        not proper:
          color red weighs 1.1 at vertex b, 0.1 too much (edges 0, 1)
        >>> print(verify(path, {("b", "a"): 1, ("b", "c"): 2}))
        proper, 2 colors
    """
    labels = labels_of(instance, colors)
    num_colors, blanks = _tally(labels)
    if len(labels) != len(instance):
        mismatch = f"the coloring has {len(labels)} entries for {len(instance)} edges"
        return Verification(num_colors, mismatch=mismatch)
    violations = tuple(
        Violation(instance.vertices[vertex], color, edges, load)
        for vertex, color, edges, load in overloads(instance, labels)
        if color not in blanks
    )
    if blanks:
        left_out = [edge for edge, label in enumerate(labels) if label in blanks]
        problem = _left_out(instance, left_out, colors)
        return about(instance, Verification(num_colors, violations, problem))
    return about(instance, Verification(num_colors, violations))


def _left_out(instance: Instance, edges: Sequence[int], colors: object) -> str:
    """Whoever gave a mapping knows an edge by its ends or its key, and not by its position."""
    if not isinstance(colors, Mapping):
        return f"no color on edges {listing(edges)}"
    key_of = {edge: key for key, edge in edge_keys(instance).items() if key != edge}
    names = []
    for edge in edges:
        ends = instance.edges[edge][:2]
        key = key_of.get(edge, ends)
        names.append(f"{edge} {ends!r}" + ("" if key == ends else f" with the key {key!r}"))
    of_vertices = "; the keys are also the vertices, but it is edges that get colors"
    hint = of_vertices if colors.keys() == set(instance.vertices) else ""
    return f"no color on edges {listing(names)}{hint}"


def _tally(labels: Sequence[Hashable]) -> tuple[int, set[Hashable]]:
    """How many colors there are, and the labels that stand for no color."""
    distinct = set(labels)
    blanks = set(filter(_is_blank, distinct))
    return len(distinct) - len(blanks), blanks


def _is_blank(label: Hashable) -> bool:
    """None, empty text, and the missing values of NumPy and pandas, which equal nothing."""
    try:
        return label is None or label == "" or bool(label != label)
    except TypeError:
        return True
