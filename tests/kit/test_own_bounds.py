from fractions import Fraction

import pytest

from wecol import Case, InputError, check_colorer, color
from wecol_ref.expressions import Expression

# m = 2, n = 6/5, t = 2, delta = 2 and the optimum is 3.
TRIANGLE = Case("triangle", 10, 3, ((0, 1, 6), (1, 2, 6), (2, 0, 6)))


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("3m+1", 22),
        ("5*m - 2", 33),
        ("0.1*30", 3),
        ("ceil(m/2) + floor(m/2)", 7),
        ("min(m, 3, 4) * max(-m, 2)", 6),
        ("2(m+1)/3", Fraction(16, 3)),
        ("1e2 // m", 14),
    ],
)
def test_expressions_are_exact(text, value):
    assert Expression(text).value(lambda name: Fraction(7)) == value


@pytest.mark.parametrize(
    "text",
    [
        "",
        "m +",
        "y",
        "m**2",
        "m.real",
        "open('x')",
        "ceil(m, 2)",
        "min(m)",
        "True",
        "1j",
        "(" * 999,
    ],
)
def test_a_bad_expression_gets_a_clear_error(wecol, text):
    run = wecol("check", "--expect", f"at-most:{text}", "--", "true")
    assert (run.code, "as in 3*m+1" in run.err) == (2, True)


@pytest.mark.parametrize(
    ("enough", "too_few"),
    [
        *((f"at-most:{name}+1", f"at-most:{name}") for name in ("m", "t", "delta", "ceil(n)")),
        ("at-most:opt", "at-most:opt-1"),
        ("at-most:2.5n", "at-most:2.499999999999999999n"),
        (lambda m, t: m + t - 1, lambda m: m),
        (lambda graph: len(graph), lambda instance: instance.n),
        (lambda graph, colors: len(colors) == len(graph), lambda graph, colors: False),
    ],
)
def test_each_quantity_at_its_boundary(enough, too_few):
    TRIANGLE.check([1, 2, 3], enough)
    with pytest.raises(AssertionError, match="3 colors"):
        TRIANGLE.check([1, 2, 3], too_few)


def test_no_bound_applies_without_edges_and_dividing_by_zero_is_the_users_error():
    Case("empty", 1, 0, ()).check([], "at-most:m-5")
    with pytest.raises(InputError, match="divides by 0"):
        Case("zero", 1, 2, ((0, 1, 0),)).check([1], "at-most:m/n")


@pytest.mark.parametrize(
    "expect",
    [
        "bound:tree-next-fit",
        "bound:khan-singh",
        pytest.param("at-most:2.7m", marks=[pytest.mark.slow, pytest.mark.ci]),
    ],
)
def test_first_fit_is_caught_by_the_hard_families(expect):
    with pytest.raises(AssertionError, match="OVER-GUARANTEE"):
        check_colorer(lambda graph: color(graph, "first-fit"), expect, max_edges=700, generated=0)
