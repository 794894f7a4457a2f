"""Optional dependencies, loaded when first needed."""

import importlib
from types import ModuleType

from wecol_ref.core.errors import InputError


def import_extra(module: str, extra: str, purpose: str) -> ModuleType:
    package = module.partition(".")[0]
    try:
        return importlib.import_module(module)
    except ModuleNotFoundError:
        raise InputError(
            f"{purpose} needs {package}, from the '{extra}' extra: run "
            f'pip install ".[{extra}]" in the wecol checkout, or pip install {package}'
        ) from None
    except Exception as error:  # It is there, and clashes with something.
        raise InputError(
            f"{purpose} needs {package}, which cannot be loaded ({error!r}); install it again"
        ) from error
