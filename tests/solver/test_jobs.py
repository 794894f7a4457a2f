"""Several jobs on one instance.

Most tests take job 1's techniques away. The workers are fresh processes and keep theirs, so all
that is found must have come from them.
"""

import json
import logging
import math
import os
import random
import signal
import subprocess
import sys
import time
from contextlib import suppress
from fractions import Fraction

import psutil
import pytest
from support import ROOT, WECOL, bundle, is_proper

from solvers import Answer, Budget, colorable, jobs, least_capacity, schedule, solve
from solvers.base.parts import without_names
from solvers.capacity.solving import Descent, Probes
from solvers.incumbent import Incumbent, Snapshot
from solvers.jobs import Job, Report
from solvers.schedule import Turn
from solvers.techniques.technique import Technique
from wecol_ref import (
    Certificate,
    InputError,
    Instance,
    InternalError,
    check_refutation,
    families,
    write_instance,
)

NOT_GREEDY = bundle(0.4, 0.4, 0.3, 0.3, 0.3, 0.3)  # First-fit decreasing takes 3, and 2 will do.
SNARK = families.snark(2).instance


def nearly_full_network(leaves, colors):
    """Random weights, scaled by rows and by columns until each vertex is 99.98% full."""
    rng = random.Random(0)
    rows = [[rng.random() for _ in range(leaves)] for _ in range(leaves)]
    for _ in range(20):
        rows = [[0.9998 * colors * w / sum(row) for w in row] for row in zip(*rows, strict=True)]
    return Instance(
        (u, leaves + v, Fraction(int(w * 10**6), 10**6))
        for u, row in enumerate(rows)
        for v, w in enumerate(row)
    )


HARD = nearly_full_network(30, 4)


def is_worker(child):
    with suppress(psutil.Error):
        return "wecol_solvers.jobs" in " ".join(child.cmdline())


def workers_of(pid=None):
    return list(filter(is_worker, psutil.Process(pid).children()))


def wait_until(condition):
    deadline = time.monotonic() + 100
    while not (result := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.01)
    return result


@pytest.fixture
def started(monkeypatch):
    """The other jobs. No process of theirs may be left at the end, not even as a zombie."""
    workers, pids, popen = [], [], subprocess.Popen

    def noted_worker(*arguments):
        workers.append(Job(*arguments))
        return workers[-1]

    def noted_popen(command, **options):
        child = popen(command, **options)
        if "wecol_solvers.jobs" in str(command):
            pids.append(child.pid)
        return child

    monkeypatch.setattr(jobs, "Job", noted_worker)
    monkeypatch.setattr(subprocess, "Popen", noted_popen)
    yield workers
    assert not any(map(psutil.pid_exists, pids))


@pytest.fixture
def job_1_plays(monkeypatch, started):
    """Job 1's turns are endless, and are given."""

    def play(turn):
        class Played(Technique):
            name = "played"

            def turn(self, budget):
                turn(self.best, budget)

        row = Turn(technique=Played, weighted=1e9, ordinary=1e9, packing=1e9, proving=1e9)
        monkeypatch.setattr(schedule, "EVERY_ROUND", [row])
        monkeypatch.setattr(schedule, "LATER_ROUNDS", [])

    return play


def idle(best, budget):
    wait_until(lambda: not budget.left)


def test_a_workers_coloring_cuts_the_turn_short_and_the_log_names_its_job(job_1_plays, caplog):
    class OnlyHere:  # No other process could load such a name.
        pass

    ends = OnlyHere(), OnlyHere()
    instance, bounds = Instance((*ends, weight) for weight in NOT_GREEDY.weights), []
    job_1_plays(idle)
    with caplog.at_level(logging.INFO):
        solution = solve(instance, 1000, jobs=2, progress=lambda *both: bounds.append(both))
    assert (solution.optimum, bounds[-1]) == (2, (2, 2))
    assert is_proper(instance, solution.colors)
    lines = [message.split()[1:] for message in caplog.messages]
    assert ["2", "2", "job", "2", "a", "coloring"] in lines


