"""A user's own `solvers` stays theirs, and without one the name is an alias of our package."""

import json
import os
import pickle
import subprocess
import sys
from importlib import import_module
from unittest import mock

import pytest
from support import CASES, ROOT, bundle

import solvers
import wecol
import wecol_solvers

THEIR_FILES = ["solvers.py", "solvers/__init__.py", "solvers/batch.py"]


def write_namesake(folder, name="solvers.py"):
    (folder / name).parent.mkdir(exist_ok=True)
    (folder / name).write_text("owner = 'user'")


def python(*words, path, given=None):
    environment = {**os.environ, "PYTHONPATH": os.pathsep.join(map(str, path))}
    done = subprocess.run(
        [sys.executable, "-P", *words], env=environment, input=given, capture_output=True
    )
    assert done.returncode == 0, done.stderr.decode()
    return done.stdout


def test_the_alias_gives_the_very_same_modules():
    assert solvers is wecol_solvers
    results = import_module("solvers.base.results")
    assert results is import_module("wecol_solvers.base.results")
    assert results.__spec__.name == "wecol_solvers.base.results"
    assert results.Solution is wecol.Solution
    with mock.patch("solvers.packing.solve", return_value=wecol.solve(wecol.Instance())):
        assert wecol.pack([1]).optimum == 0
    with pytest.raises(ModuleNotFoundError):
        import_module("solvers.absent")


def test_pickles_of_the_first_release():
    stored = ROOT / "tests" / "stored" / "v1" / "results.pickle"
    solution, decision, bounds, by_cp_sat = pickle.loads(stored.read_bytes())
    assert type(solution) is wecol.Solution
    assert (solution.optimum, decision.answer, bounds.m) == (3, wecol.Answer.NO, 2)
    assert str(by_cp_sat).startswith("4 colors")


@pytest.mark.parametrize("name", THEIR_FILES)
@pytest.mark.parametrize("theirs_first", [True, False])
def test_theirs_stays_theirs(tmp_path, name, theirs_first):
    """Whether it comes first or last, both on the path and among the imports."""
    write_namesake(tmp_path, name)
    module = name.removesuffix(".py").removesuffix("/__init__").replace("/", ".")
    steps = [f"import {module}", "import wecol; wecol.solve"]
    path = [tmp_path, ROOT]
    if not theirs_first:
        steps.reverse()
        path.reverse()
    steps.append(f"print({module}.owner, hasattr(solvers, 'pack'), wecol.pack([1, 1]).optimum)")
    assert python("-c", "\n".join(steps), path=path) == b"user False 2\n"


def test_a_folder_of_data_is_no_namesake(tmp_path):
    write_namesake(tmp_path, "solvers/notes.txt")
    code = "from solvers.packing import pack; print(pack([1, 1]).optimum)"
    assert python("-c", code, path=[tmp_path, ROOT]) == b"2\n"


def test_pickles_travel_to_and_from_a_process_with_a_namesake(tmp_path):
    write_namesake(tmp_path)
    code = """
import pickle, sys
solve, instance, expected = pickle.load(sys.stdin.buffer)
assert solve(instance) == expected
pickle.dump(solve(instance), sys.stdout.buffer)
"""
    solution = solvers.solve(bundle(1, 1))
    given = pickle.dumps((solvers.solve, bundle(1, 1), solution))
    assert pickle.loads(python("-c", code, path=[tmp_path, ROOT], given=given)) == solution


def test_the_command_and_its_workers(tmp_path):
    write_namesake(tmp_path)
    case = CASES / "equal-rows.csv"
    words = ["solve", case, case, "--colors", "9", "--jobs", "2", "--json"]
    lines = python("-m", "wecol", *words, path=[tmp_path, ROOT]).splitlines()
    assert [json.loads(line)["answer"] for line in lines] == ["yes", "yes"]


POOLS = """
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from distributed import Client, LocalCluster
import solvers, wecol

def optima(executor):
    instances = [wecol.Instance([(0, 1, 1)] * size) for size in (2, 3)]
    return [solution.optimum for solution in wecol.solve_many(instances, executor=executor)]

with ProcessPoolExecutor(1, get_context("spawn")) as pool:
    print(optima(pool))
with LocalCluster(n_workers=1, host="127.0.0.1", dashboard_address=None) as cluster:
    with Client(cluster) as client:
        print(optima(client.get_executor()), solvers.owner)
"""


def test_a_spawned_pool_and_a_dask_cluster(tmp_path):
    write_namesake(tmp_path)
    assert python("-c", POOLS, path=[tmp_path, ROOT]) == b"[2, 3]\n[2, 3] user\n"
