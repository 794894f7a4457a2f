"""Does a case tree prove that so many colors are too few? No solver shares this logic.

The tree looks at some edges, and at their loads on some vertices only. Leaving the rest out can
only make coloring easier. A piece is a set of edges that must share a color; at first each edge is
a piece. Pieces of one kind have the same loads, so they can trade places. A case is a list of
kinds, each with its number of pieces, and pairs of kinds that are apart: no color has a piece of
each, or two pieces if a kind is apart from itself.

Why this is sound. We show that no case has a coloring with k colors, from the leaves up.

- A split names two kinds. In a coloring, either some color has a piece of each, or none has. In the
  first case those two pieces become one of a new kind, which is apart from all that either was
  apart from. In the second case the two kinds are apart. So every coloring goes on to a subcase.
- A leaf gives each kind a value, and has cuts. A cut is a set of kinds with a penalty, and a color
  pays that penalty for every two of its pieces in the set. If the set has d pieces in all, the
  colors together pay it at most floor(d/2) times. So their values, less their penalties, add up to
  at least a total that we can work out, and some color has a k-th of that. We check that none can.
"""

from dataclasses import dataclass, replace
from typing import NamedTuple

from .color_value import Case, Cut, Kind, some_color_reaches
from .effort import Effort, Invalid, OutOfEffort
from .instance import Instance
from .whole_numbers import require_below, require_distinct_below, whole_sizes

MAX_STEPS, MAX_DEPTH, MAX_KINDS, MAX_VERTICES, MAX_CUTS = 100_000, 1000, 2000, 200, 1000
MAX_VALUE = 2**62


class Split(NamedTuple):
    """The steps of the case with the two kinds together follow, and then those with them apart.

    The new kind gets the next number, after all that its case has.
    """

    first: int
    second: int


class Leaf(NamedTuple):
    values: tuple[int, ...]
    cuts: tuple[Cut, ...] = ()


@dataclass(frozen=True)
class CaseTree:
    """The claim that some edges need more than `too_few` colors, by their loads on `vertices`.

    Each of `kinds` lists positions of edges. Vertices go by their numbers in the instance.
    """

    too_few: int
    vertices: tuple[int, ...]
    kinds: tuple[tuple[int, ...], ...]
    steps: tuple[Split | Leaf, ...]


def check_case_tree(instance: Instance, tree: CaseTree, effort: Effort) -> None:
    """Returns only if the claim holds."""
    _require_at_most(MAX_STEPS, len(tree.steps), "steps")
    waiting = [_whole_case(instance, tree, effort)]
    for number, step in enumerate(tree.steps):
        if not waiting:
            raise Invalid(f"step {number} comes after the last case is closed")
        case = waiting.pop()
        effort.spend(1 + len(case.kinds) / 10)
        _require_at_most(MAX_DEPTH, len(case.kinds) - len(tree.kinds), "joined pieces in a case")
        _require_at_most(MAX_DEPTH, len(waiting), "cases open at once")
        if isinstance(step, Split):
            require_below(len(case.kinds), step, "the kinds of a split")
            waiting += _apart(case, *step), _together(case, *step)
        elif not _is_closed(case, step, effort):
            raise Invalid(f"at step {number}, one color can hold too much value")
    if waiting:
        raise Invalid("it ends with a case still open")


def _whole_case(instance: Instance, tree: CaseTree, effort: Effort) -> Case:
    _require_at_most(MAX_KINDS, len(tree.kinds), "kinds")
    _require_at_most(MAX_VERTICES, len(tree.vertices), "vertices")
    edges = [edge for kind in tree.kinds for edge in kind]
    require_distinct_below(len(instance), edges, "the edges of a case tree")
    require_distinct_below(len(instance.vertices), tree.vertices, "the vertices of a case tree")
    require_below(len(edges), [tree.too_few], "counts of colors that are too few for its edges")
    if not (tree.too_few and tree.vertices):
        raise Invalid("a case tree needs a color and a vertex")
    effort.spend(len(edges) * len(tree.vertices) / 10)
    sizes, capacity = whole_sizes(instance, edges, effort)
    size = dict(zip(edges, sizes, strict=True))

    def loads(edge: int) -> tuple[int, ...]:
        ends = instance.tails[edge], instance.heads[edge]
        return tuple(size[edge] if vertex in ends else 0 for vertex in tree.vertices)

    if any(len(set(map(loads, kind))) != 1 for kind in tree.kinds):
        raise Invalid("each kind needs edges, all with the same loads on the tree's vertices")
    kinds = tuple(Kind(loads(kind[0]), len(kind), apart=0) for kind in tree.kinds)
    return Case(kinds, capacity, tree.too_few)


def _together(case: Case, first: int, second: int) -> Case:
    kinds, new = list(case.kinds), len(case.kinds)
    for old in first, second:
        if not kinds[old].pieces:
            raise Invalid(f"a split joins a piece of kind {old}, and its case has none left")
        kinds[old] = kinds[old]._replace(pieces=kinds[old].pieces - 1)
    loads = tuple(a + b for a, b in zip(kinds[first].loads, kinds[second].loads, strict=True))
    apart = kinds[first].apart | kinds[second].apart
    kinds = [_kept_from(kind, new) if apart >> i & 1 else kind for i, kind in enumerate(kinds)]
    return replace(case, kinds=(*kinds, Kind(loads, 1, apart)))


def _apart(case: Case, first: int, second: int) -> Case:
    kinds = list(case.kinds)
    kinds[first] = _kept_from(kinds[first], second)
    kinds[second] = _kept_from(kinds[second], first)
    return replace(case, kinds=tuple(kinds))


def _kept_from(kind: Kind, other: int) -> Kind:
    return kind._replace(apart=kind.apart | 1 << other)


def _is_closed(case: Case, leaf: Leaf, effort: Effort) -> bool:
    _require_at_most(MAX_CUTS, len(leaf.cuts), "cuts in a leaf")
    if len(leaf.values) != len(case.kinds):
        raise Invalid(f"a leaf has {len(leaf.values)} values for {len(case.kinds)} kinds")
    penalties = [cut.penalty for cut in leaf.cuts]
    require_below(MAX_VALUE, [*leaf.values, *penalties], "values and penalties")
    total = sum(value * kind.pieces for value, kind in zip(leaf.values, case.kinds, strict=True))
    for cut in leaf.cuts:
        effort.spend(1 + len(cut.kinds) / 10)
        require_distinct_below(len(case.kinds), cut.kinds, "the kinds of a cut")
        total -= cut.penalty * (sum(case.kinds[kind].pieces for kind in cut.kinds) // 2)
    return not some_color_reaches(-(-total // case.colors), case, leaf.values, leaf.cuts, effort)


def _require_at_most(most: int, count: int, what: str) -> None:
    if count > most:
        raise OutOfEffort(f"it has over {most:,} {what}")
