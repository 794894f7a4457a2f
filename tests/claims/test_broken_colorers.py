"""The proofs are about the shipped code: change a line of it, and `wecol prove` fails."""

import json
import shutil
import subprocess

import pytest
from support import ROOT, WECOL

RULE, ONLINE = "packing/harmonic.py", "fast/online.py"
TREE, BLOCKS = "fast/trees.py", "colorers/simple_graph.py"


@pytest.mark.parametrize(
    ("claim", "module", "right", "wrong"),
    [
        ("next-fit-consecutive", RULE, "load + size <= self", "load + size < self"),
        ("online-next-fit", RULE, "load + size <= self", "load + size < self"),
        ("next-fit-bins", RULE, "= number, load + size", "= number, size"),
        ("closed-harmonic", RULE, "size * types <= capacity", "size * (types - 1) <= capacity"),
        (
            "harmonic-bins-corrected",
            RULE,
            "else capacity // size",
            "else capacity // size - (size * 3 == capacity)",
        ),
        ("online-harmonic", ONLINE, "types: int = 12", "types: int = 11"),
        (
            "online-next-fit",
            ONLINE,
            "return self._used.take",
            "return closed - 1 if closed > 1 else self._used.take",
        ),
        ("next-fit-runs", ONLINE, "(v, u, edge_type), size", "(u, v, edge_type), size"),
        (
            "online-next-fit",
            "fast/used_colors.py",
            "at_u | bit, at_v | bit",
            "at_u | bit, at_v",
        ),
        ("online-next-fit", "fast/used_colors.py", "full[u] = page + 1", "full[u] = page + 2"),
        ("online-harmonic", "fast/used_colors.py", "above // _PAGE", "above // 64"),
        ("tree-next-fit", TREE, "(color, loads.get(color, 0))", "(color, 0)"),
        ("tree-repaired", TREE, "size * 42 <= capacity", "size * 41 <= capacity"),
        ("tree-repaired", TREE, "return min(runs", "return max(runs"),
        ("cactus", BLOCKS, "c not in at_u and c not in at_v", "c not in at_u"),
        (
            "first-fit",
            "fast/loads.py",
            "at_u.get(color, 0) <= most",
            "at_u.get(color, 0) <= most / 2",
        ),
    ],
)
def test_a_broken_colorer_fails_its_claim(tmp_path, claim, module, right, wrong):
    shutil.copytree(ROOT / "wecol_ref", tmp_path / "wecol_ref")
    path = tmp_path / "wecol_ref" / module
    assert path.read_text().count(right) == 1
    path.write_text(path.read_text().replace(right, wrong))
    done = subprocess.run([*WECOL, "prove", claim, "--json"], cwd=tmp_path, capture_output=True)
    assert done.returncode == 1, done.stderr
    assert json.loads(done.stdout)["verdict"] in ("unknown", "refuted")
