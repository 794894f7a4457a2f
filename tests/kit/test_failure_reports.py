"""A failure shows what leads to the bug, and tells a worse colorer from an unlucky one."""

import json
import re
import shlex
import sys
from fractions import Fraction
from itertools import count
from pathlib import Path
from xml.etree import ElementTree

import pytest

from proofs_checks.kit.expectations import Expectations
from proofs_checks.kit.runner.explaining import explain
from proofs_checks.kit.runner.run_report import CaseResult
from proofs_checks.kit.runner.shrinking import Diagnosis
from proofs_checks.kit.under_test import PythonCode, attempt
from wecol import Case, Instance, check_colorer, color, stress

SMALL = {"max_edges": 3, "generated": 5}
QUICK = ("--max-edges", 3, "--generated", 5)
MATCHING = [(2 * i, 2 * i + 1, 6) for i in range(100)]
LATE = Case.from_rows("late", 10, [*MATCHING, (140, 181, 6)])  # It touches the edges 70 and 90.
WASTEFUL = "list(range(len(edges)))"


def program(colors, before="pass"):
    source = (
        f"import json, sys\n{before}\n"
        "for turn, line in enumerate(sys.stdin):\n"
        "    edges = json.loads(line)['edges']\n"
        f"    print(json.dumps({{'colors': {colors}}}), flush=True)"
    )
    return "--", sys.executable, "-S", "-c", source


def message(function, *arguments, **options):
    with pytest.raises(AssertionError) as raised:
        function(*arguments, **options)
    return str(raised.value)


def marked(text):
    return [int(edge) for edge in re.findall(r"edge (\d+): .*<- here", text)]


@pytest.mark.parametrize(
    ("colors", "expect", "edges"),
    [
        ([1] * 101, "proper", [70, 100]),
        ([1] * 95, "proper", [95]),
        ([1] * 80 + [2] + [1] * 19 + [3], "same-as:first-fit", [0, 80]),
        ([1] * 90 + [2] * 10 + [3], "optimal", [100]),
        ([1] * 100 + [2], "at-most:1", [100]),
        ([1] * 93 + list(range(2, 10)), "bound:first-fit", [100]),
    ],
)
def test_the_named_edges_are_printed_however_late(colors, expect, edges):
    outcome = Expectations.parse(expect).judge(LATE, colors)
    text = "\n".join(explain(CaseResult(LATE, LATE, outcome)))
    assert (marked(text), text.count("weight"), "85 more edges" in text) == (edges, 16, True)
    if len(colors) == 101:
        assert marked(message(LATE.check, colors, expect)) == edges


def test_of_very_many_named_edges_both_ends_are_printed():
    case = Case.from_rows("many", 79, [(0, 1, 1)] * 80)
    text = message(case.check, [1] * 80)
    assert marked(text) == [*range(25), *range(55, 80)]
    assert "30 would be marked too" in text


def test_an_online_crash_names_its_edge():
    class Tires:
        done = 0

        def add_edge(self, u, v, weight):
            self.done += 1
            return self.done if self.done <= 19 else 1 / 0

    assert attempt(PythonCode(Tires, True), Expectations(), LATE).named == (19,)
    assert marked(message(stress, Tires, max_tries=50)) == [19]


def test_the_other_colorings_stand_beside_the_users():
    case = Case.from_rows("halves", 2, [(0, 1, 1), (0, 1, 1)])
    text = message(case.check, ["a", "b"], ["optimal", "same-as:first-fit"])
    assert "edge 1: 0-1, weight 1/2  -> color b  (better: 1)  (first-fit: 1)  <- here" in text


@pytest.mark.parametrize("stated", [None, (1, 1, 1)])
def test_the_better_coloring_is_verified(stated):
    case = Case("thirds", 2, 2, ((0, 1, 1), (0, 1, 2), (0, 1, 1)), optimum=2, colors=stated)
    first, second, third = re.findall(r"better: (\d)", message(case.check, [1, 2, 3], "optimal"))
    assert first == third != second


@pytest.mark.parametrize(
    ("expect", "key", "forged"),
    [
        ("optimal", "better_colors", [1, 2]),
        ("optimal", "better_colors", [1]),
        ("same-as:first-fit", "reference_colors", {"first-fit": [1, 2]}),
    ],
)
def test_they_are_saved_for_verify_and_replay(wecol, expect, key, forged):
    options = ("--expect", expect, "--max-failures", 1, *QUICK)
    (failure,) = wecol("check", "--json", *options, *program(WASTEFUL)).record["failures"]
    (path,) = Path("wecol-failures").iterdir()
    saved = json.loads(path.read_text())
    assert (saved["colors"], saved[key]) == ([0, 1], failure[key])
    verdict = wecol("verify", path)
    assert (verdict.code, key in verdict.out + verdict.err) == (0, False)
    assert wecol(*shlex.split(failure["replay"])[1:]).code == 1
    path.write_text(json.dumps(saved | {key: forged}))
    assert wecol("verify", path).code == 1


