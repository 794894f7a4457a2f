"""The same input gets the same colors in each form that we take: other objects, and a file."""

import json
import math
import os
import subprocess
import sys
import tempfile
from collections.abc import Hashable
from contextlib import suppress
from fractions import Fraction
from functools import cache
from itertools import product, starmap
from pathlib import Path

from wecol_ref import (
    COLORERS,
    GraphClass,
    HarmonicPacker,
    InputError,
    Instance,
    OnlineHarmonic,
    color,
    pack_harmonic,
    pack_next_fit,
    verify,
)
from wecol_ref.core.weights import WeightLike

from ...kit.corpus.random_cases import SeededRandom
from ...theorems.trials.common import Trial
from ...theorems.trials.model_trials import capacity_of, drawn, near_thresholds
from ..evidence import require
from . import large_inputs, python_model
from .exact_weights import on_and_beside_thresholds, reads_exactly, spellings
from .model_runs import require_same
from .python_model import PYTHON_MODELS

# Some are false, some have equal hashes or spellings, and most pairs cannot be ordered.
_NAMES: tuple[Hashable, ...] = ("a", 0, "", -1, -2, "0", (), "A", "a ", 2**61 - 1, (0, "a"), 0.5)
_TREE = [(0, 1), (0, 2), (1, 3), (1, 4), (1, 5), (0, 7), (0, 8), (3, 9), (2, 6), (9, 10), (9, 11)]

_TYPES = (2, 3, 7, 11, 13, 20, 42, 64, 300, 10**6)
_EVERY_TYPE = math.factorial(20)  # a capacity at which each threshold is a whole number

_FILE_EDGES, _FILE_BITS = 5_200, 70


@cache
def _spelled() -> list[tuple[Trial, list[WeightLike]]]:
    """A float holds 15 places, and the other spellings any number."""
    rng, found = SeededRandom("spellings"), []
    for places in 15, 40:
        trial = near_thresholds(f"{places} places", drawn(_TREE, 900), 10**places)
        found.append((trial, [rng.pick(spellings(weight)) for _, _, weight in trial.edges]))
    return found


@cache
def _with_many_types() -> Trial:
    """After the usual sizes, two of each type up to 400."""
    trial = near_thresholds("many types", drawn(_TREE[:3], 400), capacity_of(65))
    light = [(0, 1, trial.capacity // k) for k in range(1, 401)]
    return Trial(trial.capacity, [*trial.rows, *light * 2], name=trial.name)


def other_forms(name: str) -> str:
    """Odd names and other spellings of the weights get the model's colors too."""
    colorer, model = COLORERS[name], PYTHON_MODELS[name]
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
    scope = "odd vertex names, with weights in each spelling"
    if name != "harmonic":
        return scope
    trial = _with_many_types()
    for types in _TYPES:
        colors = list(starmap(OnlineHarmonic(types).add_edge, trial.edges))
        what = f"unlike the model, OnlineHarmonic with M = {types}"
        require_same(what, colors, python_model.online(trial, types))
    return f"{scope}, and {len(_TYPES)} other values of M"


def other_items(name: str) -> str:
    """The same for a packer."""
    pack, types = (pack_next_fit, 1) if name == "pack_next_fit" else (pack_harmonic, 12)
    for trial, weights in _spelled():
        kinds = [_NAMES[u] for u, _, _ in trial.rows]
        expected = python_model.pack(trial.capacity, types, ((u, w) for u, _, w in trial.rows))
        what = f"unlike the model, with odd kinds and {trial.name},"
        require_same(f"{what} {name}", pack(weights, kinds=kinds), expected)
        bins = list(map(HarmonicPacker(types).add, weights, kinds))
        require_same(f"{what} HarmonicPacker", bins, expected)
    near = on_and_beside_thresholds(Fraction(1, _EVERY_TYPE))
    for items in *product(near, repeat=2), *([weight] * 14 for weight in near):
        expected = python_model.pack(_EVERY_TYPE, types, ((0, int(w * _EVERY_TYPE)) for w in items))
        texts = list(map(str, items))
        require_same(f"unlike the model, on {texts}, {name}", pack(texts), expected)
    scope = (
        f"{reads_exactly(False)}; every pair and run of {len(near)} weights on and beside the "
        "thresholds; odd kinds, with weights in each spelling"
    )
    if name == "pack_next_fit":
        return scope
    trial = _with_many_types()
    for types in _TYPES:
        expected = python_model.pack(trial.capacity, types, ((0, w) for _, _, w in trial.rows))
        bins = pack_harmonic(trial.instance.weights, types=types)
        require_same(f"unlike the model, pack_harmonic with M = {types}", bins, expected)
    return f"{scope}, and {len(_TYPES)} other values of M"


@cache
def _forest(is_simple: bool) -> Trial:
    def pairs(rng: SeededRandom) -> list[tuple[int, int]]:
        tree = [(rng.between(0, child // 10), child) for child in range(1, _FILE_EDGES + 1)]
        return tree if is_simple else rng.shuffled(tree[: _FILE_EDGES // 4] * 4)

    return near_thresholds("a forest", pairs, capacity_of(_FILE_BITS))


def _run_command(name: str, trial: Trial, root: int | None) -> list[int]:
    """In a process of its own, which finds its modules where this one does."""
    command = [sys.executable, "-P", "-m", "wecol", "color", "--algorithm", name, "--json"]
    if root is not None:
        command += ["--root", f"v{root}"]
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)}
    with tempfile.TemporaryDirectory(prefix="wecol-prove-") as folder:
        path = Path(folder) / "edges.csv"
        path.write_text("u,v,weight\n" + "".join(f"v{u},v{v},{w}\n" for u, v, w in trial.edges))
        done = subprocess.run([*command, path], capture_output=True, text=True, env=environment)
    require(done.returncode == 0, f"`wecol color --algorithm {name}` fails: {done.stderr}")
    record = json.loads(done.stdout)
    colors: list[int] = record["colors"]
    require(record["num_colors"] == len(set(colors)), f"the command miscounts {name}'s colors")
    return colors


def through_the_command(name: str) -> str:
    """`wecol color` on a file gives what the function gives on the same edges."""
    colorer = COLORERS[name]
    if colorer.uses_packer:
        # The command has a packer of its own, so only the number of colors is fixed.
        trial, m = large_inputs.full_tree("a tree", 3, _FILE_EDGES // 5, capacity_of(_FILE_BITS))
        verdict = verify(trial.instance, _run_command(name, trial, root=None))
        is_within = verdict and verdict.num_colors <= (colorer.max_colors(trial.instance, m) or 0)
        require(is_within, f"the command's coloring by {name} is not within {colorer.guarantee}")
    else:
        trial = _forest(is_simple=colorer.graph_class is GraphClass.SIMPLE)
        root = trial.rows[-1][0] if colorer.rooted else None
        expected = color(trial.instance, name, root=root)
        require_same(
            f"unlike the function, {name} by the command", _run_command(name, trial, root), expected
        )
    return f"the command on one file of {len(trial.rows):,} edges and {_FILE_BITS} bits"
