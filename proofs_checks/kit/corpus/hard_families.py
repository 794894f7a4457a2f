"""Inputs that drive a colorer towards its guarantee, each with m known by construction."""

from collections.abc import Iterator
from dataclasses import replace

from wecol_ref import families

from ..case import Case
from .drafts import bundle, draft, draft_of


def of_family(name: str, mistake: str, known: families.Known) -> Case:
    case = draft_of(name, mistake, known.instance)
    return replace(case, m=known.m, optimum=known.optimum, colors=known.coloring)


def adversarial() -> Iterator[Case]:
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
    case = draft(f"few-types-{m + 1}", "Harmonic with too few types", capacity, rows)
    return replace(case, m=m + 1, optimum=m + 1)