def test_a_failure_after_an_earlier_case_is_saved_with_both_answers(wecol):
    wecol(
        "check", "--max-failures", 1, *QUICK, *program(f"[1] * len(edges) if turn else {WASTEFUL}")
    )
    verdict = wecol("verify", "--json", *Path("wecol-failures").iterdir())
    assert (verdict.code, len(verdict.records)) == (1, 2)


def test_python_saves_a_failure_whatever_its_labels(wecol):
    def colorer(graph):
        return [frozenset([edge]) for edge in range(len(graph))]

    text = message(check_colorer, colorer, "optimal", save_to="kept", **SMALL)
    (path,) = Path("kept").iterdir()
    assert path.name in text and "(better: 1)" in text
    assert wecol("verify", path).code == 0


@pytest.mark.parametrize("name", ["tree-next-fit", "tree-harmonic"])
def test_another_root_is_recognized(name):
    def from_the_last(graph):
        return color(graph, name, root=graph.vertices[-1] if len(graph) else None)

    assert "another root" in message(check_colorer, from_the_last, f"same-as:{name}", max_edges=6)


def test_each_tree_of_a_forest_may_have_another_root():
    path = [(0, 1, 3), (1, 2, 6), (2, 3, 3), (1, 2, 6)]
    case = Case.from_rows("two", 10, [*path, *((u + 4, v + 4, w) for u, v, w in path)])
    colors = color(Instance([(u, v, w / 10) for u, v, w in path]), "tree-next-fit", root=3) * 2
    assert re.search(
        r"from the roots [23]\D+[67]", message(case.check, colors, "same-as:tree-next-fit")
    )
    assert "root" not in message(case.check, range(8), "same-as:tree-next-fit")


def test_the_hint_is_dropped_once_shrinking_has_changed_the_case():
    colorer = PythonCode(lambda graph: [1] * len(graph), online=False)
    for capacity, is_kept in (1, True), (9, False):
        case = Case("full", capacity, 2, ((0, 1, capacity),) * 2, mistake="an overload")
        outcome = attempt(colorer, Expectations(), case)
        result = Diagnosis(colorer, Expectations(), lambda _: True, 9).result(case, outcome, ())
        assert ("there to catch an overload" in "".join(explain(result))) == is_kept


def test_an_online_hang_asks_about_the_next_line(wecol):
    reads_ahead = ("--timeout", 0.1, *QUICK, "--", "sh", "-c", "cat >/dev/null")
    assert "wait for the next line" in wecol("check", "--online", *reads_ahead).out
    assert "next line" not in wecol("check", *reads_ahead).out


def test_junit_has_a_replay_command_for_every_failure(wecol):
    options = ("--max-failures", 1, "--write-baseline", "base.json", "--junit", "run.xml", *QUICK)
    assert wecol("check", *options, *program("[1] * len(edges)")).code == 1
    texts = [each.text for each in ElementTree.parse("run.xml").iter("failure")]
    assert len(texts) > 1 and all("To replay it: wecol check" in text for text in texts)
    command = texts[-1].partition("To replay it: ")[2]
    assert "IMPROPER" in wecol(*shlex.split(command)[1:]).out


def by_turns():
    """Wasteful on every other call."""
    turns = count()
    return lambda graph: range(len(graph)) if next(turns) % 2 else color(graph, "first-fit")


def test_a_worse_case_is_run_again(wecol):
    check_colorer(lambda graph: color(graph, "first-fit"), write_baseline="base.json", **SMALL)
    steady = message(check_colorer, lambda g: range(len(g)), baseline="base.json", **SMALL)
    assert "WORSE" in steady and "deterministic" not in steady
    text = message(check_colorer, by_turns(), baseline="base.json", **SMALL)
    assert "not deterministic" in text and "mean is 1.50 colors" in text

    Path("one.json").write_text('{"edition": 1, "baseline": {"pair": 1}}')
    Path("pair.json").write_text(
        '{"id":"pair","capacity":2,"vertices":2,"edges":[[0,1,1],[0,1,1]]}'
    )
    options = ("--json", "--baseline", "one.json", "--replay", "pair.json")
    run = wecol("check", *options, *program("[0, 1 - turn % 2]"))
    variation = run.record["failures"][0]["variation"]
    assert (run.code, variation["mean"], variation["worst"]) == (1, 1.5, 2)


def test_stress_runs_its_worst_case_again(wecol):
    limits = {"problem": "bin-packing", "max_edges": 4, "max_tries": 30}
    worst = stress(by_turns(), **limits)
    assert worst.mean_ratio == Fraction(worst.ratio + 1, 2) < worst.ratio
    assert "not deterministic" in str(worst)

    names = count()  # Other names for the same colors are the same answer.
    assert stress(lambda graph: [next(names) for _ in graph.edges], **limits).variation is None

    sometimes = program(f"{WASTEFUL} if turn < 12 or turn % 2 else []")
    run = wecol("stress", "--max-tries", 5, "--max-edges", 4, *sometimes)
    assert (run.code, "4 gave no proper coloring" in run.out) == (0, True)
    assert marked(run.out)
    assert wecol("verify", *Path("wecol-stress").glob("*.json")).code == 0
