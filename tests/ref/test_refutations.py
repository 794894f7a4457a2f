"""No refutation may be accepted for a number of colors that suffices. Brute force is the judge."""

import random
from collections import Counter
from dataclasses import replace
from fractions import Fraction
from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import bundle, naive_optimum, small_graphs

from solvers.base.budget import Budget
from solvers.exact import branch_and_price
from solvers.lp.pieces import Part
from solvers.lp.relaxation import Relaxation
from wecol_ref import (
    CaseTree,
    InputError,
    Instance,
    Sweep,
    Validity,
    brute_force_coloring,
    check_refutation,
    families,
)
from wecol_ref.core import case_tree, color_value, validation
from wecol_ref.core.case_tree import Leaf, Split
from wecol_ref.core.color_value import Case, Cut, Kind, some_color_reaches
from wecol_ref.core.effort import Effort

graphs = small_graphs(min_edges=2, max_edges=6)
TRIANGLE = Instance([("a", "b", 0.6), ("b", "c", 0.6), ("c", "a", 0.6)])
# Petersen's graph less a vertex needs four colors, and three do without any one of its edges.
CRITICAL = Instance(edge for edge in families.snark(1).instance.edges if "12" not in edge)
ABOVE_THE_LP = bundle(*(Fraction(k, 81) for k in (4, 6, 6, 9, 16, 29, 32, 37, 40, 62)))
BY_ONE_LEAF = CaseTree(2, (0, 1, 2), ((0,), (1,), (2,)), (Leaf((1, 1, 1)),))


def optimum(instance):
    return max(brute_force_coloring(instance))


@given(graphs, st.data())
def test_a_sweep_of_all_edges_is_valid_just_below_the_optimum(instance, data):
    order, fewest = tuple(data.draw(st.permutations(range(len(instance))))), naive_optimum(instance)
    for colors in range(len(instance)):
        assert bool(check_refutation(instance, Sweep(colors, order))) == (colors < fewest)


@given(graphs, st.data())
def test_a_sweep_of_some_edges_speaks_of_just_those(instance, data):
    order = data.draw(st.lists(st.sampled_from(range(len(instance))), min_size=1, unique=True))
    fewest = optimum(Instance(instance.edges[edge] for edge in order))
    assert check_refutation(instance, Sweep(fewest - 1, tuple(order))).lower_bound == fewest
    assert not check_refutation(instance, Sweep(fewest, tuple(order)))


