"""Subset-row cuts (Jepsen, Petersen, Spoorendonk and Pisinger, 2008), on up to three kinds.

If those kinds have d pieces in all, the colors together hold at most floor(d/2) separate pairs of
them. A solution of the LP, which may use patterns in part, can hold more.
"""

from collections import Counter
from collections.abc import Mapping, Sequence

import numpy as np

from .pieces import Pattern
from .pricing import Cut

_LEAST_EXCESS = 0.05
_MOST_CUTS = 30
_MOST_CUTS_FOR_A_KIND = 3
_MOST_PAIRS = 3000  # of kinds, each of which is tried with every third kind


def violated_cuts(used: Mapping[Pattern, float], demands: Sequence[int]) -> list[Cut]:
    """The most violated ones that do not overlap much.

    A pattern with m pieces in the set has (m - 1)/2 pairs if m is odd and m/2 if it is even. With
    a sign of -1 for an odd number of pieces, the parity of a set is a product of signs.
    """
    fractional = {kind for p, x in used.items() if abs(x - round(x)) > 1e-4 for kind in p}
    kinds = sorted(fractional)
    place = {kind: number for number, kind in enumerate(kinds)}
    patterns = [pattern for pattern in used if not fractional.isdisjoint(pattern)]
    amounts = np.array([used[pattern] for pattern in patterns])
    pieces = np.zeros((len(kinds) + 1, len(patterns)))  # The last row stands for no kind.
    for column, pattern in enumerate(patterns):
        for kind in filter(fractional.__contains__, pattern):
            pieces[place[kind], column] += 1
    signs, covered = 1 - 2 * (pieces % 2), pieces @ amounts
    counts = np.array([*(demands[kind] for kind in kinds), 0])

    # Two of a cut's kinds share some pattern in use, or else one of them is no kind.
    meet = np.einsum("ip,jp->ij", pieces * amounts, pieces)
    meet[:, -1] = 1
    firsts, seconds = (side[:_MOST_PAIRS] for side in np.nonzero(np.triu(meet, 1) > 1e-4))
    # For each such pair and each third kind: the pairs of pieces held, beyond those allowed.
    even_less_odd = np.einsum("sp,kp->sk", signs[firsts] * signs[seconds] * amounts, signs)
    odd = (amounts.sum() - even_less_odd) / 2
    pairs = ((covered[firsts] + covered[seconds])[:, None] + covered - odd) / 2
    excess = np.round(pairs - ((counts[firsts] + counts[seconds])[:, None] + counts) // 2, 6)

    cuts: dict[Cut, None] = {}
    uses: Counter[int] = Counter()
    rows, thirds = np.nonzero(excess > _LEAST_EXCESS)
    for found in np.argsort(-excess[rows, thirds], kind="stable")[: 50 * _MOST_CUTS]:
        members = sorted((firsts[rows[found]], seconds[rows[found]], thirds[found]))
        cut = tuple(kinds[member] for member in members if member < len(kinds))
        is_new = len(set(cut)) == len(cut) and cut not in cuts and len(cuts) < _MOST_CUTS
        if is_new and all(uses[kind] < _MOST_CUTS_FOR_A_KIND for kind in cut):
            cuts[cut] = None
            uses.update(cut)
    return list(cuts)
