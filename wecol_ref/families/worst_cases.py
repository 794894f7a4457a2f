"""Instances on which colorers do badly, each with an m-coloring as its proof."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import count, pairwise

from ..arguments import checked_whole
from ..core.errors import InputError
from .known import Known, from_colored_rows, require_size

_HAIR = Fraction(1, 10**4)

# One of each fits in a bin, and Harmonic spends 1 + 1/2 + 1/6 + 1/42 bins on them.
_UNIT = [Fraction(1, k) + _HAIR for k in (2, 3, 7, 43)]

_ColoredRows = Iterator[tuple[str, str, Fraction, int]]


def next_fit_worst_case(size: int) -> Known:
    """Next-Fit takes 2m - 1 bins: each large item is followed by a spoiler.

    Args:
        size: m, from 1 up.

    Examples:
        >>> from wecol import color
        >>> known = next_fit_worst_case(5)
        >>> max(color(known.instance, "next-fit")), known.optimum
        (9, 5)
    """
    size = checked_whole("size", size)
    require_size(size, 2 * size)
    spoiler = Fraction(1, size)
    rows = [("a", "b", spoiler, size)]
    for color in range(1, size):
        rows += [("a", "b", Fraction(1), color), ("a", "b", spoiler, size)]
    return from_colored_rows(rows, size)


def harmonic_worst_case(size: int) -> Known:
    """Harmonic takes about 71m/42 = 1.690m bins.

    Args:
        size: m, from 1 up.

    Examples:
        >>> from wecol import color
        >>> known = harmonic_worst_case(42)
        >>> max(color(known.instance, "harmonic")), known.optimum
        (71, 42)
    """
    size = checked_whole("size", size)
    require_size(size, 4 * size)
    return from_colored_rows(_units("a", "b", range(1, size + 1)), size)


def online_tight(size: int, step: int | None = None) -> Known:
    """The paper's section 3.3: Algorithm 2 takes about 3.38m - 1.69 `step` colors.

    Each pair u, v first uses up the low colors with m - `step` units. Then the hub takes `step`
    units from each u, and finds all the low colors taken there and its own earlier ones here.

    Args:
        size: m, from 2 up.
        step: From 1 to m - 1. By default it is 42, or half of m if that is less.

    Examples:
        >>> from wecol import color
        >>> known = online_tight(40, step=4)
        >>> max(color(known.instance, "harmonic")) > 3 * known.m
        True
    """
    size = checked_whole("size", size)
    step = None if step is None else checked_whole("step", step)
    step = min(42, size // 2) if step is None else step
    require_size(size, 4 * size * size // max(step, 1), least=2)
    if not 0 < step < size:
        raise InputError(f"the step must be from 1 to {size - 1}, not {step}")
    shares = [range(low, min(low + step, size + 1)) for low in range(1, size + 1, step)]

    def rows() -> _ColoredRows:
        for i, share in enumerate(shares, 1):
            rest = [color for color in range(1, size + 1) if color not in share]
            yield from _units(f"u{i}", f"v{i}", rest)
        for i, share in enumerate(shares, 1):
            yield from _units(f"u{i}", "hub", share)

    return from_colored_rows(rows(), size)


def first_fit_worst_case(size: int) -> Known:
    """First-fit takes 3m - 2 colors on a simple tree.

    Light edges spoil colors 1 to m at each of m hubs, and heavy ones fill the next m - 2. So each
    hub's edge to the centre needs a color of its own above those.

    Args:
        size: m, from 2 up.

    Examples:
        >>> from wecol import color
        >>> known = first_fit_worst_case(4)
        >>> max(color(known.instance, "first-fit")), known.optimum
        (10, 4)
    """
    size = checked_whole("size", size)
    require_size(size, size**3 // 2, least=2)

    def rows() -> _ColoredRows:
        for i in range(1, size + 1):
            hub, others = f"h{i}", [color for color in range(1, size + 1) if color != i]
            for c in range(size):
                free = [color for color in range(1, size + 1) if color != others[0]]
                yield from _leaves(f"{hub}x{c}", free[:c])
                yield f"{hub}x{c}", hub, Fraction(1, size), others[0]
            yield from _leaves(hub, others[1:])
            yield hub, "centre", Fraction(1), i

    return from_colored_rows(rows(), size)


def greedy_worst_case(size: int) -> Known:
    """Greedy edge coloring takes 2m - 1 colors on a simple tree of weights 1.

    Args:
        size: m, from 1 up.

    Examples:
        >>> from wecol import color
        >>> known = greedy_worst_case(4)
        >>> max(color(known.instance, "first-fit")), known.optimum
        (7, 4)
    """
    size = checked_whole("size", size)
    require_size(size, size * size)
    hubs = range(1, size + 1)
    rows = [row for i in hubs for row in _leaves(f"h{i}", [c for c in hubs if c != i])]
    return from_colored_rows([*rows, *((f"h{i}", "centre", Fraction(1), i) for i in hubs)], size)


def _leaves(vertex: str, colors: list[int]) -> _ColoredRows:
    return ((vertex, f"{vertex}l{color}", Fraction(1), color) for color in colors)


def _units(u: str, v: str, colors: range | list[int]) -> _ColoredRows:
    return ((u, v, weight, color) for color in colors for weight in _UNIT)


def tree_harmonic_counterexample(size: int = 12, depth: int = 1) -> Known:
    """Algorithm 4 takes about 1.69m + 13 colors: at m = 12, over the published 1.693m + 12.

    The root leaves each open color of types 2 to 12 one edge short of full. The next child's
    two edges of that type then lie in two colors, and the child inherits both, nearly empty.

    Args:
        size: m, from 12 up.
        depth: From 1 up. Above 1, a path of weightless edges leads down to where this happens.

    Examples:
        >>> from wecol import color
        >>> known = tree_harmonic_counterexample()
        >>> len(set(color(known.instance, "tree-harmonic"))) > 1.693 * known.m + 12
        True
    """
    size = checked_whole("size", size)
    depth = checked_whole("depth", depth)
    require_size(size, 5 * size + depth, least=12)
    require_size(depth, 0)
    weight = {i: Fraction(1, i + 1) + _HAIR for i in range(1, 13)}
    # Bins with a halving edge have room for the pair of one type, or for one edge of type 2 or 3.
    pair_color = {i: (1, 2) if i == 2 else (3, 4) if i == 3 else (0, 0) for i in weight}
    shared = {4: 5, 5: 6, 6: 7, 7: 8, 8: 9, 12: 9, 9: 10, 11: 10, 10: 11}
    pair_color |= {i: (color, color) for i, color in shared.items()}

    def rows() -> _ColoredRows:
        path = ["r", *(f"p{level}" for level in range(1, depth))]
        for upper, lower in pairwise(path):
            yield upper, lower, Fraction(0), 1
        top, room = path[-1], [Fraction(1)] * (size + 1)
        for i in range(2, 13):
            for color in pair_color[i]:
                room[color] -= weight[i]
        for i in range(2, 13):
            for _ in range(i - 1):
                color = next(c for c in count(1) if room[c] >= weight[i])
                room[color] -= weight[i]
                yield top, "a", weight[i], color
        for i in range(2, 13):
            yield from ((top, "u", weight[i], color) for color in pair_color[i])
        yield from (("u", "x", weight[1], color) for color in range(1, 12))
        yield from _units("u", "x", range(12, size + 1))

    return from_colored_rows(rows(), size)
