"""What `import solvers` gives when Python finds our folder of that name.

If the user has a `solvers` too, it is theirs. Otherwise `solvers` and each `solvers.x` are the very
modules `wecol_solvers` and `wecol_solvers.x`, so no class exists twice.
"""

import sys
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder
from importlib.util import find_spec, module_from_spec
from pathlib import Path
from types import ModuleType

_ALIAS, _TRUE_NAME = "solvers", "wecol_solvers"


def resolve_alias() -> None:
    """Replace the module that is being imported as `solvers`."""
    replaced = sys.modules[_ALIAS]
    if spec := _users_own():
        sys.modules[_ALIAS] = module_from_spec(spec)
        if spec.loader:
            spec.loader.exec_module(sys.modules[_ALIAS])
    else:
        sys.meta_path.insert(0, _Submodules())
        sys.modules[_ALIAS] = import_module(_TRUE_NAME)
    # Another thread may already hold the replaced module, and be waiting for this import.
    vars(replaced).update(vars(sys.modules[_ALIAS]))


def _users_own() -> ModuleSpec | None:
    """Python prefers ours to one that is later on the path, or that has no `__init__.py`."""
    without_wecol = [entry for entry in sys.path if not Path(entry, "wecol_ref").is_dir()]
    spec = PathFinder.find_spec(_ALIAS, without_wecol)
    if spec is None or spec.origin:
        return spec
    spec.submodule_search_locations = folders = list(spec.submodule_search_locations or ())
    has_code = any(any(Path(folder).rglob("*.py")) for folder in folders)
    return spec if has_code else None


class _Submodules(MetaPathFinder, Loader):
    """Answers an import of `solvers.x` with the module `wecol_solvers.x`."""

    def find_spec(self, name: str, path: object, target: object = None) -> ModuleSpec | None:
        package, _, inner = name.partition(".")
        if package != _ALIAS or getattr(sys.modules.get(_ALIAS), "__name__", "") != _TRUE_NAME:
            return None
        true_spec = find_spec(f"{_TRUE_NAME}.{inner}") if inner else None
        return true_spec and ModuleSpec(name, self, origin=true_spec.origin, loader_state=true_spec)

    def create_module(self, spec: ModuleSpec) -> ModuleType:
        return import_module(spec.loader_state.name)

    def exec_module(self, module: ModuleType) -> None:
        """The module has run already. Python has given it the alias's spec, which is undone."""
        module.__spec__ = module.__spec__ and module.__spec__.loader_state
