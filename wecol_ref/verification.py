"""Is a coloring proper? The core decides; a missing or blank color only adds a reason to say no."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from fractions import Fraction

from .core.context import HasContext
from .core.instance import Instance
from .core.verifier import overloads
from .messages import option
from .text import brief_text, listing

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
        >>> from wecol import verify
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
        return str(violation_text(self, brief_text, f"edges {listing(self.edges)}"))


def violation_text(found: Violation, amount: Callable[[Fraction], str], edges: str) -> str:
    text = (
        f"color {found.color} weighs {amount(found.load)} at vertex {found.vertex}, "
        f"{amount(found.excess)} too much ({edges})"
    )
    if found.excess < _FLOAT_NOISE:
        text += "; if the weights are floats that stand for simple fractions, use "
        text += option("snap", True)
    return text


@dataclass(frozen=True)
class Verification(HasContext):
    """The verdict on a coloring, true only if it is proper.

    Attributes:
        num_colors: How many different colors it has.
        violations: Each color that weighs more than 1 at a vertex.
        mismatch: Why the coloring does not give each edge one color, if it does not.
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


def verify_labels(
    instance: Instance,
    labels: Sequence[Hashable],
    name_edges: Callable[[Sequence[int]], str] = listing,
) -> Verification:
    """Judge one label for each edge, in order. `wecol.verify` takes a coloring in any form."""
    num_colors, blanks = _tally(labels)
    if len(labels) != len(instance):
        mismatch = f"the coloring has {len(labels)} entries for {len(instance)} edges"
        return Verification(num_colors, mismatch=mismatch)
    violations = tuple(
        Violation(instance.vertices[vertex], color, edges, load)
        for vertex, color, edges, load in overloads(instance, labels)
        if color not in blanks
    )
    if not blanks:
        return Verification(num_colors, violations)
    left_out = [edge for edge, label in enumerate(labels) if label in blanks]
    return Verification(num_colors, violations, f"no color on edges {name_edges(left_out)}")


def _tally(labels: Sequence[Hashable]) -> tuple[int, set[Hashable]]:
    """How many colors there are, and the labels that stand for no color."""
    distinct = set(labels)
    blanks = set(filter(_is_blank, distinct))
    return len(distinct) - len(blanks), blanks


def _is_blank(label: Hashable) -> bool:
    """None, empty text, and a missing value such as NaN, which equals nothing."""
    try:
        return label is None or label == "" or bool(label != label)
    except TypeError:
        return True
