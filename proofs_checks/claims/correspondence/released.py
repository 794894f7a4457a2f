"""Colorers give their released colorings, wherever a model in Coq does not fix every choice.

That proves no bound. It makes a changed rule show, which `same-as` relies on.
"""

import hashlib
import json
from pathlib import Path

from wecol_ref import COLORERS, GraphClass, Instance, color, families

from ...theorems.trials import model_trials
from ..evidence import require
from . import large_inputs


def _seeded_inputs(name: str) -> list[Instance]:
    graph_class = COLORERS[name].graph_class
    tight = [families.ngo_vu(size).instance for size in (1, 4, 45, 200)]
    heavy = [families.random_clos(150, 12, seed) for seed in range(10)]
    if graph_class is GraphClass.MULTIGRAPH:
        heavy += [families.random_multigraph(90, 3 + seed % 4, seed) for seed in range(40)]
    heavy = [Instance((u, v, "0.51") for u, v, _ in graph.edges) for graph in heavy]
    large = families.random_clos(6000, 30)
    return [*(trial.instance for trial in model_trials.bipartite_graphs()), *tight, *heavy, large]


def digest(colorings: list[list[int]]) -> str:
    return hashlib.sha256(repr(colorings).encode()).hexdigest()[:16]


def _require_released(key: str, colorings: list[list[int]]) -> None:
    digests = json.loads(Path(__file__).with_suffix(".json").read_text())["digests"]
    require(digest(colorings) == digests[key], f"the colorings of {key} are not those released")


def released_colorings(name: str) -> str:
    _require_released(name, [color(instance, name) for instance in _seeded_inputs(name)])
    return "the released colorings of seeded instances"


def large_guarantee(name: str) -> str:
    """Large inputs whose m is known get the released colorings, which are within the guarantee."""
    colorer, colorings = COLORERS[name], []
    inputs = large_inputs.with_known_m(colorer.graph_class)
    for trial, m in inputs:
        colorings.append(color(trial.instance, name))
        runs = [colorings[-1]]
        if colorer.rooted:
            runs.append(color(trial.instance, name, root=trial.instance.vertices[-1]))
        used, most = max(len(set(run)) for run in runs), colorer.max_colors(trial.instance, m)
        is_within = most is None or used <= most  # A large clique has too many cycles to count.
        require(is_within, f"{name} takes {used} colors on {trial.name}, over {most}")
    _require_released(f"{name} on large inputs", colorings)
    graphs = [trial for trial, _ in inputs]
    return (
        "the released colorings, and the guarantee wherever it can be computed, on "
        f"{large_inputs.extent(graphs, colorings)}"
    )
