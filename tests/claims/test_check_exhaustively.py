"""The check of all weights on a user's colorer, held to brute force and to known faults."""

import copy
import math
from fractions import Fraction
from functools import partial
from itertools import count, permutations, product

import numpy as np
import pytest
import users_colorers
from users_colorers import FAULTY, SOUND, UNDECIDED, FirstFit, counts_calls, fitting

from proofs_checks.claims import exhaustive_check
from wecol import (
    COLORERS,
    Case,
    InputError,
    InputNote,
    Instance,
    OnlineNextFit,
    UndecidedError,
    brute_force_m,
    check_exhaustively,
    color,
)

check = partial(check_exhaustively, max_edges=3, both_directions_up_to=2)


def counterexample(*arguments, **options):
    with pytest.raises(AssertionError, match="To replay it") as raised:
        check(*arguments, **options)
    return raised.value.instance


def slow(*values):
    return pytest.param(*values, marks=pytest.mark.slow)


@pytest.mark.parametrize("edges", [2, slow(3)])
@pytest.mark.parametrize("name", SOUND)
def test_a_sound_colorer_passes(name, edges):
    assert "on the word of Z3" in str(check(SOUND[name], max_edges=edges))
    assert not {"int", "type"} & vars(users_colorers).keys()
    assert users_colorers.Fraction is Fraction


@pytest.mark.parametrize("name", FAULTY)
def test_a_fault_on_few_weights_is_found(name):
    assert len(counterexample(FAULTY[name])) <= 3


@pytest.mark.parametrize(
    "line", [slow(line) if line == "while weight > 0" else line for line in UNDECIDED]
)
def test_what_cannot_be_followed_is_undecided_at_its_line(line):
    with pytest.raises(UndecidedError, match=r"users_colorers\.py, line \d+") as raised:
        check(UNDECIDED[line])
    assert line in str(raised.value)


def test_a_loop_without_end_is_not_run_on_numbers():
    def finds_no_room_for_a_whole_weight(instance):
        return [next(c for c in count(e) if w < 1) for e, w in enumerate(instance.weights)]

    with pytest.raises(UndecidedError, match=r"w < 1.*for ever on Instance\(\[\(0, 1, '1'\)\]\)"):
        check(finds_no_room_for_a_whole_weight)


def looks_at_the_type(instance):
    return [(w.__class__.__name__ == "Fraction") + edge for edge, w in enumerate(instance.weights)]


def asks_something_else_each_time(instance, calls=count(2)):  # noqa: B008
    _ = instance.weights[0] * next(calls) < 1
    return range(len(instance))


@pytest.mark.parametrize(
    "colorer", [counts_calls, looks_at_the_type, asks_something_else_each_time]
)
def test_runs_that_differ_are_undecided(colorer):
    with pytest.raises(UndecidedError, match=r"\.py, line \d+.*state between runs"):
        check(colorer)


def test_a_draw_from_numpy_is_undecided():
    with pytest.raises(UndecidedError, match="random number"):
        check(lambda instance: np.arange(len(instance)) + (np.random.rand() < 0))


def test_a_float_means_what_it_does_beside_a_fraction():
    assert Fraction(1, 10) < 0.1
    above = counterexample("first-fit", invariant=lambda instance: instance.weights[0] != 0.1)
    assert above.weights == (Fraction(0.1),)
    check("first-fit", invariant=lambda n: n != Fraction(1, 10) or n < 0.1)


def test_a_copy_of_the_instance_is_followed():
    def one_color_too_soon(instance):
        return [0] * len(instance) if copy.deepcopy(instance).n < 2 else range(len(instance))

    assert counterexample(one_color_too_soon).n > 1


def sixths(edges):
    """Every instance in sixths with so many edges, on up to 3 vertices, that starts at 0-1."""
    for graph in product([(0, 1)], *[list(permutations(range(3), 2))] * (edges - 1)):
        for sizes in product((0, 2, 3, 4, 6), repeat=edges):
            rows = [(u, v, size) for (u, v), size in zip(graph, sizes, strict=True)]
            yield Case.from_rows("grid", 6, rows)


def fewest_edges_to_fail_on_the_grid(make, expect):
    for case in (case for edges in (1, 2, 3) for case in sixths(edges)):
        colorer = make()
        try:
            case.check([colorer.add_edge(*edge) for edge in case.instance.edges], expect)
        except AssertionError:
            return len(case.edges)
    return None


STRICT = fitting(lambda load, weight: load + weight < 1)


