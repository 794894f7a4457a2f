"""Checks the costs in solvers/base/costs.py: the seconds that each technique takes for its work.

python benchmarks/work_costs.py FOLDER... [--time-limit S]
"""

import argparse
import warnings
from collections import Counter
from pathlib import Path

from suites import cases
from technique_usage import solve_with_usage
from timed_solver import warm_up


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="+", type=Path)
    parser.add_argument("--time-limit", type=float, default=3)
    args = parser.parse_args()
    warnings.simplefilter("ignore")
    warm_up()
    seconds, work = Counter(), Counter()
    for case in (case for folder in args.folders for case in cases(folder)):
        for name, usage in solve_with_usage(case.instance, time_limit=args.time_limit)[1].items():
            seconds[name] += usage.seconds
            work[name] += usage.work
    print("| technique | seconds | seconds for a unit of work |\n|---|---|---|")
    for name, total in seconds.most_common():
        ratio = f"{total / work[name]:.1f}" if work[name] else ""
        print(f"| `{name}` | {total:.1f} | {ratio} |")


if __name__ == "__main__":
    main()
