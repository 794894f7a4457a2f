"""The Harmonic types, on a size and a capacity, so that no fraction is made."""

from ..core.instance import Size


def harmonic_type(size: Size, capacity: int, types: int) -> int:
    return types if size * types <= capacity else capacity // size
