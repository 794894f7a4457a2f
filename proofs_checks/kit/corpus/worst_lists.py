"""The tight lists of first-fit and best-fit, on which a claim a little too good is broken."""

from collections.abc import Iterator
from dataclasses import replace

from wecol_ref import families

from ..case import Case
from .drafts import star
from .hard_families import of_family

_DECREASING = "promising less than 11/9 OPT + 6/9, or sorting badly"
_IN_ORDER = "promising less than 1.7 OPT, or passing over a bin with room"


def worst_lists() -> Iterator[Case]:
    """Make Johnson's and Dósa's lists at several sizes.

    Returns:
        Each list between two vertices. The shorter ones also come as stars.

    Examples:
        >>> next(worst_lists()).optimum
        6
    """
    cases = [
        of_family(f"{name}-{size}", mistake, family(size))
        for name, mistake, family, sizes in (
            ("dosa", _DECREASING, families.dosa_decreasing, (1, 2, 4, 12)),
            ("johnson-11-9", _DECREASING, families.johnson_decreasing, (1, 3, 20)),
            ("johnson-5-3", _IN_ORDER, families.johnson_five_thirds, (1, 5)),
            ("johnson-17-10", _IN_ORDER, families.johnson_seventeen_tenths, (1, 3, 6, 11)),
        )
        for size in sizes
    ]
    cases.append(of_family("johnson-17-bins", _IN_ORDER, families.johnson_seventeen_bins()))
    for case in cases:
        yield case
        if len(case.edges) <= 60:
            rows = tuple(star(size for _, _, size in case.edges))
            yield replace(case, id=f"{case.id}-star", vertices=len(rows) + 1, edges=rows)