def test_a_workers_no_comes_with_its_proof(job_1_plays):
    job_1_plays(idle)
    decision = colorable(SNARK, 3, 1000, jobs=2)
    assert decision.answer is Answer.NO
    assert check_refutation(SNARK, decision.solution.refutation).lower_bound == 4


def test_a_worker_finds_and_proves_a_least_capacity(started, monkeypatch):
    for turn in (Descent, "turn"), (Probes, "from_below"), (Probes, "from_above"):
        monkeypatch.setattr(*turn, lambda self, budget: budget.spend(budget.work_left))
    # No subset of these sizes weighs 14, which is half of the total.
    result = least_capacity([9, 8, 4, 4, 3], 2, work_limit=1, jobs=2)
    assert result.optimum == 15


def test_under_a_work_limit_the_result_does_not_depend_on_who_is_faster(
    job_1_plays, started, monkeypatch
):
    def job_2_is_late(number, *rest):
        started.append(job := Job(number, *rest))
        if number == 2:
            wait = job.wait
            job.wait = lambda: (wait_until(lambda: started[-1].report), wait())
        return job

    job_1_plays(lambda best, budget: budget.spend(budget.work_left))
    instance = bundle(*NOT_GREEDY.weights * 4)
    first = solve(instance, work_limit=1, jobs=2)
    monkeypatch.setattr(jobs, "Job", job_2_is_late)
    assert solve(instance, work_limit=1, jobs=3) == first
    assert started[-1].report.is_settled
    assert started[-1].report.snapshot.colors != first.colors


def test_nor_does_a_faster_worker_stop_job_1_there(job_1_plays, started):
    def answer_last(best, budget):
        wait_until(lambda: started[0].report and started[0].report.is_settled)
        assert budget.left
        best.offer_coloring([1, 2, 2, 1, 2, 1])

    job_1_plays(answer_last)
    assert solve(NOT_GREEDY, work_limit=1, jobs=2).colors == (1, 2, 2, 1, 2, 1)


def test_an_easy_instance_starts_no_process_and_gets_the_same_coloring(monkeypatch):
    processes = []
    monkeypatch.setattr(jobs, "SECONDS_ALONE", 100)
    monkeypatch.setattr(jobs, "_new_process", lambda: processes.append("one"))
    for instance in NOT_GREEDY, families.snark(1).instance, bundle(1, 1):
        assert solve(instance, work_limit=5, jobs=8) == solve(instance, work_limit=5)
    assert processes == []


@pytest.mark.parametrize(
    "snapshot",
    [
        Snapshot((1, 1, 1, 2, 2, 2), 1, Certificate((1, 0, 0, 0, 0, 0), 1), ""),
        Snapshot((1, 1, 2, 2, 2, 3), 3, Certificate((1, 1, 1, 1, 1, 1), 2), ""),
    ],
    ids=["an improper coloring", "a false certificate"],
)
def test_what_a_worker_sends_must_pass_the_core(job_1_plays, monkeypatch, snapshot):
    job_1_plays(lambda best, budget: budget.spend(budget.work_left))
    monkeypatch.setattr(Job, "_run", lambda job: setattr(job, "report", Report(snapshot, True)))
    with pytest.raises(InternalError, match=r"not proper|invalid"):
        solve(NOT_GREEDY, work_limit=1, jobs=2)


def test_a_solvers_word_stays_a_word_in_another_job():
    ours, theirs = (Incumbent(SNARK, Budget.start(60)) for _ in range(2))
    theirs.solver_ruled_out(3, "CP-SAT")
    ours.offer_snapshot(theirs.snapshot, "job 2", ours.budget)
    assert (ours.lower, ours.solution().proof, ours.solution().on_word_of) == (4, None, ("CP-SAT",))


