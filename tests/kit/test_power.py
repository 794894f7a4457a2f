"""The kit catches every faulty colorer, with small counterexamples, and passes the sound ones."""

import runpy
import shlex
import shutil
import statistics
import sys
from pathlib import Path

import pytest
from support import ROOT

SCRIPT = Path(__file__).with_name("faulty_colorers.py")
FAULTY = runpy.run_path(SCRIPT)["FAULTY"]
SLOW_TO_SHRINK = {
    *("cached-answers", "cached-in-any-order", "no-backtracking"),
    *("byte-counter", "16-bit-counter"),
}
QUICK_AND_WHOLE = pytest.mark.parametrize(
    "cases", [["--generated", 200, "--max-edges", 1000], pytest.param([], marks=pytest.mark.slow)]
)


def size_of_counterexample(wecol, name):
    base, _, _, expect = FAULTY[name]
    options = ["--online"] * (base in ("next-fit", "harmonic")) + ["--expect", expect]
    program = sys.executable, "-S", SCRIPT, name
    run = wecol("check", "--json", *options, "--max-failures", 1, "--", *program)
    assert run.code == 1, name
    failure = run.record["failures"][0]
    assert wecol(*shlex.split(failure["replay"])[1:]).code == 1, name
    return len(failure["edges"])


@pytest.mark.parametrize("name", sorted(FAULTY.keys() - SLOW_TO_SHRINK)[::4])
def test_a_default_run_catches_a_faulty_colorer(wecol, name):
    assert size_of_counterexample(wecol, name) <= 100


@pytest.mark.slow
@pytest.mark.ci
def test_a_default_run_catches_every_faulty_colorer(wecol):
    sizes = {name: size_of_counterexample(wecol, name) for name in FAULTY.keys() - SLOW_TO_SHRINK}
    assert len(sizes) >= 25
    assert statistics.median(sizes.values()) <= 3
    assert (sizes["64-colors"], sizes["tolerance-1e-14"]) == (65, 2)


@pytest.mark.slow
@pytest.mark.parametrize("name", sorted(SLOW_TO_SHRINK))
def test_it_catches_those_that_are_slow_to_shrink_too(wecol, name):
    assert size_of_counterexample(wecol, name) > 0


@QUICK_AND_WHOLE
@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("first-fit", ["--online", "--expect", "bound:first-fit"]),
        ("harmonic", ["--online", "--expect", "same-as:harmonic"]),
        ("first-fit-decreasing", ["--expect", "bound:next-fit"]),
        ("first-fit-decreasing", ["--expect", "same-as:first-fit-decreasing"]),
    ],
)
def test_sound_colorers_pass(wecol, name, options, cases):
    run = wecol("check", "--json", *options, *cases, "--", sys.executable, SCRIPT, name)
    assert (run.code, run.record["failures"]) == (0, [])
    assert run.record["passed"] > 450


@pytest.mark.slow
@pytest.mark.ci
def test_an_exact_colorer_passes(wecol):
    run = wecol(
        "check",
        "--json",
        "--expect",
        "optimal",
        "--timeout",
        2,
        "--",
        sys.executable,
        SCRIPT,
        "exact",
    )
    assert (run.code, run.record["failures"]) == (0, [])
    assert run.record["passed"] > 450


@QUICK_AND_WHOLE
def test_the_python_adapter(wecol, cases):
    adapter = ROOT / "examples" / "adapter.py"
    for options in ["--expect", "same-as:first-fit"], ["--online", "--max-edges", 9]:
        assert wecol("check", *cases, *options, "--", sys.executable, adapter).code == 0


@pytest.mark.skipif(not shutil.which("node"), reason="needs Node.js")
@pytest.mark.slow
@QUICK_AND_WHOLE
@pytest.mark.ci
def test_the_javascript_adapter(wecol, cases):
    adapter = ROOT / "examples" / "adapter.js"
    for options in ["--expect", "same-as:next-fit"], ["--online", "--max-edges", 9]:
        assert wecol("check", *cases, *options, "--", "node", adapter).code == 0
