"""The fast colorers give the colors of the literal ones."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import cache
from itertools import islice

from wecol_ref import COLORERS, GraphClass, Instance, color

from ...theorems import trials
from ...theorems.trials import CAPACITY, Row, Trial
from ..evidence import require
from .replay import public_colorings, require_same

WITH_TWO_VERSIONS = [
    name for name, each in COLORERS.items() if not each.uses_packer and name != "misra-gries"
]

_HAIR = Fraction(1, 2**521 - 1)  # too fine for an integer capacity
_SHORT, _LONG = 100, 66_000
_LONG_FOR_FIRST_FIT = 5_200  # Its time grows with the square of the colors.


def _inputs(name: str) -> Iterator[tuple[str, Instance]]:
    """Forests are in every class here. Each small one comes again with fractional weights."""
    graph_class = COLORERS[name].graph_class
    small = trials.forests()[:12]
    small += [] if graph_class is GraphClass.MULTIGRAPH_TREE else trials.bipartite_graphs()[:6]
    small += trials.multigraphs()[:6] if graph_class is GraphClass.MULTIGRAPH else []
    large = {trial.name: trial for trial in trials.forests()}
    busy = Trial("busy", large["many-colors"].rows[:250])
    for trial in *small, busy:
        yield trial.name, trial.instance
        edges = enumerate(trial.instance.edges)
        hairy = Instance((u, v, min(Fraction(1), w + _HAIR * (e % 2))) for e, (u, v, w) in edges)
        yield f"{trial.name} with fractional weights", hairy
    yield from ((key, large[key].instance) for key in ("many-pairs", "deep"))
    if name == "first-fit" or not _uses_first_fit(name):
        yield "2,000 colors", _stretched(_many_colors, 2000)


def _uses_first_fit(name: str) -> bool:
    return name not in ("next-fit", "harmonic", "tree-next-fit", "tree-harmonic", "tree-repaired")


def same_colors(name: str) -> str:
    inputs = list(_inputs(name))
    for label, instance in inputs:
        expected = color(instance, name, literal=True)
        for route, colors in public_colorings(name, instance):
            require_same(
                f"unlike its literal version, on {label}, {name} by {route}", colors, expected
            )
        for root in instance.vertices[1:4] if COLORERS[name].rooted and len(instance) < 99 else ():
            both = (color(instance, name, root=root, literal=literal) for literal in (False, True))
            require_same(f"unlike its literal version, on {label} from {root}, {name}", *both)
    return f"fast equals literal on {len(inputs)} instances"


def _tail() -> list[Row]:
    """A small tree on the vertices 0 to 4, with weights of every type."""
    pairs = [(0, 1), (1, 2), (3, 0), (2, 4), (1, 0), (2, 1)]
    sizes = [row[2] for row in trials.forests()[0].rows]
    return [(*pairs[i % 6], size or 1) for i, size in enumerate(sizes)]


def _many_colors(length: int) -> list[Row]:
    return [(0, 1, CAPACITY)] * length + _tail()


def _many_pairs(length: int) -> list[Row]:
    return [*_tail()[:30], *((v, -v, CAPACITY // 3) for v in range(5, 5 + length)), *_tail()[30:]]


def _deep(length: int) -> list[Row]:
    return [(v, v + 1, CAPACITY) for v in range(-length, 0)] + _tail()


@cache
def _stretched(stretch: Callable[[int], list[Row]], length: int) -> Instance:
    return Trial("", stretch(length)).instance


def far_beyond(name: str) -> str:
    """A stretch of 66,000 edges before a small tree must do what a stretch of 100 does.

    The literal version could not run the long one in time, but the steps that Z3 has followed say
    how it ends: as the short one does, with the colors above the stretch moved up.
    """
    stretches: list[Callable[[int], list[Row]]] = [_many_colors, _many_pairs, _deep]
    most_colors = _LONG_FOR_FIRST_FIT if _uses_first_fit(name) else _LONG
    for stretch in stretches:
        length = most_colors if stretch is _many_colors else _LONG
        shift = length - _SHORT if stretch is _many_colors else 0
        short = color(_stretched(stretch, _SHORT), name, literal=True)
        expected = [c + shift if c >= _SHORT else c for c in short[-30:]]
        instance = _stretched(stretch, length)
        # `add_edge` is slower, and keeps pairs and loads by the same code as `color`.
        routes = public_colorings(name, instance)
        for route, colors in routes if stretch is _many_colors else islice(routes, 1):
            what = f"after a long stretch ({stretch.__name__[1:]}), {name} by {route}"
            require_same(what, colors[-30:], expected)
            require(len(set(colors)) == len(set(short)) + shift, f"{what} has other colors")
    return f"stretches of {_LONG:,} pairs, {_LONG:,} levels and {most_colors:,} colors"
