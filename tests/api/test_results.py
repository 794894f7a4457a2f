"""A result from Python verifies in the shell, and the reverse. Each serves as its coloring."""

import json
import shutil
from pathlib import Path

import networkx as nx
import pytest

import wecol as w
from wecol import InputError, InputNote, read_result, verify_result, write_result

ROWS = [("a", "b", 60), ("b", "c", 70), ("c", "a", 80), ("c", "d", 10)]
FLOWS = "src,dst,rate\n" + "".join(f"{u},{v},{rate}\n" for u, v, rate in ROWS)
RATES = FLOWS.replace("0\n", "0G\n")
SIZES = [80, 70, 60, 20]

# Each question, as Python and as the command ask it.
QUESTIONS = {
    "solve": (w.solve, ["solve"]),
    "yes": (lambda flows: w.colorable(flows, 3), ["solve", "--colors", 3]),
    "no": (lambda flows: w.colorable(flows, 2), ["solve", "--colors", 2]),
    "conflict": (lambda flows: w.conflict(flows, 2), ["solve", "--colors", 2]),
    "least": (lambda f: w.least_capacity(f, 2), ["solve", "--colors", 2, "--least-capacity"]),
    "m": (w.compute_m, ["info"]),
}
each_unit = pytest.mark.parametrize(("text", "capacity"), [(FLOWS, "100"), (RATES, "100G")])
with_a_coloring = pytest.mark.parametrize("question", ["solve", "yes", "least"])
needs_coq = pytest.mark.skipif(not shutil.which("coqc"), reason="needs Coq")


@pytest.fixture
def flows():
    return w.from_rows(ROWS, capacity=100)


@each_unit
@pytest.mark.parametrize("question", QUESTIONS)
def test_python_and_the_shell_agree(wecol, file, question, text, capacity):
    path, (ask, words) = file(text), QUESTIONS[question]
    flows = w.read_instance(path, capacity=capacity)
    result, theirs = ask(flows), wecol(*words, path, "--capacity", capacity, "--json").record
    data = result.to_dict()
    assert repr(json.loads(json.dumps(data))) == repr(data)
    differing = {key for key in data if data[key] != theirs[key]}
    assert differing == ({"conflict"} if question == "no" else set())

    write_result(flows, "ours.json", result)
    run = wecol("verify", path, "ours.json", "--capacity", capacity, "--json")
    assert (run.code, run.record["problems"], run.record["unchecked_claims"]) == (0, [], [])
    assert run.record["certified_optimal"] is (question not in ("yes", "m"))
    check = verify_result(flows, read_result("ours.json"))
    assert {**check.to_dict(), "name": path, "format_version": 1} == run.record | {"name": path}
    for form in result, data, theirs:
        assert verify_result(flows, form)


@each_unit
@with_a_coloring
@pytest.mark.parametrize("name", ["out.csv", "out.xlsx"])
def test_tables_go_both_ways(wecol, file, question, text, capacity, name):
    path, (ask, words) = file(text), QUESTIONS[question]
    flows = w.read_instance(path, capacity=capacity, bipartite=True)
    options = "--capacity", capacity, "--bipartite"
    write_result(flows, name, ask(flows))
    assert w.read_instance(name, capacity=capacity, bipartite=True) == flows
    assert wecol("verify", name, *options).code == wecol("verify", path, name, *options).code == 0
    wecol(*words, path, *options, "-o", name)
    assert verify_result(flows, read_result(name))


def test_a_table_with_counts_and_loops_is_matched_to_the_edges(wecol, file):
    path = file("u,v,weight,count\na,b,0.5,3\nb,b,0.1,1\nb,c,0.4,2\n")
    wecol("solve", path, "--drop-loops", "-o", "out.csv")
    with pytest.warns(InputNote, match="loop"):
        instance = w.read_instance(path, drop_loops=True)
    assert w.verify(instance, read_result("out.csv")).num_colors == 3


def test_a_table_in_another_order_is_refused(file, flows):
    table = read_result(file("u,v,color\nb,c,1\na,b,2\nc,a,3\nc,d,1\n"))
    for judge in w.verify, verify_result:
        with pytest.raises(InputError, match="edges of the instance in its order"):
            judge(flows, table)


@pytest.mark.parametrize(
    ("edges", "text", "options"),
    [(ROWS, FLOWS, ["--capacity", 50]), (SIZES, "80\n70\n60\n20\n", ["--format", "items"])],
)
def test_a_least_capacity_needs_no_instance(wecol, file, edges, text, options):
    path = file(text)
    write_result(edges, "ours.json", w.least_capacity(edges, 2))
    assert wecol("verify", path, "ours.json", "--optimal", *options).code == 0
    wecol("solve", path, "--colors", 2, "--least-capacity", "-o", "theirs.json", *options)
    check = verify_result(edges, read_result("theirs.json"))
    assert check.optimal
    assert "at a capacity of 130, which is the least for 2 colors" in str(check)
    assert not verify_result([*edges[1:], edges[0]][:3], read_result("theirs.json"))


def test_a_least_capacity_verifies_against_the_written_instance(wecol, flows):
    result = w.least_capacity(flows, 2)
    w.write_instance(flows, "flows.json")
    write_result(flows, "ours.json", result)
    run = wecol("verify", "flows.json", "ours.json", "--optimal", "--json")
    assert (run.code, run.record["capacity_found"]) == (0, "1.3")
    assert "parts of this result's capacity of 100" in run.err
    for change in {"capacity_found": "120"}, {"capacity_bound": "140"}, {"capacity_excess": "0.3"}:
        write_result(flows, "false.json", result.to_dict() | change)
        assert wecol("verify", "flows.json", "false.json").code == 1


