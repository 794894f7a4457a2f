"""Compiled loops give what the interpreted ones give, and the cache is never in the way."""

import importlib
import inspect
import os
import random
import shutil
import subprocess
import sys
import time
import uuid
from pathlib import Path

import pytest
from support import KERNELS, ROOT, bundle

from solvers import solve
from solvers.base import compiler, kernel_basics, machine_code
from solvers.base.budget import Budget
from solvers.base.kernels import Kernel, ints, zeros
from wecol_ref import Instance, families


def balanced_k4(seed):
    rng = random.Random(seed)
    pairs = [(u, v) for u in range(4) for v in range(u)] * 5
    return Instance((u, v, f"{rng.randint(280, 480)}/1000") for u, v in pairs)


def test_interpreted_and_compiled_runs_repeat_each_other(monkeypatch):
    instances = [*map(balanced_k4, range(6)), families.snark(2).instance]
    instances += [families.ngo_vu(150).instance, families.odd_complete(3).instance]
    instances += [bundle(*[0.6] * 4, *[0.3] * 8), bundle(*[0.45] * 301, *[0.28] * 300)]
    used, run = set(), Kernel.run
    monkeypatch.setattr(Kernel, "run", lambda self, *rest: used.add(self) or run(self, *rest))
    monkeypatch.setattr("solvers.driver.LATER_ROUNDS_FROM", 0)
    assert all(kernel.compiled for kernel in KERNELS)
    compiled = [solve(instance, work_limit=0.02) for instance in instances]
    monkeypatch.setattr(Kernel, "load", lambda self: None)
    for kernel in KERNELS:
        monkeypatch.setattr(kernel, "compiled", None)
    assert [solve(instance, work_limit=0.02) for instance in instances] == compiled
    assert used == set(KERNELS)


def in_new_process(code, **variables):
    command = [sys.executable, "-c", code]
    env = os.environ | {name: str(value) for name, value in variables.items()}
    done = subprocess.run(command, cwd=ROOT, env=env, capture_output=True, text=True, check=True)
    return done.stdout.split()


def test_an_easy_instance_loads_and_compiles_nothing(tmp_path):
    code = (
        "import sys, wecol; from solvers.base.kernels import Kernel\n"
        "Kernel.interpreted_seconds = -1  # however slow this machine is\n"
        "print(wecol.solve(wecol.Instance([(0, 1, 1), (1, 2, 1), (2, 0, 1)])).optimum)\n"
        "print(*{'numba', 'llvmlite', 'numpy', 'ortools'} & sys.modules.keys())"
    )
    assert in_new_process(code, WECOL_CACHE_DIR=tmp_path / "cache") == ["3"]
    assert not (tmp_path / "cache").exists()


@pytest.mark.slow
@pytest.mark.ci
def test_the_cache_moves_if_it_cannot_be_made_and_heals_if_it_is_damaged(tmp_path):
    (tmp_path / "file").touch()
    places = {"WECOL_CACHE_DIR": tmp_path / "file" / "cache", "TMPDIR": tmp_path}
    code = (
        "import sys; from solvers.heuristics.kempe import KERNEL\n"
        "for wait in False, True: KERNEL.load(wait); print(bool(KERNEL.compiled))\n"
        "print('numba' in sys.modules)"
    )
    assert in_new_process(code, **places) == ["False", "True", "False"]
    assert in_new_process(code, **places) == ["True", "True", "False"]
    (stored,) = tmp_path.glob("wecol-*/*.o")
    stored.write_bytes(stored.read_bytes()[:-9])
    assert in_new_process(code, **places) == ["False", "True", "False"]


@pytest.fixture
def cache(tmp_path, monkeypatch):
    monkeypatch.setenv("WECOL_CACHE_DIR", str(tmp_path / "cache"))
    monkeypatch.setattr(machine_code, "_compilations", {})
    return tmp_path / "cache"


TINY = """
from typing import NamedTuple

from .kernel_basics import Floats, Ints, State
from .step import added


class Numbers(NamedTuple):
    whole: Ints
    factor: int
    real: Floats


def tiny(limit: int, state: State, numbers: Numbers) -> int:
    state.work += 1
    numbers.real[0] = numbers.whole[0] * numbers.factor / 2
    return added(numbers.factor)
"""
STEP = "def added(number: int) -> int:\n    return number + 1\n"


@pytest.fixture
def tiny_kernel(tmp_path, monkeypatch):
    """A kernel of three files, in a package of its own."""
    package = tmp_path / f"tiny_{uuid.uuid4().hex}"
    package.mkdir()
    shutil.copy(kernel_basics.__file__, package)
    (package / "step.py").write_text(STEP)
    (package / "tiny.py").write_text(TINY)
    monkeypatch.syspath_prepend(tmp_path)
    return importlib.import_module(f"{package.name}.tiny").tiny


def assert_runs(function, compiled):
    kernel = Kernel(None)  # It cannot fall back on interpreting.
    kernel.compiled = compiled
    state = kernel_basics.State(work=5)
    numbers = function.__globals__["Numbers"](whole=ints([3]), factor=41, real=zeros(1, "d"))
    assert kernel.run(Budget.start(0, 1), state, numbers) == 42
    assert (state.work, numbers.real[0]) == (6, 61.5)


def test_a_change_to_any_file_of_a_kernel_changes_its_name_in_the_cache(tiny_kernel):
    name = machine_code._file_name.__wrapped__
    names = {name(tiny_kernel)}
    for file in Path(inspect.getfile(tiny_kernel)).parent.glob("*.py"):
        file.write_text(file.read_text() + "# changed\n")
        names.add(name(tiny_kernel))
    assert len(names) == 4


@pytest.mark.filterwarnings("error")
def test_the_cache_may_be_deleted_before_during_and_after_compiling(cache, tiny_kernel):
    assert machine_code._cache_folder() == cache
    cache.rmdir()
    assert machine_code.machine_code(tiny_kernel, wait=False) is None
    (compilation,) = machine_code._compilations.values()
    while compilation.process.poll() is None:
        shutil.rmtree(cache, ignore_errors=True)
        time.sleep(0.001)
    shutil.rmtree(cache, ignore_errors=True)
    compiled = machine_code.machine_code(tiny_kernel, wait=False)
    assert_runs(tiny_kernel, compiled)


@pytest.mark.filterwarnings("error")
def test_code_that_another_compiler_stored_may_be_deleted_before_it_is_loaded(cache, tiny_kernel):
    stored = machine_code._object_file(tiny_kernel)
    stored.touch()
    second = machine_code._start_compiler(tiny_kernel, stored)
    machine_code._compilations[os.getpid(), tiny_kernel] = second
    assert second.process.wait() == compiler.ALREADY_IN_CACHE
    shutil.rmtree(cache)
    assert_runs(tiny_kernel, machine_code.machine_code(tiny_kernel, wait=True))
    assert stored.exists()


def test_a_folder_that_others_can_write_to_is_not_used(tmp_path, monkeypatch):
    monkeypatch.setenv("WECOL_CACHE_DIR", str(tmp_path))
    assert machine_code._cache_folder() == tmp_path
    tmp_path.chmod(0o777)
    assert machine_code._cache_folder() != tmp_path
