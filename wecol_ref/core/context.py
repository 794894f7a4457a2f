"""What lets the layers above show a value in its user's terms. No checker reads any of it."""

from functools import singledispatch
from typing import Any, TypeVar


class HasContext:
    """A frozen value that may remember where it came from.

    An instance remembers its user's names and units, and a result its instance. This is no
    dataclass, so equality, hashing, `repr`, `asdict` and `replace` all leave the context out.
    """

    _context: Any = None

    def _repr_html_(self) -> str | None:
        return notebook_view(self)


_Value = TypeVar("_Value", bound=HasContext)


def context_of(value: HasContext) -> Any:
    return value._context


def with_context(value: _Value, context: object) -> _Value:
    """For whoever has just made the value, before anyone else sees it."""
    object.__setattr__(value, "_context", context)
    return value


@singledispatch
def notebook_view(value: object) -> str | None:
    """The value as HTML. The core has none of its own, so a layer above must register one."""
    return None
