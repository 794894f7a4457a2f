"""A library that fails is reported once, and the search goes on without it."""

import os
import platform
import subprocess
import sys
import tomllib
from fractions import Fraction
from importlib import metadata

import pytest
from packaging.requirements import Requirement
from support import KERNELS, ROOT, WECOL, bundle, is_proper

from solvers import colorable, conflict, least_capacity, solve
from solvers.base import libraries, machine_code
from solvers.base.budget import Budget
from solvers.base.kernels import Kernel
from solvers.exact import cp_sat
from solvers.heuristics import layers
from solvers.lp import least_deviations, pattern_lp
from solvers.lp.relaxation import vertex_relaxation
from solvers.schedule import Turn
from solvers.techniques.combinatorial import CpSat, Sweeps
from solvers.techniques.heuristic import MatchingLayers
from wecol_ref import InputError, check_certificate, families

SNARK = families.snark(2).instance  # A snark needs 4 colors.
PETERSEN_IN_GRAPH6 = "IheA@GUAo\n"
WITHOUT_LLVMLITE = """
import sys
sys.modules["llvmlite"] = None
from wecol_solvers.base.kernels import Kernel
Kernel.interpreted_seconds = 1
"""


@pytest.fixture(autouse=True)
def no_failure_is_remembered(monkeypatch):
    monkeypatch.setattr(libraries, "_unloadable", {})
    monkeypatch.setattr(libraries, "_warned_of", set())


def raising(error):
    def function(*arguments):
        raise error

    return function


def warns_once(call, cause):
    with pytest.warns(RuntimeWarning, match=cause) as caught:
        results = [call(), call()]
    (warning,) = caught
    assert "\n" not in str(warning.message)
    return results[0]


def run_with(startup, tmp_path, *command):
    """Each Python that the command starts, a worker too, runs this code first."""
    (tmp_path / "sitecustomize.py").write_text(startup)
    env = os.environ | {"PYTHONPATH": str(tmp_path)}
    return subprocess.run(command, cwd=tmp_path, env=env, capture_output=True, text=True)


@pytest.fixture
def nothing_loaded(monkeypatch):
    """The loops are yet to be loaded, and each waits for its compiler."""
    load = Kernel.load
    monkeypatch.setattr(Kernel, "load", lambda self: load(self, wait=True))
    monkeypatch.setattr(Kernel, "interpreted_seconds", 1.0)
    for kernel in KERNELS:
        monkeypatch.setattr(kernel, "compiled", None)


@pytest.fixture(scope="module")
def compiled_result():
    return solve(SNARK, work_limit=1)


@pytest.fixture
def is_interpreted_alike(compiled_result, nothing_loaded):
    def check(cause):
        assert warns_once(lambda: solve(SNARK, work_limit=1), cause) == compiled_result
        assert compiled_result.optimum == 4
        assert not any(kernel.compiled for kernel in KERNELS)

    return check


def test_llvmlite_is_missing(is_interpreted_alike, monkeypatch):
    monkeypatch.setitem(sys.modules, "llvmlite", None)
    is_interpreted_alike("compiled loops cannot be used .*llvmlite")


def test_llvmlite_has_retired_a_function(is_interpreted_alike, monkeypatch):
    retired = raising(RuntimeError("it is retired;\nremove the call"))
    monkeypatch.setattr("llvmlite.binding.initialize_native_target", retired)
    is_interpreted_alike("RuntimeError: it is retired; remove the call")


def test_llvmlite_finds_no_function(is_interpreted_alike, monkeypatch):
    monkeypatch.setattr("llvmlite.binding.ExecutionEngine.get_function_address", lambda *_: 0)
    is_interpreted_alike("no function")


@pytest.mark.parametrize(
    ("numba", "cause"),
    [
        ("raise SystemError('built for another NumPy')", "SystemError: built for another NumPy"),
        ("import os; os._exit(7)", "exit status 7"),
        ("import os; os.kill(os.getpid(), 9)", "signal 9"),
    ],
)
def test_the_compiler_fails(is_interpreted_alike, monkeypatch, tmp_path, numba, cause):
    (tmp_path / "numba.py").write_text(numba)
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    monkeypatch.setenv("WECOL_CACHE_DIR", str(tmp_path / "cache"))
    is_interpreted_alike(cause)


