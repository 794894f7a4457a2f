"""A stream of graph6: the short ways give what the long ones do, and nothing waits for the end."""

import gzip
import json
import subprocess

import networkx as nx
import pytest
from support import WECOL, is_proper

from solvers import solve, solving
from wecol_io import files
from wecol_io.parsers.graph6 import Graph6Line
from wecol_ref import Instance, InternalError, check_certificate, read_instances

GRAPHS = [*nx.graph_atlas_g()[1::7], *(nx.gnp_random_graph(n, 0.3, n) for n in (16, 17, 70))]
WORDS = [nx.to_graph6_bytes(graph, header=False) for graph in GRAPHS]


def test_a_line_gives_the_same_instance_either_way(file):
    read = read_instances(file(b"".join(WORDS), "all.g6"))
    for graph, word, instance in zip(GRAPHS, WORDS, read, strict=True):
        assert Graph6Line(1, word.decode().strip()).plain_instance() == instance
        assert [(int(u), int(v)) for u, v, _ in instance.edges] == sorted(graph.edges)


def test_the_short_way_to_the_largest_degree_is_verified(monkeypatch):
    instance = Instance((u, v, 0.6) for u, v in nx.complete_graph(6).edges)
    monkeypatch.setattr(solving, "greedy_coloring", None)
    solution = solve(instance)
    check = check_certificate(instance, solution.certificate)
    assert is_proper(instance, solution.colors)
    assert (solution.optimum, check.lower_bound, check.explanation) == (5, 5, solution.explanation)
    monkeypatch.setattr(solving.KempeSearch, "run", lambda *_: [1, 2, 3, 4, 5] * 3)
    with pytest.raises(InternalError, match="not proper"):
        solve(instance)


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
def test_a_long_file_is_past_the_size_limit_and_keeps_its_line_numbers(
    wecol, file, monkeypatch, pack
):
    monkeypatch.setattr(files, "MAX_FILE_BYTES", 70_000)
    text = b"Bw\r\n" + (b"#" * 97 + b"\r\n") * 2000 + b"C~\r\nC\r\nBg"
    run = wecol("solve", file(pack(text), "long.g6"), "--json", "-o", "all.json")
    found = [(record["name"].partition("#")[2], record["num_colors"]) for record in run.records]
    assert (run.code, found) == (2, [("1", 3), ("2002", 3), ("2004", 2)])
    assert "line 2003: 'C' is not graph6" in run.err
    with open("all.json") as saved:
        assert saved.read() == run.out


@pytest.mark.parametrize("options", [[], ["--capacity", "2"], ["--bipartite"]])
def test_every_graph_of_a_file_is_read_with_the_options(wecol, file, options):
    many = wecol("solve", file(b"Bw\n" * 9, "many.g6"), "--json", *options).records
    alone = wecol("solve", file(b"Bw\n", "one.g6"), "--json", *options).record
    assert [record | {"name": ""} for record in many] == [alone | {"name": ""}] * 9


@pytest.mark.parametrize("jobs", ["1", "2"])
def test_answers_come_in_order_while_the_pipe_is_still_open(jobs):
    command, pipe = [*WECOL, "solve", "-", "--json", "--jobs", jobs], subprocess.PIPE
    with subprocess.Popen(command, stdin=pipe, stdout=pipe) as solver:
        solver.stdin.write(b"Bw\nBg\n" * 100 + (b"#" * 99 + b"\n") * 700)
        solver.stdin.flush()
        first = solver.stdout.readline()
        solver.stdin.close()
        lines = [first, *solver.stdout]
    assert [json.loads(line)["num_colors"] for line in lines] == [3, 2] * 100


def test_verify_holds_each_graph_of_a_batch_to_its_own_result(wecol, file):
    graphs = file("A_\nBw\nC~\n", "graphs.g6")
    results = wecol("solve", graphs, "--json").out
    assert wecol("verify", graphs, file(results, "all.json"), "--optimal", "--json").code == 0
    first, _, third = results.splitlines()
    wrong = file(f'{first}\n{{"colors": [1, 2, 1]}}\n{third}\n', "wrong.json")
    run = wecol("verify", graphs, wrong, "--json")
    assert (run.code, [record["proper"] for record in run.records]) == (1, [True, False, True])
    assert wecol("verify", graphs, file(f"{first}\n{third}\n", "short.json"))[:2] == (2, "")
