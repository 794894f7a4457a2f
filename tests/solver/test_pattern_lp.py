"""Least squares against a search of all supports, and the pattern LP against all its patterns."""

import math
import random
from fractions import Fraction
from itertools import combinations, product

import numpy as np
import pytest
from ortools.linear_solver import pywraplp
from support import bundle

from solvers import Answer
from solvers.base.budget import Budget
from solvers.lp import pattern_lp
from solvers.lp.equations import Entries
from solvers.lp.least_squares import LeastSquares
from solvers.lp.pattern_lp import PatternLP
from solvers.lp.pieces import graph_part
from solvers.lp.relaxation import vertex_relaxation
from wecol_ref import Instance, check_certificate


def work():
    return Budget.start(0, 5)


def add(fit, matrix):
    row, column = np.nonzero(matrix)
    fit.add_columns(Entries(column, row, matrix[row, column]), np.zeros(matrix.shape[1]))


def least_distance(matrix, target):
    """The best fit is the unconstrained one on some set of columns, with no negative amount."""
    rows, columns = matrix.shape
    distances = [np.linalg.norm(target)]
    for size in range(1, min(rows, columns) + 1):
        for support in combinations(range(columns), size):
            amounts = np.linalg.lstsq(matrix[:, support], target)[0]
            if (amounts >= 0).all():
                distances.append(np.linalg.norm(matrix[:, support] @ amounts - target))
    return min(distances)


def test_each_fit_is_the_best_as_columns_are_added_and_shut():
    rng, exact_fits = np.random.default_rng(1), set()
    for _ in range(40):
        rows = int(rng.integers(2, 5))
        fit, matrix = LeastSquares(rows), np.zeros((rows, 0))
        for _ in range(4):
            # Entries this small make many columns equal, or dependent on others.
            new = rng.integers(-1, 3, (rows, 2)).astype(float)
            add(fit, new)
            matrix = np.column_stack([matrix, new])
            target = rng.integers(0, 5, rows).astype(float)
            shut = rng.random(matrix.shape[1]) < 0.25

            assert fit.fit(target, shut, 1e-9, work())
            assert (fit.amounts >= 0).all()
            assert not fit.amounts[shut].any()
            assert fit.residual == pytest.approx(target - matrix @ fit.amounts, abs=1e-8)
            assert fit.distance == pytest.approx(least_distance(matrix[:, ~shut], target), abs=1e-8)
            exact_fits.add(fit.distance < 1e-8)
    assert exact_fits == {False, True}


def test_a_fit_on_trial_is_forgotten():
    fit, target = LeastSquares(2), np.array([3.0, 4.0])
    add(fit, np.eye(2))
    fit.fit(target, np.array([False, False]), 1e-9, work())
    with fit.on_trial():
        fit.fit(target, np.array([True, False]), 1e-9, work())
        assert fit.distance == pytest.approx(3)
    assert (fit.distance, list(fit.amounts)) == (0, [3, 4])
    fit.fit(target, np.array([False, True]), 1e-9, work())
    assert fit.distance == pytest.approx(4)


@pytest.fixture(params=["least squares", "simplex"])
def either_fit(request, monkeypatch):
    if request.param == "simplex":
        monkeypatch.setattr(pattern_lp, "_MOST_ROWS_FOR_LEAST_SQUARES", 0)


def whole_lp(pieces):
    """The optimum with every pattern written out."""
    lp = pywraplp.Solver.CreateSolver("GLOP")
    amounts = {}
    for copies in product(*(range(count + 1) for count in pieces.counts)):
        if pieces.fit([kind for kind, count in enumerate(copies) for _ in range(count)]):
            amounts[copies] = lp.NumVar(0, math.inf, "")
    for kind, count in enumerate(pieces.counts):
        lp.Add(sum(copies[kind] * amount for copies, amount in amounts.items()) >= count)
    lp.Minimize(sum(amounts.values()))
    assert lp.Solve() == lp.OPTIMAL
    return lp.Objective().Value()


def nearly_full_bundle(rng):
    """Its weights add up to a whole number or a little less, so that waste decides."""
    sizes = [size for size in rng.sample(range(18, 60), 5) for _ in range(rng.randint(1, 2))]
    last = -sum(sizes) % 100 - rng.choice([0, 2, 10, 25])
    return bundle(*(Fraction(size, 100) for size in [*sizes, max(1, last)]))


def heavy_graph(rng):
    return Instance((*rng.sample(range(4), 2), Fraction(rng.randint(3, 8), 10)) for _ in range(9))


@pytest.mark.usefixtures("either_fit")
@pytest.mark.parametrize("draw", [nearly_full_bundle, heavy_graph])
@pytest.mark.parametrize("limits_waste", [False, True])
def test_column_generation_agrees_with_the_whole_lp(draw, limits_waste):
    rng = random.Random(2)
    for _ in range(25):
        instance = draw(rng)
        part = graph_part(instance, range(len(instance)))
        pieces, needed = part.pieces, math.ceil(whole_lp(part.pieces) - 1e-7)
        start = dict.fromkeys(part.patterns(range(len(instance))), 0.0)
        lp = PatternLP(pieces, start, count=1)

        lp.restrict(pieces.counts, needed - 1 if limits_waste else None)
        assert lp.is_within(needed - 1, work()) is Answer.NO

        lp.restrict(pieces.counts, needed + 1 if limits_waste else None)
        assert lp.is_within(needed + 1 if limits_waste else needed, work()) is Answer.YES
        used = lp.used()
        assert all(map(pieces.fit, used))
        assert sum(used.values()) <= needed + limits_waste + 1e-3
        for kind, count in enumerate(pieces.counts):
            covered = sum(pattern.count(kind) * amount for pattern, amount in used.items())
            assert covered >= count - 1e-3


@pytest.mark.usefixtures("either_fit")
def test_trying_the_full_patterns_first_loses_no_certificate():
    rng, above_the_volume = random.Random(3), 0
    for _ in range(40):
        instance = nearly_full_bundle(rng)
        relaxation, volume = vertex_relaxation(instance, 0), math.ceil(sum(instance.weights))
        needed = math.ceil(whole_lp(relaxation.part.pieces) - 1e-7)
        certificate = relaxation.bound_above(volume, work())
        if needed > volume:
            above_the_volume += 1
            assert check_certificate(instance, certificate).lower_bound == needed
        else:
            assert certificate is None
    assert 5 <= above_the_volume <= 35


def test_a_bound_far_above_the_volume_takes_few_questions(monkeypatch):
    """No three of these fit together, so they need half as many colors as there are pieces."""
    instance = bundle(*[Fraction(size, 100) for size in range(34, 42)] * 500)
    questions, is_within = [], PatternLP.is_within
    monkeypatch.setattr(
        PatternLP, "is_within", lambda *call: questions.append(call) or is_within(*call)
    )
    certificate = vertex_relaxation(instance, 0).bound_above(1500, work())
    assert check_certificate(instance, certificate).lower_bound == 2000
    assert len(questions) < 30