def test_the_compiler_cannot_start(is_interpreted_alike, monkeypatch, tmp_path):
    monkeypatch.setenv("WECOL_CACHE_DIR", str(tmp_path))
    monkeypatch.setattr(sys, "executable", str(tmp_path / "no_python"))
    is_interpreted_alike("no_python")


def test_no_cache_can_be_written(is_interpreted_alike, monkeypatch, file):
    monkeypatch.setenv("WECOL_CACHE_DIR", str(file("") / "cache"))
    monkeypatch.setattr(machine_code.tempfile, "tempdir", str(file("")))
    is_interpreted_alike("set WECOL_CACHE_DIR")


@pytest.mark.skipif(sys.platform != "linux", reason="needs prctl")
def test_a_process_that_may_not_execute_memory(tmp_path):
    forbid = "import ctypes, os\nif ctypes.CDLL(None).prctl(65, 1, 0, 0, 0): os._exit(77)"
    code = (
        "import wecol; from wecol_solvers.base.kernels import Kernel\n"
        "Kernel.interpreted_seconds = 1\n"
        "print(wecol.solve(wecol.families.snark(2).instance, work_limit=1).optimum)"
    )
    done = run_with(forbid, tmp_path, sys.executable, "-c", code)
    if done.returncode == 77:
        pytest.skip("needs PR_SET_MDWE, of Linux 6.3")
    assert (done.returncode, done.stdout) == (0, "4\n")
    assert done.stderr.count("cannot allocate executable memory") == 1


def test_the_command_gives_one_note_for_a_batch(wecol, file, nothing_loaded, monkeypatch):
    monkeypatch.setitem(sys.modules, "llvmlite", None)
    run = wecol("solve", file(PETERSEN_IN_GRAPH6 * 3, "graphs.g6"))
    assert (run.code, run.out.count("4 colors, proved optimal")) == (0, 3)
    (line,) = run.err.splitlines()
    assert line.startswith("note: compiled loops cannot be used (ModuleNotFoundError")


def test_the_workers_of_a_batch_give_one_note_between_them(tmp_path):
    (tmp_path / "graphs.g6").write_text(PETERSEN_IN_GRAPH6 * 40)
    done = run_with(WITHOUT_LLVMLITE, tmp_path, *WECOL, "solve", "graphs.g6", "--jobs", "3")
    assert (done.returncode, done.stdout.count("4 colors, proved optimal")) == (0, 40)
    (line,) = done.stderr.splitlines()
    assert line.startswith("note: compiled loops cannot be used")


def test_the_other_jobs_on_an_instance_leave_it_to_job_1_to_speak(monkeypatch, tmp_path, capfd):
    """Only they lack llvmlite, so the warning can come only from what they tell it."""
    (tmp_path / "sitecustomize.py").write_text(WITHOUT_LLVMLITE)
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    for rounds in "EVERY_ROUND", "LATER_ROUNDS":  # Job 1 finds nothing, and so hears the others.
        monkeypatch.setattr(f"solvers.schedule.{rounds}", [])
    with pytest.warns(RuntimeWarning, match="llvmlite") as caught:
        assert solve(SNARK, work_limit=1, jobs=3).optimum == 4
    assert (len(caught), capfd.readouterr().err) == (1, "")


@pytest.fixture(params=[ImportError("undefined symbol"), TypeError("another protobuf")])
def import_failure(request, monkeypatch):
    """OR-Tools is yet to be imported, and that fails with the message which is returned."""

    class Finder:
        def find_spec(self, name, *where):
            if name == "ortools":
                raise request.param

    for module in cp_sat, layers, least_deviations:
        package, _, name = module.__name__.rpartition(".")
        monkeypatch.delitem(sys.modules, module.__name__)
        monkeypatch.delattr(sys.modules[package], name)
    for name in [name for name in sys.modules if name.startswith("ortools")]:
        monkeypatch.delitem(sys.modules, name)
    monkeypatch.setattr(sys, "meta_path", [Finder(), *sys.meta_path])
    return str(request.param)


@pytest.fixture
def or_tools_comes_first(monkeypatch):
    turns = [
        Turn(technique=each, ordinary=5, proving=5) for each in (MatchingLayers, CpSat, Sweeps)
    ]
    monkeypatch.setattr("solvers.schedule.EVERY_ROUND", turns)
    monkeypatch.setattr("solvers.driver._FIRST_ROUND", 0.01)


