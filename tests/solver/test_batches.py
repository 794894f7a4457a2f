from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from fractions import Fraction
from itertools import count, islice

import pytest
from support import bundle

from proofs_checks import cross_check
from solvers import Evidence, solve, solve_many
from wecol_ref import InputError, Instance, InternalError, families

TRIANGLES = [families.shannon_triangle(size).instance for size in (3, 1, 2)]


def test_one_bad_instance_does_not_lose_the_others():
    with ThreadPoolExecutor(2) as pool:
        for executor in None, pool:
            first, bad, *rest = solve_many([TRIANGLES[0], None, *TRIANGLES[1:]], executor=executor)
            assert isinstance(bad, InputError)
            assert [solution.optimum for solution in (first, *rest)] == [9, 3, 6]


def test_an_endless_stream():
    with ThreadPoolExecutor(2) as pool:
        solutions = solve_many((bundle(*[1] * k) for k in count()), executor=pool, in_flight=4)
        assert [solution.optimum for solution in islice(solutions, 9)] == list(range(9))


def test_z3_confirms_a_snark():
    instance = families.snark(2).instance
    solution = solve(instance, method="cp-sat")
    assert (solution.optimum, solution.evidence, solution.certificate) == (4, "solver", None)
    assert cross_check(instance, solution).evidence is Evidence.TWO_SOLVERS
    assert cross_check(instance, solution, work_limit=0).evidence is Evidence.SOLVER


def test_z3_rejects_a_false_bound():
    instance = bundle(0.4, 0.4, 0.3, 0.3, 0.3, 0.3)
    false = replace(solve(instance), num_colors=3, lower_bound=3, evidence=Evidence.SOLVER)
    with pytest.raises(InternalError, match="Z3 finds"):
        cross_check(instance, false)


def test_z3_takes_any_denominator():
    edges = [*families.snark(1).instance.edges, ("12", "x", 0), ("x", "y", Fraction(1, 10**5000))]
    solution = solve(Instance(edges), method="cp-sat")
    assert cross_check(Instance(edges), solution).evidence is Evidence.TWO_SOLVERS
