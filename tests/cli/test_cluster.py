"""`solve --scheduler` and `solve_many` on real Dask clusters, started here on loopback."""

import os
import signal
import time
from functools import partial
from itertools import count, islice

import pytest
from distributed import Client, LocalCluster
from support import CASES, bundle

from solvers import solve_many
from wecol.cli import arguments, interrupts
from wecol.cli.main import build_parser
from wecol.cli.solving import cluster, remote
from wecol_io.reading import read_entries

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
    """The parcels that were sent. Its `after` maps a count of them to what happens then."""

    class Parcels(list):
        def __init__(self):
            self.after = {}

    parcels, submit = Parcels(), remote._Batch._submit

    def noted(self, parcel):
        task = submit(self, parcel)
        parcels.append(parcel)
        parcels.after.get(len(parcels), bool)()
        return task

    monkeypatch.setattr(remote._Batch, "_submit", noted)
    return parcels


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


def test_tiny_graphs_travel_in_blocks_from_any_format(wecol, file, address, submitted, monkeypatch):
    monkeypatch.setattr(remote, "_PARCELS_PER_THREAD", 1)
    monkeypatch.setattr(remote, "_PARCEL_SECONDS", 100)  # however busy this machine is
    for files in [file("Bg\n" * 1000, "paths.g6")], [file("u,v,weight\na,b,1\nb,c,1\n")] * 60:
        submitted.clear()
        run = wecol("solve", *files, "--json", "--scheduler", address)
        assert set(optima(run)) == {2}
        assert len(run.records) == sum(map(len, submitted)) > 4 * len(submitted)


def test_an_endless_stream_is_read_only_as_far_as_needed(file, address, submitted):
    args = build_parser().parse_args(["solve", "-", "--json", "--scheduler", address])
    _, line = read_entries(str(file("Bw\nBw\n", "g.g6")), arguments.reading_options(args))
    reports = remote.reports_in_order((line for _ in count()), args)
    assert len(list(islice(reports, 5))) == 5
    reports.close()
    assert len(submitted) <= 5 + 2 * remote._PARCELS_PER_THREAD


def test_a_parcel_that_turns_out_slow_is_shared_out_again(
    wecol, file, address, submitted, monkeypatch
):
    monkeypatch.setattr(remote, "_PATIENCE", 0)
    monkeypatch.setattr(remote, "_PARCEL_SECONDS", 100)
    monkeypatch.setattr(remote, "_PARCELS_PER_THREAD", 1)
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
    "has another version": 'sys.modules["wecol.cli.solving.releases"] = None',
    # One with the same version number and other source:
    "has another version of wecol": """
import importlib
del sys.modules["wecol.cli.solving.releases"]
other = importlib.import_module("wecol.cli.solving.releases")
other._PACKAGES = other._PACKAGES[1:]
""",
    "lacks ortools": 'sys.modules["ortools"] = None',
}


@pytest.fixture
def spoil(client):
    """Changes what the workers can import, until the test is over."""
    keep = "import sys, wecol.cli.solving.releases; sys.kept = dict(sys.modules), sys.path[:]"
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
    monkeypatch.setattr(cluster.Cluster, "require_usable", lambda self: spoil(problem))
    assert_one_message(wecol("solve", *[GREEDY] * 9, "--scheduler", address), problem)


def test_no_workers_and_then_no_scheduler(wecol, own_cluster, monkeypatch):
    address = own_cluster.scheduler_address
    monkeypatch.setattr(cluster, "_SECONDS_TO_START", 1)
    assert_one_message(wecol("solve", GREEDY, "--scheduler", address), "has no workers")
    own_cluster.close()
    run = wecol("solve", GREEDY, GREEDY, "--scheduler", address)
    assert_one_message(run, f"no Dask scheduler answers at {address}")


@pytest.mark.parametrize("lost", ["has gone", "has no workers"])
def test_what_is_solved_is_kept_when_the_cluster_goes(
    wecol, own_cluster, submitted, monkeypatch, tmp_path, caplog, lost
):
    own_cluster.scale(1)
    monkeypatch.setattr(remote, "_PARCELS_PER_THREAD", 0)
    monkeypatch.setattr(remote, "_LARGEST_PARCEL", 1)
    monkeypatch.setattr(cluster, "_SECONDS_TO_RECOVER", 1)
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


def test_ctrl_c_ends_the_batch(wecol, file, address, submitted):
    submitted.after[40] = interrupts.stop  # The signal itself would also go to our Dask workers.
    run = wecol("solve", file("Bw\n" * 50_000, "g.g6"), "--json", "--scheduler", address)
    interrupts.resume()
    assert (run.code, run.err, len(submitted)) == (130, "", 40)
    assert set(optima(run)) == {3}


def test_when_dask_gives_up_on_a_parcel_only_the_culprit_is_lost(
    wecol, file, address, submitted, monkeypatch
):
    result = cluster.Cluster.result
    parcel_of, submit = {}, remote._Batch._submit

    def noted(self, parcel):
        parcel_of[task := submit(self, parcel)] = [entry.name for entry in parcel]
        return task

    def deadly(self, task):
        if "g.g6#10" in parcel_of[task]:
            raise cluster.WorkersDied("the workers died")
        return result(self, task)

    monkeypatch.setattr(remote._Batch, "_submit", noted)
    monkeypatch.setattr(cluster.Cluster, "result", deadly)
    monkeypatch.setattr(remote, "_PARCELS_PER_THREAD", 1)
    run = wecol("solve", file("Bw\n" * 20, "g.g6").name, "--json", "--scheduler", address)
    assert_one_message(run, "g.g6#10: the workers died")
    assert [r["name"] for r in run.records] == [f"g.g6#{n}" for n in range(1, 21) if n != 10]


def test_a_worker_killed_in_mid_run_loses_no_instance(wecol, file, client, address, submitted):
    victim = max(client.run(os.getpid).values())
    submitted.after[30] = partial(os.kill, victim, signal.SIGKILL)
    run = wecol("solve", file(GRAPHS * 20, "g.g6").name, "--json", "--scheduler", address)
    assert (run.code, run.err, optima(run)) == (0, "", OPTIMA * 20)
    assert [record["name"] for record in run.records] == [f"g.g6#{n}" for n in range(1, 81)]
    assert victim not in client.run(os.getpid).values()
