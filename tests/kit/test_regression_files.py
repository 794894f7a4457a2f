"""Baselines, known failures, editions, and what a run says of quality."""

import json
import sys
from pathlib import Path

import pytest
from support import ROOT

from proofs_checks.kit.runner.run_report import score_of
from wecol import Case, InputError, Instance, check_colorer, color

QUICK = ("--json", "--max-edges", 4, "--generated", 20)
FIRST_FIT = ("--", sys.executable, ROOT / "examples" / "adapter.py")


def answering(reply):
    code = "import json, sys\nfor m in map(json.loads, sys.stdin): "
    code += f"print(json.dumps({reply}), flush=True)"
    return "--", sys.executable, "-c", code


WASTEFUL = answering("{'colors': list(range(len(m['edges'])))}")
ONE_COLOR = answering("{'colors': [1] * len(m['edges'])}")


def test_quality_tells_two_proper_colorers_apart(wecol):
    good, bad = (
        wecol("check", *QUICK, *program).record["quality"] for program in (FIRST_FIT, WASTEFUL)
    )
    assert 1 <= good["mean"] < bad["mean"]
    assert bad["worst"] == "4"  # four edges that one color could hold
    assert f"worst 4.000 on {bad['worst_case']}" in wecol("check", *QUICK[1:], *WASTEFUL).out


def test_the_worst_ratio_names_its_yardstick(wecol, file):
    """On a triangle of full edges, m is 2 and the optimum is 3."""
    triangle = [(0, 1, 99), (1, 2, 99), (2, 0, 99)]
    for edges, name, words, value in (9, "optimum", "the optimum", 3), (10, "m", "m", 2):
        case = Case.from_rows("own", 99, triangle + [(0, 1, 0)] * (edges - 3))
        assert score_of("own", case, edges) == ("own", edges, name, value)
        saved = file(json.dumps({"id": "own", "capacity": 99, "vertices": 3, "edges": case.edges}))
        quality = wecol("check", "--json", "--replay", saved, *WASTEFUL).record["quality"]
        assert (quality["worst_yardstick"], quality["worst_reference"]) == (name, value)
        assert quality["cases_by_yardstick"] == {"optimum": 0, "m": 0, name: 1}
        text = wecol("check", "--replay", saved, *WASTEFUL).out
        assert f"({edges} colors where {words} is {value})" in text
        assert ("optimum" in text) == (name == "optimum")


def test_every_counted_failure_is_shown_or_accounted_for(wecol):
    record = wecol("check", *QUICK, *ONE_COLOR).record
    assert (record["failed"], len(record["failures"]), record["failures_not_shown"]) == (3, 3, 0)
    assert record["failures"][-1]["same_as"] == record["failures"][0]["id"]
    assert wecol("check", *QUICK[1:], *ONE_COLOR).out.count("IMPROPER on") == 3
    listing = ("--write-known-failures", "known.json", *ONE_COLOR)
    record = wecol("check", *QUICK, *listing).record
    assert record["failures_not_shown"] == record["failed"] - 3 > 0
    assert f"Not shown: {record['failed'] - 3} more" in wecol("check", *QUICK[1:], *listing).out


def test_several_files_are_replayed_each_from_a_fresh_start(wecol, file):
    case = {"capacity": 1, "vertices": 2, "edges": [[0, 1, 1]] * 2}
    paths = [file(json.dumps({"id": name, **case}), f"{name}.json") for name in "abcd"]
    run = wecol("check", "--json", "--replay", *paths[:3], "--replay", paths[3], *ONE_COLOR)
    assert [failure["id"] for failure in run.record["failures"]] == list("abcd")
    right_once = answering("{'colors': [1, 2] if globals().setdefault('first', m) is m else []}")
    assert wecol("check", "--json", "--replay", *paths, *right_once).record["passed"] == 4
    assert wecol("check", "--replay", paths[0], *FIRST_FIT[1:]).code == 0  # without the --
    assert wecol("check", "--replay", paths[0]).code == 2


def test_a_baseline_refuses_a_run_with_other_options(wecol, file):
    wecol("check", *QUICK, "--write-baseline", "base.json", *FIRST_FIT)
    for option, value in {
        "seed": 1,
        "generated": 21,
        "problem": "bin-packing",
        "graph-class": "simple",
        "max-edges": 3,
        "max-vertices": 9,
        "max-capacity": 9,
        "expect": "bound:cactus",
        "add": file("a,b,1\n"),
    }.items():
        run = wecol("check", *QUICK, f"--{option}", value, "--baseline", "base.json", *FIRST_FIT)
        assert (run.code, f"{option} was " in run.err) == (2, True)
    same_cases = ("--expect", "at-most:4*delta", "--baseline", "base.json")
    assert wecol("check", *QUICK, *same_cases, *FIRST_FIT).code == 0


def test_the_seed_of_a_version_1_baseline_is_known_from_its_ids(wecol, file):
    path = file('{"edition": 2, "baseline": {"fill-2": 1, "random-7-0": 80}}', "base.json")
    run = wecol("check", *QUICK, "--baseline", path, *FIRST_FIT)
    assert (run.code, "seed was 7 and is now 0" in run.err) == (2, True)
    assert wecol("check", *QUICK, "--seed", 7, "--baseline", path, *FIRST_FIT).code == 0


def test_a_baseline_notices_that_an_own_instance_has_changed(tmp_path):
    def check(weight, **gate):
        own = [Instance([(0, 1, weight)])]
        check_colorer(lambda g: range(len(g)), max_edges=1, generated=0, instances=own, **gate)

    check("1/2", write_baseline=tmp_path / "base.json")
    check("1/2", baseline=tmp_path / "base.json")
    with pytest.raises(InputError, match="add was 1 of your own"):
        check("1/3", baseline=tmp_path / "base.json")


