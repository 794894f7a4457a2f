"""What only shows in a real process: signals, pipes, terminals, full disks and imports."""

import json
import os
import pty
import resource
import signal
import subprocess
import sys
import time

import pytest
from support import CASES, WECOL

from wecol_ref import families, write_instance

GREEDY = CASES / "greedy-is-not-optimal.csv"


def test_standard_input():
    done = subprocess.run([*WECOL, "solve", "-", "--json"], input=b"Bw\nA_\n", capture_output=True)
    assert [json.loads(line)["num_colors"] for line in done.stdout.splitlines()] == [3, 1]


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_terminal_sees_the_bounds_and_ctrl_c_keeps_the_best(tmp_path, jobs):
    write_instance(families.odd_complete(10).instance, tmp_path / "hard.csv")
    ours, theirs = pty.openpty()
    words = [
        "solve",
        *[tmp_path / "hard.csv"] * 5,
        "--method",
        "plain",
        "--jobs",
        str(jobs),
        "--json",
    ]
    child = subprocess.Popen(
        [*WECOL, *words],
        stdout=subprocess.PIPE,
        stderr=theirs,
        env=os.environ | {"COLUMNS": "500"},
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    os.close(theirs)
    shown = b""
    while b"at most" not in shown:
        shown += os.read(ours, 999)
    child.send_signal(signal.SIGINT)
    lines = child.communicate(timeout=50)[0].splitlines()
    os.close(ours)
    assert child.returncode == 130
    assert 1 <= len(lines) <= jobs
    assert (json.loads(lines[0])["status"], len(json.loads(lines[0])["colors"])) == (
        "feasible",
        210,
    )


DEADLY = """
import signal, sys
from wecol import batches
from wecol.cli.main import main

def deadly(problem, *rest, answer=batches.answer):
    if problem.name == "g.g6#700":
        signal.raise_signal(signal.SIGKILL)
    return answer(problem, *rest)

batches.answer = deadly
if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
"""


def test_a_killed_worker_costs_its_own_instance(file, tmp_path):
    words = ["solve", file("Bw\n" * 1000, "g.g6").name, "--jobs", "2", "--json"]
    command = [sys.executable, file(DEADLY, "deadly.py"), *words]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    names = [json.loads(line)["name"] for line in done.stdout.splitlines()]
    assert names == [f"g.g6#{n}" for n in range(1, 1001) if n != 700]
    assert (done.returncode, done.stderr.count("\n")) == (4, 1)
    assert "g.g6#700: the workers that took it died (signal 9)" in done.stderr


def searching(tmp_path, copies, *options, ctrl_c=signal.SIG_DFL):
    """The command, once it has a first coloring of a hard instance."""
    write_instance(families.odd_complete(10).instance, tmp_path / "hard.csv")
    words = ["solve", *["hard.csv"] * copies, "--method", "plain", "--time-limit", "1000"]
    child = subprocess.Popen(
        [*WECOL, *words, "--verbose", "--json", *options],
        cwd=tmp_path,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, ctrl_c),
    )
    assert any(b"first_fit" in line for line in child.stderr)
    return child


def test_no_worker_outlives_a_parent_that_is_killed(tmp_path):
    child = searching(tmp_path, 3, "--jobs", "3")
    child.kill()
    # The workers share its pipes, so this waits for the end of them all.
    assert (child.communicate(timeout=50)[0], child.returncode) == (b"", -signal.SIGKILL)


@pytest.mark.parametrize(
    ("copies", "jobs", "ctrl_c"),
    [(1, "1", signal.SIG_DFL), (3, "1", signal.SIG_IGN), (3, "2", signal.SIG_DFL)],
)
def test_sigterm_prints_and_saves_the_best_so_far(tmp_path, copies, jobs, ctrl_c):
    child = searching(tmp_path, copies, "--jobs", jobs, "-o", "out.json", ctrl_c=ctrl_c)
    child.terminate()
    os.killpg(child.pid, signal.SIGTERM)  # as `timeout` does
    out, err = child.communicate(timeout=50)
    assert (child.returncode, b"Traceback" in err) == (130, False)
    assert len(json.loads(out.splitlines()[0])["colors"]) == 210
    assert (tmp_path / "out.json").read_bytes() == out


