"""`solve --scheduler` and `solve_many` on real Dask clusters, started here on loopback."""

import os
import signal
import subprocess
import sys
import time
from functools import partial

import distributed
import pytest
from distributed import Client, LocalCluster, Worker
from support import CASES, WECOL, bundle
from wecol_solvers.batch import dask_workers, runner
from wecol_solvers.batch.workers import WorkerDied

from solvers import solve_many
from wecol import batches
from wecol_io.signals import stop
from wecol_solvers import BatchRunner, Chunking, Cluster

pytestmark = [pytest.mark.slow, pytest.mark.ci]

LOOPBACK = {
    "host": "127.0.0.1",
    "dashboard_address": None,
    "scheduler_kwargs": {"dashboard_address": "127.0.0.1:0"},  # It serves HTTP all the same.
    "silence_logs": 100,
}
GREEDY = CASES / "greedy-is-not-optimal.csv"
# A triangle, a path, K4 and Petersen's graph, with their chromatic indices.
GRAPHS, OPTIMA = "Bw\nBg\nC~\nIheA@GUAo\n", [3, 2, 3, 4]


@pytest.fixture(scope="module")
def client():
    with (
        LocalCluster(n_workers=2, threads_per_worker=1, **LOOPBACK) as shared,
        Client(shared, set_as_default=False) as client,
    ):
        yield client


@pytest.fixture
def address(client):
    client.wait_for_workers(2, timeout=100)
    return client.scheduler.address


@pytest.fixture
def own_cluster():
    """One that a test may break. It has no workers yet, and they would be threads."""
    with LocalCluster(n_workers=0, processes=False, protocol="tcp", **LOOPBACK) as own:
        yield own


@pytest.fixture
def submitted(monkeypatch):
    """The chunks that were sent. Its `after` maps a count of them to what happens then."""

    class Chunks(list):
        def __init__(self):
            self.after = {}

    chunks, submit = Chunks(), BatchRunner._submit

    def noted(self, chunk):
        task = submit(self, chunk)
        chunks.append(chunk)
        chunks.after.get(len(chunks), bool)()
        return task

    monkeypatch.setattr(BatchRunner, "_submit", noted)
    return chunks


def optima(run):
    return [record["num_colors"] for record in run.records]


def assert_one_message(run, text):
    assert (run.code, run.err.count("\n")) == (2, 1), run.err
    assert text in run.err


def test_a_batch_is_the_same_as_on_this_machine(wecol, file, address, tmp_path):
    words = ["solve", GREEDY, "missing.csv", file(GRAPHS * 5 + "B\nBw\n", "g.g6"), "--json"]
    here = wecol(*words, "--work-limit", 5)
    there = wecol(*words, "--work-limit", 5, "--scheduler", address, "-o", "all.json")
    assert (there, optima(there)) == (here, [4, *OPTIMA * 5, 3])
    assert (tmp_path / "all.json").read_text() == here.out


def test_so_is_a_single_instance(wecol, address):
    words = ["solve", GREEDY, "--colors", 3, "--work-limit", 5]
    here, there = wecol(*words), wecol(*words, "--scheduler", address, "--jobs", 2)
    assert (there.code, there.out) == (1, here.out)
    assert "--jobs has no effect" in there.err


def test_so_is_a_least_capacity(wecol, address):
    words = ["solve", GREEDY, "--colors", 3, "--least-capacity", "--work-limit", 5]
    here, there = wecol(*words), wecol(*words, "--scheduler", address, "--jobs", 2)
    assert (there.code, there.out) == (0, here.out)
    assert "--jobs has no effect with --scheduler" in there.err


def test_tiny_graphs_travel_in_chunks_from_any_format(wecol, file, address, submitted, monkeypatch):
    monkeypatch.setattr(dask_workers, "_TASKS_PER_THREAD", 1)
    monkeypatch.setattr(
        batches, "_CLUSTER_CHUNKS", Chunking(100, 2000)
    )  # however busy this machine is
    for files in [file("Bg\n" * 1000, "paths.g6")], [file("u,v,weight\na,b,1\nb,c,1\n")] * 60:
        submitted.clear()
        run = wecol("solve", *files, "--json", "--scheduler", address)
        assert set(optima(run)) == {2}
        assert len(run.records) == sum(map(len, submitted)) > 4 * len(submitted)


def test_a_chunk_that_turns_out_slow_is_shared_out_again(
    wecol, file, address, submitted, monkeypatch
):
    monkeypatch.setattr(runner, "_PATIENCE", 0)
    monkeypatch.setattr(batches, "_CLUSTER_CHUNKS", Chunking(100, 2000))
    monkeypatch.setattr(dask_workers, "_TASKS_PER_THREAD", 1)
    run = wecol("solve", file(GRAPHS * 4, "g.g6"), "--json", "--scheduler", address)
    assert optima(run) == OPTIMA * 4
    assert sum(map(len, submitted)) > 16


