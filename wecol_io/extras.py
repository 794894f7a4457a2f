"""Optional dependencies, loaded when first needed."""

import importlib
from types import ModuleType

from wecol_ref.core.errors import InputError


def import_extra(module: str, extra: str, purpose: str) -> ModuleType:
    try:
        return importlib.import_module(module)
    except ImportError:
        package = module.partition(".")[0]
        raise InputError(
            f"{purpose} needs {package}, from the '{extra}' extra: run "
            f'pip install ".[{extra}]" in the wecol checkout, or pip install {package}'
        ) from None