def test_a_packing_verifies_against_its_sizes(wecol, file):
    packing = w.pack(SIZES, capacity=100)
    write_result(packing.instance, "ours.json", packing)
    options = "--format", "items", "--capacity", 100, "--optimal"
    assert wecol("verify", file("80\n70\n60\n20\n"), "ours.json", *options).code == 0


def test_a_conflict_takes_its_refutation_along():
    petersen = w.families.snark(1).instance
    instance = w.Instance([("x", "y", 0.5), *petersen.edges])
    check = verify_result(instance, w.conflict(instance, 3))
    assert (bool(check), check.to_dict()["certified_lower_bound"]) == (True, 4)


@pytest.mark.parametrize("question", QUESTIONS)
def test_a_result_of_another_instance_is_false(flows, question):
    lighter = w.from_rows([(u, v, 10) for u, v, _ in ROWS], capacity=100)
    check = verify_result(lighter, QUESTIONS[question][0](flows))
    assert (bool(check), bool(check.problems), check.optimal) == (False, True, False)


def test_overloads_are_problems_and_an_undecided_proof_is_unchecked(flows):
    check = verify_result(flows, [1, 1, 2, 2])
    assert check.problems == ["color 1 weighs 130 at vertex b, 30 too much (edges 0, 1)"]
    assert str(check) == f"NOT proper\n  {check.problems[0]}"
    petersen = w.families.snark(1).instance
    check = verify_result(petersen, w.solve(petersen), effort=1)
    assert (bool(check), check.optimal) == (True, False)
    assert "the refutation is undecided" in check.unchecked[-1]


def test_a_batch_is_refused_with_the_remedy(wecol, file):
    path = file("Bw\nC~\n", "batch.g6")
    wecol("solve", path, "-o", "batch.json")
    with pytest.raises(InputError, match=r"batch of 2 results.*json\.loads"):
        read_result("batch.json")
    lines = Path("batch.json").read_text().splitlines()
    for instance, line in zip(w.read_instances(path), lines, strict=True):
        check = verify_result(instance, json.loads(line))
        assert (check.optimal, check.unchecked) == (True, [])


@with_a_coloring
def test_each_result_serves_as_its_coloring(wecol, question):
    graph = nx.Graph([("a", "b", {"weight": 0.6}), ("b", "c", {"weight": 0.7})])
    instance = w.from_graph(graph)
    fresh = QUESTIONS[question][0](instance)
    write_result(instance, "ours.json", fresh)
    for result in fresh, read_result("ours.json"):
        assert w.verify(instance, result).num_colors == 2
        for source in graph, instance:
            assert tuple(w.colors_by_edge(source, result).values()) == fresh.colors
        w.write_instance(instance, "colored.csv", result)
        assert wecol("verify", "colored.csv").code == 0


@pytest.mark.parametrize("question", ["no", "conflict", "m"])
def test_a_result_without_a_coloring_is_none(wecol, flows, question):
    result = QUESTIONS[question][0](flows)
    with pytest.raises(InputError, match="no coloring"):
        w.verify(flows, result)
    with pytest.raises(InputError, match="no coloring"):
        write_result(flows, "out.csv", result)
    assert not Path("out.csv").exists()


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda flows: verify_result(flows, "result.json"), "read_result"),
        (lambda flows: verify_result(flows, None), "solve returns one"),
        (lambda flows: verify_result(flows, {"colours": [1]}), '"colors"'),
        (lambda flows: verify_result(w.solve(flows), flows), "wrong order"),
        (lambda flows: verify_result(ROWS, [1, 2, 3, 1]), "from_rows"),
        (lambda flows: write_result(flows, "out.json", [1, 2]), "2 colors for 4 edges"),
        (lambda flows: write_result(flows, "out.txt", [1, 2, 3, 1]), "must end in"),
    ],
)
def test_wrong_arguments(wecol, flows, call, words):
    with pytest.raises(InputError, match=words):
        call(flows)


def test_a_least_capacity_is_drawn_at_the_capacity_found(wecol, file, flows):
    figure = w.draw(flows, w.least_capacity(flows, 2))
    title = "proper, 2 colors, at a capacity of 130, which is the least for 2 colors"
    assert figure.get_suptitle() == title
    assert figure.get_supxlabel().startswith("At least 130: ")
    wecol("solve", file(FLOWS), "--colors", 2, "--least-capacity", "-o", "least.json")
    run = wecol("draw", file(FLOWS), "least.json", "-o", "least.svg")
    assert (run.code, run.err, title in run.out) == (0, "", True)

    forged = read_result("least.json").to_dict() | {"k": 3}
    write_result(flows, "forged.json", forged)
    with pytest.warns(InputNote, match="nothing in it proves"):
        figure = w.draw(flows, read_result("forged.json"))
    assert ("least" in figure.get_suptitle(), figure.get_supxlabel()) == (False, "")


@needs_coq
@pytest.mark.slow
def test_coq_judges_the_weights_of_an_instance_from_python(file):
    rates = w.read_instance(file(RATES), capacity="100G")
    for result in w.solve(rates), w.least_capacity(rates, 2):
        check = verify_result(rates, result, coq=True)
        assert (check.optimal, check.to_dict()["coq"]) == (True, "accepted")
    assert "Coq rejects the coloring." in verify_result(rates, [1, 1, 2, 2], coq=True).problems


def test_the_coq_file_has_the_weights_of_an_instance_from_python(wecol, flows):
    verify_result(flows, w.solve(flows), coq_file="Result.v")
    text = " ".join(Path("Result.v").read_text().split())
    assert "the_capacity : Q := 100%Q" in text
    assert "Edge 0 1 60; Edge 1 2 70" in text
