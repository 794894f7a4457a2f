"""Opens the pickles of earlier releases, which name modules that have since moved."""

import sys
from fractions import Fraction
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

from .fast.online import OnlineHarmonic, OnlineNextFit
from .packing.harmonic import Harmonic
from .packing.next_fit import NextFit

# Each had a class that stands in a pickle. A public one is looked up in the module's package.
_FORMER_MODULES = {
    "wecol_ref.certificate",
    "wecol_ref.colorers.loads",
    "wecol_ref.colorers.online",
    "wecol_ref.fast.loads",
    "wecol_ref.fast.used_colors",
    "wecol_ref.graph_class",
    "wecol_ref.graphs",
    "wecol_ref.graphs.classes",
    "wecol_ref.instance",
    "wecol_ref.judging",
    "wecol_ref.judging.certificates",
    "wecol_ref.judging.colorings",
    "wecol_ref.judging.whole_weights",
    "wecol_ref.packing.online",
    "wecol_ref.support",
    "wecol_ref.support.errors",
    "wecol_ref.verifier",
    "wecol_solvers.budget",
    "wecol_solvers.results",
}
# These are still there, but a class has left each.
_EMPTIED_MODULES = "wecol_ref.colorers.first_fit", "wecol_ref.packing.harmonic"
_PRIVATE_CLASSES = {
    "Budget": "wecol_solvers.base.budget",
    "CallError": "wecol_ref.errors",
    "EndsError": "wecol_ref.errors",
    "Loads": "wecol_ref.fast.first_fit",
    "ParallelKeyError": "wecol_ref.errors",
    "UsedColors": "wecol_ref.colorers.used_colors",
    "WeightError": "wecol_ref.errors",
    "WholeWeights": "wecol_ref.whole_weights",
}


def forward_moved_classes() -> None:
    """Python asks our finder last, so it costs nothing for a module that exists."""
    sys.meta_path.append(_FormerModules())
    for name in _EMPTIED_MODULES:
        _forward_from(import_module(name))


class _FormerModules(MetaPathFinder, Loader):
    def find_spec(self, name: str, path: object, target: object = None) -> ModuleSpec | None:
        return ModuleSpec(name, self, is_package=True) if name in _FORMER_MODULES else None

    def exec_module(self, module: ModuleType) -> None:
        _forward_from(module)


def _forward_from(module: ModuleType) -> None:
    package = import_module(module.__name__.partition(".")[0])

    def moved_class(name: str) -> object:
        if name in _PRIVATE_CLASSES:
            return getattr(import_module(_PRIVATE_CLASSES[name]), name)
        if name not in package.__all__:
            raise AttributeError(f"module {module.__name__!r} has no attribute {name!r}")
        return _WITH_OTHER_STATE.get(f"{module.__name__}.{name}") or getattr(package, name)

    vars(module)["__getattr__"] = moved_class


# Three classes of the first release kept their state in another form. A pickle of one opens as
# one of these, which turns into today's class as soon as it has that state.


class _FirstOnlineHarmonic:
    todays_class: type = OnlineHarmonic

    def __setstate__(self, state: dict[str, Any]) -> None:
        colorer = OnlineHarmonic(state["_types"])
        vars(vars(colorer)["_colors"]).update(open=state["_open"], used=state["_used"])
        vars(self).update(vars(colorer), _numbers=state["_numbers"])
        _become(self, self.todays_class)


class _FirstOnlineNextFit(_FirstOnlineHarmonic):
    todays_class = OnlineNextFit


class _FirstHarmonicPacker:
    def __setstate__(self, state: dict[str, Any]) -> None:
        count, open_bins = state["_num_bins"], state["_open"]
        # The loads of closed bins were not kept, and are never read again.
        loads = dict.fromkeys(range(1, count + 1), Fraction(0)) | dict(open_bins.values())
        bins = NextFit(count, {kind: number for kind, (number, _) in open_bins.items()}, loads)
        vars(self).update(_packer=Harmonic(state["_types"], bins))
        _become(self, import_module("wecol_ref").HarmonicPacker)


def _become(value: object, kind: type) -> None:
    value.__class__ = kind


_WITH_OTHER_STATE: dict[str, type] = {
    "wecol_ref.colorers.online.OnlineHarmonic": _FirstOnlineHarmonic,
    "wecol_ref.colorers.online.OnlineNextFit": _FirstOnlineNextFit,
    "wecol_ref.packing.harmonic.HarmonicPacker": _FirstHarmonicPacker,
}