def test_ctrl_c_keeps_what_job_1_has_not_yet_heard(job_1_plays, started):
    def interrupted(best, budget):
        wait_until(lambda: started[0].report)
        raise KeyboardInterrupt

    job_1_plays(interrupted)
    solution = solve(NOT_GREEDY, jobs=2)
    assert (solution.num_colors, solution.interrupted) == (2, True)


def test_the_time_limit_keeps_it_too(job_1_plays, started, monkeypatch):
    def late(best, budget):
        wait_until(lambda: started[0].report)
        monkeypatch.setattr(best.budget, "_deadline", 0)

    job_1_plays(late)
    assert solve(NOT_GREEDY, jobs=2).optimum == 2


@pytest.mark.parametrize("work_limit", [None, math.inf])
def test_the_search_goes_on_when_a_worker_dies(job_1_plays, caplog, work_limit):
    def kill_and_then_answer(best, budget):
        for worker in workers_of():
            worker.kill()
        time.sleep(0.01)
        if "job 2 has died (signal 9)" in caplog.text:
            best.offer_coloring([1, 2, 1, 1, 2, 2])

    job_1_plays(kill_and_then_answer)
    assert solve(NOT_GREEDY, work_limit=work_limit, jobs=2).colors == (1, 2, 1, 1, 2, 2)
    assert ("may not repeat" in caplog.text) == (work_limit is not None)


def test_and_when_none_can_start(monkeypatch, caplog):
    monkeypatch.setattr(sys, "executable", os.devnull)
    assert is_proper(HARD, solve(HARD, work_limit=0.1, jobs=2).colors)
    assert "job 2 cannot start" in caplog.text


@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGKILL])
def test_the_command_leaves_no_process(tmp_path, ending):
    write_instance(HARD, tmp_path / "hard.csv")
    command = subprocess.Popen(
        [*WECOL, "solve", tmp_path / "hard.csv", "--jobs", "2", "--json", "--time-limit", "1000"],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        process_group=0,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    try:
        (worker,) = wait_until(lambda: workers_of(command.pid))
        wait_until(lambda: worker.num_threads() > 1)
    finally:
        os.killpg(command.pid, ending)
    # The worker shares the pipe of stderr, so this waits for the end of both.
    out, err = command.communicate(timeout=100)
    assert err == b""
    if ending is signal.SIGINT:
        assert (command.returncode, worker.is_running()) == (130, False)
        assert is_proper(HARD, json.loads(out)["colors"])


SCRIPT = """
import sys
sys.path.insert(1, sys.argv[1])
import solvers, wecol
from wecol_solvers import schedule

print("once")
schedule.EVERY_ROUND = schedule.LATER_ROUNDS = []  # for job 1 alone
instance = wecol.Instance((0, 1, weight) for weight in (0.4, 0.4, 0.3, 0.3, 0.3, 0.3))
print(wecol.solve(instance, work_limit=1, jobs=2).optimum, solvers.owner)
"""


def test_a_script_with_no_guard_beside_a_namesake(file):
    file("owner = 'user'", "solvers.py")
    done = subprocess.run([sys.executable, file(SCRIPT, "script.py"), ROOT], capture_output=True)
    assert (done.stdout, done.stderr) == (b"once\n2 user\n", b"")


@pytest.mark.parametrize("count", [0, -1, 1.5, "2", None])
def test_a_bad_number_of_jobs(count):
    with pytest.raises(InputError, match="jobs must be"):
        solve(NOT_GREEDY, jobs=count)
    with pytest.raises(InputError, match="jobs must be"):
        colorable(NOT_GREEDY, 2, jobs=count)


def test_a_worker_gets_the_same_numbers_even_for_very_fine_weights():
    for weight in Fraction(1, 3), Fraction(1, 2**521 - 1):
        named = Instance([("b", "a", weight), ("c", "b", 0.5), ("a", "c", 0)], ["alone"])
        plain = without_names(named)
        assert plain.vertices == (0, 1, 2, 3)
        for column in "tails", "heads", "sizes", "capacity":
            assert getattr(plain, column) == getattr(named, column)
