"""Each colorer's name, graph class and guarantee. Everything else reads them from here."""

import math
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property, partial
from itertools import starmap
from types import MappingProxyType
from typing import Any, NamedTuple, Protocol, TypeAlias

from .arguments import checked_count, require_instance, require_name, require_switches, wrong_kind
from .colorers import first_fit, skeleton
from .colorers.algorithm_1 import Algorithm1
from .colorers.algorithm_2 import Algorithm2
from .colorers.algorithm_3 import Algorithm3
from .colorers.algorithm_4 import Algorithm4
from .colorers.forest import WeightedEdge, color_forest
from .colorers.misra_gries import misra_gries
from .colorers.repair import repaired
from .colorers.simple_graph import color_by_blocks
from .core.errors import InputError
from .core.instance import Instance
from .core.weights import WeightLike
from .errors import InternalError
from .expressions import EXACT, Expression
from .fast import first_fit as fast_first_fit
from .fast import trees as fast_trees
from .fast.online import OnlineHarmonic, OnlineNextFit, color_online
from .graph_structure import GraphClass, most_cycles_through_an_edge, roots_first
from .packing.exact import Packer, pack_exactly
from .verification import verify_labels


class OnlineColorer(Protocol):
    def add_edge(self, u: Hashable, v: Hashable, weight: WeightLike) -> int: ...


class _Job(NamedTuple):
    instance: Instance
    root: Hashable | None
    packer: Packer


_Run: TypeAlias = Callable[[_Job], list[int]]


class _Versions(NamedTuple):
    """Two ways to the very same colors."""

    literal: _Run
    fast: _Run


# The guarantees in n assume some weight. A graph without any counts as a very light one.
_VERY_LIGHT = Fraction(1, 10**9)

_QUANTITIES: dict[str, Callable[[Instance, int], Fraction | int | None]] = {
    "m": lambda instance, m: m,
    "n": lambda instance, m: instance.n or _VERY_LIGHT,
    "t": lambda instance, m: instance.t,
    "y": lambda instance, m: most_cycles_through_an_edge(instance),
}


@dataclass(frozen=True)
class Guarantee:
    """A bound in m, n, t and y. Its text is what is printed, computed and checked by the ledger."""

    text: str

    @cached_property
    def expression(self) -> Expression:
        return Expression(self.text, _QUANTITIES)

    def __call__(self, instance: Instance, m: int) -> Fraction | int | None:
        """Its value, or None if it needs a y that is too large to count."""
        values = {}
        for name in self.expression.names:
            values[name] = _QUANTITIES[name](instance, m)
            if values[name] is None:
                return None
        bound: Fraction | int = self.expression.evaluate(values.__getitem__, EXACT)
        return bound


@dataclass(frozen=True)
class Colorer:
    """A reference colorer, as `COLORERS` has it. `color` runs one by its name.

    Attributes:
        name: Its key in `COLORERS`.
        source: Where it is published.
        graph_class: The graphs that it takes.
        guarantee: The bound on its colors that is stated for that class. Some are proved and
            others only checked, and `prove` says which.
        online: If it is online, what makes an object with `add_edge`.
        rooted: Whether `color` takes a `root` for it.
        uses_packer: Whether `color` takes a `packer` for it.
        caveat: What to know before choosing it.

    Examples:
        >>> COLORERS["first-fit"].guarantee
        '5m - 2'
    """

    name: str
    source: str
    graph_class: GraphClass
    guarantee: str
    _bound: Callable[[Instance, int], Fraction | int | None] = field(repr=False)
    _run: _Versions = field(repr=False)
    online: Callable[[], OnlineColorer] | None = None
    rooted: bool = False
    uses_packer: bool = False
    caveat: str = ""

    def max_colors(self, instance: Instance, m: int) -> int | None:
        """The most colors that the guarantee allows.

        Args:
            instance: The graph.
            m: Its m, such as `compute_m(instance).m`.

        Returns:
            The number, or None if it needs a y that is too large to count.

        Examples:
            >>> COLORERS["first-fit"].max_colors(Instance([("a", "b", 1)]), m=1)
            3
        """
        require_instance(instance, m)
        m = checked_count("m", m)
        bound = self._bound(instance, int(m)) if len(instance) else 0
        return None if bound is None else math.floor(bound)