def test_sigterm_keeps_a_batch_that_waits_for_more_input(tmp_path):
    command, pipe = [*WECOL, "solve", "-", "-o", tmp_path / "out.json"], subprocess.PIPE
    with subprocess.Popen(command, stdin=pipe, stdout=pipe) as child:
        child.stdin.write(b"Bw\n" * 3 + (b"#" * 99 + b"\n") * 700)
        child.stdin.flush()
        lines = [child.stdout.readline()]
        child.terminate()
        assert child.wait(50) == 130
        lines += child.stdout
    assert len((tmp_path / "out.json").read_text().splitlines()) == len(lines)


PIGEONS = """
import itertools, os, signal, threading, z3
from proofs_checks.claims.z3_answers import satisfiable
from wecol_io.signals import endings_as_ctrl_c

signal.signal(signal.SIGINT, signal.SIG_IGN)
solver, holes = z3.Solver(), [z3.Int(f"pigeon {n}") for n in range(30)]
solver.add([a != b for a, b in itertools.combinations(holes, 2)])
solver.add([z3.And(0 < hole, hole < 30) for hole in holes])
try:
    with endings_as_ctrl_c():
        threading.Timer(0.2, os.kill, (os.getpid(), signal.SIGTERM)).start()
        satisfiable(solver)
except KeyboardInterrupt:
    print("interrupted")
"""


def test_sigterm_reaches_z3():
    done = subprocess.run([sys.executable, "-c", PIGEONS], capture_output=True, timeout=50)
    assert done.stdout == b"interrupted\n"


def test_a_closed_pipe_is_quiet():
    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run([*WECOL, "generate", "clos"], stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert (done.returncode, done.stderr) == (141, b"")


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")
def test_a_full_standard_output():
    with open("/dev/full", "w") as full:
        done = subprocess.run([*WECOL, "generate", "clos"], stdout=full, stderr=subprocess.PIPE)
    assert done.returncode == 2
    assert done.stderr.count(b"\n") == 1


def test_a_full_disk_leaves_the_old_file_and_still_prints_the_result(tmp_path):
    (tmp_path / "out.csv").write_text("old")
    done = subprocess.run(
        [*WECOL, "solve", GREEDY, "--json", "-o", tmp_path / "out.csv"],
        capture_output=True,
        env=os.environ | {"PYTHONDONTWRITEBYTECODE": "1"},
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (20, 20)),
    )
    assert (done.returncode, json.loads(done.stdout)["num_colors"]) == (2, 4)
    assert b"Traceback" not in done.stderr
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


@pytest.mark.parametrize("words", [["--help"], ["verify", "edges.csv"]])
def test_light_commands_import_nothing_heavy(file, tmp_path, words):
    file("u,v,weight,color\na,b,1,1\n")
    command = [sys.executable, "-X", "importtime", *WECOL[1:], *words]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    loaded = {
        line.rpartition("|")[2].strip().partition(".")[0] for line in done.stderr.splitlines()
    }
    assert (done.returncode, "wecol_ref" in loaded) == (0, True)
    assert not loaded & {"ortools", "z3", "numpy", "hypothesis", "wecol_solvers"}


SLOW_START = """
import multiprocessing, pathlib, sys, time
from wecol.cli.main import main

if __name__ == "__main__":
    multiprocessing.set_start_method(sys.argv[1])
    sys.exit(main(sys.argv[2:]))
pathlib.Path("starting").touch()
time.sleep(1)
"""


@pytest.mark.parametrize("method", ["spawn", "forkserver"])
def test_ctrl_c_while_the_workers_start(file, tmp_path, method):
    script = file(SLOW_START, "start.py")
    child = subprocess.Popen(
        [sys.executable, script, method, "solve", GREEDY, GREEDY, GREEDY, "--jobs", "2"],
        cwd=tmp_path,
        stderr=subprocess.PIPE,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    while not (tmp_path / "starting").exists() and child.poll() is None:
        time.sleep(0.01)
    os.killpg(child.pid, signal.SIGINT)
    assert (child.communicate(timeout=50)[1], child.returncode) == (b"", 130)


THREADS = """
from concurrent.futures import ThreadPoolExecutor
from proofs_checks import cross_check
from solvers import solve
from wecol_ref import families

instance = families.snark(4).instance
solution = solve(instance, method="cp-sat")
with ThreadPoolExecutor(4) as pool:
    print(*set(pool.map(lambda _: cross_check(instance, solution).evidence, range(40))))
"""


def test_cross_checks_in_several_threads():
    done = subprocess.run([sys.executable, "-c", THREADS], capture_output=True, text=True)
    assert (done.returncode, done.stdout) == (0, "two-solvers\n")
