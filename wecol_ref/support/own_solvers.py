"""Finds wecol's package `solvers`, whose name a user's project may well have too."""

import importlib
import importlib.util
import sys
from functools import cache
from pathlib import Path
from types import ModuleType


@cache
def own_solvers() -> ModuleType:
    ours = Path(__file__).parents[2] / "solvers" / "__init__.py"
    loaded = sys.modules.get("solvers")
    found = getattr(loaded, "__spec__", None) if loaded else importlib.util.find_spec("solvers")
    if found and found.origin and Path(found.origin) == ours:
        return importlib.import_module("solvers")
    spec = importlib.util.spec_from_file_location("_wecol_solvers", ours)
    if spec is None or spec.loader is None:
        raise ImportError(f"{ours} is missing; install wecol again")
    module = sys.modules[spec.name] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module
