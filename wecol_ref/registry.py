"""Each colorer's name, graph class and guarantee. Everything else reads them from here."""

import math
from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from types import MappingProxyType
from typing import NamedTuple, Protocol

from .colorers.simple_graph import color_by_blocks
from .colorers.skeleton import feige_singh, khan_singh, shannon_skeleton
from .core.errors import InputError
from .core.instance import Instance
from .core.weights import WeightLike
from .fast.first_fit import OnlineFirstFit, first_fit, first_fit_decreasing
from .fast.online import OnlineHarmonic, OnlineNextFit, color_online
from .fast.trees import tree_harmonic, tree_next_fit, tree_repaired
from .graphs.blocks import most_cycles_through_an_edge
from .graphs.classes import GraphClass
from .judging.colorings import verify
from .packing.exact import Packer, pack_exactly
from .support.arguments import checked_instance
from .support.errors import InternalError


class OnlineColorer(Protocol):
    def add_edge(self, u: Hashable, v: Hashable, weight: WeightLike) -> int: ...


class _Job(NamedTuple):
    instance: Instance
    root: Hashable | None
    packer: Packer


@dataclass(frozen=True)
class Colorer:
    """A reference colorer. `guarantee` is a bound that it is known to meet on its class."""

    name: str
    source: str
    graph_class: GraphClass
    guarantee: str
    _bound: Callable[[Instance, int], Fraction | int | None] = field(repr=False)
    _run: Callable[[_Job], list[int]] = field(repr=False)
    online: Callable[[], OnlineColorer] | None = None
    rooted: bool = False
    uses_packer: bool = False
    caveat: str = ""

    def max_colors(self, instance: Instance, m: int) -> int | None:
        """The guarantee on this instance, given its m. None if it needs a y too large to count."""
        bound = self._bound(instance, int(m)) if len(instance) else 0
        return None if bound is None else math.floor(bound)


def _m_plus_y(instance: Instance, m: int) -> int | None:
    y = most_cycles_through_an_edge(instance)
    return None if y is None else m + y


def _by_blocks(
    name: str, graph_class: GraphClass, guarantee: str, bound: Callable[[Instance, int], int | None]
) -> Colorer:
    return Colorer(
        name,
        "section 4.1",
        graph_class,
        guarantee,
        bound,
        lambda job: color_by_blocks(job.instance, graph_class, job.root, job.packer),
        rooted=True,
        uses_packer=True,
    )


_COLOR_PER_NEIGHBOUR = "spends a color on every neighbour, so it pays only when t is small beside m"

_COLORERS = (
    Colorer(
        "next-fit",
        "Algorithm 1",
        GraphClass.MULTIGRAPH,
        "4m + 2t",
        lambda instance, m: 4 * m + 2 * instance.t,
        lambda job: color_online(job.instance, types=1),
        online=OnlineNextFit,
        caveat=_COLOR_PER_NEIGHBOUR,
    ),
    Colorer(
        "harmonic",
        "Algorithm 2",
        GraphClass.MULTIGRAPH,
        "3.386m + 24t",
        lambda instance, m: Fraction("3.386") * m + 24 * instance.t,
        lambda job: color_online(job.instance, types=12),
        online=OnlineHarmonic,
        caveat=_COLOR_PER_NEIGHBOUR,
    ),
    Colorer(
        "tree-next-fit",
        "Algorithm 3",
        GraphClass.MULTIGRAPH_TREE,
        "2m",
        lambda instance, m: 2 * m,
        lambda job: tree_next_fit(job.instance, job.root),
        rooted=True,
    ),
    Colorer(
        "tree-harmonic",
        "Algorithm 4",
        GraphClass.MULTIGRAPH_TREE,
        "1.693m + 18",
        lambda instance, m: Fraction("1.693") * m + 18,
        lambda job: tree_harmonic(job.instance, job.root),
        rooted=True,
        caveat="can exceed the published 1.693m + 12, which tree-repaired meets",
    ),
    Colorer(
        "tree-repaired",
        "Algorithm 4, repaired",
        GraphClass.MULTIGRAPH_TREE,
        "1.693m + 12",
        lambda instance, m: Fraction("1.693") * m + 12,
        lambda job: tree_repaired(job.instance, job.root),
        rooted=True,
    ),
    _by_blocks("simple-tree", GraphClass.SIMPLE_TREE, "m", lambda instance, m: m),
    _by_blocks("cactus", GraphClass.CACTUS, "m + 1", lambda instance, m: m + 1),
    _by_blocks("few-cycles", GraphClass.SIMPLE, "m + y", _m_plus_y),
    Colorer(
        "first-fit",
        "Correa and Goemans 2007",
        GraphClass.MULTIGRAPH,
        "5m - 2",
        lambda instance, m: 5 * m - 2,
        lambda job: first_fit(job.instance),
        online=OnlineFirstFit,
    ),
    Colorer(
        "first-fit-decreasing",
        "first-fit, heaviest first",
        GraphClass.MULTIGRAPH,
        "5m - 2",
        lambda instance, m: 5 * m - 2,
        lambda job: first_fit_decreasing(job.instance),
    ),
    Colorer(
        "feige-singh",
        "Feige and Singh 2008",
        GraphClass.BIPARTITE,
        "ceil(9n/4)",
        lambda instance, m: max(1, math.ceil(9 * instance.n / 4)),
        lambda job: feige_singh(job.instance),
    ),
    Colorer(
        "khan-singh",
        "Khan and Singh 2015",
        GraphClass.BIPARTITE,
        "ceil(2.2223m)",
        lambda instance, m: math.ceil(Fraction("2.2223") * m),
        lambda job: khan_singh(job.instance),
    ),
    Colorer(
        "shannon-skeleton",
        "Gajjala and Khan 2026",
        GraphClass.MULTIGRAPH,
        "3 ceil(n)",
        lambda instance, m: 3 * max(1, math.ceil(instance.n)),
        lambda job: shannon_skeleton(job.instance),
    ),
)

COLORERS: Mapping[str, Colorer] = MappingProxyType({entry.name: entry for entry in _COLORERS})


def colorer_named(name: str) -> Colorer:
    if name not in COLORERS:
        raise InputError(f"no colorer is named {name!r}; choose from {', '.join(COLORERS)}")
    return COLORERS[name]


def color(
    instance: Instance,
    algorithm: str,
    *,
    root: Hashable | None = None,
    packer: Packer = pack_exactly,
) -> list[int]:
    """Run a reference colorer, and return its coloring once the verifier has passed it.

    >>> color(Instance([("a", "b", 0.6), ("a", "b", 0.5), ("b", "c", 0.1)]), "next-fit")
    [1, 2, 3]
    """
    colorer = colorer_named(algorithm)
    if root is not None and not colorer.rooted:
        raise InputError(f"{algorithm} has no root; leave the root out")
    colors = colorer._run(_Job(checked_instance(instance), root, packer))
    verdict = verify(instance, colors)
    if not verdict:
        suspect = "its packer" if colorer.uses_packer and packer is not pack_exactly else "wecol"
        raise InternalError(f"a fault in {suspect}: the coloring by {algorithm} is {verdict}")
    return colors
