import json
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest
from support import CASES

from wecol.cli.commands.generate import FAMILIES
from wecol_ref import COLORERS, read_instance

GREEDY = CASES / "greedy-is-not-optimal.csv"
TRIANGLE = "u,v,weight\na,b,0.6\nb,c,0.6\nc,a,0.6\n"


@pytest.mark.parametrize(
    ("name", "lines"), [("oversize", [2, 3]), ("self-loop", [2]), ("two-faults", [3, 4])]
)
def test_bad_files_name_their_lines(wecol, name, lines):
    run = wecol("solve", CASES / f"bad-{name}.csv")
    assert (run.code, run.out) == (2, "")
    assert all(f"line {line}:" in run.err for line in lines)


def test_solve_then_verify(wecol):
    record = wecol("solve", GREEDY, "--json", "-o", "result.json").record
    assert record == json.loads(Path("result.json").read_text())
    assert (record["status"], record["num_colors"], record["evidence"]) == (
        "optimal",
        4,
        "certificate",
    )
    run = wecol("verify", GREEDY, "--json", "result.json")
    assert (run.code, run.record["proper"], run.record["certified_lower_bound"]) == (0, True, 4)
    assert "so this is optimal" in wecol("verify", GREEDY, "result.json").out


@pytest.mark.parametrize(
    "change",
    [
        {"certificate": {"values": [2, 1, 1], "limit": 1}},
        {"certificate": {"values": [1, 1, 1], "limit": 0}},
        {"certificate": {"values": [1, 1, 0], "limit": 1}},
        {"certificate": None},
        {"lower_bound": 4},
        {"num_colors": 2},
        {"colors": [1, 1, 2], "num_colors": 2},
    ],
)
def test_a_tampered_result_is_rejected(wecol, file, change):
    record = wecol("solve", file(TRIANGLE), "--json").record | change
    assert wecol("verify", file(TRIANGLE), file(json.dumps(record), "result.json")).code == 1


def test_undecided_is_exit_3(wecol, file):
    run = wecol("solve", GREEDY, "--time-limit", 0, "--json")
    assert (run.code, run.record["status"], run.record["evidence"]) == (3, "feasible", "none")
    run = wecol("info", GREEDY, "--time-limit", 0, "--json")
    assert (run.code, run.record["m"], run.record["m_lower"], run.record["m_upper"]) == (
        3,
        None,
        4,
        5,
    )
    assert wecol("compare", GREEDY, "--time-limit", 0, "--json").record["optimum"] is None
    wecol("solve", file(TRIANGLE), "-o", "result.json")
    run = wecol("verify", file(TRIANGLE), "result.json", "--effort", 0, "--json")
    assert (run.code, run.record["certified_lower_bound"]) == (3, None)
    star = file("".join(f"hub,{i},{w}\n" for i, w in enumerate([0.4, 0.4, 0.3, 0.3, 0.3, 0.3])))
    assert wecol("color", star, "--algorithm", "simple-tree", "--time-limit", 0).code == 3
    assert wecol("color", star, "--algorithm", "simple-tree", "--json").record["num_colors"] == 2


@pytest.mark.parametrize(
    ("coloring", "code"),
    [
        ("[0, 1, 2]", 0),
        ("red\ngreen\nblue\n", 0),
        ("1 2 3", 0),
        ("Colour\n1\n2\n3\n", 0),
        ("color;to;from\n1;a;b\n2;c;b\n3;a;c\n".encode("utf-16"), 0),
        ("a,b,1\nb,c,2\nc,a,3\n", 0),
        ('{"edges": [["a","b",1], ["b","c",1], ["c","a",1]], "colors": [1, 2, 3]}', 0),
        ("1\n1.0\n2\n", 1),
        ("1\n2\n", 1),
        ("[1, null, 2]", 1),
        ("u,v,color\na,b,1\nb,c,\nc,a,3\n", 1),
        ("u,v,color\na,b,1\nc,a,2\nb,c,3\n", 2),
        (TRIANGLE, 2),
        ('```json\n{"colors":[1,2,3]}\n```\n', 2),
    ],
)
def test_colorings_as_people_have_them(wecol, file, coloring, code):
    assert wecol("verify", file(TRIANGLE), file(coloring, "coloring")).code == code


@pytest.mark.parametrize(
    ("coloring", "code"),
    [
        ("sw1,sw2,weight,color\na,b,60,1\na,b,30,1\na,b,60,2\nc,d,10,1\n", 0),
        ("sw1,sw2,color\na,b,1\na,b,1\nc,d,2\na,b,3\n", 2),
        ("u,v,weight,color\na,b,0.6,1\na,b,0.6,1\na,b,0.3,2\nc,d,0.1,1\n", 2),
        ("id,color\nf1,1\nf2,1\nf3,2\nf4,1\n", 0),
        ("id,color\nf1,1\nf3,1\nf2,2\nf4,1\n", 2),
        ("edge,color\n0,1\n2,1\n1,2\n3,1\n", 2),
        ("assignment\n1\n2\n3\n", 1),
        ("assignment\n1\n1\n2\n1\n", 0),
        ("#ff0000\n#ff0000\n#00ff00\n#ff0000\n", 0),
        ('[["a","b",1], ["a","b",1], ["a","b",2], ["c","d",1]]', 2),
    ],
)
def test_a_coloring_for_other_rows_is_never_called_proper(wecol, file, coloring, code):
    instance = file("id,u,v,weight\nf1,a,b,0.6\nf2,a,b,0.3\nf3,a,b,0.6\nf4,c,d,0.1\n")
    assert wecol("verify", instance, file(coloring, "coloring")).code == code


