"""Whole runs of the public functions give the model's colors.

They are compared with the colorings that Coq computed, with the literal colorers, and on large
inputs with the model's copy in Python.
"""

from collections.abc import Callable, Hashable, Iterator, Sequence
from fractions import Fraction
from functools import partial
from typing import NamedTuple

from wecol_ref import (
    COLORERS,
    GraphClass,
    HarmonicPacker,
    Instance,
    OnlineHarmonic,
    color,
    pack_harmonic,
    pack_next_fit,
)

from ...theorems.coq_answers import FUNCTIONS, shipped
from ...theorems.trials import model_trials
from ...theorems.trials.common import Trial
from ...theorems.trials.model_trials import CAPACITY
from ..evidence import Broken, require
from . import large_inputs, python_model
from .python_model import PYTHON_MODELS, harmonic_type

_LITERAL_FIRST_FIT_EDGES = 700  # It tries every color for every edge.

WITH_TWO_VERSIONS = [
    name for name, each in COLORERS.items() if not each.uses_packer and name != "misra-gries"
]

_EPSILON = Fraction(1, 2**521 - 1)  # too fine for an integer capacity

_EDGES_FROM_ANOTHER_ROOT = 15_000


def _public_colorings(name: str, instance: Instance) -> Iterator[tuple[str, list[int]]]:
    """The coloring by each public route but the literal one."""
    yield "color", color(instance, name)
    if make := COLORERS[name].online:
        colorer = make()
        colors = [colorer.add_edge(*edge) for edge in instance.edges]
        if isinstance(colorer, OnlineHarmonic):
            _require_open_colors(colorer, 1 if name == "next-fit" else 12, instance, colors)
        yield "add_edge", colors


