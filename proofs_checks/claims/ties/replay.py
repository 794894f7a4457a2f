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
from ..size_classes import HARMONIC_12, NEXT_FIT

_LITERAL_FIRST_FIT_EDGES = 700  # It tries every color for every edge.


def public_colorings(name: str, instance: Instance) -> Iterator[tuple[str, list[int]]]:
    """The coloring by each public route but the literal one."""
    yield "color", color(instance, name)
    if make := COLORERS[name].online:
        colorer = make()
        colors = [colorer.add_edge(*edge) for edge in instance.edges]
        if isinstance(colorer, OnlineHarmonic):
            _require_open_colors(name, colorer, instance, colors)
        yield "add_edge", colors


def _require_open_colors(
    name: str, colorer: OnlineHarmonic, instance: Instance, colors: Sequence[int]
) -> None:
    """The open colors at a vertex are the latest of each neighbour and type."""
    system = NEXT_FIT if name == "next-fit" else HARMONIC_12
    for vertex, edges in list(zip(instance.vertices, instance.incident, strict=True))[:3]:
        types = {weight: system.number(weight) for weight in {instance.weights[e] for e in edges}}
        latest = {
            (instance.tails[e] + instance.heads[e], types[instance.weights[e]]): colors[e]
            for e in edges
        }
        opened, closed = set(colorer.open_colors(vertex)), set(colorer.closed_colors(vertex))
        expected = set(latest.values()), {colors[e] for e in edges} - set(latest.values())
        require((opened, closed) == expected, f"{name} misreports its open or closed colors")


def require_same(what: str, colors: Sequence[Hashable], expected: Sequence[Hashable]) -> None:
    if list(colors) != list(expected):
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
    system = NEXT_FIT if name == "pack_next_fit" else HARMONIC_12
    packer = HarmonicPacker(1) if system is NEXT_FIT else HarmonicPacker()
    bins = list(map(packer.add, weights, kinds))
    latest = set(
        dict(zip(zip(kinds, map(system.number, weights), strict=True), bins, strict=True)).values()
    )
    reported = set(packer.open_bins), set(packer.closed_bins)
    require(reported == (latest, set(bins) - latest), "HarmonicPacker misreports its bins")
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
    edges, most = max(len(t.rows) for t in trials), max(map(max, shipped()[name].values()))
    return (
        f"the model's colorings of {len(trials)} instances, to {edges:,} edges and {most:,} colors"
    )
