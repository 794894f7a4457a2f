"""A run with a time limit: its order, its end, and what it says and writes of a partial run."""

import json
import shlex
import signal
import sys
import time
from collections import Counter
from contextlib import suppress
from itertools import islice
from pathlib import Path
from xml.etree import ElementTree

import pytest

from proofs_checks.kit.corpus.editions import LATEST_EDITION
from proofs_checks.kit.corpus.selection import PROBLEMS, Selection
from proofs_checks.kit.expectations import Expectations
from proofs_checks.kit.runner import running
from proofs_checks.kit.runner.plan import Plan
from proofs_checks.kit.under_test import PythonCode
from wecol import InputError, InputNote, check_colorer

FEW = ("--max-edges", 2, "--generated", 3)
SMALL = {"max_edges": 2, "generated": 3}
NEVER = 600  # seconds that no test waits for


@pytest.fixture
def time_runs_out(monkeypatch):
    """Puts the clock forward during one case of each run, however quick the machine is."""
    clock, attempt, skipped = time.monotonic, running.attempt, []
    monkeypatch.setattr(time, "monotonic", lambda: clock() + sum(skipped))

    def during(number):
        asked = Counter()

        def attempt_slowly(subject, *rest):
            asked[subject] += 1
            if asked[subject] == number:
                skipped.append(2 * NEVER)
            return attempt(subject, *rest)

        monkeypatch.setattr(running, "attempt", attempt_slowly)

    return during


def program(wrong="False"):
    code = f"""
import json, sys
for m in map(json.loads, sys.stdin):
    print(json.dumps({{'colors': [] if {wrong} else list(range(len(m['edges'])))}}), flush=True)
"""
    return "--", sys.executable, "-S", "-c", code


def wasteful(graph):
    return range(len(graph))


@pytest.mark.parametrize("problem", PROBLEMS)
@pytest.mark.parametrize("edition", range(1, LATEST_EDITION + 1))
def test_the_same_cases_with_every_kind_early(edition, problem):
    usual, ordered = (
        Plan(Expectations.parse("proper"), Selection(problem), edition, time_limit=limit).cases(
            0, 9
        )
        for limit in (None, 1)
    )
    assert sorted(case.id for case in ordered) == sorted(case.id for case in usual)
    usual, ordered = ([c for c in each if "crowded" not in c.tags] for each in (usual, ordered))
    tags = {case.tags[:1] for case in usual}
    assert {case.tags[:1] for case in ordered[: 2 * len(tags)]} == tags
    assert usual[-9].id in [case.id for case in ordered[:3]]
    mistakes = [case.mistake for case in ordered if case.mistake]
    assert len(set(mistakes[: len(set(mistakes))])) == len(set(mistakes))


def test_the_reports_say_what_was_not_run(wecol, time_runs_out):
    total = wecol("check", "--json", *FEW, *program()).record["passed"]
    time_runs_out(6)
    limited = ("--time-limit", NEVER, *FEW, *program())
    run = wecol("check", "--json", "--junit", "out.xml", *limited)
    record = run.record
    assert (run.code, record["passed"], record["not_run"]) == (0, 5, total - 5)
    assert (record["out_of_time"], record["cut_short"]) == (True, record["not_run_ids"][0])
    suite = ElementTree.parse("out.xml").find("testsuite")
    skipped = [test.get("name") for test in suite.findall("testcase[skipped]")]
    assert (skipped, suite.get("tests")) == (record["not_run_ids"], str(total))


def test_nothing_run_is_a_failure_and_writes_nothing(wecol):
    files = ("--write-baseline", "base.json", "--write-known-failures", "known.json")
    run = wecol("check", "--time-limit", 0, *FEW, *files, *program())
    assert (run.code, "Time ran out with" in run.out, list(Path().iterdir())) == (1, True, [])
    with pytest.raises(AssertionError, match="not run"):
        check_colorer(wasteful, time_limit=0, **SMALL)
    with pytest.raises(InputError, match="time_limit"):
        check_colorer(wasteful, time_limit=float("nan"))


