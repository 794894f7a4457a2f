"""Programs that misbehave, and the files that a CI job keeps."""

import json
import os
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest

pytestmark = [pytest.mark.slow, pytest.mark.ci]

SOUND = "print(json.dumps({'colors': list(range(len(m['edges'])))}), flush=True)"
ONE_COLOR = "print(json.dumps({'colors': [7] * len(m['edges'])}), flush=True)"
QUICK = ("--max-edges", 3, "--generated", 5, "--timeout", 2)


def program(each, before="pass", after="pass"):
    lines = [
        "import json, os, subprocess, sys, time",
        before,
        "for m in map(json.loads, sys.stdin):",
    ]
    return "--", sys.executable, "-c", "\n".join([*lines, f"    {each}", after])


@pytest.mark.parametrize(
    ("kind", "command"),
    [
        ("crash", program("sys.exit(3)")),
        ("crash", program("os.abort()")),
        ("crash", program(SOUND, before="sys.exit(0)")),
        ("crash", program(SOUND, after="sys.exit(1)")),
        ("hang", program("time.sleep(99)")),
        ("hang", program(SOUND, after="time.sleep(99)")),
        ("hang", program("while True: sys.stderr.write('last words\\n' * 999)")),
        ("hang", program("while True: print()")),
        ("flood", program("while True: sys.stdout.write('x' * 99999)")),
        ("rubbish", program("print('hello', flush=True)")),
        ("rubbish", program("os.write(1, b'\\xff\\xfe\\n')")),
        ("rubbish", program("print('[' * 99999, flush=True)")),
        ("rubbish", program("print(json.dumps({'colors': [True] * len(m['edges'])}), flush=True)")),
        ("rubbish", program(SOUND, after="print('done')")),
    ],
)
def test_misbehaviour_has_a_verdict_and_the_end_of_stderr(wecol, kind, command):
    source = "import sys; print('last words', file=sys.stderr, flush=True)\n" + command[-1]
    run = wecol("check", "--json", *QUICK, "--max-failures", 1, *command[:-1], source)
    failure = run.record["failures"][0]
    assert (run.code, run.record["errors"], failure["kind"]) == (1, 1, kind)
    assert "last words" in failure["stderr"]


def test_children_are_reported_and_ended(wecol):
    spawn = "open('pid', 'w').write(str(subprocess.Popen(['sleep', '99']).pid))"
    run = wecol("check", "--json", *QUICK, *program(SOUND, before=spawn))
    assert run.record["failures"][0]["kind"] == "leftovers"
    state = os.popen(f"sleep 0.2; ps -o stat= -p {Path('pid').read_text()}").read()
    assert state.strip()[:1] in ("", "Z")


def test_it_is_restarted_after_a_crash(wecol):
    run = wecol("check", "--json", *QUICK, *program(f"assert m['id'] != 'equal-rows'; {SOUND}"))
    assert (run.record["errors"], run.record["not_run"]) == (1, 0)
    assert run.record["passed"] > 50


def test_a_failure_that_needs_an_earlier_case_says_so(wecol):
    each = f"seen += len(m['edges']) > 1\n    if seen > 1: {ONE_COLOR}\n    else: {SOUND}"
    run = wecol("check", *QUICK, "--max-failures", 1, *program(each, before="seen = 0"))
    assert "only after an earlier case" in run.out


def test_a_program_that_answers_once_is_told_to_keep_reading(wecol):
    run = wecol("check", *QUICK, "--max-failures", 1, *program(f"{SOUND}; break"))
    assert "keep reading" in run.out
    assert "only after an earlier case" in run.out


def test_a_run_that_shows_nothing_fails(wecol):
    run = wecol("check", *QUICK, *program('print(\'{"skip": "later"}\', flush=True)'))
    assert run.code == 1
    assert "no case with an edge passed" in run.out


def test_known_failures_are_strict(wecol):
    wecol("check", *QUICK, "--write-known-failures", "known.json", *program(ONE_COLOR))
    assert "equal-rows" in json.loads(Path("known.json").read_text())["known_failures"]
    known = ("--known-failures", "known.json", "--json")
    assert wecol("check", *QUICK, *known, *program(ONE_COLOR)).code == 0
    fixed = wecol("check", *QUICK, *known, *program(SOUND))
    assert (fixed.code, fixed.record["failures"][0]["kind"]) == (1, "unexpected-pass")


def test_junit_keeps_text_as_text(wecol, file):
    own = file("a,b,1\nb,c,1\nc,d,1\n", "<b>&.csv")
    fault = "assert len(m['edges']) < 3 or '.csv' not in m['id']"
    each = f"sys.stderr.write('\\x1b[2J<b>]]>'); {fault}; {SOUND}"
    run = wecol("check", *QUICK, "--add", own, "--junit", "out.xml", *program(each))
    suite = ElementTree.parse("out.xml").find("testsuite")
    assert (suite.get("errors"), suite.get("failures"), suite[-1].get("name")) == (
        "1",
        "0",
        str(own),
    )
    assert "\\x1b[2J<b>]]>" in suite[-1].find("error").text
    assert "\x1b" not in run.out


def test_only_the_class_is_sent_and_the_traffic_can_be_seen(wecol):
    run = wecol("check", *QUICK, "--verbose", "--expect", "bound:simple-tree", *program(SOUND))
    sent = [json.loads(line[2:]) for line in run.err.splitlines() if line.startswith("> ")]
    assert sent
    assert all(len({frozenset(e[:2]) for e in m["edges"]}) == len(m["edges"]) for m in sent)


@pytest.mark.parametrize(
    "words",
    [
        ["--", "no-such-program"],
        ["--expect", "best", "--", "true"],
        ["--expect", "bound:nope", "--", "true"],
        ["--known-failures", "missing.json", "--", "true"],
    ],
)
def test_bad_usage(wecol, words):
    assert wecol("check", *words).code == 2