def test_solve_many_shares_no_call_on_a_plain_executor(client):
    """The first batch is given up while the second waits for the very same instance."""

    def then_given_up():
        yield bundle(1, 1)
        raise LookupError

    def with_a_rival():
        yield bundle(1, 1)
        with pytest.raises(LookupError):
            next(solve_many(then_given_up(), executor=client.get_executor()))
        yield bundle(1, 1, 1)

    busy = client.map(time.sleep, [0.3, 0.3], pure=False)
    solutions = solve_many(with_a_rival(), executor=client.get_executor())
    assert [getattr(each, "optimum", each) for each in solutions] == [2, 3]
    client.gather(busy)


SPOILED = {
    "has no wecol": """
for name in [name for name in sys.modules if name.startswith("wecol")]:
    del sys.modules[name]
sys.path[:] = [entry for entry in sys.path if not os.path.isdir(os.path.join(entry, "wecol"))]
""",
    # One from before there was a cluster:
    "has another version": 'sys.modules["wecol_solvers.batch.dask_workers"] = None',
    # One with the same version number and other source:
    "has another version of wecol": """
import importlib
del sys.modules["wecol_solvers.batch.dask_workers"]
other = importlib.import_module("wecol_solvers.batch.dask_workers")
other._PACKAGES = other._PACKAGES[1:]
""",
    "lacks numpy": 'sys.modules["numpy"] = None',
}


@pytest.fixture
def spoil(client):
    """Changes what the workers can import, until the test is over."""
    keep = "import sys, wecol_solvers.batch.dask_workers; sys.kept = dict(sys.modules), sys.path[:]"
    restore = """
import sys
for name in [name for name, module in sys.modules.items() if module is None]:
    del sys.modules[name]
modules, sys.path[:] = sys.kept
sys.modules.update(modules)
"""

    def spoil(problem, **which):
        client.run(exec, f"import os, sys\n{SPOILED[problem]}", {}, **which)

    client.run(exec, keep, {})
    yield spoil
    client.run(exec, restore, {})


@pytest.mark.parametrize("problem", SPOILED)
def test_one_worker_without_this_wecol(wecol, client, address, spoil, problem):
    worker = max(client.nthreads())
    spoil(problem, workers=[worker])
    run = wecol("solve", GREEDY, GREEDY, "--scheduler", address)
    assert_one_message(run, f"the worker {worker} of the Dask cluster at {address} {problem}")
    assert run.out == ""


@pytest.mark.parametrize("problem", ["has no wecol", "has another version of wecol"])
def test_such_workers_that_join_after_the_first_look(wecol, address, spoil, monkeypatch, problem):
    monkeypatch.setattr(Cluster, "inspect", lambda self: spoil(problem))
    assert_one_message(wecol("solve", *[GREEDY] * 9, "--scheduler", address), problem)


def test_no_workers_and_then_no_scheduler(wecol, own_cluster, monkeypatch):
    address = own_cluster.scheduler_address
    monkeypatch.setattr(dask_workers, "_SECONDS_TO_ANSWER", 1)
    monkeypatch.setattr(dask_workers, "_SECONDS_TO_RECOVER", 1)
    assert_one_message(wecol("solve", GREEDY, "--scheduler", address), "has no workers")
    own_cluster.close()
    run = wecol("solve", GREEDY, GREEDY, "--scheduler", address)
    assert_one_message(run, f"no Dask scheduler answers at {address}")


@pytest.mark.parametrize("lost", ["has gone", "has no workers"])
def test_what_is_solved_is_kept_when_the_cluster_goes(
    wecol, own_cluster, submitted, monkeypatch, tmp_path, caplog, lost
):
    own_cluster.scale(1)
    monkeypatch.setattr(dask_workers, "_TASKS_PER_THREAD", 0)
    monkeypatch.setattr(batches, "_CLUSTER_CHUNKS", Chunking())
    monkeypatch.setattr(dask_workers, "_SECONDS_TO_RECOVER", 1)
    no_workers = partial(own_cluster.sync, lambda: own_cluster.workers[0].close())
    submitted.after[3] = own_cluster.close if lost == "has gone" else no_workers
    address = own_cluster.scheduler_address
    run = wecol("solve", *[GREEDY] * 9, "--json", "-o", "all.json", "--scheduler", address)
    assert_one_message(run, lost)
    assert [record for record in caplog.records if record.levelname == "ERROR"] == []
    assert optima(run) in ([4, 4], [4, 4, 4])
    assert (tmp_path / "all.json").read_text() == run.out


@pytest.mark.parametrize("address", ["", "nonsense://", "127.0.0.1:port"])
def test_what_is_no_address(wecol, address):
    assert_one_message(wecol("solve", GREEDY, "--scheduler", address), "tcp://HOST:8786")


@pytest.mark.parametrize(
    ("address", "remedy"), [("tls://127.0.0.1:1", "comm.tls"), ("missing.json", "tcp://HOST")]
)
def test_a_client_that_never_connects_leaves_no_traceback(address, remedy):
    words = [*WECOL, "solve", GREEDY, "--scheduler", address]
    done = subprocess.run(words, capture_output=True, text=True)
    assert (done.returncode, done.stderr.count("\n")) == (2, 1), done.stderr
    assert remedy in done.stderr