def evaluates_its_guarantee(colorer: Colorer) -> bool:
    """Whether `max_colors` computes the very text that is printed as the `colorer`'s guarantee."""
    return colorer._bound == Guarantee(colorer.guarantee)


def _colorer(
    name: str, source: str, graph_class: GraphClass, guarantee: str, run: _Versions, **traits: Any
) -> Colorer:
    return Colorer(name, source, graph_class, guarantee, Guarantee(guarantee), run, **traits)


def _online(literal: type[Algorithm1 | Algorithm2], types: int) -> _Versions:
    return _Versions(
        lambda job: list(starmap(literal().add_edge, job.instance.edges)),
        lambda job: color_online(job.instance, types),
    )


def _on_forests(
    literal: Callable[[Sequence[WeightedEdge], Hashable | None], list[int]],
    fast: Callable[[Instance, Hashable | None], list[int]],
) -> _Versions:
    def checked(job: _Job) -> list[int]:
        roots_first(job.instance, job.root)  # refuses a root that is not a vertex
        GraphClass.MULTIGRAPH_TREE.require(job.instance)
        return literal(job.instance.edges, job.root)

    return _Versions(checked, lambda job: fast(job.instance, job.root))


def _with_first_fit(run: Callable[[Instance, skeleton.Completion], list[int]]) -> _Versions:
    return _Versions(
        lambda job: run(job.instance, first_fit.complete),
        lambda job: run(job.instance, fast_first_fit.complete),
    )


def _first_fit_in(order: Callable[[Instance], Sequence[int]]) -> _Versions:
    return _with_first_fit(lambda graph, complete: complete(graph, [0] * len(graph), order(graph)))


def _by_blocks(name: str, graph_class: GraphClass, guarantee: str) -> Colorer:
    def run(job: _Job) -> list[int]:
        return color_by_blocks(job.instance, graph_class, job.root, job.packer)

    versions = _Versions(run, run)
    return _colorer(
        name, "section 4.1", graph_class, guarantee, versions, rooted=True, uses_packer=True
    )


def _misra_gries(job: _Job) -> list[int]:
    return misra_gries(job.instance)


_COLOR_PER_NEIGHBOUR = "spends a color on every neighbour, so it pays only when t is small beside m"

_COLORERS = (
    _colorer(
        "next-fit",
        "Algorithm 1",
        GraphClass.MULTIGRAPH,
        "4m + 2t",
        _online(Algorithm1, types=1),
        online=OnlineNextFit,
        caveat=_COLOR_PER_NEIGHBOUR,
    ),
    _colorer(
        "harmonic",
        "Algorithm 2",
        GraphClass.MULTIGRAPH,
        "3.386m + 24t",
        _online(Algorithm2, types=12),
        online=OnlineHarmonic,
        caveat=_COLOR_PER_NEIGHBOUR,
    ),
    _colorer(
        "tree-next-fit",
        "Algorithm 3",
        GraphClass.MULTIGRAPH_TREE,
        "2m",
        _on_forests(lambda *forest: color_forest(Algorithm3(), *forest), fast_trees.tree_next_fit),
        rooted=True,
    ),
    _colorer(
        "tree-harmonic",
        "Algorithm 4",
        GraphClass.MULTIGRAPH_TREE,
        "1.693m + 18",
        _on_forests(lambda *forest: color_forest(Algorithm4(), *forest), fast_trees.tree_harmonic),
        rooted=True,
        caveat="can exceed the published 1.693m + 12, which tree-repaired meets",
    ),
    _colorer(
        "tree-repaired",
        "Algorithm 4, repaired",
        GraphClass.MULTIGRAPH_TREE,
        "1.693m + 12",
        _on_forests(repaired, fast_trees.tree_repaired),
        rooted=True,
    ),
    _by_blocks("simple-tree", GraphClass.SIMPLE_TREE, "m"),
    _by_blocks("cactus", GraphClass.CACTUS, "m + 1"),
    _by_blocks("few-cycles", GraphClass.SIMPLE, "m + y"),
    _colorer(
        "first-fit",
        "Correa and Goemans 2007",
        GraphClass.MULTIGRAPH,
        "5m - 2",
        _first_fit_in(lambda instance: range(len(instance))),
        online=fast_first_fit.OnlineFirstFit,
    ),
    _colorer(
        "first-fit-decreasing",
        "first-fit, heaviest first",
        GraphClass.MULTIGRAPH,
        "5m - 2",
        _first_fit_in(first_fit.heaviest_first),
    ),
    _colorer(
        "feige-singh",
        "Feige and Singh 2008",
        GraphClass.BIPARTITE,
        "ceil(9n/4)",
        _with_first_fit(skeleton.feige_singh),
    ),
    _colorer(
        "khan-singh",
        "Khan and Singh 2015",
        GraphClass.BIPARTITE,
        "ceil(2.2223m)",
        _with_first_fit(skeleton.khan_singh),
    ),
    _colorer(
        "shannon-skeleton",
        "Gajjala and Khan 2026",
        GraphClass.MULTIGRAPH,
        "3 ceil(n)",
        _with_first_fit(skeleton.shannon_skeleton),
    ),
    _colorer(
        "misra-gries",
        "Misra and Gries 1992",
        GraphClass.SIMPLE,
        "t + 1",
        _Versions(_misra_gries, _misra_gries),
        caveat=_COLOR_PER_NEIGHBOUR,
    ),
)

