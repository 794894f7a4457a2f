"""Nothing that a run started is left running, however the run ends."""

import math
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest
from support import ROOT

from proofs_checks.kit.child_process import Launcher, living_process

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs /proc and setsid")

REPLAY = ("--replay", ROOT / "tests/stored/v1/case.json")
WECOL = (sys.executable, "-m", "wecol")
STUCK = ("sh", "-c", "setsid sleep 60 & echo $$ $! > draft; mv draft pids; wait")
FROM_PYTHON = f"""
from proofs_checks import Case
from proofs_checks.kit.protocols import JsonProgram
JsonProgram({STUCK}, False, 60).ask(Case("any", 1, 2, ()))
"""


def survivors(folder):
    pids = [int(word) for word in Path(folder, "pids").read_text().split()]
    assert pids
    return [pid for pid in pids if living_process(pid)]


def started(command, folder, hangup=signal.SIG_DFL):
    def set_signals():
        signal.signal(signal.SIGQUIT, signal.SIG_DFL)
        signal.signal(signal.SIGHUP, hangup)

    child = subprocess.Popen(command, cwd=folder, stdout=subprocess.DEVNULL, preexec_fn=set_signals)
    while not (folder / "pids").exists():
        assert child.poll() is None
        time.sleep(0.01)
    return child


@pytest.mark.parametrize(
    ("name", "command", "code"),
    [
        ("SIGHUP", (*WECOL, "check", *REPLAY, "--", *STUCK), 130),
        ("SIGQUIT", (*WECOL, "check", "--one-shot", *REPLAY, "--", *STUCK), 130),
        ("SIGTERM", (*WECOL, "stress", "--", *STUCK), 130),
        ("SIGHUP", (sys.executable, "-c", FROM_PYTHON), -1),
    ],
    ids=["check", "one-shot", "stress", "python"],
)
def test_a_signal_that_ends_us_ends_the_program(tmp_path, name, command, code):
    child = started(command, tmp_path)
    assert len(survivors(tmp_path)) == 2
    child.send_signal(getattr(signal, name))
    assert (child.wait(30), survivors(tmp_path)) == (code, [])


def test_a_descendant_is_found_in_the_middle_of_an_exec():
    again = 'exec sh -c "$0" "$0"'
    script = f"setsid sh -c 'echo $$; {again}' '{again}' & wait"
    for _ in range(30):
        launcher = Launcher()
        pid = int(launcher.start(["sh", "-c", script]).receive(30, math.inf, ""))
        launcher.end()
        if living_process(pid):
            os.kill(pid, signal.SIGKILL)
            pytest.fail("it outlived the run")


def test_under_nohup_a_hangup_ends_nothing(tmp_path):
    script = "echo $$ > pids; sleep 0.2; echo 1 2"
    command = (*WECOL, "check", "--one-shot", *REPLAY, "--", "sh", "-c", script)
    child = started(command, tmp_path, hangup=signal.SIG_IGN)
    child.send_signal(signal.SIGHUP)
    assert child.wait(30) == 0


@pytest.mark.parametrize(
    ("background", "kinds"),
    [
        ("sleep 60 >/dev/null 2>&1", []),
        ("set -m; env -i sleep 60 >/dev/null 2>&1", []),
        ("setsid sleep 60 >/dev/null 2>&1", []),
        ("setsid sleep 60", ["leftovers"]),
    ],
)
def test_what_a_one_shot_program_leaves_behind(wecol, background, kinds):
    script = f"{background} & echo $! >> pids; sleep 0.02; echo 1 2"
    bystander = subprocess.Popen(["sleep", "60"])
    run = wecol("check", "--json", "--one-shot", *REPLAY, "--", "bash", "-c", script)
    was_spared = bystander.poll() is None
    bystander.kill()
    bystander.wait()
    assert [failure["kind"] for failure in run.record["failures"]] == kinds
    assert (survivors("."), was_spared) == ([], True)
