"""What was released stays. `tests/stored/write.py` wrote the lists, run on each release."""

import importlib
import inspect
import json
import os
import pkgutil
import subprocess
import sys
import tomllib
from contextlib import chdir

import pytest
import surface
from stored.commands import COMMANDS, INPUTS
from stored.objects import CLASSES, EXAMPLES, example
from support import ROOT

import wecol

LISTS = sorted((ROOT / "tests" / "stored").glob("*/surface.txt"))
RELEASED = surface.promised({line for path in LISTS for line in path.read_text().splitlines()})


@pytest.fixture(scope="module")
def today(tmp_path_factory):
    with chdir(tmp_path_factory.mktemp("surface")):
        return surface.promised(surface.whole())


def test_all_that_was_released_is_there(today):
    assert len(RELEASED) > 3000
    assert sorted(RELEASED - today) == []


def test_no_released_call_needs_another_argument(today):
    old_calls = {line.partition("(")[0] for line in RELEASED}
    required = (line for line in today - RELEASED if line.endswith(")") and " = " not in line)
    assert [line for line in required if line.partition("(")[0] in old_calls] == []


def test_stress_is_against_the_optimum_by_default(tmp_path):
    with chdir(tmp_path):
        _, out = surface.run(COMMANDS["stress"])
    assert json.loads(out)["against"] == "opt"


def test_each_public_class_has_an_example():
    shown = {type(example(name)) for name in EXAMPLES}
    assert [name for name, kind in CLASSES.items() if kind not in shown] == []


def test_import_wecol_gives_every_public_name():
    for package in map(importlib.import_module, [*surface.PACKAGES, *surface.ALIASES]):
        if "." in package.__name__:
            assert getattr(wecol, package.__name__.rpartition(".")[2]) is package
        else:
            assert set(package.__all__) <= set(wecol.__all__)
            for name in package.__all__:
                assert getattr(wecol, name) is getattr(package, name)
    assert set(wecol.__all__) <= set(dir(wecol))
    assert not hasattr(wecol, "unverified_colors")
    assert inspect.ismodule(wecol.families)
    assert isinstance(wecol.__version__, str)


def test_it_loads_nothing_heavy_and_finds_our_solvers_beside_a_namesake(tmp_path):
    (tmp_path / "solvers.py").write_text("")
    code = """
import sys, wecol
assert not {"wecol_ref", "proofs_checks"} & set(sys.modules)
wecol.verify(wecol.Instance(), [])
assert not {"wecol_solvers", "numpy", "ortools", "z3", "numba", "hypothesis"} & set(sys.modules)
print(wecol.pack([1, 1]).optimum)
"""
    done = subprocess.run([sys.executable, "-c", code], cwd=tmp_path, capture_output=True)
    assert done.stdout == b"2\n", done.stderr


def test_the_entry_points():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    assert pkgutil.resolve_name(project["scripts"]["wecol"]) is surface.main
    assert project["entry-points"]["pytest11"]["wecol"] == "proofs_checks.pytest_plugin"


@pytest.mark.parametrize("module", ["wecol", "wecol_cli"])
def test_python_dash_m_is_the_command(module, tmp_path):
    words = [sys.executable, "-m", module, "verify", "-"]
    done = subprocess.run(
        words, input=INPUTS["improper.csv"], cwd=tmp_path, capture_output=True, text=True
    )
    assert (done.returncode, "NOT proper" in done.stdout) == (1, True), done.stderr


def test_the_options_and_the_marker_of_the_pytest_plugin(pytester):
    options = ["--wecol-tag=a", "--wecol-tag=b", "--wecol-max-edges=3"]
    config = pytester.parseconfigure(*options)
    assert config.getoption("--wecol-tag") == ["a", "b"]
    assert config.getoption("--wecol-max-edges") == 3
    assert config.getoption("--wecol-baseline") is None
    assert config.getoption("--wecol-write-baseline") is None
    assert [line for line in config.getini("markers") if line.startswith("wecol(")]


@pytest.mark.slow  # An empty cache starts the compiler.
@pytest.mark.parametrize(
    ("variable", "folder"), [("WECOL_CACHE_DIR", "cache"), ("XDG_CACHE_HOME", "cache/wecol")]
)
def test_the_environment_variables(variable, folder, tmp_path):
    environment = os.environ | {"WECOL_CACHE_DIR": "", variable: str(tmp_path / "cache")}
    words = [sys.executable, "-m", "wecol", "solve", "-", "--work-limit", "5"]
    subprocess.run(words, input=INPUTS["tangle.csv"], env=environment, text=True, check=True)
    assert (tmp_path / folder).is_dir()
