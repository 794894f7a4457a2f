"""What import-linter does not see: libraries from outside, and other packages' private names."""

import ast
import sys

import pytest
from support import ROOT

# Not `solvers`: that name may be the user's.
OURS = {"wecol", "wecol_ref", "wecol_solvers", "proofs_checks", "wecol_io"}
MAY_IMPORT = {
    "wecol_ref": set(),
    "solvers": {"llvmlite", "numba", "numpy", "ortools"},
    "proofs_checks": {"z3", "hypothesis", "pytest"},
    "wecol": {"matplotlib", "numpy"},
    "wecol_io": {"numpy"},
}
NAMED_TUPLE = {"_replace", "_asdict"}
# The standard library has no public way to ask a `ProcessPoolExecutor` for its settings.
POOL_SETTINGS = {"_max_workers", "_mp_context", "_initializer", "_initargs"}


def libraries(source):
    found = set()
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            found |= {alias.name.partition(".")[0] for alias in node.names}
        elif isinstance(node, ast.ImportFrom) and not node.level:
            found.add(node.module.partition(".")[0])
    return found - sys.stdlib_module_names - OURS


def foreign_private_names(source):
    """Underscored names that the module uses and does not define."""
    used, defined = set(), {"_SubParsersAction", "_fields_", "_exit", *NAMED_TUPLE, *POOL_SETTINGS}
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.ImportFrom):
            used |= {alias.name for alias in node.names}
        elif isinstance(node, ast.Attribute):
            is_own = isinstance(node.value, ast.Name) and node.value.id == "self"
            (defined if is_own else used).add(node.attr)
        elif isinstance(node, ast.FunctionDef):
            defined.add(node.name)
        elif isinstance(node, ast.AnnAssign) and isinstance(node.target, ast.Name):
            defined.add(node.target.id)
    return {name for name in used - defined if name.startswith("_") and not name.endswith("__")}


@pytest.mark.parametrize("package", MAY_IMPORT)
def test_only_the_stated_libraries_and_no_private_names(package):
    sources = {path: path.read_text() for path in (ROOT / package).rglob("*.py")}
    assert len(sources) > 5
    found = {
        path: libraries(source) - MAY_IMPORT[package] | foreign_private_names(source)
        for path, source in sources.items()
    }
    assert {path: names for path, names in found.items() if names} == {}


def test_both_would_be_found():
    assert libraries("import os\ndef f():\n    from z3 import Int") == {"z3"}
    assert foreign_private_names("from a import _B\ncolorer._capacity = 1") == {"_B", "_capacity"}


@pytest.mark.parametrize(
    "module",
    [
        *("packing/next_fit", "packing/harmonic", "colorers/repair", "colorers/first_fit"),
        *(f"colorers/algorithm_{number}" for number in (1, 2, 3, 4)),
    ],
)
def test_a_literal_algorithm_is_one_screen_with_a_doctest_and_no_inheritance(module):
    source = (ROOT / "wecol_ref" / f"{module}.py").read_text()
    classes = [node for node in ast.parse(source).body if isinstance(node, ast.ClassDef)]
    assert len(source.splitlines()) <= 60
    assert ">>>" in source
    assert [node.bases for node in classes] == [[]]