def test_the_search_goes_on_without_or_tools(import_failure, or_tools_comes_first):
    solution = warns_once(lambda: solve(SNARK, work_limit=5), f"OR-Tools .*{import_failure}")
    assert solution.optimum == 4


def test_a_large_lp_goes_to_least_squares(import_failure, monkeypatch):
    """No three of these fit together."""
    monkeypatch.setattr(pattern_lp, "_MOST_ROWS_FOR_LEAST_SQUARES", 0)
    instance = bundle(*[Fraction(size, 100) for size in range(34, 42)] * 5)
    relaxation = warns_once(lambda: vertex_relaxation(instance, 0), import_failure)
    certificate = relaxation.bound_above(15, Budget.start(0, 5))
    assert check_certificate(instance, certificate).lower_bound == 20


@pytest.mark.parametrize("method", ["cp-sat", "plain"])
def test_a_method_that_needs_or_tools_is_refused(import_failure, method, wecol, file):
    for call in (
        lambda: solve(SNARK, method=method),
        lambda: solve(bundle(1), method=method),
        lambda: colorable(SNARK, 3, method=method),
        lambda: conflict(SNARK, 3, method=method),
        lambda: least_capacity(SNARK, 3, method=method),
    ):
        with pytest.raises(InputError, match=f"{import_failure}.*method='{method}' needs it"):
            call()
    run = wecol("solve", file(PETERSEN_IN_GRAPH6 * 3, "graphs.g6"), "--method", method)
    assert (run.code, run.out) == (2, "")
    assert run.err.count(f"{import_failure}), and --method {method} needs it") == 1


@pytest.mark.parametrize("method", ["auto", "cp-sat", "plain"])
@pytest.mark.parametrize("broken", ["CpModel.add", "CpSolver.solve"])
def test_the_best_coloring_outlives_a_failure_in_cp_sat(
    or_tools_comes_first, monkeypatch, method, broken
):
    monkeypatch.setattr(f"ortools.sat.python.cp_model.{broken}", raising(MemoryError("bad_alloc")))
    solution = warns_once(lambda: solve(SNARK, method=method, work_limit=5), "bad_alloc")
    assert is_proper(SNARK, solution.colors)
    assert solution.optimum == (4 if method == "auto" else None)


def test_an_error_in_the_callers_progress_is_not_blamed_on_or_tools():
    """First-fit needs three colors for these, and CP-SAT finds that two will do."""

    def progress(lower, upper):
        if upper == 2:
            raise ZeroDivisionError

    instance = bundle("0.4", "0.4", "0.3", "0.3", "0.3", "0.3")
    with pytest.raises(ZeroDivisionError):
        solve(instance, method="plain", work_limit=5, progress=progress)


def test_the_version_is_shown_without_or_tools(wecol, monkeypatch):
    version = metadata.version
    monkeypatch.setattr(
        metadata, "version", lambda name: version(name.replace("ortools", "absent"))
    )
    run = wecol("--version")
    assert run.code == 0
    assert "ortools not installed, z3-solver " in run.out


@pytest.mark.parametrize(
    ("system", "machine", "workers", "has_numba"),
    [
        ("darwin", "arm64", 1, True),
        ("darwin", "x86_64", 8, False),
        ("linux", "x86_64", 8, True),
        ("linux", "aarch64", 8, True),
    ],
)
def test_what_each_platform_gets(monkeypatch, system, machine, workers, has_numba):
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    there = {"sys_platform": system, "platform_machine": machine}
    requirements = map(Requirement, project["dependencies"])
    names = {each.name for each in requirements if not each.marker or each.marker.evaluate(there)}
    assert ("numba" in names, "llvmlite" in names) == (has_numba, has_numba)

    monkeypatch.setattr(sys, "platform", system)
    monkeypatch.setattr(platform, "machine", lambda: machine)
    assert cp_sat._new_solver(Budget.start(60), 0, workers=8).parameters.num_workers == workers


def test_a_result_outlasts_a_cross_check_without_z3(wecol, file, monkeypatch):
    monkeypatch.setitem(sys.modules, "z3", None)
    run = wecol("solve", file(PETERSEN_IN_GRAPH6, "a.g6"), "--method", "plain", "--cross-check")
    assert (run.code, "4 colors" in run.out) == (3, True)
    assert "Z3 cannot be used (ModuleNotFoundError" in run.err
