"""Families whose optimum is above m."""

from fractions import Fraction
from itertools import combinations

from ..arguments import checked_whole
from ..core.instance import Instance
from .known import Known, Row, require_size


def ngo_vu(size: int) -> Known:
    """Ngo and Vu's path: m = 2k and OPT = ceil(5k/2).

    Args:
        size: k, from 1 up.

    Examples:
        >>> known = ngo_vu(2)
        >>> known.m, known.optimum
        (4, 5)
    """
    size = checked_whole("size", size)
    require_size(size, 5 * size)
    rows: list[Row] = [("x1", "y1", Fraction(3, 5))] * (2 * size)
    rows += [("x1", "y2", Fraction(2, 5))] * (2 * size) + [("x2", "y2", Fraction(1))] * size
    return Known(Instance(rows), 2 * size, -(-5 * size // 2))


def gajjala_khan(size: int) -> Known:
    """Gajjala and Khan's tree: m = 3N and OPT = 4N.

    Args:
        size: N, from 1 up.
    """
    size = checked_whole("size", size)
    q = 2 * size
    require_size(size, q * (2 * q + 1))
    rows: list[Row] = []
    for i in range(q):
        weight = Fraction(1, 3) + Fraction(q - i, 6 * (q + 1))
        rows += [(f"v{i}", f"v{i + 1}", weight)] * q + [(f"v{i}", f"leaf{i}", 1 - weight)] * q
    rows += [(f"v{q}", f"leaf{q}", Fraction(1))] * q
    return Known(Instance(rows), 3 * size, 4 * size)


def shannon_triangle(size: int) -> Known:
    """Shannon's triangle, with k heavy edges on each side: m = 2k and OPT = 3k.

    Args:
        size: k, from 1 up.
    """
    size = checked_whole("size", size)
    require_size(size, 3 * size)
    rows = [(u, v, Fraction(3, 5)) for u, v in ("ab", "bc", "ca") for _ in range(size)]
    return Known(Instance(rows), 2 * size, 3 * size)


def odd_complete(size: int) -> Known:
    """The complete graph on 2k + 1 vertices with weights 1: m = 2k and OPT = 2k + 1.

    Args:
        size: k, from 1 up.
    """
    size = checked_whole("size", size)
    require_size(size, size * (2 * size + 1))
    pairs = combinations(range(2 * size + 1), 2)
    return Known(Instance((f"v{u}", f"v{v}", 1) for u, v in pairs), 2 * size, 2 * size + 1)


def snark(size: int) -> Known:
    """A cubic graph with weights 1, m = 3 and OPT = 4.

    Args:
        size: 1 for Petersen's graph, and any larger k for the flower snark J(2k + 1).
    """
    size = checked_whole("size", size)
    require_size(size, 12 * size + 6)
    if size == 1:
        ends = ["".join(pair) for pair in combinations("12345", 2)]
        pairs = [(u, v) for u, v in combinations(ends, 2) if not set(u) & set(v)]
    else:
        n = 2 * size + 1
        inner = [f"b{i}" for i in range(n)]
        outer = [f"{side}{i}" for side in "cd" for i in range(n)]
        pairs = [(f"a{i}", f"{side}{i}") for i in range(n) for side in "bcd"]
        pairs += [(ring[i - 1], ring[i]) for ring in (inner, outer) for i in range(len(ring))]
    return Known(Instance((u, v, 1) for u, v in pairs), 3, 4)
