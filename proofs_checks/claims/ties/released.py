"""Colorers that have no model in Coq give the colorings that they were released with.

That proves no bound. It makes a changed rule show, which `same-as` relies on.
"""

import hashlib
import json
from pathlib import Path

from wecol_ref import COLORERS, GraphClass, Instance, color, families

from ...theorems import trials
from ..evidence import require


def _inputs(name: str) -> list[Instance]:
    graph_class = COLORERS[name].graph_class
    if graph_class is GraphClass.SIMPLE:
        return [trial.instance for trial in trials.simple_graphs()]
    tight = [families.ngo_vu(size).instance for size in (1, 4, 45, 200)]
    heavy = [families.random_clos(150, 12, seed) for seed in range(10)]
    if graph_class is GraphClass.MULTIGRAPH:
        heavy += [families.random_multigraph(90, 3 + seed % 4, seed) for seed in range(40)]
    heavy = [Instance((u, v, "0.51") for u, v, _ in graph.edges) for graph in heavy]
    large = families.random_clos(6000, 30)
    return [*(trial.instance for trial in trials.bipartite_graphs()), *tight, *heavy, large]


def digest(name: str) -> str:
    colorings = [color(instance, name) for instance in _inputs(name)]
    return hashlib.sha256(repr(colorings).encode()).hexdigest()[:16]


def released_colorings(name: str) -> str:
    digests = json.loads(Path(__file__).with_suffix(".json").read_text())["digests"]
    require(digest(name) == digests[name], f"{name} no longer gives its released colorings")
    return "the released colorings of seeded instances"
