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

pytestmark = [pytest.mark.slow, pytest.mark.ci]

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

def deadly(document, *rest, answer=batches.answer):
    if document.name == "g.g6#700":
        signal.raise_signal(signal.SIGKILL)
    return answer(document, *rest)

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
from proofs_checks.claims.evidence import satisfiable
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


def test_a_closed_pipe_is_quiet(closed_pipe):
    done = subprocess.run([*WECOL, "generate", "clos"], stdout=closed_pipe, stderr=subprocess.PIPE)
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


@pytest.fixture
def closed_pipe():
    reader, writer = os.pipe()
    os.close(reader)
    yield writer
    os.close(writer)


@pytest.mark.parametrize("jobs", ["1", "2"])
def test_a_closed_pipe_leaves_the_file_whole(file, tmp_path, closed_pipe, jobs):
    words = ["solve", file("Bw\n" * 300, "g.g6"), "--jobs", jobs, "-o", tmp_path / "out.json"]
    done = subprocess.run([*WECOL, *words], stdout=closed_pipe, stderr=subprocess.PIPE)
    assert (done.returncode, done.stderr) == (141, b"")
    assert len((tmp_path / "out.json").read_text().splitlines()) == 300


def test_with_no_file_to_write_a_closed_pipe_ends_the_batch(closed_pipe):
    command, pipe = [*WECOL, "solve", "-", "--jobs", "2"], subprocess.PIPE
    child = subprocess.Popen(command, stdin=pipe, stdout=closed_pipe, stderr=pipe, bufsize=0)
    with pytest.raises(BrokenPipeError):
        while True:
            child.stdin.write(b"Bw\n" * 1000)
    assert (child.communicate(timeout=50)[1], child.returncode) == (b"", 141)


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")
@pytest.mark.parametrize(
    "words",
    [
        ["solve"],
        ["solve", "--colors", 70, "--least-capacity"],
        ["color", "--algorithm", "first-fit"],
    ],
)
def test_a_coloring_that_cannot_be_saved_is_printed_whole(wecol, file, tmp_path, words):
    (tmp_path / "out.csv").symlink_to("/dev/full")
    star = file("u,v,weight\n" + "".join(f"hub,leaf{n},1\n" for n in range(70)))
    run = wecol(*words, star, "-o", "out.csv")
    assert (run.code, run.out.count(" leaf")) == (2, 70)
    assert "out.csv: cannot be written" in run.err


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")
def test_a_report_that_cannot_be_written_costs_no_other(wecol, file, tmp_path):
    files = ["--junit", "/dev/full", "--write-known-failures", "known.json"]
    run = wecol("check", "--json", *files, "--max-edges", 1, "--one-shot", "--", "echo", "1")
    assert (run.code, "failures" in run.record) == (2, True)
    assert (tmp_path / "known.json").exists()
    colored = file("u,v,weight,color\na,b,1,1\n")
    (tmp_path / "check.v").symlink_to("/dev/full")
    run = wecol("verify", colored, "--json", "--coq-file", "check.v")
    assert (run.code, run.record["proper"]) == (2, True)


def test_a_batch_goes_on_when_its_draft_cannot_be_written(wecol, file, tmp_path, monkeypatch):
    monkeypatch.setattr("wecol.cli.output._MOST_BYTES_IN_MEMORY", 1)
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path / "missing"))
    run = wecol("solve", file("Bw\n" * 9, "g.g6"), "--json", "-o", "out.json")
    assert (run.code, len(run.records), run.err.count("\n")) == (2, 9, 1)
    assert not (tmp_path / "out.json").exists()


@pytest.mark.parametrize("is_pipe", [False, True])
@pytest.mark.parametrize(("name", "code"), [("edges.csv", 0), ("missing.csv", 2)])
def test_a_closed_stderr_changes_nothing_else(file, tmp_path, closed_pipe, is_pipe, name, code):
    file("u,v\na,b\nb,c\n")  # It gets a note, for its unit weights.
    done = subprocess.run(
        [*WECOL, "solve", "edges.csv", name, "--json", "--verbose"],
        cwd=tmp_path,
        stdout=subprocess.PIPE,
        stderr=closed_pipe,
        preexec_fn=None if is_pipe else lambda: os.close(2),
    )
    colors = {json.loads(line)["num_colors"] for line in done.stdout.splitlines()}
    assert (done.returncode, colors) == (code, {2})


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
