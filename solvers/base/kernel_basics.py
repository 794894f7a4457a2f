"""What the source of every kernel is made from. `kernels.py` says how to write one."""

import ctypes
from collections.abc import MutableSequence
from typing import Any, TypeAlias, TypeVar, dataclass_transform

Ints: TypeAlias = MutableSequence[int]
Floats: TypeAlias = MutableSequence[float]

PAUSED = 0  # what a kernel returns when it has reached its work limit
RANDOM_MODULUS = 2**31 - 1

_Struct = TypeVar("_Struct", bound=ctypes.Structure)
_C_TYPES: dict[type, Any] = {int: ctypes.c_int64, float: ctypes.c_double}


@dataclass_transform(kw_only_default=True)
def struct(cls: type[_Struct]) -> type[_Struct]:
    """Lays out the annotated fields as C does, so that Python and machine code can share them.

    A field that the constructor is not given begins at 0, so no other default can be declared.
    """
    fields = cls.__annotations__
    if any(getattr(cls, name, 0) for name in fields):
        raise TypeError(f"a field of {cls.__name__} has a default other than 0")
    cls._fields_ = [(name, _C_TYPES[kind]) for name, kind in fields.items()]
    return cls


@struct
class State(ctypes.Structure):
    """The single numbers that a kernel changes. Each kernel adds its own in a subclass."""

    work: int = 0  # the steps taken so far
    random: int = 0  # for `draw`, which needs it to be above 0 and below RANDOM_MODULUS


def draw(state: State, count: int) -> int:
    """A random number below `count`, from Park and Miller's minimal standard generator."""
    state.random = state.random * 48271 % RANDOM_MODULUS
    return state.random % count
