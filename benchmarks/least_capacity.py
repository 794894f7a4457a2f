"""The least capacity: how near it comes to its bound on networks, and to prtpy on two vertices.

    python benchmarks/least_capacity.py FOLDER... [--time-limit S | --work-limit W] [--draws N]
        [--jobs 1,2]

Each instance in the folders gets K = ceil(n) colors. The second table needs `pip install prtpy`.
"""

import argparse
import math
import random
import time
from collections import defaultdict
from collections.abc import Callable
from fractions import Fraction
from functools import partial
from pathlib import Path
from statistics import mean, median

from suites import cases, whole_numbers
from timed_solver import warm_up

from wecol import LeastCapacity, least_capacity

# The items, the bins, and the largest size. Sizes are uniform from 1 up to that.
PARTITIONS = [
    (15, 4, 10**6),
    (30, 3, 10**3),
    (30, 10, 10**3),
    (50, 5, 10**9),
    (100, 40, 10**4),
    (200, 8, 10**6),
    (1000, 300, 10**6),
]

Solver = Callable[..., LeastCapacity]


def percent_above(found: Fraction | int, bound: Fraction) -> float:
    return 100 * float(found / bound - 1) if bound else 0.0


def networks(folder: Path, solver: Solver, jobs: int) -> None:
    families: dict[str, list[LeastCapacity]] = defaultdict(list)
    for name, instance, *_ in cases(folder):
        result = solver(instance, max(1, math.ceil(instance.n)), jobs=jobs)
        families[name.rpartition("-")[0] or folder.name].append(result)
    families["all"] = [result for results in families.values() for result in results]

    print(f"\nWith --jobs {jobs}:\n")
    print(f"| {folder.name} | instances | proved least | mean above the bound | worst |")
    print("|---|---|---|---|---|")
    for family, results in families.items():
        gaps = [percent_above(each.capacity_found, each.capacity_bound) for each in results]
        proved = sum(each.optimum is not None for each in results)
        print(f"| {family} | {len(results)} | {proved} | {mean(gaps):.2f}% | {max(gaps):.2f}% |")


def partitions(draws: int, solver: Solver) -> None:
    import prtpy

    rivals = prtpy.partitioning.greedy, prtpy.partitioning.karmarkar_karp
    print("\nThe mean distance of the heaviest bin from wecol's bound:\n")
    print(
        "| items | bins | sizes up to | longest-first | Karmarkar-Karp | wecol | proved least "
        "| worse than either | median seconds: Karmarkar-Karp, wecol |"
    )
    print("|---" * 9 + "|")
    for items, bins, largest in PARTITIONS:
        gaps, seconds, proved, worse = [], [], 0, 0
        for draw in range(draws):
            rng = random.Random(f"{items} {bins} {draw}")
            sizes = [rng.randint(1, largest) for _ in range(items)]
            theirs = []
            for rival in rivals:
                start = time.process_time()
                theirs.append(max(map(sum, prtpy.partition(rival, bins, sizes))))
            middle = time.process_time()
            ours = solver(sizes, bins)
            seconds.append((middle - start, time.process_time() - middle))
            gaps.append([load - ours.capacity_bound for load in (*theirs, ours.capacity_found)])
            proved += ours.optimum is not None
            worse += ours.capacity_found > min(theirs)
        means = " | ".join(f"{float(mean(column)):,.1f}" for column in zip(*gaps, strict=True))
        times = ", ".join(f"{median(column):.3f}" for column in zip(*seconds, strict=True))
        shape = f"{items:,} | {bins} | {largest:,}"
        print(f"| {shape} | {means} | {proved} of {draws} | {worse} | {times} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="*", type=Path)
    parser.add_argument("--time-limit", type=float, default=10)
    parser.add_argument("--work-limit", type=float)
    parser.add_argument("--draws", type=int, default=5, help="of each partition; 0 for none")
    parser.add_argument("--jobs", type=whole_numbers, default=[1], help="for the folders: 1,2")
    args = parser.parse_args()
    solver = partial(least_capacity, time_limit=args.time_limit, work_limit=args.work_limit)
    warm_up()
    for folder in args.folders:
        for jobs in args.jobs:
            networks(folder, solver, jobs)
    if args.draws:
        partitions(args.draws, solver)


if __name__ == "__main__":
    main()
