"""The door of every public function: it checks the call, and puts errors in Python's terms."""

import functools
import inspect
from collections.abc import Callable, Iterator
from typing import Any, ParamSpec, TypeVar, cast

from ..core.errors import InputError
from ..python_terms import in_python_terms
from .signatures import Signature

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")


def public_entry(function: Callable[_Arguments, _Result]) -> Callable[_Arguments, _Result]:
    """Have each argument pass the check for its name in `arguments.CHECKS`, before the call."""
    signature = functools.cache(lambda: Signature(function))  # Most entries are never called.
    is_generator = inspect.isgeneratorfunction(function)

    @functools.wraps(function)
    def entry(*args: _Arguments.args, **keywords: _Arguments.kwargs) -> _Result:
        __tracebackhide__ = True
        given, named = signature().checked(args, keywords)
        try:
            result = function(*given, **named)
        except InputError as error:
            _reword(error, "weight" if "weight" in keywords else "weight_column")
            raise
        except TypeError:
            signature().require_fit(args, keywords)
            raise
        return cast(_Result, _reworded(result)) if is_generator else result

    return entry


def _reword(error: InputError, weight_argument: str = "weight_column") -> None:
    if error.args:
        error.args = (in_python_terms(str(error.args[0]), weight_argument), *error.args[1:])


def _reworded(results: Any) -> Iterator[object]:
    try:
        yield from results
    except InputError as error:
        _reword(error)
        raise
