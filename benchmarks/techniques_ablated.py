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
from technique_usage import solve_with_usage
from timed_solver import warm_up

from solvers import schedule

LIMIT, ENOUGH_LOSSES = 10, 2
EVERY_ROUND, LATER_ROUNDS = schedule.EVERY_ROUND, schedule.LATER_ROUNDS


def attempt(case: Case, without: str = "") -> tuple[float | None, set[str]]:
    """The seconds to a certified optimum, and the techniques that moved a bound."""
    schedule.EVERY_ROUND = [row for row in EVERY_ROUND if row.technique.name != without]
    schedule.LATER_ROUNDS = [row for row in LATER_ROUNDS if row.technique.name != without]
    start = time.perf_counter()
    solution, usage = solve_with_usage(case.instance, LIMIT)
    seconds = time.perf_counter() - start
    is_proved = solution.evidence in ("certificate", "refutation")
    return seconds if is_proved else None, {name for name in usage if usage[name].improvements}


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
    names = list(dict.fromkeys(row.technique.name for row in EVERY_ROUND + LATER_ROUNDS))
    with ProcessPoolExecutor(2) as pool:
        runs = list(zip(everything, pool.map(attempt, everything, repeat("")), strict=True))
        helped = [[(s, case) for case, (s, by) in runs if s and name in by] for name in names]
        print("| technique | helped on | time without it | lost without it |\n|---|---|---|---|")
        for row in pool.map(table_row, names, helped):
            print(row, flush=True)


if __name__ == "__main__":
    main()