COLORERS: Mapping[str, Colorer] = MappingProxyType({entry.name: entry for entry in _COLORERS})


def colorer_named(name: str) -> Colorer:
    require_name("algorithm", name, "first-fit")
    if name not in COLORERS:
        raise InputError(f"no colorer is named {name!r}; choose from {', '.join(COLORERS)}")
    return COLORERS[name]


def unverified_colors(
    instance: Instance, name: str, root: Hashable | None, packer: Packer, literal: bool
) -> list[int]:
    """For the ledger, whose weights are unknowns that the verifier cannot take."""
    versions = COLORERS[name]._run
    return (versions.literal if literal else versions.fast)(_Job(instance, root, packer))


def color(
    instance: Instance,
    algorithm: str,
    *,
    root: Hashable | None = None,
    packer: Packer = pack_exactly,
    literal: bool = False,
) -> list[int]:
    """Run a reference colorer, and return its coloring once the verifier has passed it.

    Args:
        instance: The graph to color.
        algorithm: A name in `COLORERS`, such as "first-fit".
        root: The vertex at which a rooted colorer starts. By default it is the first.
        packer: For the colorers of section 4.1, a function from weights to each one's bin.
        literal: Run the version that reads like the paper. It gives the same colors, more slowly.

    Returns:
        Each edge's color, from 1.

    Raises:
        InputError: No colorer has that name, or the root does not apply.
        GraphClassError: The graph is outside the colorer's class.
        InternalError: The coloring is not proper, by a fault in wecol or in the packer.

    Examples:
        >>> color(Instance([("a", "b", 0.6), ("a", "b", 0.5), ("b", "c", 0.1)]), "next-fit")
        [1, 2, 3]
    """
    require_instance(instance, algorithm)
    require_switches(literal=literal)
    if not (callable(packer) or packer is False):
        raise wrong_kind("packer", "a function from weights to their bins", packer)
    colorer = colorer_named(algorithm)
    if root is not None and not colorer.rooted:
        raise InputError(f"{algorithm} has no root; leave the root out")
    checked = packer if packer is pack_exactly else partial(_packed_by, packer)
    colors = unverified_colors(instance, algorithm, root, checked, literal)
    verdict = verify_labels(instance, colors)
    if not verdict:
        suspect = "its packer" if colorer.uses_packer and packer is not pack_exactly else "wecol"
        raise InternalError(f"a fault in {suspect}: the coloring by {algorithm} is {verdict}")
    return colors


def _packed_by(packer: Packer, weights: Sequence[Fraction]) -> Sequence[int]:
    bins = packer(weights)
    if _is_a_list(bins) and all(isinstance(number, Hashable) for number in bins):
        return bins
    raise InputError(
        f"packer must return a list with the number of each weight's bin, not {bins!r:.60}; "
        "pack_exactly and TimedPacker() are such packers"
    )


def _is_a_list(value: object) -> bool:
    """Or anything else whose entries come in order, such as an array or a generator."""
    can_iterate = hasattr(value, "__iter__") or hasattr(value, "__getitem__")
    return can_iterate and getattr(value, "ndim", 1) == 1 and not isinstance(value, str | Mapping)
