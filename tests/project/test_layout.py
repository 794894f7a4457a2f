"""Imports point one way, and the trusted core stands alone."""

import ast
import sys

import pytest
from support import ROOT

MAY_IMPORT = {
    "wecol_ref": set(),
    "solvers": {"wecol_ref", "numpy", "ortools"},
    "proofs_checks": {"wecol_ref", "solvers", "z3", "hypothesis", "pytest"},
    "wecol_cli": {"wecol_ref", "solvers", "proofs_checks", "matplotlib"},
}


def imports(source):
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            yield from (alias.name.partition(".")[0] for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield "." * node.level + (node.module or "").partition(".")[0]


def forbidden(package, source):
    absolute = {name for name in imports(source) if not name.startswith(".")}
    return absolute - sys.stdlib_module_names - MAY_IMPORT[package]


@pytest.mark.parametrize("package", MAY_IMPORT)
def test_imports_point_down(package):
    found = {path: forbidden(package, path.read_text()) for path in (ROOT / package).rglob("*.py")}
    assert len(found) > 10
    assert {path: names for path, names in found.items() if names} == {}


def test_an_upward_import_would_be_found():
    source = "import os\ndef f():\n    from solvers.parts import GRID\n    import z3"
    assert forbidden("wecol_ref", source) == {"solvers", "z3"}


@pytest.mark.parametrize("module", ["verifier", "certificate", "instance", "weights"])
def test_the_trusted_core_needs_only_the_definitions(module):
    local = {
        n
        for n in imports((ROOT / "wecol_ref" / "core" / f"{module}.py").read_text())
        if n[0] == "."
    }
    assert local <= {".errors", ".instance", ".weights"}
