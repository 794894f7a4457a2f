import multiprocessing
import os
import signal
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import closing
from dataclasses import replace
from fractions import Fraction
from itertools import count, islice

import pytest
from support import bundle

from proofs_checks import cross_check
from solvers import Evidence, solve, solve_many
from wecol_ref import InputError, Instance, InternalError, families
from wecol_solvers import BatchRunner, Chunking, ProcessPool, Steps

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


class Deadly:
    """It kills the process that unpickles it."""

    def __reduce__(self):
        return signal.raise_signal, (signal.SIGKILL,)


@pytest.mark.parametrize("in_flight", [1, 256])
def test_a_killed_worker_of_the_callers_pool_costs_its_own_instance(in_flight, caplog):
    instances = [bundle(*[1] * k) for k in range(12)]
    instances[3] = instances[8] = Instance([(Deadly(), "b", 1)])
    before = multiprocessing.active_children()
    with ProcessPoolExecutor(2) as pool:
        results = list(solve_many(instances, executor=pool, in_flight=in_flight))
    for k in 8, 3:
        assert str(results.pop(k)).startswith(f"instances[{k}]: the workers that took it died")
    assert [solution.optimum for solution in results] == [0, 1, 2, 4, 5, 6, 7, 9, 10, 11]
    assert "goes on in new processes" in caplog.text
    assert set(multiprocessing.active_children()) <= set(before)


def test_what_cannot_be_sent_fails_alone():
    instances = [bundle(1), Instance([(lambda: 0, "b", 1)]), bundle(1, 1)]
    with ProcessPoolExecutor(1) as pool:
        one, bad, two = solve_many(instances, executor=pool)
    assert (one.optimum, type(bad), two.optimum) == (1, InternalError, 2)


def test_a_death_in_a_chunk_costs_one_item():
    items = [Deadly() if k in (100, 101, 290) else -k for k in range(300)]
    with closing(ProcessPool(2, 4, None)) as pool:
        chunks = list(
            BatchRunner(Steps(int, abs), pool, lambda _: "it", Chunking(100, 64)).run(items)
        )
    results = [each if isinstance(each, int) else None for chunk in chunks for each in chunk]
    assert results == [None if k in (100, 101, 290) else k for k in range(300)]
    assert max(map(len, chunks)) > 10


def test_workers_killed_while_idle_cost_nothing():
    before = set(multiprocessing.active_children())
    with closing(ProcessPool(3, 1, None)) as pool:
        for worker in set(multiprocessing.active_children()) - before:
            os.kill(worker.pid, signal.SIGKILL)
            worker.join()
        assert list(BatchRunner(Steps(int, abs), pool, str, Chunking()).run([-1, -2])) == [[1], [2]]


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
