"""The proofs are about the shipped code: change a line of it, and `wecol prove` fails."""

import json
import shutil
import subprocess

import pytest
from support import ROOT, WECOL

NEXT_FIT, HARMONIC = "packing/next_fit", "packing/harmonic"
ONE, TWO, THREE, FOUR = (f"colorers/algorithm_{number}" for number in (1, 2, 3, 4))
REPAIR, BLOCKS, SKELETON = "colorers/repair", "colorers/simple_graph", "colorers/skeleton"
ONLINE, TREES = "fast/online", "fast/trees"
FITS, OPENS = "if color is None or", "open_color[u, v] = open_color[v, u] = color"
ADD = "        open_color, load = self.open_color, self.load\n"

QUICK = [
    ("next-fit-consecutive", NEXT_FIT, "+ weight > 1", "+ weight >= 1"),
    ("next-fit-bins", "packing/online", "NextFit().add", "Harmonic(2).add"),
    ("online-next-fit", ONE, FITS, "if color is None or color >= 10**9 or"),
    ("online-next-fit", ONE, OPENS, f"{OPENS}\n            if len(open_color) > 10**9: pass"),
    ("tree-next-fit", THREE, "self.open_color[child] = self.open_color[u]", "self.start(child)"),
    ("cactus", BLOCKS, "instance.n <= 1", "instance.n < 1"),
    ("simple-tree", "packing/exact", "default=0) > fewest", "default=0) > fewest + 1"),
    ("feige-singh", SKELETON, "taken.append(edge)", "pass"),
    ("misra-gries", "colorers/misra_gries", "del fan[place[following] :]", "pass"),
]
SLOW = [
    ("online-next-fit", ONE, ADD, f"{ADD}        self.calls = vars(self).get('calls', 0) + 1\n"),
    ("online-next-fit", ONE, "count(1)", "range(1, 10**9)"),
    ("online-next-fit", ONE, "c for c in count(1) if", "c for c in count(1) if c != 10**9 and"),
    ("online-next-fit", ONLINE, "if color and load", "if 0 < color < 256 and load"),
    ("online-next-fit", ONLINE, "if color and load", "if 0 < color < 2**16 and load"),
    (
        "online-harmonic",
        ONLINE,
        "        color, load = self.open.get",
        "        if len(self.open) > 256: del self.open[next(iter(self.open))]\n"
        "        color, load = self.open.get",
    ),
    (
        "online-harmonic",
        TWO,
        "harmonic_type(weight, self.M)",
        "harmonic_type(weight, 12 - (u > v))",
    ),
    ("online-harmonic", TWO, "M: int = 12", "M: int = 11"),
    (
        "online-harmonic",
        ONLINE,
        "else (v, u, edge_type)",
        "else (v, u, edge_type - (edge_type == 9))",
    ),
    ("online-next-fit", "fast/used_colors", "at_u | bit, at_v | bit", "at_u | bit, at_v"),
    ("online-harmonic", "fast/used_colors", "above // _PAGE", "above // 64"),
    (
        "harmonic-bins-corrected",
        HARMONIC,
        "weight <= Fraction(1, M)",
        "weight <= Fraction(1, M - 1)",
    ),
    (
        "tree-next-fit",
        TREES,
        "(color, loads.get(color, 0))",
        "(color, loads.get(color, 0) * (color < 9))",
    ),
    (
        "tree-next-fit",
        TREES,
        "capacity), sizes[edge])",
        "capacity), max(sizes[edge], capacity // 50))",
    ),
    (
        "tree-harmonic-corrected",
        FOUR,
        "for end in u, child:",
        "for end in (u, child)[: 1 + (u < 10**9)]:",
    ),
    (
        "tree-harmonic-corrected",
        "colorers/forest",
        "steps.hand_down(u, child)",
        "steps.start(child)",
    ),
    ("tree-repaired", REPAIR, "Fraction(1, 42)", "Fraction(1, 41)"),
    ("tree-repaired", REPAIR, "else second", "else first"),
    (
        "tree-repaired",
        TREES,
        "return min(runs, key=lambda colors: len(set(colors)))",
        "return next(runs)",
    ),
    ("cactus", BLOCKS, "c not in at_u and c not in at_v", "c not in at_u"),
    ("first-fit", "colorers/first_fit", "+ weight <= 1", "+ weight <= 1 and color != 10**9"),
    ("first-fit", "fast/loads", "at_u.get(color, 0) <= most", "at_u.get(color, 0) <= most / 2"),
    ("shannon-skeleton", SKELETON, "taken.append(edge)", "pass"),
]


@pytest.mark.parametrize(
    ("claim", "module", "right", "wrong"),
    [*QUICK, *(pytest.param(*edit, marks=pytest.mark.slow) for edit in SLOW)],
)
def test_a_broken_colorer_fails_its_claim(tmp_path, claim, module, right, wrong):
    shutil.copytree(ROOT / "wecol_ref", tmp_path / "wecol_ref")
    path = tmp_path / "wecol_ref" / f"{module}.py"
    assert path.read_text().count(right) == 1
    path.write_text(path.read_text().replace(right, wrong))
    done = subprocess.run([*WECOL, "prove", claim, "--json"], cwd=tmp_path, capture_output=True)
    assert done.returncode == 1, done.stderr
    assert json.loads(done.stdout)["verdict"] in ("unknown", "refuted")
