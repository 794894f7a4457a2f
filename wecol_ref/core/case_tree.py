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
from .context import HasContext
from .effort import Effort, Invalid, bytes_of, require_at_most, slowdown
from .instance import Instance
from .whole_numbers import whole_sizes

MAX_DEPTH = 1000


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
class CaseTree(HasContext):
    """The claim that some edges need more than `too_few` colors, by their loads on `vertices`.

    Attributes:
        too_few: The number of colors that is ruled out.
        vertices: The vertices whose loads count, by their numbers in the instance.
        kinds: Each lists the positions of edges that have the same loads on those vertices.
        steps: The splits and the leaves of the tree, depth first.

    Examples:
        >>> from wecol import check_proof
        >>> pair = Instance([("a", "b", 0.6), ("a", "b", 0.6)])
        >>> tree = CaseTree(too_few=1, vertices=(0,), kinds=((0, 1),), steps=(Leaf((1,)),))
        >>> check_proof(pair, tree).lower_bound
        2
    """

    too_few: int
    vertices: tuple[int, ...]
    kinds: tuple[tuple[int, ...], ...]
    steps: tuple[Split | Leaf, ...]


def check_case_tree(instance: Instance, tree: CaseTree, effort: Effort) -> None:
    """Returns only if the claim holds. The tree has come through `validation.py`."""
    waiting = [_whole_case(instance, tree, effort)]
    for number, step in enumerate(tree.steps):
        if not waiting:
            raise Invalid(f"step {number} comes after the last case is closed")
        case = waiting.pop()
        require_at_most(MAX_DEPTH, len(case.kinds) - len(tree.kinds), "joined pieces in a case")
        require_at_most(MAX_DEPTH, len(waiting), "cases open at once")
        _pay_for_case(case, len(waiting), effort)
        if isinstance(step, Split):
            _require_kinds(case, step, "a split")
            waiting.append(_apart(case, step.first, step.second))
            waiting.append(_together(case, step.first, step.second))
        elif not _is_closed(case, step, effort):
            raise Invalid(f"at step {number}, one color can hold too much value")
    if waiting:
        raise Invalid("it ends with a case still open")


def _whole_case(instance: Instance, tree: CaseTree, effort: Effort) -> Case:
    if not (tree.too_few and tree.vertices):
        raise Invalid("a case tree needs a color and a vertex")
    edges = [edge for kind in tree.kinds for edge in kind]
    sizes, capacity = whole_sizes(instance, edges, effort)
    size = dict(zip(edges, sizes, strict=True))
    effort.spend(len(edges) * (1 + len(tree.vertices) / 10))
    effort.keep(len(tree.kinds) * len(tree.vertices) * 8)

    def loads_of(edge: int) -> tuple[int, ...]:
        ends = instance.tails[edge], instance.heads[edge]
        return tuple([size[edge] if vertex in ends else 0 for vertex in tree.vertices])

    kinds = []
    for alike in tree.kinds:
        loads = loads_of(alike[0]) if alike else None
        if loads is None or any(loads_of(edge) != loads for edge in alike):
            raise Invalid("each kind needs edges, all with the same loads on the tree's vertices")
        kinds.append(Kind(loads, pieces=len(alike), apart=frozenset()))
    return Case(tuple(kinds), capacity, tree.too_few)


def _together(case: Case, first: int, second: int) -> Case:
    kinds, new = list(case.kinds), len(case.kinds)
    for old in first, second:
        if not kinds[old].pieces:
            raise Invalid(f"a split joins a piece of kind {old}, and its case has none left")
        kinds[old] = kinds[old]._replace(pieces=kinds[old].pieces - 1)
    loads = tuple(a + b for a, b in zip(kinds[first].loads, kinds[second].loads, strict=True))
    apart = kinds[first].apart | kinds[second].apart
    for other in apart:
        kinds[other] = _kept_from(kinds[other], new)
    return replace(case, kinds=(*kinds, Kind(loads, 1, apart)))


def _apart(case: Case, first: int, second: int) -> Case:
    kinds = list(case.kinds)
    kinds[first] = _kept_from(kinds[first], second)
    kinds[second] = _kept_from(kinds[second], first)
    return replace(case, kinds=tuple(kinds))


def _kept_from(kind: Kind, other: int) -> Kind:
    return kind._replace(apart=kind.apart | {other})


def _is_closed(case: Case, leaf: Leaf, effort: Effort) -> bool:
    if len(leaf.values) != len(case.kinds):
        raise Invalid(f"a leaf has {len(leaf.values)} values for {len(case.kinds)} kinds")
    total = sum(value * kind.pieces for value, kind in zip(leaf.values, case.kinds, strict=True))
    for cut in leaf.cuts:
        _require_kinds(case, cut.kinds, "a cut")
        pieces = sum(case.kinds[kind].pieces for kind in cut.kinds)
        total -= cut.penalty * (pieces // 2)
    average_rounded_up = -(-total // case.colors)
    return not some_color_reaches(average_rounded_up, case, leaf.values, leaf.cuts, effort)


def _require_kinds(case: Case, kinds: tuple[int, ...], what: str) -> None:
    if any(kind >= len(case.kinds) for kind in kinds):
        end = len(case.kinds)
        raise Invalid(f"the kinds of {what} must be whole numbers from 0 up and below {end}")


def _pay_for_case(case: Case, waiting: int, effort: Effort) -> None:
    """A case that waits branched off on the way to this one, so it is hardly any larger."""
    vertices = len(case.kinds[0].loads)
    pairs_apart = sum([len(kind.apart) for kind in case.kinds])
    effort.spend(15 + len(case.kinds) / 5 + vertices * slowdown(case.capacity) / 10 + pairs_apart)
    size = 8 * len(case.kinds) + vertices * bytes_of(case.capacity) + 300 * (3 + pairs_apart)
    effort.hold("cases", (waiting + 2) * size)
