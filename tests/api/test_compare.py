"""The user's function, class or program beside our colorers."""

import csv
import random
import sys
from functools import partial
from pathlib import Path

import pytest
from support import ROOT

from wecol import InputError, InputNote, Instance, OnlineFirstFit, compare, read_instance

KEYS = ["instance", "colorer", "num_colors", "m", "optimum", "guarantee", "seconds"]
TRIANGLE = Instance([("a", "b", 0.6), ("b", "c", 0.6), ("c", "a", 0.6)])
STAR = Instance([("hub", leaf, 0.4) for leaf in "abcd"])
STAR_FILE = "u,v,weight\n" + "".join(f"hub,{leaf},0.4\n" for leaf in "abcd")
ADAPTER = "--", sys.executable, "-S", ROOT / "examples" / "adapter.py"


class Counting:
    def __init__(self, step=1):
        self.color, self.step = 0, step

    def add_edge(self, u, v, weight):
        self.color += self.step
        return self.color


def test_rows_come_by_instance_colorer_and_repeat():
    rows = compare(iter([TRIANGLE, STAR]), {"mine": Counting, "ours": "first-fit"}, repeats=2)
    assert all(list(row) == KEYS and row["seconds"] > 0 for row in rows)
    assert [tuple(row.values())[:-1] for row in rows] == [
        *2 * [(0, "mine", 3, 2, 3, None)],
        *2 * [(0, "ours", 3, 2, 3, 8)],
        *2 * [(1, "mine", 4, 2, 2, None)],
        *2 * [(1, "ours", 2, 2, 2, 8)],
    ]


@pytest.mark.parametrize(
    "colorer",
    [Counting(2), partial(Counting, 2), lambda: Counting(2), lambda g: [v for _, v, _ in g.edges]],
)
def test_each_form_of_colorer(colorer):
    (row,) = compare({"star": STAR}, {"mine": colorer})
    assert (row["instance"], row["num_colors"]) == ("star", 4)


def test_python_code_gets_weights_that_the_protocol_cannot_carry():
    rng = random.Random(1)
    instance = Instance([(0, 1, rng.random() / 1000) for _ in range(5)])
    assert compare([instance], {"mine": OnlineFirstFit})[0]["num_colors"] == 1


@pytest.mark.parametrize(
    ("colorer", "message"),
    [
        (lambda g: [1] * len(g), "improper: color 1 weighs 1.6 at vertex hub"),
        (lambda g: [1], "1 entries for 4 edges"),
        (lambda g: 1 / 0, "crash.*ZeroDivisionError"),
        (partial(Counting, None), "crash.*TypeError"),
    ],
)
def test_a_wrong_answer_is_no_count(colorer, message):
    with pytest.raises(AssertionError, match=f"mine, on instance 0: .*{message}"):
        compare([STAR], {"mine": colorer})


def test_a_graph_outside_the_class_keeps_its_row():
    with pytest.warns(InputNote, match="instance 0: simple-tree has no count.*outside its class"):
        rows = compare([TRIANGLE, STAR], ["simple-tree"])
    assert [row["num_colors"] for row in rows] == [None, 2]


def test_an_optimum_that_is_not_found_is_none():
    instance = read_instance(ROOT / "tests" / "cases" / "greedy-is-not-optimal.csv")
    assert compare([instance], ["next-fit"], time_limit=0)[0]["optimum"] is None


@pytest.mark.parametrize(
    "arguments",
    [
        (STAR, ["first-fit"]),
        ([1], ["first-fit"]),
        ([STAR], "first-fit"),
        ([STAR], ["frist-fit"]),
        ([STAR], ["first-fit", "first-fit"]),
        ([STAR], [Counting]),
        ([STAR], {}),
        ([STAR], {"mine": [1, 2]}),
        ([STAR], ["first-fit"], 0),
    ],
)
def test_wrong_arguments(arguments):
    with pytest.raises(InputError):
        compare(*arguments)


def saved_rows(colorer):
    rows = csv.DictReader(Path("table.csv").read_text().splitlines())
    return [list(row.values())[:-1] for row in rows if row["colorer"] == colorer]


def test_a_program_and_its_table(wecol, file):
    file(STAR_FILE, "=star.csv")
    run = wecol("compare", "=star.csv", "--online", "--repeats", 2, "-o", "table.csv", *ADAPTER)
    assert (run.code, run.err) == (0, "")
    assert saved_rows("yours") == 2 * [["'=star.csv", "yours", "2", "2", "2", ""]]
    assert saved_rows("first-fit") == 2 * [["'=star.csv", "first-fit", "2", "2", "2", "8"]]
    assert wecol("compare", "--json", "=star.csv", *ADAPTER).record["program"][0]["num_colors"] == 2


@pytest.mark.parametrize(
    ("source", "word"),
    [("print(1, 1, 1, 1)", "improper"), ("exit(3)", "crash"), ("print('skip')", "skipped")],
)
def test_a_program_without_a_proper_coloring(wecol, file, source, word):
    program = "--one-shot", "--", sys.executable, "-c", source
    run = wecol("compare", file(STAR_FILE), "-o", "table.csv", *program)
    assert run.code == 1
    assert f"yours: {word}" in run.err
    assert [row[2] for row in saved_rows("yours")] == [""]


def test_the_totals_say_what_a_program_was_not_sent(wecol, file):
    files = file(STAR_FILE), file("u,v,weight\na,b,1\n", "edge.csv")
    run = wecol("compare", *files, "--max-edges", 1, *ADAPTER)
    assert run.code == 0
    assert "outside this run's" in run.err
    assert "1 run of yours" in run.out


def test_options_are_not_dropped_and_two_dashes_still_end_them(wecol, file):
    assert "--online is about your program" in wecol("compare", file(STAR_FILE), "--online").err
    assert wecol("compare", "--json", "--", file(STAR_FILE)).record["optimum"] == 2
    both = wecol("compare", "--json", file(STAR_FILE), "--", file(STAR_FILE, "second.csv"))
    assert [record["optimum"] for record in both.records] == [2, 2]