@pytest.mark.parametrize(
    ("make", "expect", "edges"),
    [
        slow(FirstFit, "at-most:m", 3),
        slow(FirstFit, "at-most:opt + 1", None),
        (FirstFit, "at-most:ceil(n)", 1),
        slow(FirstFit, "at-most:max(1, 2n)", 3),
        slow(
            FirstFit, ["same-as:first-fit", "bound:first-fit", lambda m, delta: m + delta - 1], None
        ),
        (FirstFit, "same-as:next-fit", 2),
        (STRICT, "same-as:first-fit", 2),
        (STRICT, "optimal", 2),
        (STRICT, lambda colors, opt: len(set(colors)) == opt, 2),
        (STRICT, lambda case: 1 + (sum(row[2] for row in case.edges) > case.capacity), 2),
        (OnlineNextFit, "bound:shannon-skeleton", None),
        slow(OnlineNextFit, "at-most:2m", 3),
        (FAULTY["an exact tie"], "proper", 2),
    ],
)
def test_the_verdict_is_that_of_brute_force(make, expect, edges):
    """The smallest graphs come first, and these faults all show in sixths."""
    assert fewest_edges_to_fail_on_the_grid(make, expect) == edges
    if edges:
        assert len(counterexample(make, expect)) == edges
    else:
        check(make, expect)


def test_a_guarantee_can_be_broken():
    instance = counterexample(OnlineNextFit, "bound:cactus")
    assert len(set(color(instance, "next-fit"))) > brute_force_m(instance) + 1


@pytest.mark.parametrize(
    "name", [name if name in ("next-fit", "cactus") else slow(name) for name in COLORERS]
)
def test_each_of_our_colorers_by_name(name):
    check(name, f"bound:{name}", max_edges=3 if COLORERS[name].uses_packer else 2)


def test_an_invariant_sees_the_online_object():
    def few_closed(colorer, instance, m, slack=2):
        assert all(len(colorer.closed_colors(v)) <= 2 * m - slack for v in instance.vertices)

    assert "the invariant" in check(OnlineNextFit, invariant=few_closed).held
    assert len(counterexample(OnlineNextFit, invariant=partial(few_closed, slack=3))) == 1
    assert counterexample(FirstFit, invariant=lambda own: max(own.load.values()) < 1).n == 1


def test_every_graph_is_run_in_every_order_and_direction():
    seen = set()

    def one_each(instance):
        seen.add((instance.tails, instance.heads))
        return range(len(instance))

    passed = check_exhaustively(one_each, max_edges=3)
    pairs = list(permutations(range(6), 2))
    graphs = (graph for edges in (0, 1, 2) for graph in product([(0, 1)], *[pairs] * edges))
    instances = (Instance((u, v, 1) for u, v in graph) for graph in graphs)
    assert seen == {(each.tails, each.heads) for each in instances}
    assert passed.graphs == len(seen)
    assert "each edge in both directions (" in passed.scope


def test_the_scope_says_what_was_left_out():
    def only_light(instance):
        if math.ceil(instance.n) > 1:
            raise NotImplementedError
        return color(instance, "first-fit")

    with pytest.warns(InputNote, match="skipped"):
        passed = check(only_light, "optimal", graph_class="simple", heaviest_first=True)
    for limit in (
        "simple graphs",
        "one naming",
        "in one of them beyond",
        "heaviest edge first",
        "skipped",
    ):
        assert limit in passed.scope


def test_nothing_checked_is_no_pass():
    def never(instance):
        raise NotImplementedError

    with pytest.raises(AssertionError, match="skipped every instance"):
        check(never)


def test_a_long_run_shows_progress(monkeypatch, capsys):
    check(FirstFit, max_edges=1, progress=print)
    assert capsys.readouterr().out == "0 1\n1 1\n"
    monkeypatch.setattr(exhaustive_check, "_SECONDS_TO_FIRST_REPORT", 0)
    check(FirstFit, max_edges=2)
    assert "0 of 8 graphs" in capsys.readouterr().err


@pytest.mark.parametrize(
    "options",
    [
        {"colorer": [1, 2]},
        {"colorer": "frist-fit"},
        {"colorer": "cactus", "online": True},
        {"expect": "best"},
        {"expect": "at-most:1/n"},
        {"max_edges": 0},
        {"graph_class": "planar"},
        {"invariant": "m > 0"},
        {"invariant": lambda a, b, c, d: True},
        {"invariant": lambda colors: (each < 0 for each in colors)},
    ],
)
def test_wrong_arguments(options):
    with pytest.raises(InputError):
        check(**{"colorer": FirstFit} | options)