@pytest.mark.slow
@pytest.mark.ci
def test_worse_fails_and_better_passes(wecol):
    wecol("check", *QUICK, "--write-baseline", "good.json", *FIRST_FIT)
    wecol("check", *QUICK, "--write-baseline", "bad.json", *WASTEFUL)
    same = wecol("check", *QUICK, "--baseline", "good.json", *FIRST_FIT)
    assert (same.code, same.record["better"], same.err) == (0, [], "")
    worse = wecol("check", *QUICK, "--baseline", "good.json", *WASTEFUL)
    better = wecol("check", *QUICK, "--baseline", "bad.json", *FIRST_FIT)
    assert (worse.code, better.code) == (1, 0)
    assert "fill-2" in worse.record["worse"] == better.record["better"]
    assert "Better than" in wecol("check", *QUICK[1:], "--baseline", "bad.json", *FIRST_FIT).out
    skipping = answering(
        "{'skip': 'no'} if m['id'] == 'fill-2' else {'colors': list(range(len(m['edges'])))}"
    )
    assert wecol("check", *QUICK, "--baseline", "bad.json", *skipping).record["worse"] == ["fill-2"]


def test_a_baseline_of_other_cases_is_refused(wecol, file):
    path = file('{"format_version": 1, "edition": 2, "baseline": {"other": 1}}', "base.json")
    assert wecol("check", *QUICK, "--baseline", path, *FIRST_FIT).code == 2


def test_a_known_failure_keeps_its_kind(wecol):
    options = (*QUICK, "--expect", "optimal")
    wecol("check", *options, "--write-known-failures", "known.json", *WASTEFUL)
    assert json.loads(Path("known.json").read_text())["kinds"]["fill-2"] == "not-optimal"
    assert wecol("check", *options, "--known-failures", "known.json", *WASTEFUL).code == 0
    turned = answering("{'colors': [] if m['id'] == 'fill-2' else list(range(len(m['edges'])))}")
    run = wecol("check", *options, "--known-failures", "known.json", *turned)
    assert (run.code, run.record["failures"][0]["kind"]) == (1, "improper")


def test_a_list_that_is_not_read_beside_a_new_one_gets_a_note(wecol):
    options = (*QUICK, "--expect", "optimal", "--write-known-failures", "known.json")
    assert "not read" not in wecol("check", *options, *WASTEFUL).err
    written = Path("known.json").read_text()
    again = wecol("check", *options, "--known-failures", "known.json", *WASTEFUL)
    assert "note: known.json: not read" in again.err
    assert Path("known.json").read_text() == written


@pytest.mark.parametrize("text", ["", " \n"])
@pytest.mark.parametrize(
    ("flag", "remedy"),
    [
        ("--known-failures", "make one with --write-known-failures"),
        ("--baseline", "make one with --write-baseline"),
        ("--replay", "give a case that wecol saved"),
    ],
)
def test_an_empty_file_gets_the_advice_for_its_kind(wecol, file, flag, remedy, text):
    run = wecol("check", flag, file(text, "empty.json"), *FIRST_FIT)
    assert run.code == 2
    assert f"empty.json: is empty; {remedy}" in run.err


def test_a_version_1_list_runs_on_edition_1(wecol, file):
    new_cases_fail = answering(
        "{'colors': [] if 'double' in m['id'] else list(range(len(m['edges'])))}"
    )
    old = file('{"format_version": 1, "known_failures": []}', "known.json")
    assert wecol("check", *QUICK, *new_cases_fail).code == 1
    run = wecol("check", *QUICK, "--known-failures", old, *new_cases_fail)
    assert (run.code, run.record["edition"], "edition 1" in run.err) == (0, 1, True)
    for words in ["--edition", 2, "--known-failures", old], ["--edition", 9]:
        assert wecol("check", *QUICK, *words, *FIRST_FIT).code == 2


def test_a_baseline_from_python(tmp_path, capsys):
    small, path = {"max_edges": 4, "generated": 5}, tmp_path / "base.json"
    check_colorer(lambda graph: range(len(graph)), write_baseline=path, **small)
    check_colorer(lambda g: color(g, "first-fit"), baseline=path, write_baseline=path, **small)
    assert "Better than the baseline" in capsys.readouterr().out
    with pytest.raises(AssertionError, match="Worse than the baseline"):
        check_colorer(lambda graph: range(len(graph)), baseline=path, **small)


def test_a_baseline_under_pytest(pytester):
    def run(colors, *options):
        pytester.makepyfile(f"def test_it(wecol_case): wecol_case.check({colors})")
        return pytester.runpytest("--wecol-max-edges", "2", "--wecol-tag", "arithmetic", *options)

    wasteful = "range(len(wecol_case.edges))"
    run("wecol_case.colors", "--wecol-write-baseline=good.json")
    run(wasteful, "--wecol-write-baseline=bad.json").stdout.fnmatch_lines(["*worst 2.000*"])
    worse = run(wasteful, "--wecol-baseline=good.json")
    worse.assert_outcomes(failed=1, passed=worse.parseoutcomes()["passed"])
    worse.stdout.fnmatch_lines(["*fill-2: it uses 2 colors, and used 1 in the baseline*"])
    better = run("wecol_case.colors", "--wecol-baseline=bad.json")
    assert better.ret == 0
    better.stdout.fnmatch_lines(["*better than the baseline on 1 cases*"])
