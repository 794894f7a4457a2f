"""On far inputs, each public entry gives the colors of the model."""

from collections.abc import Callable, Hashable
from functools import partial
from typing import NamedTuple

from wecol_ref import (
    COLORERS,
    HarmonicPacker,
    OnlineHarmonic,
    color,
    pack_harmonic,
    pack_next_fit,
)

from ...theorems.trials import Trial
from . import far_trials, quick_model
from .quick_model import QUICK_MODELS
from .replay import require_open_bins, require_open_colors, require_same

_EDGES_FROM_ANOTHER_ROOT = 15_000


class _Reach(NamedTuple):
    """A literal colorer tries each color from 1 up, so the sum of the colors bounds its work."""

    colors: int
    literal_colors: int
    literal_work: int


def _reach(name: str) -> _Reach:
    if name.startswith("first-fit"):  # Its time grows with the square of the colors.
        return _Reach(colors=5_200, literal_colors=300, literal_work=250_000)
    return _Reach(colors=66_000, literal_colors=2_100, literal_work=5_000_000)


def _trials(name: str) -> list[Trial]:
    reach = _reach(name)
    trials = far_trials.forests() if COLORERS[name].rooted else far_trials.multigraphs()
    return [*trials, *map(far_trials.many_colors, (reach.literal_colors, reach.colors))]


def _one_by_one(name: str, trial: Trial) -> list[int] | None:
    """Asking for the open colors halfway must change nothing, then or later."""
    make = COLORERS[name].online
    if make is None:
        return None
    colorer, colors, half = make(), list[int](), len(trial.edges) // 2
    for edges in trial.edges[:half], trial.edges[half:]:
        colors += [colorer.add_edge(*edge) for edge in edges]
        if isinstance(colorer, OnlineHarmonic):
            require_open_colors(colorer, 1 if name == "next-fit" else 12, trial.instance, colors)
    return colors


def far_colorings(name: str) -> str:
    colorer, model, trials = COLORERS[name], QUICK_MODELS[name], _trials(name)
    colorings = list(map(model, trials))
    literal_trials, literal_colorings = [], []
    for trial, expected in zip(trials, colorings, strict=True):
        what = f"unlike the model, on {trial.name}, {name}"
        require_same(f"{what} by color", color(trial.instance, name), expected)
        if (added := _one_by_one(name, trial)) is not None:
            require_same(f"{what} by add_edge", added, expected)
        if sum(expected) <= _reach(name).literal_work:
            literal = color(trial.instance, name, literal=True)
            require_same(f"{what} by the literal version", literal, expected)
            literal_trials.append(trial)
            literal_colorings.append(expected)
        if colorer.rooted and len(expected) <= _EDGES_FROM_ANOTHER_ROOT:
            root = trial.instance.vertices[-1]
            rerooted = color(trial.instance, name, root=root)
            require_same(f"{what} from the root {root}", rerooted, model(trial, root))
    entries = "color and add_edge" if colorer.online else "color"
    return (
        f"the model's copy in Python against {entries} on {far_trials.extent(trials, colorings)}, "
        f"and against the literal version on {far_trials.extent(literal_trials, literal_colorings)}"
    )


def _require_packings(name: str, types: int, trial: Trial, kinds: list[Hashable]) -> list[int]:
    weights, sizes = [edge[2] for edge in trial.edges], [row[2] for row in trial.rows]
    expected = quick_model.pack(trial.capacity, types, zip(kinds, sizes, strict=True))
    what = f"unlike the model, on {trial.name} with M = {types},"
    pack: Callable[..., list[int]] = pack_next_fit
    if name == "pack_harmonic":
        pack = partial(pack_harmonic, types=types)
    given_kinds = None if set(kinds) == {None} else iter(kinds)
    require_same(f"{what} {name}", pack(iter(weights), kinds=given_kinds), expected)

    packer, bins, half = HarmonicPacker(types), list[int](), len(weights) // 2
    for part in slice(half), slice(half, None):
        bins += map(packer.add, weights[part], kinds[part])
        require_open_bins(packer, types, trial, kinds, bins)
    require_same(f"{what} HarmonicPacker", bins, expected)
    return expected


def far_packings(name: str) -> str:
    types = 1 if name == "pack_next_fit" else 12
    *trials, deep = far_trials.forests()
    packings = [_require_packings(name, types, t, [None] * len(t.rows)) for t in trials]
    kinds: list[Hashable] = [min(u, v) for u, v, _ in deep.rows]
    packings.append(_require_packings(name, types, deep, kinds))
    bits = max(trial.capacity for trial in trials).bit_length()
    return (
        f"the model's copy in Python against {name} and HarmonicPacker on {len(packings)} lists, "
        f"to {len(deep.rows):,} items, {len(set(kinds)):,} kinds, "
        f"{max(map(max, packings)):,} bins and capacities of {bits:,} bits"
    )
