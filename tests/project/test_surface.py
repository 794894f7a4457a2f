"""What was released stays. `python tests/surface.py` wrote the list, run on that release."""

import importlib
import inspect
import subprocess
import sys

from support import ROOT
from surface import PACKAGES, surface

import wecol

RELEASED = set((ROOT / "tests" / "stored" / "v1" / "surface.txt").read_text().splitlines())


def test_released_names_signatures_flags_and_json_keys_are_all_there():
    now = surface()
    assert len(RELEASED) > 800
    assert sorted(RELEASED - now) == []
    old_calls = {line.partition("(")[0] for line in RELEASED}
    required = (line for line in now - RELEASED if line.endswith(")") and " = " not in line)
    assert [line for line in required if line.partition("(")[0] in old_calls] == []


def test_import_wecol_gives_every_public_name():
    expected = {"draw": importlib.import_module("wecol.picture.drawing").draw}
    for package in map(importlib.import_module, PACKAGES):
        if "." in package.__name__:
            expected[package.__name__.rpartition(".")[2]] = package
        else:
            expected |= {name: getattr(package, name) for name in package.__all__}
    assert {name: getattr(wecol, name) for name in wecol.__all__} == expected
    assert set(expected) <= set(dir(wecol))
    assert not hasattr(wecol, "unverified_colors")
    assert inspect.ismodule(wecol.families)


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
