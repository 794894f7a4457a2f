"""Mutates the reference colorers mechanically. A mutant that changes a coloring is noticed."""

import ast
import copy
import shutil
import subprocess
import sys
from contextlib import suppress

import pytest
from support import ROOT

ONLINE = {"next-fit": "online-next-fit", "harmonic": "online-harmonic"}
TREES = {
    "tree-next-fit": "tree-next-fit",
    "tree-harmonic": "tree-harmonic-corrected",
    "tree-repaired": "tree-repaired",
}
PACKERS = {"pack_next_fit": "typed-next-fit", "pack_harmonic": "harmonic-bins-corrected"}
CLAIM_OF = ONLINE | TREES | PACKERS  # Any other colorer's claim has its name.
MODULES = {
    "packing/next_fit": PACKERS,
    "packing/harmonic": ["pack_harmonic"],
    "colorers/algorithm_1": ["next-fit"],
    "colorers/algorithm_2": ["harmonic"],
    "colorers/algorithm_3": ["tree-next-fit"],
    "colorers/algorithm_4": ["tree-harmonic"],
    "colorers/repair": ["tree-repaired"],
    "colorers/forest": ["tree-next-fit"],
    "colorers/first_fit": ["first-fit-decreasing", "khan-singh"],
    "colorers/simple_graph": ["cactus", "few-cycles"],
    "colorers/skeleton": ["feige-singh", "khan-singh", "shannon-skeleton"],
    "colorers/edge_coloring": ["feige-singh", "shannon-skeleton"],
    "colorers/used_colors": ONLINE,
    "fast/online": ONLINE,
    "fast/trees": TREES,
    "fast/first_fit": ["first-fit", "khan-singh"],
}
OTHER_COMPARISON = {ast.Lt: ast.LtE, ast.LtE: ast.Lt, ast.Gt: ast.GtE, ast.GtE: ast.Gt}
OTHER_COMPARISON |= {ast.Eq: ast.NotEq, ast.NotEq: ast.Eq, ast.In: ast.NotIn, ast.NotIn: ast.In}
COUNTERS = {"color", "number", "position", "edge", "u", "child", "vertex"}
THRESHOLD = 300

# Inputs of its own, from other generators than the ledger's.
PROBE = """
import hashlib, sys
from fractions import Fraction
import wecol
from wecol import COLORERS, Instance, families

def scaled(graph, divisor):
    return Instance((u, v, w / (1 + e % divisor)) for e, (u, v, w) in enumerate(graph.edges))

makers = families.random_tree, families.random_clos, families.random_multigraph
graphs = [scaled(make(50, 4 + seed, seed), 1 + 7 * seed) for make in makers for seed in range(4)]
graphs += [families.random_cactus(30, seed=seed) for seed in range(3)]
graphs += [Instance({frozenset(e[:2]): e for e in graph.edges}.values()) for graph in graphs[8:12]]
graphs += [families.random_tree(800, 2, 1), families.random_clos(700, 500, 1)]
graphs += [scaled(families.random_tree(900, 400, 2), 3), families.random_cactus(500, seed=1)]
for name in sys.argv[2:]:
    if name in COLORERS:
        inside = filter(COLORERS[name].graph_class.contains, graphs)
        colorings = [wecol.color(graph, name, literal=sys.argv[1] != "fast") for graph in inside]
    else:
        colorings = [getattr(wecol, name)(g.weights, kinds=g.tails) for g in graphs]
    print(hashlib.sha256(repr(colorings).encode()).hexdigest())
"""


def replacements(node):
    if isinstance(node, ast.Compare) and type(node.ops[0]) in OTHER_COMPARISON:
        changed = copy.deepcopy(node)
        changed.ops[0] = OTHER_COMPARISON[type(node.ops[0])]()
        yield ast.unparse(changed)
    elif isinstance(node, ast.Constant) and type(node.value) is int:
        yield str(node.value + 1)
    elif isinstance(node, ast.Assign | ast.AugAssign | ast.Expr) and node.col_offset:
        if isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant):
            return  # a docstring
        yield "pass"
        read = {
            n.id
            for n in ast.walk(node)
            if isinstance(getattr(n, "ctx", None), ast.Load) and isinstance(n, ast.Name)
        }
        for name in sorted(read & COUNTERS):
            yield f"if {name} < {THRESHOLD}: {ast.unparse(node)}"


def mutants():
    for module in MODULES:
        source = (ROOT / "wecol_ref" / f"{module}.py").read_text()
        lines = source.splitlines(keepends=True)
        for node in ast.walk(ast.parse(source)):
            for text in replacements(node):
                before = (
                    "".join(lines[: node.lineno - 1]) + lines[node.lineno - 1][: node.col_offset]
                )
                after = lines[node.end_lineno - 1][node.end_col_offset :] + "".join(
                    lines[node.end_lineno :]
                )
                yield pytest.param(
                    module, before + text + after, id=f"{module}:{node.lineno}:{text}"
                )


def probe(folder, module):
    """A digest for each colorer, or None if the mutant crashes, hangs or fails the verifier."""
    version = "fast" if module.startswith(("fast/", "colorers/used_colors")) else "literal"
    command = [sys.executable, "-c", PROBE, version, *MODULES[module]]
    try:
        done = subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=8)
    except subprocess.TimeoutExpired:
        return None
    return None if done.returncode else done.stdout.split()


def pytest_generate_tests(metafunc):
    if "source" in metafunc.fixturenames:
        chosen = list(mutants())[: None if metafunc.config.getoption("slow") else 1]
        metafunc.parametrize(("module", "source"), chosen)


@pytest.fixture(scope="module")
def original():
    return {module: probe(ROOT, module) for module in MODULES}


def test_there_are_many_of_each_kind():
    names = [mutant.id for mutant in mutants()]
    assert min(sum(mark in name for name in names) for mark in (":pass", f"< {THRESHOLD}")) > 50


@pytest.mark.slow
def test_a_mutant_that_changes_a_coloring_is_noticed(tmp_path, original, module, source):
    shutil.copytree(ROOT / "wecol_ref", tmp_path / "wecol_ref")
    (tmp_path / "wecol_ref" / f"{module}.py").write_text(source)
    assert original[module]
    digests = zip(
        MODULES[module], probe(tmp_path, module) or original[module], original[module], strict=True
    )
    changed = [name for name, theirs, ours in digests if theirs != ours]
    if not changed:
        pytest.skip("it gives no other coloring")
    command = [sys.executable, "-m", "wecol", "prove", CLAIM_OF.get(changed[0], changed[0])]
    with suppress(subprocess.TimeoutExpired):  # A mutant that never ends gets no green light.
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, timeout=120)
        assert done.returncode == 1
