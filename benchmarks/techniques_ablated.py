"""Switches each technique off in turn, on the instances where it moved a bound.

python benchmarks/techniques_ablated.py FOLDER...

The slowest instances go first, and a technique has earned its place once two are lost without it.
"""

import sys
import time
import warnings
from concurrent.futures import ProcessPoolExecutor
from itertools import repeat
from pathlib import Path

from suites import Case, cases
from timed_solver import warm_up

from solvers import driver, solve
from solvers.base.budget import Budget
from solvers.lp_techniques import LpTechniques as Techniques

LIMIT, ENOUGH_LOSSES = 10, 2
QUICK, LATER = driver.QUICK_TURNS.copy(), driver.LATER_TURNS.copy()


def attempt(case: Case, without: str = "") -> tuple[float | None, set[str]]:
    """The seconds to a certified optimum, and the techniques that moved a bound."""
    helpful = set()

    def watched(turn: driver.Turn) -> driver.Turn:
        def technique(state: Techniques, budget: Budget) -> None:
            before = state.best.certified, state.best.lower, state.best.upper
            turn.technique(state, budget)
            if before != (state.best.certified, state.best.lower, state.best.upper):
                helpful.add(turn.technique.__name__)

        return turn._replace(technique=technique)

    for table, turns in (driver.QUICK_TURNS, QUICK), (driver.LATER_TURNS, LATER):
        table[:] = [watched(turn) for turn in turns if turn.technique.__name__ != without]
    start = time.perf_counter()
    proved = solve(case.instance, LIMIT).evidence in ("certificate", "refutation")
    return time.perf_counter() - start if proved else None, helpful


def table_row(name: str, helped: list[tuple[float, Case]]) -> str:
    lost, before, after = [], 0.0, 0.0
    for seconds, case in sorted(helped, key=lambda pair: -pair[0]):
        if len(lost) < ENOUGH_LOSSES:
            without, _ = attempt(case, name)
            lost += [] if without else [case.name.removesuffix("#0")]
            before, after = before + seconds, after + (without or LIMIT)
    return f"| `{name}` | {len(helped)} | {after / (before or 1):.1f}x | {', '.join(lost)} |"


def main() -> None:
    warnings.simplefilter("ignore")
    warm_up()
    everything = [case for folder in sys.argv[1:] for case in cases(Path(folder))]
    names = list(dict.fromkeys(turn.technique.__name__ for turn in QUICK + LATER))
    with ProcessPoolExecutor(2) as pool:
        runs = list(zip(everything, pool.map(attempt, everything, repeat("")), strict=True))
        helped = [[(s, case) for case, (s, by) in runs if s and name in by] for name in names]
        print("| technique | helped on | time without it | lost without it |\n|---|---|---|---|")
        for row in pool.map(table_row, names, helped):
            print(row, flush=True)


if __name__ == "__main__":
    main()