def _require_open_colors(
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


def _require_open_bins(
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
    yield from _public_colorings(name, trial.instance)
    if len(trial.rows) <= _LITERAL_FIRST_FIT_EDGES or not name.startswith("first-fit"):
        yield "the literal version", color(trial.instance, name, literal=True)


def _packer_routes(name: str, trial: Trial) -> Iterator[tuple[str, list[int]]]:
    weights, kinds = trial.instance.weights, [u % 3 for u, _, _ in trial.rows]
    pack: Callable[..., list[int]] = pack_next_fit if name == "pack_next_fit" else pack_harmonic
    yield "the function", pack(weights, kinds=kinds)
    packer = HarmonicPacker(1) if name == "pack_next_fit" else HarmonicPacker()
    bins = list(map(packer.add, weights, kinds))
    _require_open_bins(packer, 1 if name == "pack_next_fit" else 12, trial, kinds, bins)
    yield "HarmonicPacker", bins
    alone = [Fraction(3, 5), Fraction(3, 10), Fraction(1, 10)]
    require_same(f"{name} without kinds", pack(alone), pack(alone, kinds="aaa"))


def model_colorings(name: str) -> str:
    """The public functions, and the model's copy, give the colorings that Coq computed."""
    trials = FUNCTIONS[name].trials()
    routes = _colorer_routes if name in COLORERS else _packer_routes
    for trial in trials:
        for route, colors in routes(name, trial):
            what = f"unlike the Coq model, on {trial.name}, {name} by {route}"
            require_same(what, colors, shipped()[name][trial.name])
        if name in PYTHON_MODELS:
            what = f"unlike the Coq model, on {trial.name}, its copy in Python"
            require_same(what, PYTHON_MODELS[name](trial), shipped()[name][trial.name])
    edges, most = max(len(t.rows) for t in trials), max(map(max, shipped()[name].values()))
    bits = max(trial.capacity for trial in trials).bit_length()
    return (
        f"the model's colorings of {len(trials)} instances, to {edges:,} edges, {most:,} colors "
        f"and capacities of {bits} bits"
    )


def _inputs_for_both_versions(name: str) -> Iterator[tuple[str, Instance]]:
    """Forests are in every class here. Each small one comes again with fractional weights."""
    graph_class = COLORERS[name].graph_class
    small = model_trials.forests()[:12]
    small += (
        [] if graph_class is GraphClass.MULTIGRAPH_TREE else model_trials.bipartite_graphs()[:6]
    )
    small += model_trials.multigraphs()[:6] if graph_class is GraphClass.MULTIGRAPH else []
    large = {trial.name: trial for trial in model_trials.forests()}
    busy = Trial(CAPACITY, large["many-colors"].rows[:250], name="busy")
    for trial in *small, busy:
        yield trial.name, trial.instance
        edges = enumerate(trial.instance.edges)
        nudged = Instance(
            (u, v, min(Fraction(1), w + _EPSILON * (e % 2))) for e, (u, v, w) in edges
        )
        yield f"{trial.name} with fractional weights", nudged
    yield from ((key, large[key].instance) for key in ("many-pairs", "deep"))
    yield from ((trial.name, trial.instance) for trial in large.values() if "bits" in trial.name)


def same_colors(name: str) -> str:
    """The fast colorer gives the colors of the literal one."""
    inputs = list(_inputs_for_both_versions(name))
    for label, instance in inputs:
        expected = color(instance, name, literal=True)
        for route, colors in _public_colorings(name, instance):
            require_same(
                f"unlike its literal version, on {label}, {name} by {route}", colors, expected
            )
        for root in instance.vertices[1:4] if COLORERS[name].rooted and len(instance) < 99 else ():
            both = (color(instance, name, root=root, literal=literal) for literal in (False, True))
            require_same(f"unlike its literal version, on {label} from {root}, {name}", *both)
    return f"fast equals literal on {len(inputs)} instances"


class _SizeLimits(NamedTuple):
    """A literal colorer tries each color from 1 up, so the sum of the colors bounds its work."""

    colors: int
    literal_colors: int
    literal_work: int


def _size_limits(name: str) -> _SizeLimits:
    if name.startswith("first-fit"):  # Its time grows with the square of the colors.
        return _SizeLimits(colors=5_200, literal_colors=300, literal_work=250_000)
    return _SizeLimits(colors=66_000, literal_colors=2_100, literal_work=5_000_000)


def _trials(name: str) -> list[Trial]:
    limits = _size_limits(name)
    trials = large_inputs.forests() if COLORERS[name].rooted else large_inputs.multigraphs()
    return [*trials, *map(large_inputs.many_colors, (limits.literal_colors, limits.colors))]


def _one_by_one(name: str, trial: Trial) -> list[int] | None:
    """Asking for the open colors halfway must change nothing, then or later."""
    make = COLORERS[name].online
    if make is None:
        return None
    colorer, colors, half = make(), list[int](), len(trial.edges) // 2
    for edges in trial.edges[:half], trial.edges[half:]:
        colors += [colorer.add_edge(*edge) for edge in edges]
        if isinstance(colorer, OnlineHarmonic):
            _require_open_colors(colorer, 1 if name == "next-fit" else 12, trial.instance, colors)
    return colors


def large_colorings(name: str) -> str:
    """On large inputs, each public function gives the colors of the model's copy."""
    colorer, model, trials = COLORERS[name], PYTHON_MODELS[name], _trials(name)
    colorings = list(map(model, trials))
    literal_trials, literal_colorings = [], []
    for trial, expected in zip(trials, colorings, strict=True):
        what = f"unlike the model, on {trial.name}, {name}"
        require_same(f"{what} by color", color(trial.instance, name), expected)
        if (added := _one_by_one(name, trial)) is not None:
            require_same(f"{what} by add_edge", added, expected)
        if sum(expected) <= _size_limits(name).literal_work:
            literal = color(trial.instance, name, literal=True)
            require_same(f"{what} by the literal version", literal, expected)
            literal_trials.append(trial)
            literal_colorings.append(expected)
        if colorer.rooted and len(expected) <= _EDGES_FROM_ANOTHER_ROOT:
            root = trial.instance.vertices[-1]
            rerooted = color(trial.instance, name, root=root)
            require_same(f"{what} from the root {root}", rerooted, model(trial, root))
    entries = "color and add_edge" if colorer.online else "color"
    extent = large_inputs.extent(trials, colorings)
    literal_extent = large_inputs.extent(literal_trials, literal_colorings)
    return (
        f"the model's copy in Python against {entries} on {extent}, "
        f"and against the literal version on {literal_extent}"
    )


def _require_packings(name: str, types: int, trial: Trial, kinds: list[Hashable]) -> list[int]:
    weights, sizes = [edge[2] for edge in trial.edges], [row[2] for row in trial.rows]
    expected = python_model.pack(trial.capacity, types, zip(kinds, sizes, strict=True))
    what = f"unlike the model, on {trial.name} with M = {types},"
    pack: Callable[..., list[int]] = pack_next_fit
    if name == "pack_harmonic":
        pack = partial(pack_harmonic, types=types)
    given_kinds = None if set(kinds) == {None} else iter(kinds)
    require_same(f"{what} {name}", pack(iter(weights), kinds=given_kinds), expected)

    packer, bins, half = HarmonicPacker(types), list[int](), len(weights) // 2
    for part in slice(half), slice(half, None):
        bins += map(packer.add, weights[part], kinds[part])
        _require_open_bins(packer, types, trial, kinds, bins)
    require_same(f"{what} HarmonicPacker", bins, expected)
    return expected


def large_packings(name: str) -> str:
    """On large inputs, each public function gives the bins of the model's copy."""
    types = 1 if name == "pack_next_fit" else 12
    *trials, deep = large_inputs.forests()
    packings = [_require_packings(name, types, t, [None] * len(t.rows)) for t in trials]
    kinds: list[Hashable] = [min(u, v) for u, v, _ in deep.rows]
    packings.append(_require_packings(name, types, deep, kinds))
    bits = max(trial.capacity for trial in trials).bit_length()
    return (
        f"the model's copy in Python against {name} and HarmonicPacker on {len(packings)} lists, "
        f"to {len(deep.rows):,} items, {len(set(kinds)):,} kinds, "
        f"{max(map(max, packings)):,} bins and capacities of {bits:,} bits"
    )
