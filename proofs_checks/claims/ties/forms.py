"""The same input in the other forms that the public entries take gets the model's colors too."""

from collections.abc import Callable, Hashable
from contextlib import suppress
from decimal import Decimal
from functools import cache
from itertools import starmap

from wecol_ref import (
    COLORERS,
    HarmonicPacker,
    InputError,
    Instance,
    OnlineHarmonic,
    color,
    pack_harmonic,
    pack_next_fit,
)
from wecol_ref.core.weights import WeightLike

from ...theorems.trials import Trial, by_a_hair, capacity_of, drawn
from . import quick_model
from .quick_model import QUICK_MODELS
from .replay import require_same

# Some are false, some have equal hashes or spellings, and most pairs cannot be ordered.
_NAMES: tuple[Hashable, ...] = ("a", 0, "", -1, -2, "0", (), "A", "a ", 2**61 - 1, (0, "a"), 0.5)
_TREE = [(0, 1), (0, 2), (1, 3), (1, 4), (1, 5), (0, 7), (0, 8), (3, 9), (2, 6), (9, 10), (9, 11)]

# Each with the most decimal places that it can hold.
_SPELLINGS: list[tuple[Callable[[str], WeightLike], int]] = [(float, 15), (str, 40), (Decimal, 40)]
_TYPES = (2, 3, 7, 11, 13, 20, 42, 64, 300, 10**6)
_SCOPE = "as floats, text and decimals"


@cache
def _spelled() -> list[tuple[Trial, list[WeightLike]]]:
    found = []
    for spell, places in _SPELLINGS:
        trial = by_a_hair(f"{spell.__name__} weights", drawn(_TREE, 600), 10**places)
        found.append((trial, [spell(f"{size}e-{places}") for _, _, size in trial.rows]))
    return found


@cache
def _with_many_types() -> Trial:
    """After the usual sizes, two of each type up to 400."""
    trial = by_a_hair("many types", drawn(_TREE[:3], 400), capacity_of(65))
    light = [(0, 1, trial.capacity // k) for k in range(1, 401)]
    return Trial(trial.name, trial.rows + light * 2, trial.capacity)


def other_forms(name: str) -> str:
    colorer, model = COLORERS[name], QUICK_MODELS[name]
    for trial, weights in _spelled():
        ends = [(_NAMES[u], _NAMES[v]) for u, v, _ in trial.rows]
        edges = [(u, v, weight) for (u, v), weight in zip(ends, weights, strict=True)]
        instance, expected = Instance(iter(edges), vertices=["isolated"]), model(trial)
        what = f"unlike the model, with odd names and {trial.name}, {name}"
        for literal in False, True:
            require_same(what, color(instance, name, literal=literal), expected)
            for root in (1, 2, 11) if colorer.rooted else ():
                rerooted = color(instance, name, root=_NAMES[root], literal=literal)
                require_same(f"{what} from {_NAMES[root]!r}", rerooted, model(trial, root))
        if colorer.online:
            online, bystander, colors = colorer.online(), colorer.online(), []
            for u, v, weight in edges:
                bystander.add_edge(u, v, 1)
                for refused in (u, v, 2), (u, u, weight):
                    with suppress(InputError):
                        online.add_edge(*refused)
                colors.append(online.add_edge(u, v, weight))
            require_same(f"{what} beside another colorer and refused edges", colors, expected)
    scope = f"odd vertex names, with weights {_SCOPE}"
    if name != "harmonic":
        return scope
    trial = _with_many_types()
    for types in _TYPES:
        colors = list(starmap(OnlineHarmonic(types).add_edge, trial.edges))
        what = f"unlike the model, OnlineHarmonic with M = {types}"
        require_same(what, colors, quick_model.online(trial, types))
    return f"{scope}, and {len(_TYPES)} other values of M"


def other_items(name: str) -> str:
    pack, types = (pack_next_fit, 1) if name == "pack_next_fit" else (pack_harmonic, 12)
    for trial, weights in _spelled():
        kinds = [_NAMES[u] for u, _, _ in trial.rows]
        expected = quick_model.pack(trial.capacity, types, ((u, w) for u, _, w in trial.rows))
        what = f"unlike the model, with odd kinds and {trial.name},"
        require_same(f"{what} {name}", pack(weights, kinds=kinds), expected)
        bins = list(map(HarmonicPacker(types).add, weights, kinds))
        require_same(f"{what} HarmonicPacker", bins, expected)
    scope = f"odd kinds, with weights {_SCOPE}"
    if name == "pack_next_fit":
        return scope
    trial = _with_many_types()
    for types in _TYPES:
        expected = quick_model.pack(trial.capacity, types, ((0, w) for _, _, w in trial.rows))
        bins = pack_harmonic(trial.instance.weights, types=types)
        require_same(f"unlike the model, pack_harmonic with M = {types}", bins, expected)
    return f"{scope}, and {len(_TYPES)} other values of M"
