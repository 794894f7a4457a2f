"""The NumPy arrays that the pattern LP works with, and how a kernel gets them."""

from array import array
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Values: TypeAlias = NDArray[np.float64]
Indices: TypeAlias = NDArray[np.int64]
Mask: TypeAlias = NDArray[np.bool_]


def packed(code: str, numbers: NDArray[Any]) -> "array[Any]":
    """A copy for a kernel: of floats if the type code is "d", and of integers if it is "q"."""
    return array(code, numbers.astype(code, copy=False).tobytes())
