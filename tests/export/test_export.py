"""HiGHS reads the LP and the MPS, Z3 reads the CNF, and brute force knows the answers."""

import json
import random
import subprocess
import sys
from fractions import Fraction
from itertools import count, product
from pathlib import Path

import networkx as nx
import pytest
import z3
from support import CASES, EXPECTED, bundle, is_proper, naive_optimum

from wecol import InputError, InputNote, Instance, from_graph, read_instance, write_model
from wecol.export import cnf

OPTIMA = {row["file"]: row["optimum"] for row in EXPECTED}
NAMES = ["End", "\nEnd\n", "\r\nENDATA", "p cnf 1 1\n0", "\\* *\\", "\udc80é\0\u2028", "x" * 999]
HALF = Fraction(1, 2)


def case(name):
    return read_instance(CASES / f"{name}.csv"), int(OPTIMA[f"{name}.csv"])


def drawn(seed, weights):
    rng = random.Random(seed)
    instance = Instance((*rng.sample("abcd", 2), rng.choice(weights)) for _ in range(5))
    return instance, naive_optimum(instance)


def near(hair):
    return [Fraction(1, k) + hairs * hair for k in (2, 3) for hairs in (-1, 0, 1)]


COARSE = [
    *map(case, ["no-edges", "zero-weight", "exact-fill", "equal-rows", "greedy-is-not-optimal"]),
    (Instance([("a", "b", 0)], vertices=["alone"]), 1),
    (Instance((name, "hub", 0.3) for name in NAMES), 3),
    (from_graph(nx.petersen_graph()), 4),
    (bundle("0.5", "0.5001"), 2),
    *(drawn(seed, [0, 1, *near(Fraction(1, 600))]) for seed in range(8)),
]
FINE = [
    case("hair-over"),
    *(drawn(seed, near(Fraction(1, 2**bits - 1))) for seed, bits in enumerate([61, 61, 521])),
]


