"""The door of every public function: it checks the call, and puts errors in Python's terms."""

import functools
from collections.abc import Callable
from typing import ParamSpec, TypeVar

from .signatures import Signature

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")


def public_entry(function: Callable[_Arguments, _Result]) -> Callable[_Arguments, _Result]:
    """Have each argument pass the check for its name in `arguments.CHECKS`, before the call."""
    signature = functools.cache(lambda: Signature(function))  # Most entries are never called.

    @functools.wraps(function)
    def entry(*args: _Arguments.args, **keywords: _Arguments.kwargs) -> _Result:
        __tracebackhide__ = True
        given, named = signature().checked(args, keywords)
        try:
            result = function(*given, **named)
        except TypeError:
            signature().require_fit(args, keywords)
            raise
        return result

    return entry