def test_a_fresh_case_that_fails_can_be_replayed(wecol):
    faulty = program(wrong="m['id'].startswith('random')")
    options = ("--json", "--max-edges", 2, "--generated", 0, "--max-failures", 1)
    assert wecol("check", *options, *faulty).code == 0
    record = wecol("check", *options, "--time-limit", NEVER, *faulty).record
    assert (record["failed"], record["fresh"], record["not_run"]) == (1, 1, 0)
    assert wecol(*shlex.split(record["failures"][0]["replay"])[1:]).code == 1


def test_fresh_cases_that_are_skipped_are_reported():
    def skips(instance):
        raise NotImplementedError

    plan = Plan(Expectations(), Selection(max_edges=9), time_limit=NEVER)
    fresh = islice(plan.fresh_cases(0, 5), 5)
    report = running.run(PythonCode(skips, False), plan, [], fresh=fresh)
    assert "Of the fresh cases, it skipped 5." in report.remarks()


def test_fresh_cases_are_new_and_seeded_and_end_if_none_is_allowed():
    def plan(max_edges):
        return Plan(Expectations.parse("proper"), Selection(max_edges=max_edges), time_limit=NEVER)

    first, again, other = (list(islice(plan(9).fresh_cases(seed, 5), 5)) for seed in (1, 1, 2))
    assert first == again != other
    assert set(first).isdisjoint(plan(9).cases(1, 5))
    assert list(plan(1).fresh_cases(0, 5)) == []


def test_a_partial_run_compares_what_it_ran_and_keeps_the_other_entries(wecol, time_runs_out):
    wrong = "len(m['id']) % 2"
    writing = ("--write-baseline", "base.json", "--write-known-failures", "known.json")
    wecol("check", *FEW, *writing, *program(wrong))
    before = [path.read_text() for path in sorted(Path().glob("*.json"))]
    time_runs_out(9)
    partial = ("--time-limit", NEVER, *program(wrong))
    gates = ("--baseline", "base.json", "--known-failures", "known.json")
    run = wecol("check", "--json", *FEW, *gates, *partial)
    assert (run.code, run.record["passed"] + run.record["known_failures"]) == (0, 8)
    assert 0 < run.record["known_failures"] < len(json.loads(before[1])["kinds"])
    assert wecol("check", *FEW, *writing, *partial).err.count("the run was partial") == 2
    other = wecol("check", *FEW, "--seed", 1, *writing[:2], *partial)
    assert (other.code, "left as it was" in other.err) == (2, True)
    assert [path.read_text() for path in sorted(Path().glob("*.json"))] == before


def test_python_warns_of_what_was_not_run(time_runs_out):
    time_runs_out(4)
    with pytest.warns(InputNote, match=r"Time ran out with \d+ cases not run"):
        check_colorer(wasteful, time_limit=NEVER, **SMALL)


def test_slow_python_code_is_cut_off_and_its_hurried_answer_is_not_judged(monkeypatch):
    monkeypatch.setattr(running, "_GRACE_FOR_A_CASE", 0)

    def colorer(graph):
        with suppress(KeyboardInterrupt):
            time.sleep(NEVER)
        return [0] * 9

    handler = signal.getsignal(signal.SIGALRM)
    with pytest.raises(AssertionError, match=r"has no verdict\.\n0 passed, 0 failed"):
        check_colorer(colorer, time_limit=0.2, **SMALL)
    assert signal.getsignal(signal.SIGALRM) is handler


def test_shrinking_is_cut_off_and_the_failure_stays(monkeypatch):
    monkeypatch.setattr(running, "_GRACE_IN_ALL", 0.3)
    calls = []

    def colorer(graph):
        calls.append(graph)
        return [0] * 9 if len(calls) == 1 else time.sleep(NEVER)

    with pytest.raises(AssertionError, match=r"(?s)IMPROPER.*Time for shrinking ran out"):
        check_colorer(colorer, time_limit=0.2, **SMALL)
