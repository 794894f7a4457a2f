"""What edition 2 adds: numbers that wrap or lose bits, perfect packings, and the hard families."""

from collections.abc import Iterator
from dataclasses import replace

from wecol_ref import families

from ..case import Case
from ..case_data import Row
from .builders import WIDEST, bundle, make_case, of_family, star
from .random_cases import SeededRandom, perfect_weights


def wrapping() -> Iterator[Case]:
    """Counters, stamps and masks that wrap."""
    for count in 63, 64, 127, 128, 255, 256:
        mistake = f"a color or a mask of colors that wraps near {count + count % 2}"
        # Vertex 4 gets only high colors, and then the early ones come back into play.
        rows = [*bundle([6] * count), *bundle([6] * count, 2, 3), (0, 4, 6), (2, 4, 6), (4, 5, 6)]
        rows += [(0, 1, 4), (2, 4, 4), (1, 4, 5), (3, 4, 5), (4, 5, 4)]
        yield make_case(f"wrap-colors-{count}", mistake, 10, rows)
        rng = SeededRandom(f"wrap-mixed-{count}")
        ends = (rng.shuffled(range(7))[:2] for _ in range(60))
        mixed = [(u, v, rng.between(1, 10)) for u, v in ends]
        yield make_case(
            f"wrap-mixed-{count}", mistake, 10, [*mixed[:20], *rows[: 2 * count], *mixed[20:]]
        )
    for bits in 7, 8, 16:
        mistake = f"a counter or a stamp that wraps at 2^{bits}"
        rows = _around_a_wrap(2**bits)
        yield replace(make_case(f"wrap-count-{bits}", mistake, 2**20, rows), m=20, optimum=20)
    for bits in 7, 8:
        for shift in range(4):
            rng = SeededRandom(f"wrap-stamp-{bits}-{shift}")
            early, late = (
                [(*_pair(rng, low), rng.between(3, 10)) for _ in range(12)] for low in (2, 4)
            )
            rows = [*early, *bundle([0] * (2**bits - 12 - 3 * shift)), *late, *late]
            yield make_case(
                f"wrap-stamp-{bits}-{shift}", f"a stamp that wraps at 2^{bits}", 10, rows
            )


def _pair(rng: SeededRandom, low: int) -> tuple[int, int]:
    u, v = rng.shuffled(range(low, low + 4))[:2]
    return u, v


def _around_a_wrap(period: int) -> list[Row]:
    """Twenty early colors, then one color that gathers `period` tiny edges, which is cheap.

    Full edges come where a count of those edges wraps, and where a count of all edges does.
    """
    full, rows, tiny = 2**20, bundle([2**20] * 20, 2, 3), 0
    while tiny <= period:
        past = len(rows) - period
        if -2 <= past < 2 or 14 <= past < 23:
            rows.append((4, 5, full) if past < 2 else (6, 7, full))
            continue
        rows.append((0, 1, 1))
        tiny += 1
        if tiny in (period // 2, period):
            rows.append((1 if tiny == period else 0, 8, full))
    return rows


def doubles() -> Iterator[Case]:
    mistake = "a product or a quotient that loses bits in a double"
    third = (2**53 + 1) // 3  # Three times this rounds down to the capacity.
    yield make_case("double-product", mistake, 2**53, bundle([third, third - 1]))
    for number in range(24):
        rng = SeededRandom(f"double-{number}")
        capacity = WIDEST - rng.between(0, rng.pick((20, 2**51)))
        parts = rng.between(2, 13)
        weights = [capacity // parts] * parts
        weights[0] += capacity % parts + number % 2  # exactly full, or over by one
        shape, bins = star if number % 4 > 1 else bundle, 1 + number % 2
        case = make_case(f"double-{number}", mistake, capacity, shape(rng.shuffled(weights)))
        yield replace(case, m=bins, optimum=bins)


def perfect_packings() -> Iterator[Case]:
    """Every color is exactly full, so a bound that is a hair too high stops one color short."""
    mistake = "a lower bound from a float sum, or a search that cuts off a tight packing"
    lists = [(100, 2, [56, 37, 21, 7, 61, 18])]
    for number in range(120):
        rng = SeededRandom(f"perfect-{number}")
        capacity, bins = rng.pick((10, 60, 100, 100, 100, 1000)), rng.between(2, 3)
        lists.append((capacity, bins, perfect_weights(rng, capacity, bins, 3)))
    for number, (capacity, bins, weights) in enumerate(lists):
        shape = star if number % 4 == 3 else bundle
        yield replace(
            make_case(f"perfect-{number}", mistake, capacity, shape(weights)), m=bins, optimum=bins
        )


def adversarial() -> Iterator[Case]:
    """Inputs that drive a colorer towards its guarantee, each with m known by construction."""
    for m in 2, 3, 4, 6, 10, 17:
        mistake = "first-fit where less than 3m is promised"
        yield of_family(f"first-fit-worst-{m}", mistake, families.first_fit_worst_case(m))
    for m in 2, 3, 5, 12, 30, 66:
        mistake = "greedy coloring where less than 2m is promised"
        yield (case := of_family(f"greedy-worst-{m}", mistake, families.greedy_worst_case(m)))
        if m <= 30:  # Now n is half of m.
            rows = tuple((u, v, 51) for u, v, _ in case.edges)
            yield replace(case, id=f"greedy-worst-half-{m}", capacity=100, edges=rows)
    for m in 8, 40, 400:
        yield _few_types(m)
    mistake = "trusting the published palette of Algorithm 4"
    yield of_family("tree-harmonic-60", mistake, families.tree_harmonic_counterexample(60, 2))
    yield of_family("online-tight-40", "a palette of 3m colors", families.online_tight(40, 4))
    yield of_family("ngo-vu-20", "assuming that m colors suffice", families.ngo_vu(20))


def _few_types(m: int) -> Case:
    """Harmonic_3 takes about 7m/4 bins: its last type closes a bin when it is just over 2/3 full.

    A large item, a third and a sixth share a bin. The grains go beside one last large item.
    """
    capacity, large, third, sixth, grain = 60_000, 30_001, 20_000, 9_999, 3
    small = [third, sixth, sixth, grain] * 2 + [third, third, grain]
    rows = bundle(small * (m // 4) + [large] * (m + 1))
    case = make_case(f"few-types-{m + 1}", "Harmonic with too few types", capacity, rows)
    return replace(case, m=m + 1, optimum=m + 1)
