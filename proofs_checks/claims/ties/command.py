"""`wecol color` on a file gives what the function gives on the same edges."""

import json
import os
import subprocess
import sys
import tempfile
from functools import cache
from pathlib import Path

from wecol_ref import COLORERS, GraphClass, color, verify

from ...kit.corpus.random_cases import SeededRandom
from ...theorems.trials import Trial, by_a_hair, capacity_of
from ..evidence import require
from . import full_graphs
from .replay import require_same

_EDGES, _BITS = 5_200, 70


@cache
def _forest(is_simple: bool) -> Trial:
    def pairs(rng: SeededRandom) -> list[tuple[int, int]]:
        tree = [(rng.between(0, child // 10), child) for child in range(1, _EDGES + 1)]
        return tree if is_simple else rng.shuffled(tree[: _EDGES // 4] * 4)

    return by_a_hair("a forest", pairs, capacity_of(_BITS))


def _run(name: str, trial: Trial, root: int | None) -> list[int]:
    """In a process of its own, which finds its modules where this one does."""
    command = [sys.executable, "-P", "-m", "wecol", "color", "--algorithm", name, "--json"]
    if root is not None:
        command += ["--root", f"v{root}"]
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)}
    with tempfile.TemporaryDirectory(prefix="wecol-tie-") as folder:
        path = Path(folder) / "edges.csv"
        path.write_text("u,v,weight\n" + "".join(f"v{u},v{v},{w}\n" for u, v, w in trial.edges))
        done = subprocess.run([*command, path], capture_output=True, text=True, env=environment)
    require(done.returncode == 0, f"`wecol color --algorithm {name}` fails: {done.stderr}")
    record = json.loads(done.stdout)
    colors: list[int] = record["colors"]
    require(record["num_colors"] == len(set(colors)), f"the command miscounts {name}'s colors")
    return colors


def through_the_command(name: str) -> str:
    colorer = COLORERS[name]
    if colorer.uses_packer:
        # The command has a packer of its own, so only the number of colors is fixed.
        trial, m = full_graphs.tree("a tree", 3, _EDGES // 5, capacity_of(_BITS))
        verdict = verify(trial.instance, _run(name, trial, root=None))
        is_within = verdict and verdict.num_colors <= (colorer.max_colors(trial.instance, m) or 0)
        require(is_within, f"the command's coloring by {name} is not within {colorer.guarantee}")
    else:
        trial = _forest(is_simple=colorer.graph_class is GraphClass.SIMPLE)
        root = trial.rows[-1][0] if colorer.rooted else None
        expected = color(trial.instance, name, root=root)
        require_same(
            f"unlike the function, {name} by the command", _run(name, trial, root), expected
        )
    return f"the command on one file of {len(trial.rows):,} edges and {_BITS} bits"