def test_violations_in_json(wecol, file):
    run = wecol("verify", file("u,v,weight,color\na,b,2/3,x\nb,c,2/3,x\n"), "--json")
    expected = {"vertex": "b", "color": "x", "edges": [0, 1], "load": "4/3", "excess": "1/3"}
    assert (run.code, run.record["violations"]) == (1, [expected])


def test_output_keeps_the_rows_and_columns(wecol, file):
    path = file('note,To,From,Rate\n"x, y",b,a,60\n=2,a,a,10\n,b,a,50\n')
    options = ("--capacity", 100, "--drop-loops")
    assert wecol("solve", path, *options, "-o", "out.csv").code == 0
    expected = 'note,To,From,Rate,color\n"x, y",b,a,60,1\n\'=2,a,a,10,\n,b,a,50,2\n'
    assert Path("out.csv").read_text() == expected
    wecol("color", "out.csv", *options, "--algorithm", "first-fit", "-o", "out.xlsx")
    for files in ["out.csv"], [path, "out.csv"], [path, "out.xlsx"]:
        assert wecol("verify", *files, *options).code == 0


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_batch_is_in_order_and_survives_bad_instances(wecol, file, jobs):
    graphs = file("Bw\nnonsense!\nA_\n", "graphs.g6")
    run = wecol("solve", GREEDY, "missing.csv", graphs, "--jobs", jobs, "--json", "-o", "all.json")
    assert (run.code, [record["num_colors"] for record in run.records]) == (2, [4, 3, 1])
    assert "missing.csv" in run.err and "line 2" in run.err
    assert Path("all.json").read_text() == run.out


def test_cross_check(wecol):
    wecol("generate", "snark", "-o", "petersen.json")
    by_cp_sat = "solve", "petersen.json", "--json", "--method", "cp-sat"
    assert wecol(*by_cp_sat).record["evidence"] == "solver"
    assert wecol(*by_cp_sat, "--cross-check").record["evidence"] == "two-solvers"
    assert wecol(*by_cp_sat[:3], "--cross-check").record["evidence"] == "refutation"


def test_info_and_compare(wecol, file):
    record = wecol("info", file(TRIANGLE), "--json").record
    assert [record[key] for key in ("vertices", "edges", "m", "n", "t")] == [3, 3, 2, "1.2", 2]
    assert record["guarantees"]["cactus"] == 3
    assert "tree-next-fit" not in record["guarantees"]
    compared = wecol("compare", file("a,b,0.5\n"), "--json").record
    assert [row["algorithm"] for row in compared["colorers"]] == list(COLORERS)
    assert "cactus" in wecol("compare", file(TRIANGLE)).out


def test_color_warns_and_refuses(wecol, file):
    run = wecol(
        "color",
        CASES / "harmonic-tree-counterexample.csv",
        "--algorithm",
        "tree-harmonic",
        "--root",
        "r",
        "--json",
    )
    assert (run.record["algorithm"], run.record["num_colors"]) == ("tree-harmonic", 37)
    assert "tree-repaired" in run.err
    run = wecol("color", file(TRIANGLE), "--algorithm", "tree-harmonic")
    assert run.code == 2
    assert "is a cycle" in run.err


@pytest.mark.parametrize("family", FAMILIES)
def test_generate(wecol, file, family):
    run = wecol("generate", family, "--size", 12)
    assert len(read_instance(file(run.out))) >= 12
    assert wecol("generate", family, "--seed", 1, "--step", 1).code == 2


def test_names_stay_text_on_the_terminal_and_in_pictures(wecol, file):
    path = file("u,v,weight,color\n<b>,$x^$,1,1\n<b>,\x1b[2J,1,1\n")
    for command in "solve", "verify":
        assert "\x1b" not in wecol(command, path).out
    assert "\\x1b[2J" in wecol("solve", path).out
    assert wecol("draw", path, "-o", "a.svg").code == 1
    texts = {
        node.text for node in ElementTree.parse("a.svg").iter("{http://www.w3.org/2000/svg}text")
    }
    assert {"<b>: overloaded", "$x^$", "\\x1b[2J", "NOT proper, 1 violation"} <= texts


@pytest.mark.parametrize(
    ("module", "extra", "words"),
    [
        ("matplotlib", "draw", ["draw", GREEDY, "-o", "a.svg"]),
        ("openpyxl", "formats", ["solve", GREEDY, "-o", "a.xlsx"]),
    ],
)
def test_a_missing_extra_says_how_to_install_it(wecol, monkeypatch, module, extra, words):
    monkeypatch.setitem(sys.modules, module, None)
    run = wecol(*words)
    assert run.code == 2
    assert f'pip install ".[{extra}]"' in run.err


COMMANDS = "solve color info verify compare prove check stress corpus generate draw export"


@pytest.mark.parametrize(
    "command", ["", *COMMANDS.split(), "corpus list", "corpus export", "corpus rebuild"]
)
def test_every_help_has_an_example(wecol, command):
    assert f"example:\n  wecol {command}" in wecol(*command.split(), "--help").out


def test_version_and_usage(wecol):
    assert all(name in wecol("--version").out for name in ("wecol", "ortools", "z3"))
    for words in [], ["solve", GREEDY, "--time-limit", "nan"], ["solve", GREEDY, "-o", "no/a.csv"]:
        assert wecol(*words)[:2] == (2, "")


def test_only_a_capacity_from_the_command_line_is_doubted(wecol, file):
    case = '{"capacity": 3, "edges": [[0, 1, 1], [1, 2, 1]], "colors": [1, 1]}'
    run = wecol("verify", file(case, "case.json"))
    assert (run.code, run.err) == (0, "")
    run = wecol("verify", file("u,v,weight,color\na,b,0.5,1\n"), "--capacity", 3)
    assert "leave --capacity out" in run.err
