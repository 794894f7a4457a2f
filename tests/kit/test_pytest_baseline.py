"""Nothing that happens in a pytest run loses its baseline, or writes a wrong one over it."""

import json
from xml.etree import ElementTree

import pytest

pytestmark = [pytest.mark.slow, pytest.mark.ci]

SOURCE = """
import os, pytest

@pytest.mark.wecol(max_edges=2, tags=["arithmetic"])
def test_it(wecol_case):
    os.chdir(os.path.dirname(os.path.dirname(__file__)))
    {first}
    wecol_case.check({colors})
"""
WASTEFUL = "range(len(wecol_case.edges))"
READ, WRITE = "--wecol-baseline=base.json", "--wecol-write-baseline=base.json"


@pytest.fixture
def run(pytester, monkeypatch):
    def run_pytest(*options, colors="wecol_case.colors", first="pass"):
        monkeypatch.chdir(pytester.path)
        pytester.makepyfile(SOURCE.format(colors=colors, first=first))
        plugins = ("-p", "no:hypothesispytest", "--assert=plain", "--tb=line")
        return pytester.runpytest(*plugins, *options, no_reraise_ctrlc=True)

    return run_pytest


@pytest.fixture
def baseline(pytester, run):
    assert run(WRITE).ret == 0
    return pytester.path / "base.json"


def test_what_does_not_run_or_pass_keeps_its_entry(run, baseline):
    before = baseline.read_text()
    assert run(READ, WRITE, "--collect-only").ret == 0
    run(WRITE, "-k", "fill").stdout.fnmatch_lines(["*kept * entries of tests that*did not run*"])
    assert run(READ, WRITE, colors=WASTEFUL).parseoutcomes()["failed"] == 1
    assert run(WRITE, "-k", "no_such_test").ret != 0
    assert baseline.read_text() == before


@pytest.mark.parametrize(("stop", "code"), [("assert False", 1), ("raise KeyboardInterrupt", 2)])
def test_a_run_that_is_stopped_writes_nothing(run, baseline, stop, code):
    baseline.write_text(before := baseline.read_text().replace(']": 1', ']": 9'))
    stopped = run(WRITE, "-x", first=f"if wecol_case.id != 'fill-2': {stop}")
    assert stopped.parseoutcomes()["passed"] > 0
    assert (stopped.ret, baseline.read_text()) == (code, before)


def test_a_missing_or_foreign_file_stops_the_run_before_any_test(run, pytester):
    path = pytester.path / "base.json"
    assert (run(READ, WRITE).ret, path.exists()) == (pytest.ExitCode.USAGE_ERROR, False)
    for text in "notes", '{"edition": 2, "baseline": {"fill-2": 1}}':
        path.write_text(text)
        assert (run(WRITE).ret, path.read_text()) == (pytest.ExitCode.USAGE_ERROR, text)


def test_a_test_that_got_worse_is_called_again(run, baseline):
    assert "not deterministic" not in run(READ, "--tb=short", colors=WASTEFUL).stdout.str()
    count = "calls = test_it.__dict__; calls[wecol_case.id] = calls.get(wecol_case.id, 0) + 1"
    by_turns = f"{WASTEFUL} if calls[wecol_case.id] % 2 else wecol_case.colors"
    result = run(READ, "--tb=short", first=count, colors=by_turns)
    assert result.parseoutcomes()["failed"] == 1
    result.stdout.fnmatch_lines(["*edge 1: *<- here", "*not deterministic*mean is 1.50 colors*"])


def test_xdist_compares_in_its_workers_and_writes_once(run, baseline):
    pytest.importorskip("xdist")
    result = run("-n", "1", READ, "--wecol-write-baseline=new.json", colors=WASTEFUL)
    old, new = (
        json.loads(path.read_text())["baseline"]
        for path in (baseline, baseline.with_name("new.json"))
    )
    assert result.parseoutcomes()["failed"] == len(old.items() - new.items()) == 1


@pytest.mark.parametrize("workers", ["0", "1"])
def test_a_rerun_is_held_to_the_same_entry(run, baseline, workers):
    pytest.importorskip("xdist")
    pytest.importorskip("pytest_rerunfailures")
    result = run("-n", workers, "--reruns", "1", READ, colors=WASTEFUL)
    outcomes = result.parseoutcomes()
    assert (result.ret, outcomes.get("failed"), outcomes["rerun"]) == (1, 1, 1)
    result.stdout.no_fnmatch_line("*not in the baseline*")


def test_only_the_last_attempt_is_recorded(run, baseline):
    pytest.importorskip("pytest_rerunfailures")
    before = baseline.read_text()
    fails_once = (
        f"if not os.path.exists(mark := __file__ + wecol_case.id): wecol_case.check({WASTEFUL}); "
        "os.mkdir(mark); assert False"
    )
    assert run("--reruns", "1", WRITE, first=fails_once).ret == 0
    assert baseline.read_text() == before


def test_the_junit_file_has_no_properties_in_a_test_case(run, baseline):
    assert run(READ, "--junitxml=run.xml").ret == 0
    suites = ElementTree.parse(baseline.with_name("run.xml"))
    assert suites.findall(".//testcase")
    assert not suites.findall(".//testcase/properties")


def test_every_baseline_holds(run, baseline):
    assert run("--wecol-write-baseline=loose.json", colors=WASTEFUL).ret == 0
    assert run(READ, "--wecol-baseline=loose.json", colors=WASTEFUL).ret == 1
