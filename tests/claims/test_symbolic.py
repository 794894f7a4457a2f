"""The symbolic executor, held to running the same code on numbers."""

import math
from fractions import Fraction
from itertools import product

import pytest
import z3

from proofs_checks.claims.evidence import Undecided
from proofs_checks.claims.symbolic import Explorer


def code(x, y):
    size_class = 1 // x if x > Fraction(1, 4) else 4
    return size_class, math.ceil(x + 2 * y), x == y, 1 - x >= y / 2, x - y <= 0, bool(y)


def division(x, y):
    if not x:
        return None
    capped = min(1 // x, 4), min(2 + math.ceil(1 / x) - 3, 3), max(math.floor(-1 / x), -3)
    return *map(int, capped), 1 / x >= 2.5, y < 1 / (x - 2), 1 // x == 2, 1 / x < 1 / (y + 1)


def rounding(x, y):
    return round(3 * x), int(2 * x - 3 * y), divmod(x, Fraction(1, 3))[1] < y, abs(x - y) > 1 / 3


@pytest.mark.parametrize("code", [code, division, rounding])
def test_every_input_is_on_one_path_which_has_its_result(code):
    x, y = z3.Reals("x y")
    explorer = Explorer(x >= 0, x <= 1, y >= 0, y <= 1)
    results = explorer.paths(lambda: code(explorer.real("x"), explorer.real("y")))
    paths = [(z3.And(explorer.facts), result) for result in results]
    for a, b in product([Fraction(sixths, 6) for sixths in range(7)], repeat=2):
        values = (x, z3.RealVal(a)), (y, z3.RealVal(b))
        taken = [
            result
            for facts, result in paths
            if z3.is_true(z3.simplify(z3.substitute(facts, *values)))
        ]
        assert taken == [code(a, b)]


def count_down(number):
    while number > 0:
        number -= 1


def never_end(number):
    while number == number:
        pass


def many_cases(number):
    return [number < limit for limit in range(10)]


@pytest.mark.parametrize(
    "run", [count_down, never_end, many_cases, hash, repr, lambda n: n + 0.5, lambda n: n / 2]
)
def test_code_that_cannot_be_followed_is_undecided(run):
    explorer = Explorer()
    with pytest.raises(Undecided):
        list(explorer.paths(lambda: run(explorer.integer("n")), most=5))


def test_contradictory_assumptions_prove_nothing():
    explorer = Explorer(z3.Int("n") > 0, z3.Int("n") < 0)
    with pytest.raises(Undecided, match="contradict"):
        list(explorer.paths(lambda: explorer.integer("n") > 5))
