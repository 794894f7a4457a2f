"""False bounds of colorers that have a palette for each class of sizes."""

import sys
from fractions import Fraction
from functools import partial

import pytest
from kit import class_colorers
from kit.class_colorers import ByClass, offline

from proofs_checks.kit.corpus.derived import settled
from proofs_checks.kit.corpus.selection import Selection
from proofs_checks.kit.expectations import Expectations
from proofs_checks.kit.runner.plan import Plan
from proofs_checks.kit.stress import worst_ratio
from proofs_checks.kit.stress.measuring import Evaluator, Objective
from proofs_checks.kit.stress.recipes import recipes_across, recipes_within
from proofs_checks.kit.stress.thresholds import size_classes
from proofs_checks.kit.under_test import PythonCode
from proofs_checks.kit.weight_range import SizeRange
from wecol import COLORERS, GraphClass, OnlineHarmonic, check_colorer, stress, verify
from wecol_ref.expressions import Expression

SLOW = pytest.mark.slow
GEOMETRIC = "1/2 1/4 1/8 1/16 1/32"


def online(*arguments):
    return partial(ByClass, *arguments)


@pytest.fixture
def only_by_class(monkeypatch):
    for phase in "try_families", "climb", "shrink":
        monkeypatch.setattr(worst_ratio._Phases, phase, lambda phases: None)


def thresholds_of(colorer, is_online=False, **limits):
    objective = Objective(Expression("m"), Plan(Expectations(), Selection(**limits)))
    evaluator = Evaluator(PythonCode(colorer, is_online), objective, None)
    classes = size_classes(evaluator, SizeRange(2400, 0, 2400))
    return [Fraction(each.heaviest, 2400) for each in classes[1:]]


@pytest.mark.parametrize("rule", ["first", "best", "next"])
@pytest.mark.parametrize("thresholds", ["", "1/2", "3/4 0.4 0.07", "0.34 1/3", GEOMETRIC])
def test_the_thresholds_are_found(thresholds, rule):
    assert thresholds_of(offline(thresholds, rule)) == list(map(Fraction, thresholds.split()))


@pytest.mark.parametrize(
    "limits",
    [{"problem": "bin-packing"}, {"max_edges": 7}, {"graph_classes": (GraphClass.SIMPLE,)}],
)
def test_they_are_found_within_the_limits(limits):
    assert thresholds_of(offline("0.4 1/10", "first"), **limits) == [
        Fraction(2, 5),
        Fraction(1, 10),
    ]


def test_types_without_palettes_are_found_and_noise_is_not():
    types = [Fraction(1, k) for k in (3, 4, 5, 6, 8, 10, 12)]
    assert set(types) <= set(thresholds_of(OnlineHarmonic))
    assert thresholds_of(lambda instance: range(len(instance))) == []


@pytest.mark.parametrize("ends", [(0, 120), (61, 120), (41, 60), (9, 48), (0, 12), (30, 30)])
def test_recipes_keep_to_their_range_and_carry_proper_colors(ends):
    sizes = SizeRange(120, *ends)
    for is_packing, is_simple in (False, False), (True, False), (False, True):
        recipes = recipes_within(sizes, is_packing, is_simple)
        recipes += [] if is_simple else recipes_across([sizes], is_packing)
        cases = list(filter(None, (recipe(m, 2000) for recipe in recipes for m in (1, 2, 5))))
        assert any(settled(case).optimum == 2 for case in cases)
        for case in cases:
            assert verify(case.instance, case.colors)
            assert all(ends[0] <= size <= ends[1] for _, _, size in case.edges)
            assert GraphClass.SIMPLE.contains(case.instance) or not is_simple


# With c classes, first-fit and best-fit take c(2m - 1) colors, and each bound is a little less.
FALSE_BOUNDS = [
    (offline("1/2", "first"), "3.6*m+1", {}),
    (offline("0.4 1/10", "first", decreasing=True), "1.6*opt+3", {"problem": "bin-packing"}),
    (offline("1/2 1/3", "next"), "4*m+2*t", {}),
    *(
        pytest.param(*row, marks=SLOW)
        for row in [
            (online("1/2", "first"), "3.9*m+3", {"online": True}),
            (offline("1/2 1/3", "first", decreasing=True), "5.8*m", {}),
            (offline(GEOMETRIC, "first", decreasing=True), "11.5*opt+2", {}),
            (online("1/3", "best", False), "3.9*opt+2", {"online": True}),
            (online("0.6 0.3 0.07", "first"), "7.7*m+2", {"online": True}),
            (offline("0.4 0.07", "best", False), "7*n+6", {}),
            (offline("1/10", "best", decreasing=True), "3.9*m+1", {}),
            (offline("2/3 1/2 1/3 1/4 1/5", "first", False, True), "11.6*m", {}),
            (offline("1/2 1/4", "first"), "5.6*m+1", {"graph_class": "simple"}),
            (offline("1/3 1/9 1/27", "next", decreasing=True), "7.8*m+4", {}),
            (offline("1/2 1/3 1/4", "first", decreasing=True), "11*ceil(n)+3", {}),
            (offline("1/2 0.3", "first"), "5.7*m+1", {"min_weight": "0.26"}),
            (online("0.45 0.15", "next"), "1.8*opt+4", {"online": True, "problem": "bin-packing"}),
        ]
    ),
]


@pytest.mark.parametrize(("colorer", "bound", "options"), FALSE_BOUNDS)
def test_false_bounds_are_broken(only_by_class, colorer, bound, options):
    worst = stress(colorer, bound, 600, **options)
    assert worst.ratio > 1
    assert verify(worst.instance, worst.colors).num_colors == worst.num_colors
    assert "not broken" not in str(worst)


@pytest.mark.parametrize("flags", [[], pytest.param(["--online"], marks=SLOW)])
def test_the_false_bound_of_a_program_is_broken(wecol, only_by_class, flags):
    program = sys.executable, class_colorers.__file__, "0.4 0.15", "best"
    limits = "--max-edges", 600, "--min-m", 4, "--max-m", 4
    run = wecol("stress", "--json", *flags, *limits, "--against", "5*m", "--", *program)
    assert (run.record["broken"], run.record["m"]) == (True, 4)
    assert run.record["num_colors"] >= 3 * (2 * 4 - 1)


@pytest.mark.parametrize(
    ("colorer", "bound"),
    [
        (offline("1/2", "first"), "3*m"),
        pytest.param(offline("0.4 0.07", "best", decreasing=True), "5*opt", marks=SLOW),
    ],
)
def test_a_default_check_catches_the_plainest(colorer, bound):
    with pytest.raises(AssertionError, match="OVER-GUARANTEE"):
        check_colorer(colorer, f"at-most:{bound}", generated=0, max_edges=700)


@SLOW
@pytest.mark.parametrize("name", [name for name in COLORERS if name != "few-cycles"])
def test_true_bounds_are_not_broken(name):
    bound = COLORERS[name].guarantee
    worst = stress(name, bound, 4)
    assert worst.ratio <= 1


def test_a_ratio_of_one_is_not_called_tight(wecol):
    command = "stress", "--against", "m", "--max-tries", 5, "simple-tree"
    assert "is 1.000" in (out := wecol(*command).out) and "not broken" in out
    assert wecol(*command, "--json").record["broken"] is False
