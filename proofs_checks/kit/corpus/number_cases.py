"""Mistakes in arithmetic and at boundaries."""

from collections.abc import Iterator

from ..case import Case
from .drafts import WIDEST, bundle, draft, reversed_ends, star

_CAPACITIES = {
    "1e3": 10**3,
    "8-bit": 2**8 - 1,
    "15-bit": 2**15 - 1,
    "16-bit": 2**16 - 1,
    "1e7": 10**7,
    "25-bit": 2**25 - 1,
    "31-bit": 2**31 - 1,
    "32-bit": 2**32 - 1,
    "1e10": 10**10,
    "1e13": 10**13,
    "53-bit": WIDEST,
}


def arithmetic() -> Iterator[Case]:
    for k in 2, 3, 5, 6, 7, 9, 10, 11, 12, 13, 20, 49:
        yield draft(f"fill-{k}", "a strict comparison, or float sums past 1", k, bundle([1] * k))
        yield draft(f"overfill-{k}", "one edge too many in a full color", k, bundle([1] * (k + 1)))
    for parts in (10, 20, 70), (33, 56, 11), (34, 55, 11), (20, 40, 30, 10), (5, 55, 30, 10):
        name = "-".join(map(str, parts))
        yield draft(f"decimals-{name}", "float sums that pass 1", 100, bundle(parts))
        yield draft(f"decimals-star-{name}", "float sums that pass 1", 100, star(parts))
    for name, capacity in _CAPACITIES.items():
        half, third = capacity // 2, capacity // 3
        over, loose = (half + 1, capacity - half), "a tolerance, rounding or a narrow number type"
        yield draft(f"hair-over-{name}", loose, capacity, bundle(over))
        yield draft(f"hair-over-star-{name}", loose, capacity, reversed_ends(star(over)))
        yield draft(f"full-and-one-{name}", loose, capacity, bundle([capacity, 1, 1]))
        thirds = [third, third, capacity - 2 * third + 1]
        yield draft(f"hair-over-thirds-{name}", loose, capacity, bundle(thirds))
        exact = [third, third, capacity - 2 * third] * 2
        yield draft(f"exact-{name}", "a safety margin or rounding up", capacity, bundle(exact))
        heavy = bundle([capacity, capacity - 1, capacity])
        yield draft(f"overflow-{name}", "a sum that wraps around", capacity, heavy)


def boundaries() -> Iterator[Case]:
    yield draft("no-edges", "assuming an edge", 1, [])
    yield draft("one-edge", "anything at all", 2, bundle([1]))
    yield draft("one-full-edge", "refusing weight 1", 1, bundle([1]))
    yield draft("one-zero", "skipping or dividing by weight 0", 1, bundle([0]))
    yield draft("only-zeros", "a palette of ceil(n) = 0 colors", 5, star([0, 0, 0]))
    yield draft("zero-after-full", "closing a color as soon as it is full", 4, bundle([4, 0, 0]))
    yield draft("zero-first", "taking load 0 for an empty color", 4, star([0, 4, 0, 1]))
    rows = [(0, 1, 0), (0, 2, 4), (1, 0, 4), (2, 0, 0)]
    yield draft("zero-holds-a-color", "taking load 0 for an empty color", 4, rows)
    yield draft("zero-is-small", "the wrong type for weight 0", 24, bundle([0, 1, 24, 0, 2, 3]))
    yield draft("zero-after-small-fill", "closing early", 12, bundle([*[1] * 12, 0, 1]))
    for scale, name in (360360, "type"), (360360 * 10**10, "wide-type"):
        for i in range(2, 15):
            edge = scale // i
            mistake = f"the wrong side of 1/{i}, or the wrong number of types"
            yield draft(f"{name}-{i}", mistake, scale, bundle([edge, edge + 1, edge - 1, edge]))
    for i in range(2, 13):
        # The heavier edge is over 1/i by less than a double can tell.
        capacity = WIDEST - (WIDEST + 1) % i
        weights = capacity // i + 1, capacity // i
        yield draft(f"widest-type-{i}", "a type from floating division", capacity, bundle(weights))
    for i in range(2, 14):
        light = 360360 // (i + 1) + 1
        mistake = f"a color of type {i} that holds too many or too few edges"
        yield draft(f"count-{i}", mistake, 360360, bundle([light] * (i + 2)))
    yield draft(
        "float-types", "a type from floating division", 1287, bundle([117, 118, 99, 143, 144])
    )
    yield draft("small-mix", "counting the last type's edges", 120, bundle([1, 10, 2, 9] * 8))
