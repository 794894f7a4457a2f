"""After an unsound edit to the core, its checker's row says that the Python accepts too much."""

import json
import shutil
import subprocess

import pytest
from support import ROOT, WECOL

QUICK = [
    ("certificate-rule", "knapsack", "len(list(copies))", "min(len(list(copies)), 16)"),
    ("coloring-checker", "verifier", "if load > 1:", "if float(load) > 1:"),
]
SLOW = [
    ("certificate-rule", "knapsack", "len(list(copies))", "min(len(list(copies)), 1000)"),
    ("certificate-rule", "several_vertices", "if value > limit:", "if old_value > limit:"),
    ("coloring-checker", "verifier", "loads[start + v] += size", "pass"),
    ("sweep-checker", "sweep", "load > self.capacity", "load >= self.capacity"),
    ("sweep-checker", "sweep", '(b"",) * sweep.too_few', '(b"",) * min(sweep.too_few, 64)'),
    ("case-tree-checker", "color_value", "[number] * copies", "[number] * min(copies, 1000)"),
    ("case-tree-checker", "color_value", "if remainder:", "if False:"),
    ("case-tree-checker", "color_value", "color.odd_cuts ^ cuts", "color.odd_cuts | cuts"),
    (
        "case-tree-checker",
        "case_tree",
        "elif not _is_closed",
        "elif number < 1000 and not _is_closed",
    ),
    # Late in a long instance:
    ("coloring-checker", "verifier", "enumerate(labels):", "enumerate(labels[:10_000]):"),
    ("coloring-checker", "verifier", "== 2 * len(labels)", ">= 1.999 * len(labels)"),
    ("certificate-rule", "certificate", "if not items:", "if not any(values[:50_000]):"),
    ("certificate-rule", "certificate", "intersection(*pairs)", "intersection(*pairs[:2000])"),
    # In a wide search:
    ("certificate-rule", "several_vertices", "loads(extended)", "loads(extended)[:2000]"),
    ("sweep-checker", "sweep", "if not states:", "if not 0 < len(states) < 2**16:"),
    ("case-tree-checker", "color_value", "while stack:", "while 0 < len(stack) < 1000:"),
    # Late in a long proof:
    (
        "sweep-checker",
        "validation",
        "set(numbers)) < len(numbers)",
        "set(numbers)) < len(numbers[:999])",
    ),
    ("case-tree-checker", "case_tree", "for edge in alike):", "for edge in alike[:1000]):"),
    ("case-tree-checker", "case_tree", "(pieces // 2)", "(min(pieces, 1000) // 2)"),
    ("case-tree-checker", "case_tree", "if waiting:", "if waiting and len(tree.steps) < 1000:"),
]


def test_each_fault_finds_its_place():
    """The slow ones too, which would otherwise go stale unnoticed."""
    for _, module, right, _ in (*QUICK, *SLOW):
        source = (ROOT / "wecol_ref" / "core" / f"{module}.py").read_text()
        assert source.count(right) == 1, (module, right)


@pytest.mark.parametrize(
    ("claim", "module", "right", "wrong"),
    [*QUICK, *(pytest.param(*edit, marks=pytest.mark.slow) for edit in SLOW)],
)
def test_an_unsound_core_fails_its_row(tmp_path, claim, module, right, wrong):
    shutil.copytree(ROOT / "wecol_ref", tmp_path / "wecol_ref")
    path = tmp_path / "wecol_ref" / "core" / f"{module}.py"
    path.write_text(path.read_text().replace(right, wrong))
    done = subprocess.run([*WECOL, "prove", claim, "--json"], cwd=tmp_path, capture_output=True)
    row = json.loads(done.stdout)
    assert (done.returncode, row["verdict"]) == (1, "unknown")
    assert "the Python accepts" in row["scope"]


@pytest.mark.slow
def test_the_core_as_it_is_passes(wecol):
    rows = "coloring-checker", "certificate-rule", "sweep-checker", "case-tree-checker"
    assert [row["verdict"] for row in wecol("prove", *rows, "--json").records] == ["checked"] * 4
