"""Is a coloring proper? The core decides; a missing or blank color only adds a reason to say no."""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence, Set
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction

from ..core.errors import InputError
from ..core.instance import Instance
from ..core.verifier import overloads
from ..support.about import about
from ..support.arguments import checked_instance
from ..support.numbers import brief_text
from ..support.printable import listing

_FLOAT_NOISE = Fraction(1, 10**12)


@dataclass(frozen=True)
class Violation:
    """One color that weighs more than 1 at one vertex. `edges` are positions, from 0."""

    vertex: Hashable
    color: Hashable
    edges: tuple[int, ...]
    load: Fraction

    @property
    def excess(self) -> Fraction:
        return self.load - 1

    def __str__(self) -> str:
        return violation_text(self, brief_text, f"edges {listing(self.edges)}")


def violation_text(found: Violation, amount: Callable[[Fraction], str], edges: str) -> str:
    text = (
        f"color {found.color} weighs {amount(found.load)} at vertex {found.vertex}, "
        f"{amount(found.excess)} too much ({edges})"
    )
    if found.excess < _FLOAT_NOISE:
        text += "; if the weights are floats that stand for simple fractions, use --snap"
    return text


@dataclass(frozen=True)
class Verification:
    """The verdict on a coloring, true only if it is proper.

    `mismatch` says why the coloring does not give each edge one color, if it does not.
    """

    num_colors: int
    violations: tuple[Violation, ...] = ()
    mismatch: str | None = None

    @property
    def proper(self) -> bool:
        return self.mismatch is None and not self.violations

    def __bool__(self) -> bool:
        return self.proper

    def __str__(self) -> str:
        if self.proper:
            return f"proper, {self.num_colors} color{'' if self.num_colors == 1 else 's'}"
        faults = [self.mismatch] if self.mismatch else []
        return "\n  ".join(["not proper:", *faults, *map(str, self.violations)])


def verify(instance: Instance, colors: Iterable[Hashable]) -> Verification:
    """Judge a coloring: one label of any kind per edge, in the order of the edges.

    >>> print(verify(Instance([("a", "b", 0.6), ("b", "c", 0.5)]), ["red", "red"]))
    not proper:
      color red weighs 1.1 at vertex b, 0.1 too much (edges 0, 1)
    """
    labels = _labels(checked_instance(instance), colors)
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
        return about(
            instance, Verification(num_colors, violations, f"no color on edges {listing(left_out)}")
        )
    return about(instance, Verification(num_colors, violations))


def _labels(instance: Instance, colors: Iterable[Hashable]) -> list[Hashable]:
    """The keys of a dict, the columns of a frame and rows (u, v, color) all look like labels."""
    if not (isinstance(colors, Mapping | Set | str) or hasattr(colors, "columns")):
        with suppress(TypeError):
            labels = list(colors)
            hash(tuple(labels))
            ends = instance.vertices[:2]
            if not (labels and isinstance(labels[0], tuple) and labels[0][:-1][:2] == ends):
                return labels
    raise InputError("a coloring is a list with one number or name for each edge")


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
