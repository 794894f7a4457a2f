"""The instances that a search tries first, the most promising ones in front."""

from collections.abc import Iterator
from dataclasses import replace

from wecol_ref import families

from ..case import Case
from ..corpus.drafts import bundle, star
from ..corpus.editions import LATEST_EDITION, fixed_cases
from ..corpus.hard_families import of_family


def starting_cases(problem: str) -> list[Case]:
    """A slow program sees only the first few, so the smallest tight packings lead."""
    fixed = fixed_cases(LATEST_EDITION, problem, with_adversaries=True)
    hard = [*_tight_packings(), *_coarse_packings(), *_gaps()]
    hard += [case for case in fixed if "guarantees" in case.tags]
    hard.sort(key=lambda case: len(case.edges))
    first = [
        of_family("dosa-decreasing", "", families.dosa_decreasing(1)),
        of_family("seventeen-bins", "", families.johnson_seventeen_bins()),
    ]
    distinct: dict[object, Case] = {}
    for case in *first, *hard, *fixed:
        distinct.setdefault((case.capacity, case.edges), case)
    return list(distinct.values())


def _tight_packings() -> Iterator[Case]:
    """Each list between two vertices, and as a star for the classes without parallel edges."""
    lists = [
        *map(families.dosa_decreasing, (1, 2, 5)),
        *map(families.johnson_decreasing, (1, 2)),
        families.johnson_five_thirds(1),
        families.johnson_seventeen_bins(),
        *map(families.johnson_seventeen_tenths, (2, 6)),
    ]
    for number, known in enumerate(lists):
        yield (case := of_family(f"tight-packing-{number}", "", known))
        rows = tuple(star(size for _, _, size in case.edges))
        yield replace(case, id=f"{case.id}-star", vertices=len(rows) + 1, edges=rows)


def _coarse_packings() -> Iterator[Case]:
    """Dósa's list and Johnson's for 5/3 in round numbers, for a program with small capacities."""
    dosa = [31] * 4 + [17] * 4 + [16] * 4 + [13] * 8
    yield Case.from_rows("coarse-dosa", 60, bundle(dosa))
    yield Case.from_rows("coarse-five-thirds", 100, bundle([15] * 6 + [34] * 6 + [51] * 6))


def _gaps() -> Iterator[Case]:
    """Graphs whose optimum is above m."""
    for size in 1, 2, 3, 4:
        for family in families.ngo_vu, families.gajjala_khan, families.shannon_triangle:
            yield of_family(f"{family.__name__}-{size}", "", family(size))
