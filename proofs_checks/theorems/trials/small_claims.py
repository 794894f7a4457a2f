"""Seeded small instances, each with colorings or proofs that only just hold or only just fail."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations, combinations_with_replacement, count

from wecol_ref import CaseTree, Certificate, Sweep
from wecol_ref.core.case_tree import Leaf, Split
from wecol_ref.core.color_value import Cut

from ...kit.corpus.random_cases import SeededRandom
from .brute_force import TreeCase, has_both, is_colorable, loads_of, most_value, whole_case
from .common import CAPACITIES, Row, Trial, full_coloring, parts_of, renumbered, up_to

MOST_EDGES = 12

_CAPACITIES = (*CAPACITIES, 27720 << 521)  # so that sizes are fractions of many denominators
_TOP_VALUES = (1, 2, 3, 9, 1000, 2**33, 2**54, 2**65, 2**520)
_TOP_LEAF_VALUES = (1, 2, 3, 5, 40, 2**34, 2**60)
_ROUNDS = 12


def _instance(rng: SeededRandom) -> Trial:
    """Many sets of its edges fill the capacity exactly, or miss that by one."""
    capacity = rng.pick(rng.pick((_CAPACITIES, range(1, 25))))
    rows = rng.pick((_planted, _scattered))(rng, capacity)[:MOST_EDGES]
    return Trial(capacity, renumbered((u, v, max(0, min(size, capacity))) for u, v, size in rows))


def _planted(rng: SeededRandom, capacity: int) -> list[Row]:
    """Full colors, of which up to two edges are then off by one."""
    colors, vertices, parts = rng.pick(((2, 2, 3), (3, 2, 2), (2, 4, 2), (3, 4, 1), (2, 6, 1)))
    rows, _ = full_coloring(rng, capacity, colors, vertices, parts)
    for edge, change in enumerate(rng.pick(([], [1], [-1], [1, -1]))):
        u, v, size = rows[edge]
        rows[edge] = u, v, size + change
    return rows


def _scattered(rng: SeededRandom, capacity: int) -> list[Row]:
    pairs = list(combinations(range(rng.between(2, 6)), 2))
    pairs = rng.pick((pairs, pairs, pairs[:2]))
    rows: list[Row] = []
    edges = rng.between(4, MOST_EDGES)
    while len(rows) < edges:
        parts = parts_of(rng, capacity + rng.pick((0, 0, 1)), rng.between(1, 4))
        threshold = capacity // rng.between(2, 5) + rng.between(-1, 1)
        for size in rng.pick((parts, parts, [threshold])):
            u, v = rng.shuffled(rng.pick(pairs))
            rows += [(u, v, size)] * rng.pick((1, 1, 1, 1, 1, 2, 3, 7))
    return rng.shuffled(rows[:edges])


def colorings(rng: SeededRandom) -> Iterator[Trial]:
    """Each color is exactly full. Then one edge moves to another color, or gets one unit more."""
    while True:
        capacity = rng.pick((1, *CAPACITIES))
        rows, colors = full_coloring(rng, capacity, rng.between(1, 3), rng.pick((2, 4)), 2)
        rows, colors = rows[:MOST_EDGES], colors[:MOST_EDGES]
        edge = rng.between(0, len(rows) - 1)
        u, v, size = rows[edge]
        u, v = rng.shuffled((u, rng.pick((v, -1))))
        rows[edge] = u, v, min(capacity, size + rng.between(0, 1))
        claims = [[*colors[:edge], color, *colors[edge + 1 :]] for color in range(4)]
        yield Trial(capacity, rows, claims)


def certificates(rng: SeededRandom) -> Iterator[Trial]:
    while True:
        trial = _instance(rng)
        claims = [each for _ in range(3) for each in at_and_below(trial, _values(rng, trial))]
        yield replace(trial, claims=claims)


def at_and_below(trial: Trial, values: tuple[int, ...]) -> list[Certificate]:
    """With the most that one color can hold as the limit, and with one less."""
    most = most_value(trial, values)
    return [Certificate(values, limit) for limit in (most, most - 1) if limit > 0]


def _values(rng: SeededRandom, trial: Trial) -> tuple[int, ...]:
    """Values that are all alike, or near the sizes, leave the checker's bounds little slack."""
    top, rows = rng.pick(_TOP_VALUES), dict.fromkeys(trial.rows)
    value = rng.pick(
        [
            dict.fromkeys(rows, top),
            {row: row[2] + rng.pick((0, 0, 0, 1)) for row in rows},
            {row: row[2] * top // trial.capacity + rng.between(0, 2) for row in rows},
            {row: up_to(rng, top) for row in rows},
        ]
    )
    return tuple(value[row] for row in trial.rows)


def _fewest_colors(trial: Trial) -> int:
    heaviest_first = sorted(trial.rows, key=lambda row: -row[2])
    return next(k for k in count(1) if is_colorable(trial.capacity, heaviest_first, k))


def sweeps(rng: SeededRandom) -> Iterator[Trial]:
    """With the fewest colors that suffice, and with one less, on all edges and on all but one."""
    while True:
        trial = _instance(rng)
        order = tuple(rng.shuffled(range(len(trial.rows))))[:9]
        colors = _fewest_colors(Trial(trial.capacity, [trial.rows[edge] for edge in order]))
        if colors <= 4:  # More take long, and leave much room.
            claims = [Sweep(colors, order), Sweep(colors - 1, order), Sweep(colors - 1, order[1:])]
            yield replace(trial, claims=claims)


def cases(rng: SeededRandom) -> Iterator[tuple[Trial, CaseTree]]:
    """Trees without steps yet. Their colors only just have room for the load at each vertex."""
    while True:
        trial = _instance(rng)
        ends = sorted({end for u, v, _ in trial.rows for end in (u, v)})
        vertices = tuple(rng.shuffled(ends)[: rng.pick((1, 1, 2, 3, 4))])
        edges = range(rng.pick((0, 0, 0, 1)), min(len(trial.rows), 10))
        loads = [loads_of(trial.rows[edge], vertices) for edge in edges]
        kinds = defaultdict(list)
        for edge, own in zip(edges, loads, strict=True):
            kinds[own].append(edge)
        colors = -(-max(map(sum, zip(*loads, strict=True))) // trial.capacity)
        if 0 < colors < len(edges):
            yield trial, CaseTree(colors, vertices, tuple(map(tuple, kinds.values())), ())


def random_split(rng: SeededRandom, case: TreeCase) -> Split | None:
    copies = [kind.copies for kind in case.kinds]
    pairs = combinations_with_replacement(range(len(copies)), 2)
    possible = [pair for pair in pairs if has_both(copies, *pair)]
    return Split(*rng.shuffled(rng.pick(possible))) if possible else None


def random_leaf(rng: SeededRandom, case: TreeCase) -> Leaf:
    top, kinds = rng.pick(_TOP_LEAF_VALUES), range(len(case.kinds))
    values = tuple(up_to(rng, top) for _ in kinds)
    sets = (rng.shuffled(kinds)[: rng.between(1, 4)] for _ in range(rng.pick((0, 0, 1, 2, 3))))
    return Leaf(values, tuple(Cut(tuple(each), up_to(rng, top)) for each in sets))


def _steps(rng: SeededRandom, case: TreeCase, splits: int) -> list[tuple[Split | Leaf, ...]]:
    """Steps whose leaves close their cases if one was found that does, and each with one spoilt."""
    if splits and (split := random_split(rng, case)):
        share = rng.between(0, splits - 1)
        together, *spoilt_together = _steps(rng, case.together(*split), share)
        apart, *spoilt_apart = _steps(rng, case.kept_apart(*split), splits - 1 - share)
        return [
            *((split, *each, *apart) for each in (together, *spoilt_together)),
            *((split, *together, *each) for each in spoilt_apart),
        ]
    return [(leaf,) for leaf in _leaves(rng, case)]


def _leaves(rng: SeededRandom, case: TreeCase) -> list[Leaf]:
    """The last two of the perceptron rule, which moves the values away from each best color."""
    cuts = tuple(Cut(cut.kinds, cut.penalty % 3) for cut in random_leaf(rng, case).cuts)
    leaves = [Leaf((0,) * len(case.kinds), cuts)]
    while len(leaves) < _ROUNDS and not case.is_closed_by(iter(leaves)):
        steps = zip(leaves[0].values, case.kinds, case.best_color(leaves[0]) or (), strict=True)
        values = (max(0, value + kind.copies - case.colors * own) for value, kind, own in steps)
        leaves.insert(0, Leaf(tuple(values), cuts))
    return leaves[:2]


def case_trees(rng: SeededRandom) -> Iterator[Trial]:
    """Only where a tree can hold, as its colors are too few for the loads at its vertices."""
    for trial, tree in cases(rng):
        unseen = count(-1, -1)
        rows = [
            (
                u if u in tree.vertices else next(unseen),
                v if v in tree.vertices else next(unseen),
                w,
            )
            for u, v, w in (trial.rows[edge] for kind in tree.kinds for edge in kind)
        ]
        if _fewest_colors(Trial(trial.capacity, rows)) > tree.too_few:
            all_steps = _steps(rng, whole_case(trial, tree), splits=rng.between(0, 4))
            yield replace(trial, claims=[replace(tree, steps=steps) for steps in all_steps])
