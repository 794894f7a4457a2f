"""Baselines, known failures, editions, and what a run says of quality."""

import json
import sys
from pathlib import Path

import pytest
from support import ROOT

from wecol import check_colorer, color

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


def test_a_mistake_is_named_only_where_it_fits(wecol):
    assert "there to catch" not in wecol("check", *QUICK[1:], *ONE_COLOR).out
    tolerant = answering(
        "{'colors': [1, 1] if len(e := m['edges']) == 2 and e[0][2] + e[1][2] <= m['capacity'] * "
        "1.000001 else list(range(len(e)))}"
    )
    assert "there to catch a tolerance" in wecol("check", *QUICK[1:], *tolerant).out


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
