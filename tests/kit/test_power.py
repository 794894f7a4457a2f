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


def test_a_default_run_catches_every_faulty_colorer(wecol):
    sizes = {}
    for name, (base, _, _, expect) in FAULTY.items():
        online = ["--online"] * (base in ("next-fit", "harmonic"))
        run = wecol(
            "check",
            "--json",
            *online,
            "--expect",
            expect,
            "--max-failures",
            1,
            "--",
            sys.executable,
            "-S",
            SCRIPT,
            name,
        )
        assert run.code == 1, name
        failure = run.record["failures"][0]
        sizes[name] = len(failure["edges"])
        assert wecol(*shlex.split(failure["replay"])[1:]).code == 1, name
    assert len(sizes) >= 25
    assert statistics.median(sizes.values()) <= 3
    assert (sizes["64-colors"], sizes["tolerance-1e-14"]) == (65, 2)


@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("first-fit", ["--online", "--expect", "bound:first-fit"]),
        ("harmonic", ["--online", "--expect", "same-as:harmonic"]),
        ("first-fit-decreasing", ["--expect", "bound:next-fit"]),
        ("first-fit-decreasing", ["--expect", "same-as:first-fit-decreasing"]),
        ("exact", ["--expect", "optimal", "--timeout", "2"]),
    ],
)
def test_sound_colorers_pass(wecol, name, options):
    run = wecol("check", "--json", *options, "--", sys.executable, SCRIPT, name)
    assert (run.code, run.record["failures"]) == (0, [])
    assert run.record["passed"] > 450


def test_the_python_adapter(wecol):
    adapter = ROOT / "examples" / "adapter.py"
    for options in ["--expect", "same-as:first-fit"], ["--online", "--max-edges", 9]:
        assert wecol("check", *options, "--", sys.executable, adapter).code == 0


@pytest.mark.skipif(not shutil.which("node"), reason="needs Node.js")
def test_the_javascript_adapter(wecol):
    adapter = ROOT / "examples" / "adapter.js"
    for options in ["--expect", "same-as:next-fit"], ["--online", "--max-edges", 9]:
        assert wecol("check", *options, "--", "node", adapter).code == 0
