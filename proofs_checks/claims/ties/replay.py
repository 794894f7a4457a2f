"""The public functions give the colorings that Coq's model computed."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from fractions import Fraction

from wecol_ref import (
    COLORERS,
    HarmonicPacker,
    Instance,
    OnlineHarmonic,
    color,
    pack_harmonic,
    pack_next_fit,
)

from ...theorems.model_calls import MODELS
from ...theorems.model_colorings import shipped
from ...theorems.trials import Trial
from ..evidence import Broken, require
from .quick_model import QUICK_MODELS, harmonic_type

_LITERAL_FIRST_FIT_EDGES = 700  # It tries every color for every edge.


def public_colorings(name: str, instance: Instance) -> Iterator[tuple[str, list[int]]]:
    """The coloring by each public route but the literal one."""
    yield "color", color(instance, name)
    if make := COLORERS[name].online:
        colorer = make()
        colors = [colorer.add_edge(*edge) for edge in instance.edges]
        if isinstance(colorer, OnlineHarmonic):
            require_open_colors(colorer, 1 if name == "next-fit" else 12, instance, colors)
        yield "add_edge", colors


def require_open_colors(
    colorer: OnlineHarmonic, types: int, instance: Instance, colors: Sequence[int]
) -> None:
    """The open colors at a vertex are the latest of each neighbour and type.

    `colors` are those of the edges added so far. This asks at the ends of the first and the last of
    them, and at the busiest vertex.
    """
    tails, heads, last = instance.tails, instance.heads, len(colors) - 1
    degrees = list(map(len, instance.incident))
    for vertex in {tails[0], heads[0], tails[last], heads[last], degrees.index(max(degrees))}:
        edges = [edge for edge in instance.incident[vertex] if edge <= last]
        latest = {
            (tails[e] + heads[e], harmonic_type(instance.capacity, types, instance.sizes[e])): e
            for e in edges
        }
        opened, name = {colors[edge] for edge in latest.values()}, instance.vertices[vertex]
        expected = opened, {colors[edge] for edge in edges} - opened
        reported = set(colorer.open_colors(name)), set(colorer.closed_colors(name))
        require(reported == expected, f"the open or closed colors at {name} are misreported")


def require_open_bins(
    packer: HarmonicPacker, types: int, trial: Trial, kinds: Sequence[Hashable], bins: Sequence[int]
) -> None:
    """The open bins are the latest of each kind and type, among the items that have a bin."""
    items = zip(kinds, trial.rows, bins, strict=False)
    latest = {(k, harmonic_type(trial.capacity, types, size)): b for k, (*_, size), b in items}
    reported = set(packer.open_bins), set(packer.closed_bins)
    expected = set(latest.values()), set(bins) - set(latest.values())
    require(reported == expected, "HarmonicPacker misreports its bins")


def require_same(what: str, colors: Sequence[Hashable], expected: Sequence[Hashable]) -> None:
    if list(colors) != list(expected):
        require(len(colors) == len(expected), f"{what} gives {len(colors)} of {len(expected)}")
        edge = next(
            (e for e, (a, b) in enumerate(zip(colors, expected, strict=False)) if a != b), 0
        )
        raise Broken(f"{what} gives {colors[edge]} at position {edge}, not {expected[edge]}")


def _colorer_routes(name: str, trial: Trial) -> Iterator[tuple[str, list[int]]]:
    yield from public_colorings(name, trial.instance)
    if len(trial.rows) <= _LITERAL_FIRST_FIT_EDGES or not name.startswith("first-fit"):
        yield "the literal version", color(trial.instance, name, literal=True)


def _packer_routes(name: str, trial: Trial) -> Iterator[tuple[str, list[int]]]:
    weights, kinds = trial.instance.weights, [u % 3 for u, _, _ in trial.rows]
    pack: Callable[..., list[int]] = pack_next_fit if name == "pack_next_fit" else pack_harmonic
    yield "the function", pack(weights, kinds=kinds)
    packer = HarmonicPacker(1) if name == "pack_next_fit" else HarmonicPacker()
    bins = list(map(packer.add, weights, kinds))
    require_open_bins(packer, 1 if name == "pack_next_fit" else 12, trial, kinds, bins)
    yield "HarmonicPacker", bins
    alone = [Fraction(3, 5), Fraction(3, 10), Fraction(1, 10)]
    require_same(f"{name} without kinds", pack(alone), pack(alone, kinds="aaa"))


def model_colorings(name: str) -> str:
    trials = MODELS[name][0]()
    routes = _colorer_routes if name in COLORERS else _packer_routes
    for trial in trials:
        for route, colors in routes(name, trial):
            what = f"unlike the Coq model, on {trial.name}, {name} by {route}"
            require_same(what, colors, shipped()[name][trial.name])
        if name in QUICK_MODELS:
            what = f"unlike the Coq model, on {trial.name}, its copy in Python"
            require_same(what, QUICK_MODELS[name](trial), shipped()[name][trial.name])
    edges, most = max(len(t.rows) for t in trials), max(map(max, shipped()[name].values()))
    bits = max(trial.capacity for trial in trials).bit_length()
    return (
        f"the model's colorings of {len(trials)} instances, to {edges:,} edges, {most:,} colors "
        f"and capacities of {bits} bits"
    )