def random_case(rng):
    capacity, vertices, count = rng.choice([7, 20, 1000]), rng.randint(1, 3), rng.randint(1, 5)
    pairs = {(a, b) for a, b in product(range(count), repeat=2) if rng.random() < 0.06}
    kinds = tuple(
        Kind(
            tuple(
                rng.choice([0, 1, 1]) * rng.randint(1, capacity * 3 // 4) for _ in range(vertices)
            ),
            rng.randint(0, 3),
            frozenset(b for b in range(count) if (a, b) in pairs or (b, a) in pairs),
        )
        for a in range(count)
    )
    cuts = [
        Cut(tuple(rng.sample(range(count), rng.randint(1, count))), rng.randint(0, 9))
        for _ in range(rng.randint(0, 3))
    ]
    return Case(kinds, capacity, rng.randint(1, 5)), [rng.randint(0, 12) for _ in kinds], cuts


def values_of_all_colors(case, values, cuts):
    """Those that fit, keep apart what is apart, and leave no more room than all colors spare."""
    numbers, vertices = range(len(case.kinds)), range(len(case.kinds[0].loads))

    def load(taken, vertex):
        return sum(taken[k] * case.kinds[k].loads[vertex] for k in numbers)

    everything = [kind.pieces for kind in case.kinds]
    for taken in product(*(range(pieces + 1) for pieces in everything)):
        rooms = [case.capacity - load(taken, v) for v in vertices]
        spares = [case.colors * case.capacity - load(everything, v) for v in vertices]
        clashes = any(
            b in case.kinds[a].apart and taken[a] and taken[b] > (a == b)
            for a, b in product(numbers, repeat=2)
        )
        if not clashes and all(0 <= r <= spare for r, spare in zip(rooms, spares, strict=True)):
            paid = sum(cut.penalty * (sum(taken[k] for k in cut.kinds) // 2) for cut in cuts)
            yield sum(taken[k] * values[k] for k in numbers) - paid


@pytest.mark.parametrize("cells", [color_value.MAX_CELLS, 150])  # With 150, the tables are coarse.
def test_the_best_color_of_a_case_is_found_exactly(monkeypatch, cells):
    monkeypatch.setattr(color_value, "MAX_CELLS", cells)
    monkeypatch.setattr(color_value, "MAX_EXACT_CELLS", cells)
    rng, seen = random.Random(cells), Counter()
    for _ in range(1500):
        case, values, cuts = random_case(rng)
        best = max(values_of_all_colors(case, values, cuts), default=None)
        seen[best is None] += 1
        for goal in (-99, 0) if best is None else (best, best + 1):
            reaches = some_color_reaches(goal, case, values, cuts, Effort(10**7))
            assert reaches == (goal == best), (case, values, cuts)
    assert min(seen.values()) > 200


def nearly_full_case(rng):
    """At one vertex. The first color can be filled to a hair, or just not, and little is spare."""
    top, hair = rng.choice([10**6, 10**17]), rng.choice([0, 1, 5])
    loads = [rng.randint(top // 10, top) for _ in range(rng.randint(3, 7))]
    pieces = [rng.choice([1, 1, 1, 2]) for _ in loads]
    some = loads[0] + sum(
        load * rng.randint(0, n) for load, n in zip(loads[1:], pieces[1:], strict=True)
    )
    capacity = max(*loads, some + rng.choice([-1, 0, hair, hair + 1]))
    total = sum(load * n for load, n in zip(loads, pieces, strict=True))
    colors = (total + hair) // capacity + 1
    loads, pieces = [*loads, colors * capacity - total - hair], [*pieces, 1]
    kinds = tuple(Kind((load,), n, frozenset()) for load, n in zip(loads, pieces, strict=True))
    return Case(kinds, capacity, colors), [rng.randint(0, 12) for _ in kinds]


def test_exact_loads_lose_no_color(monkeypatch):
    monkeypatch.setattr(color_value, "MAX_CELLS", 60)  # so that the tables leave the work to them
    rng, seen = random.Random(0), Counter()
    for _ in range(400):
        case, values = nearly_full_case(rng)
        best = max(values_of_all_colors(case, values, []), default=None)
        seen[best is None] += 1
        for goal in (0,) if best is None else (best, best + 1):
            assert some_color_reaches(goal, case, values, [], Effort(10**7)) == (goal == best), case
    assert min(seen.values()) > 40


def test_exact_loads_show_soon_that_thirty_long_sizes_fill_no_color():
    """The sizes are even, and each color would have to hold an odd load."""
    rng = random.Random(0)
    loads = [2 * rng.randrange(10**17) for _ in range(30)]
    loads[0] += (sum(loads) + 2) % 4
    case = Case(tuple(Kind((load,), 1, frozenset()) for load in loads), sum(loads) // 2, 2)
    assert not some_color_reaches(0, case, [0] * 30, [], Effort(600_000))


def random_steps(rng, pieces, depth):
    """A well-formed tree, so that only the leaves' arithmetic can reject it."""
    first, second = (rng.randrange(len(pieces)) for _ in range(2))
    joined = [*pieces, 1]
    joined[first] -= 1
    joined[second] -= 1
    if depth and min(joined) >= 0 and rng.random() < 0.8:
        below = (random_steps(rng, case, depth - 1) for case in (joined, pieces))
        return Split(first, second), *next(below), *next(below)
    kinds = range(len(pieces))
    cuts = [Cut(tuple(rng.sample(kinds, min(3, len(kinds)))), 1)] * (rng.random() < 0.3)
    top = rng.choice([1, 1, 3])
    return (Leaf(tuple(rng.choice([top, top, rng.randint(0, top)]) for _ in kinds), tuple(cuts)),)


def test_random_trees_prove_nothing_false():
    rng, accepted = random.Random(0), Counter()
    for _ in range(250):
        ends = [rng.sample(range(rng.randint(2, 4)), 2) for _ in range(rng.randint(3, 7))]
        instance = Instance((u, v, Fraction(rng.randint(2, 7), 10)) for u, v in ends)
        part = Part(instance, range(len(instance)), range(len(instance.vertices)))
        fewest = optimum(instance)
        for colors in [fewest, fewest - 1] * 10:
            steps = random_steps(rng, list(map(len, part.kinds)), rng.randint(0, 3))
            tree = CaseTree(colors, part.vertices, part.kinds, steps)
            accepted[colors - fewest, len(steps) > 1] += bool(check_refutation(instance, tree))
    assert (accepted[0, False], accepted[0, True]) == (0, 0)
    assert min(accepted[-1, False], accepted[-1, True]) > 100


@pytest.fixture(params=product([CRITICAL, ABOVE_THE_LP], [0, 10]))
def proved(request, monkeypatch):
    """An instance that needs four colors, and a tree with splits or with cuts that shows it."""
    instance, rounds = request.param
    monkeypatch.setattr(branch_and_price, "_ROUNDS_OF_CUTS_AT_ROOT", rounds)
    monkeypatch.setattr(branch_and_price, "_ROUNDS_OF_CUTS", rounds)
    part = Part(instance, range(len(instance)), range(len(instance.vertices)))
    search = branch_and_price.BranchAndPrice(Relaxation(part, range(len(instance))), 3)
    search.run(Budget.start(0, 5))
    tree = search.tree()
    assert check_refutation(instance, tree).lower_bound == 4
    assert len(tree.steps) > 1 or tree.steps[0].cuts or instance is ABOVE_THE_LP
    return instance, tree


def altered(tree, rng):
    steps, place = list(tree.steps), rng.randrange(len(tree.steps))
    step, change = steps[place], rng.choice(["drop", "twice", "values", "cut", "new cut"])
    if change in ("drop", "twice"):
        steps[place : place + 1] = [] if change == "drop" else [step, step]
    elif isinstance(step, Split):
        steps[place] = Split(step.first, rng.randrange(len(tree.kinds)))
    elif change == "values":
        values = [rng.choice([value, value, 0, 2 * value]) for value in step.values]
        steps[place] = step._replace(values=tuple(values))
    else:
        kinds = tuple(rng.choices(range(len(step.values)), k=rng.randint(1, 4)))
        kept = step.cuts[change == "cut" :]
        penalty = rng.choice([-1, 1, 1]) * rng.randint(0, max(step.values))
        steps[place] = step._replace(cuts=(Cut(kinds, penalty), *kept))
    return replace(tree, steps=tuple(steps))


def easier(instance):
    """The instance with one edge made lighter or led elsewhere, if three colors then suffice."""
    for edge, (u, v, weight) in enumerate(instance.edges):
        for row in (u, v, weight * Fraction(9, 10)), (u, v, 0), (u, "elsewhere", weight):
            changed = Instance([*instance.edges[:edge], row, *instance.edges[edge + 1 :]])
            if optimum(changed) <= 3:
                yield changed


def test_a_valid_tree_fails_once_an_edge_is_changed_however_it_is_altered(proved):
    (original, tree), rng = proved, random.Random(1)
    feasible = [(changed, 3) for changed in easier(original)]
    assert len(feasible) >= 10
    for instance, colors in [*feasible, (original, 4)]:
        assert not check_refutation(instance, Sweep(colors, tuple(range(len(instance)))))
        claim = replace(tree, too_few=colors)
        for refutation in claim, *(altered(claim, rng) for _ in range(25)):
            assert not check_refutation(instance, refutation)


def test_a_tree_fails_without_any_one_of_its_steps(proved):
    instance, tree = proved
    for place in range(len(tree.steps)):
        steps = tree.steps[:place] + tree.steps[place + 1 :]
        assert check_refutation(instance, replace(tree, steps=steps)).validity is Validity.INVALID


@pytest.mark.parametrize(
    ("refutation", "reason"),
    [
        (Sweep(2, (0, 1, 1)), "must all differ"),
        (Sweep(2, (0, 1, -1)), "from 0 up"),
        (Sweep(2, (0, 1, 3)), "below 3"),
        (Sweep(2.0, (0, 1, 2)), "whole numbers"),
        (Sweep(10**30, (0, 1, 2)), "below 3"),
        (Sweep(0, ()), "below 0"),
        (replace(BY_ONE_LEAF, kinds=((0,), (0,), (2,))), "must all differ"),
        (replace(BY_ONE_LEAF, kinds=((0, 1), (2,), ())), "the same loads"),
        (replace(BY_ONE_LEAF, vertices=(0, 0, 1)), "must all differ"),
        (replace(BY_ONE_LEAF, vertices=()), "needs a color and a vertex"),
        (replace(BY_ONE_LEAF, vertices=(0,)), "too much value"),
        (replace(BY_ONE_LEAF, too_few=0), "needs a color"),
        (replace(BY_ONE_LEAF, steps=()), "still open"),
        (replace(BY_ONE_LEAF, steps=BY_ONE_LEAF.steps * 2), "after the last case"),
        (replace(BY_ONE_LEAF, steps=(Split(0, 0),)), "has none left"),
        (replace(BY_ONE_LEAF, steps=(Split(0, -1),)), "from 0 up"),
        (replace(BY_ONE_LEAF, steps=(Leaf((1, 1)),)), "2 values for 3 kinds"),
        (replace(BY_ONE_LEAF, steps=(Leaf((1, 1, 1.0)),)), "whole numbers"),
        (replace(BY_ONE_LEAF, steps=(Leaf((1, 1, 1), (Cut((0, 1), -1),)),)), "from 0 up"),
        (replace(BY_ONE_LEAF, steps=(Leaf((1, 1, 1), (Cut((0, 0), 1),)),)), "must all differ"),
    ],
)
def test_each_malformed_refutation_is_invalid(refutation, reason):
    assert check_refutation(TRIANGLE, BY_ONE_LEAF).lower_bound == 3
    check = check_refutation(TRIANGLE, refutation)
    assert (check.validity, check.lower_bound) == (Validity.INVALID, None)
    assert reason in check.explanation


def test_too_little_effort_is_undecided(proved):
    instance, tree = proved
    for refutation in tree, Sweep(3, tuple(range(len(instance)))):
        check = check_refutation(instance, refutation, effort=20)
        assert (check.validity, check.lower_bound) == (Validity.UNDECIDED, None)


@pytest.mark.parametrize(
    ("module", "limit"),
    [(case_tree, "MAX_DEPTH"), (color_value, "MAX_CELLS")]
    + [(validation, f"MAX_{what}") for what in ("STEPS", "KINDS", "VERTICES", "CUTS")],
)
def test_past_a_limit_it_is_undecided(monkeypatch, module, limit):
    leaf = Leaf((1, 1, 1), (Cut((0, 1), 0),))
    refutation = replace(BY_ONE_LEAF, steps=(Split(0, 1), Leaf((0, 0, 1, 9)), leaf))
    assert check_refutation(TRIANGLE, refutation)
    monkeypatch.setattr(color_value, "MAX_EXACT_CELLS", 0)  # It would stand in for MAX_CELLS.
    monkeypatch.setattr(module, limit, 0)
    check = check_refutation(TRIANGLE, refutation)
    assert (check.validity, "limits" in check.explanation) == (Validity.UNDECIDED, True)


def test_a_certificate_is_no_refutation():
    with pytest.raises(InputError, match="Sweep or a CaseTree"):
        check_refutation(TRIANGLE, {"too_few": 2})
