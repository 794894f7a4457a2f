"""After a slip in the core, the default packer or y, the rows that rest on it are unknown."""

import json
import shutil
import subprocess

import pytest
from support import ROOT, WECOL

from proofs_checks.claims.correspondence import hypotheses
from proofs_checks.claims.evidence import Broken
from wecol_ref import graph_structure
from wecol_ref.packing import exact

HALVES = "packing/exact", "2 * size > capacity", "2 * size >= capacity"
LAST_BLOCK = "graph_structure", "max(most, *through.values())", "max(through.values())"
DECIMAL_BELOW = "core/weights", "return a * d, b * c", "return a, b * c"
LAST_NUMERATOR = "core/instance", "shared.get(bottom, bottom), top)", "bottom, top)"

# Each gives a wrong answer on at most 15 edges. The words are from the row's reason.
QUICK_SLIPS = [
    ("harmonic-bins", "core/verifier", "if load > 1:", "if float(load) > 1:", "accepts"),
    ("coloring-checker", *DECIMAL_BELOW, "is not read as"),
    ("sweep-checker", *LAST_NUMERATOR, "are taken for"),
    (
        "sweep-checker",
        "core/sweep",
        "for state in states:\n",
        "for state in [*states][:9]:\n",
        "accepts",
    ),
]
SLOW_SLIPS = [
    ("first-fit", "core/knapsack", "lots[done:]", "lots[done + 1 :]", "accepts"),
    ("next-fit-bins", *DECIMAL_BELOW, "unlike the model"),
    ("first-fit", *LAST_NUMERATOR, "are taken for"),
    ("simple-tree", *HALVES, "are not packed in bins"),
    ("few-cycles", *LAST_BLOCK, "y is not"),
    (
        "certificate-rule",
        "core/knapsack",
        "> self.capacity - load:",
        ">= self.capacity - load > 0:",
        "accepts",
    ),
    (
        "case-tree-checker",
        "core/color_value",
        "- 1] > self.spare_room",
        "- 1] >= self.spare_room",
        "the Python",
    ),
]

# Unsound edits to the core, most of which show only on large inputs.
UNSOUND = [
    ("coloring-checker", "verifier", "if load > 1:", "if float(load) > 1:"),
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


SLOW_SLIPS += [
    (row, f"core/{module}", *edit, "the Python accepts") for row, module, *edit in UNSOUND
]


def edited(module, right, wrong):
    source = (ROOT / "wecol_ref" / f"{module}.py").read_text()
    assert source.count(right) == 1, (module, right)
    return source.replace(right, wrong)


def test_each_slip_finds_its_place():
    """The slow ones too, which would otherwise go stale unnoticed."""
    for _, module, right, wrong, _ in SLOW_SLIPS:
        assert wrong in edited(module, right, wrong)


@pytest.mark.parametrize(
    ("claim", "module", "right", "wrong", "words"),
    [*QUICK_SLIPS, *(pytest.param(*slip, marks=pytest.mark.slow) for slip in SLOW_SLIPS)],
)
def test_a_slip_makes_its_row_unknown(tmp_path, claim, module, right, wrong, words):
    shutil.copytree(ROOT / "wecol_ref", tmp_path / "wecol_ref")
    (tmp_path / "wecol_ref" / f"{module}.py").write_text(edited(module, right, wrong))
    done = subprocess.run([*WECOL, "prove", claim, "--json"], cwd=tmp_path, capture_output=True)
    row = json.loads(done.stdout)
    assert (done.returncode, row["verdict"]) == (1, "unknown")
    assert words in row["scope"]


@pytest.mark.parametrize(
    ("check", "module", "function", "slip", "words"),
    [
        (hypotheses.packs_optimally, exact, "pack_exactly", HALVES, "are not packed in bins"),
        (
            hypotheses.graph_classes,
            graph_structure,
            "most_cycles_through_an_edge",
            LAST_BLOCK,
            "y is not",
        ),
    ],
)
def test_a_check_by_itself_notices_a_slip(monkeypatch, check, module, function, slip, words):
    """Their whole rows are among the slow tests."""
    names = vars(module).copy()
    exec(edited(*slip), names)
    monkeypatch.setattr(hypotheses, function, names[function])
    with pytest.raises(Broken, match=words):
        check("")


@pytest.mark.slow
def test_the_core_as_it_is_passes(wecol):
    rows = "coloring-checker", "certificate-rule", "sweep-checker", "case-tree-checker"
    assert [row["verdict"] for row in wecol("prove", *rows, "--json").records] == ["checked"] * 4