def by_highs(paths):
    script = Path(__file__).with_name("read_by_highs.py")
    done = subprocess.run([sys.executable, script, *paths], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return list(map(json.loads, done.stdout.splitlines()))


def colors_from(names):
    pairs = sorted(tuple(map(int, name.split("_")[1:])) for name in names if name[0] == "x")
    assert [edge for edge, _ in pairs] == list(range(len(pairs)))
    return [color for _, color in pairs]


def by_z3(path, edges, k):
    """The coloring, by the documented numbering, or None if there is none."""
    header, *clauses = (line.split() for line in path.read_text().splitlines() if line[0] != "c")
    assert header[:2] == ["p", "cnf"] and int(header[3]) == len(clauses)
    assert all(abs(int(word)) <= int(header[2]) for clause in clauses for word in clause)
    solver = z3.SolverFor("QF_FD")
    solver.from_file(str(path))
    if (verdict := solver.check()) != z3.sat:
        assert verdict == z3.unsat
        return None
    model = solver.model()
    true = {int(each.name().removeprefix("k!")) for each in model if z3.is_true(model[each])}
    return colors_from(
        f"x_{e}_{c}" for e in range(edges) for c in range(1, k + 1) if k * e + c in true
    )


def questions(instance, optimum):
    return sorted({0, max(optimum - 1, 0), optimum, len(instance) + 1})


def is_coloring(instance, colors, k):
    fits = len(colors) == len(instance) and set(colors) <= set(range(1, k + 1))
    return fits and is_proper(instance, colors)


@pytest.mark.filterwarnings("error::wecol_ref.InputNote")
@pytest.mark.parametrize("suffix", [".lp", ".mps"])
def test_highs_finds_the_true_answers(suffix, tmp_path):
    asked = [(*each, k) for each in COARSE for k in (None, *questions(*each))]
    paths = [tmp_path / f"{number}{suffix}" for number in range(len(asked))]
    for (instance, _, k), path in zip(asked, paths, strict=True):
        write_model(instance, path, k)
        assert max(map(len, path.read_text("ascii").splitlines())) < 255
    for (instance, optimum, k), answer in zip(asked, by_highs(paths), strict=True):
        if k is not None and k < optimum:
            assert answer["status"] == "Infeasible"
        else:
            assert answer["status"] == "Optimal"
            assert answer["objective"] == pytest.approx(optimum if k is None else 0)
            assert is_coloring(instance, colors_from(answer["chosen"]), k or optimum)


@pytest.mark.parametrize("most_nodes", [0, 200], ids=["adders", "diagrams"])
def test_z3_finds_the_true_answers(most_nodes, tmp_path, monkeypatch):
    monkeypatch.setattr(cnf, "_MOST_NODES_PER_TERM", most_nodes)
    path = tmp_path / "model.cnf"
    for instance, optimum in COARSE + (FINE if most_nodes else FINE[:-1]):
        for k in questions(instance, optimum)[: None if most_nodes else -1]:
            write_model(instance, path, k)
            colors = by_z3(path, len(instance), k)
            assert colors is None if k < optimum else is_coloring(instance, colors, k)


@pytest.mark.parametrize("encode", [cnf._by_diagram, cnf._by_adders])
@pytest.mark.parametrize("bound", [1, 7, 8, 11, 2**64, 10**30 - 1])
def test_an_encoding_allows_just_the_sets_that_fit(encode, bound):
    rng = random.Random(bound)
    part = rng.randint(1, max(bound // 2, 1))
    sizes = [part, max(bound - part, 1), bound - part + 1, bound, rng.randint(1, bound), 1]
    clauses = list(encode(list(zip(sizes, count(1))), bound, count(len(sizes) + 1).__next__))
    solver = z3.SolverFor("QF_FD")
    solver.from_string(
        f"p cnf {max(abs(each) for clause in clauses for each in clause)} {len(clauses)}\n"
        + "".join(" ".join(map(str, clause)) + " 0\n" for clause in clauses)
    )
    variables = [z3.Bool(number + 1) for number in range(len(sizes))]
    signs = [(z3.Not(variable), variable) for variable in variables]
    for taken in product((0, 1), repeat=len(sizes)):
        fits = sum(size * each for size, each in zip(sizes, taken, strict=True)) <= bound
        verdict = solver.check([pair[each] for pair, each in zip(signs, taken, strict=True)])
        assert verdict == (z3.sat if fits else z3.unsat)


def test_fifteen_digits_arrive_whole_and_with_a_note(tmp_path):
    sizes, capacity = [123456789012346, 876543210987654], 10**15 - 1
    paths = [tmp_path / "a.lp", tmp_path / "a.mps"]
    for path in paths:
        with pytest.warns(InputNote, match="1 part in 999,999,999,999,999.*with k=K"):
            write_model(bundle(*(Fraction(size, capacity) for size in sizes)), path)
        assert "tolerances" in path.read_text()
    for answer in by_highs(paths):
        assert answer["coefficients"] == [-capacity, -1, 1, *sizes]


@pytest.mark.parametrize(
    ("instance", "name", "k", "message"),
    [
        (bundle(HALF, HALF + Fraction(1, 10**15)), "a.lp", None, "over 15 digits.*cnf with k=K"),
        (FINE[-1][0], "a.mps", 2, "over 15 digits"),
        (bundle(Fraction(1, 10**1900), Fraction(1, 3**3000)), "a.cnf", 2, "3,000 digits"),
        (bundle(1), "a.cnf", None, "no objective; give k=K"),
        (bundle(1), "a.txt", None, r"must end in \.lp or \.mps or \.cnf"),
        (bundle(1), "a.lp", -1, "from 0 up"),
        (bundle(1), "a.lp", 1.5, "whole number"),
        (bundle(1), "a.cnf", 10**18, "over 1,000,000 variables"),
        (bundle(*[1] * 1001), "a.mps", None, "1,001 edges and 1,001 colors"),
    ],
)
def test_a_refusal_leaves_the_file_as_it_was(instance, name, k, message, file):
    path = file("old", name)
    with pytest.raises(InputError, match=message):
        write_model(instance, path, k)
    assert [each.read_text() for each in path.parent.iterdir()] == ["old"]


def test_the_limit_on_clauses_is_exact(tmp_path, monkeypatch):
    path, (instance, optimum) = tmp_path / "a.cnf", case("greedy-is-not-optimal")
    write_model(instance, path, optimum)
    clauses = sum(line[0] not in "cp" for line in path.read_text().splitlines())
    monkeypatch.setattr(cnf, "MAX_CLAUSES", clauses)
    write_model(instance, path, optimum)
    monkeypatch.setattr(cnf, "MAX_CLAUSES", clauses - 1)
    with pytest.raises(InputError, match="clauses, which is the limit"):
        write_model(instance, path, optimum)


@pytest.mark.parametrize("name", ["a.lp", "a.mps", "a.cnf"])
def test_no_edges_are_small_with_any_number_of_colors(name, tmp_path):
    write_model(Instance(vertices="ab"), tmp_path / name, 10**18)
    assert (tmp_path / name).stat().st_size < 1000


def test_copies_and_dropped_loops_are_numbered_as_verify_takes_them(wecol, file, tmp_path):
    path = file("src,dst,rate,count\na,b,60,2\nb,b,10,1\nb,c,40,3\n")
    reading = "--capacity", 100, "--drop-loops", "--count-column", "count"
    run = wecol("export", path, *reading, "--colors", 3, "-o", "a.cnf")
    assert run.code == 0 and "Variable 3 * E + C" in run.out
    assert "c Variable 3 * E + C" in (tmp_path / "a.cnf").read_text()
    colors = file("\n".join(map(str, by_z3(tmp_path / "a.cnf", 5, 3))), "colors.txt")
    assert wecol("verify", path, colors, *reading).code == 0


def test_the_command_notes_fine_weights_and_spells_its_flags(wecol, file, tmp_path):
    path = file("u,v,weight\na,b,0.5\na,b,0.50001\n")
    for words in ["-o", "a.lp", "--strict"], ["-o", "a.cnf"]:
        run = wecol("export", path, *words)
        assert (run.code, run.out) == (2, "") and "--colors K" in run.err
    assert list(tmp_path.iterdir()) == [path]
    run = wecol("export", path, "-o", "a.lp")
    assert run.code == 0 and run.err.startswith("note:") and "tolerances" in run.err


def test_exporting_loads_no_solver(tmp_path):
    code = """
import sys, wecol
wecol.write_model(wecol.Instance([("a", "b", 1)]), "a.lp")
assert not {"ortools", "z3", "numpy"} & set(sys.modules)
"""
    subprocess.run([sys.executable, "-c", code], cwd=tmp_path, check=True)