def test_a_scheduler_file(wecol, file, client, address, tmp_path):
    client.write_scheduler_file(str(tmp_path / "scheduler.json"))
    assert optima(wecol("solve", GREEDY, "--json", "--scheduler", "scheduler.json")) == [4]
    run = wecol("solve", GREEDY, "--scheduler", file("[]", "other.json"))
    assert_one_message(run, "is not a Dask scheduler file")


def test_an_adaptive_cluster_grows_from_nothing(wecol, own_cluster):
    own_cluster.adapt(minimum=0, maximum=1, interval="100ms")
    run = wecol("solve", GREEDY, GREEDY, "--json", "--scheduler", own_cluster.scheduler_address)
    assert (run.code, run.err, optima(run)) == (0, "", [4, 4])


def test_another_version_of_dask_is_named_and_not_said_to_have_gone(
    wecol, own_cluster, submitted, monkeypatch
):
    own_cluster.scale(1)
    own_cluster.scheduler.handlers["versions"] = lambda: {"packages": {"distributed": "2099.1"}}
    words = ["solve", GREEDY, "--json", "--scheduler", own_cluster.scheduler_address]
    versions = f"version 2099.1 of Dask, and this machine has {distributed.__version__}"
    run = wecol(*words)
    assert (run.code, optima(run), versions in run.err) == (0, [4], True)
    monkeypatch.setattr(Client, "submit", None)
    run = wecol(*words)
    assert (run.code, "has gone" in run.err) == (2, False)
    assert f"{versions}; install the same version" in run.err


SCHEDULER_WITHOUT_WECOL = """
import asyncio, sys
from distributed import Scheduler

async def serve():
    async with Scheduler(host="127.0.0.1", port=0, dashboard_address="127.0.0.1:0") as scheduler:
        print(scheduler.address, flush=True)
        await asyncio.to_thread(sys.stdin.read)

sys.modules.update(dict.fromkeys(["wecol", "wecol_ref", "wecol_io", "wecol_solvers", "solvers"]))
asyncio.run(serve())
"""


def test_solve_many_on_a_scheduler_without_wecol():
    async def start_worker(address):
        return await Worker(address, host="127.0.0.1", dashboard_address="127.0.0.1:0", nthreads=1)

    command, pipe = [sys.executable, "-c", SCHEDULER_WITHOUT_WECOL], subprocess.PIPE
    with subprocess.Popen(command, stdin=pipe, stdout=pipe, text=True) as scheduler:
        address = scheduler.stdout.readline().strip()
        with Client(address, set_as_default=False) as client:
            worker = client.sync(start_worker, address)
            instances = [bundle(1, 1), None, bundle(1, 1, 1)]
            two, bad, three = solve_many(instances, executor=client.get_executor())
            client.sync(worker.close)
    assert (two.optimum, type(bad).__name__, three.optimum) == (2, "InputError", 3)


def test_solve_many_says_what_a_worker_lacks(client, spoil):
    spoil("has no wecol")
    (error,) = solve_many([bundle(1, 1)], executor=client.get_executor())
    assert "has no wecol" in str(error)


def test_ctrl_c_ends_the_batch(wecol, file, address, submitted):
    submitted.after[40] = stop  # The signal itself would also go to our Dask workers.
    run = wecol("solve", file("Bw\n" * 50_000, "g.g6"), "--json", "--scheduler", address)
    assert (run.code, run.err, len(submitted)) == (130, "", 40)
    assert set(optima(run)) == {3}


def test_when_dask_gives_up_on_a_chunk_only_the_culprit_is_lost(
    wecol, file, address, submitted, monkeypatch
):
    result = Cluster.result
    chunk_of, submit = {}, BatchRunner._submit

    def noted(self, chunk):
        chunk_of[task := submit(self, chunk)] = [entry.name for entry in chunk]
        return task

    def deadly(self, task):
        if "g.g6#10" in chunk_of[task]:
            raise WorkerDied("see their logs")
        return result(self, task)

    monkeypatch.setattr(BatchRunner, "_submit", noted)
    monkeypatch.setattr(Cluster, "result", deadly)
    monkeypatch.setattr(dask_workers, "_TASKS_PER_THREAD", 1)
    run = wecol("solve", file("Bw\n" * 20, "g.g6").name, "--json", "--scheduler", address)
    assert_one_message(run, "g.g6#10: the workers that took it died")
    assert [r["name"] for r in run.records] == [f"g.g6#{n}" for n in range(1, 21) if n != 10]


def test_a_worker_killed_in_mid_run_loses_no_instance(wecol, file, client, address, submitted):
    victim = max(client.run(os.getpid).values())
    submitted.after[30] = partial(os.kill, victim, signal.SIGKILL)
    run = wecol("solve", file(GRAPHS * 20, "g.g6").name, "--json", "--scheduler", address)
    assert (run.code, run.err, optima(run)) == (0, "", OPTIMA * 20)
    assert [record["name"] for record in run.records] == [f"g.g6#{n}" for n in range(1, 81)]
    assert victim not in client.run(os.getpid).values()
