"""Runs wecol beside the plain CP-SAT model, other solvers and another wecol.

python benchmarks/solvers_compared.py [FOLDER ...] [--baseline PYTHON] [--peers] [--sample N]
    [--exported] [--no-plain] [--at-once N] [--jobs 1,2] [--seeds 0,1,2] [--time-limit S]
    [--only TEXT]

Each folder is one suite. With none, a ladder is generated. No result may contradict a known bound.
The row "wecol" is one job, and the others are compared with it. With several seeds, each instance
counts once for each seed.
"""

import argparse
import pickle
import random
import statistics
import subprocess
import sys
import tempfile
import warnings
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, ProcessPoolExecutor
from contextlib import ExitStack
from functools import cache, partial
from itertools import product
from pathlib import Path
from typing import NamedTuple

import gcol
import networkx
import other_solvers
import prtpy
import timed_solver
from ladder import write_ladder
from matplotlib.figure import Figure
from prtpy.packing.bin_completion import bin_completion
from suites import cases, whole_numbers
from timed_solver import Bounds, timed

from wecol_ref import Instance

SLOW_SECONDS = 0.1
Contestant = Callable[[Instance, float], tuple[Bounds | None, float, int]]


class Answer(NamedTuple):
    lower: int
    upper: int
    certified: bool


class Row(NamedTuple):
    suite: str
    name: str
    solver: str
    answer: Answer | None
    seconds: float
    megabytes: int
    seed: int

    @property
    def run(self) -> tuple[str, str, int]:
        return self.suite, self.name, self.seed

    @property
    def proved(self) -> bool:
        return self.answer is not None and self.answer.lower == self.answer.upper


def by_prtpy(instance: Instance, limit: float) -> Bounds:
    bins = prtpy.pack(bin_completion, instance.capacity, list(instance.sizes))
    return len(bins), len(bins), False


def by_gcol(instance: Instance, limit: float) -> Bounds:
    colors = gcol.chromatic_index(networkx.Graph(zip(instance.tails, instance.heads, strict=True)))
    return colors, colors, False


@cache
def solver_process(python: str) -> subprocess.Popen[bytes]:
    """It is free of this script's imports, which would add to a solver's time and memory."""
    command = [python, timed_solver.__file__]
    return subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)


def by_wecol_of(
    python: str, instance: Instance, limit: float, **options: object
) -> tuple[Bounds | None, float, int]:
    process = solver_process(python)
    pickle.dump((list(map(tuple, instance.edges)), limit, options), process.stdin)
    process.stdin.flush()
    return pickle.load(process.stdout)


def contestants(
    instance: Instance, args: argparse.Namespace, is_sampled: bool, seed: int
) -> dict[str, Contestant]:
    chosen = {}
    for jobs in sorted({1, *args.jobs}):
        name = "wecol" if jobs == 1 else f"wecol, {jobs} jobs"
        chosen[name] = partial(by_wecol_of, sys.executable, seed=seed, jobs=jobs)
    if args.baseline:
        chosen["baseline"] = partial(by_wecol_of, args.baseline, seed=seed)
    if is_sampled and not args.no_plain:
        chosen["plain model"] = partial(by_wecol_of, sys.executable, method="plain", seed=seed)
    if is_sampled and args.peers and len(instance.vertices) == 2:
        chosen["prtpy"] = partial(timed, by_prtpy, grace=0)
    elif is_sampled and args.peers and set(instance.weights) == {1}:
        chosen["GCol"] = partial(timed, by_gcol, grace=0)
    if is_sampled and args.exported:
        for name in other_solvers.SOLVERS:
            chosen[name] = partial(other_solvers.timed_through_export, name)
    return chosen


def suite_rows(folder: Path, args: argparse.Namespace, pool: Executor) -> Iterator[Row]:
    suite = [case for case in cases(folder) if args.only in case.name]
    sample = set(random.Random(0).sample(range(len(suite)), min(args.sample, len(suite))))
    started = []
    for (position, case), seed in product(enumerate(suite), args.seeds):
        for solver, run in contestants(case.instance, args, position in sample, seed).items():
            started.append((case, seed, solver, pool.submit(run, case.instance, args.time_limit)))
    for (name, _, low, high), seed, solver, outcome in started:
        bounds, *costs = outcome.result()
        row = Row(folder.name, name, solver, bounds and Answer(*bounds), *costs, seed)
        if row.answer and (row.answer.lower > high or row.answer.upper < low):
            print(f"CONTRADICTION: {row} against {low}..{high}")
            if solver.startswith("wecol"):
                sys.exit(1)
            row = row._replace(answer=None)
        print(*row, file=sys.stderr)
        yield row


def print_table(rows: list[Row]) -> None:
    heads = "suite", "solver", "solved", "certified", "wecol solves of these", "wecol is faster by"
    heads += f"where over {SLOW_SECONDS} s", "longest, s", "most MB"
    heads += "fewest solved with one seed", "most colors above the bound"
    print("|", " | ".join(heads), "|\n" + "|---" * len(heads) + "|")
    ours = {row.run: row for row in rows if row.solver == "wecol"}
    for suite, solver in dict.fromkeys((row.suite, row.solver) for row in rows):
        own = [row for row in rows if (row.suite, row.solver) == (suite, solver)]
        proved = [row for row in own if row.proved]
        both = [row for row in proved if ours[row.run].proved and solver != "wecol"]
        certified = sum(bool(row.answer and row.answer.certified) for row in proved)
        cells = [suite, solver, f"{len(proved)} of {len(own)}", certified]
        cells.append("" if solver == "wecol" else sum(ours[row.run].proved for row in own))
        for chosen in both, [row for row in both if row.seconds > SLOW_SECONDS]:
            ratios = [row.seconds / ours[row.run].seconds for row in chosen]
            cells.append(f"{statistics.geometric_mean(ratios):.2f}x" if ratios else "")
        cells += [f"{max(row.seconds for row in own):.1f}", max(row.megabytes for row in own) or ""]
        seeds = {row.seed for row in own}
        cells.append(min(sum(row.seed == seed for row in proved) for seed in seeds))
        gaps = [row.answer.upper - row.answer.lower for row in own if row.answer]
        cells.append(max(gaps, default=""))
        print("|", " | ".join(map(str, cells)), "|")
    for row in rows:
        if row.proved and not ours[row.run].proved:
            print(f"Only {row.solver} proves {row.suite}/{row.name} with seed {row.seed}.")


def plot(rows: list[Row], limit: float, path: str) -> None:
    """Over the instances that the rivals were given too."""
    shared = {(row.suite, row.name) for row in rows if row.solver in ("plain model", "HiGHS")}
    suites = list(dict.fromkeys(row.suite for row in rows))
    figure = Figure(figsize=(3.2 * len(suites) + 1, 3.4), layout="constrained")
    looks = {
        "wecol": ("#0072B2", "-"),
        "wecol, 2 jobs": ("#CC79A7", "-."),
        "plain model": ("#E69F00", "--"),
        "prtpy": ("#009E73", ":"),
        "GCol": ("#000000", ":"),
        "HiGHS": ("#D55E00", "-."),
        "SCIP": ("#56B4E9", "--"),
        "CaDiCaL": ("#777777", "-"),
    }
    for position, suite in enumerate(suites, 1):
        axes = figure.add_subplot(1, len(suites), position)
        own = [row for row in rows if row.suite == suite and (suite, row.name) in shared]
        own = [row for row in own if row.solver != "baseline"]
        for solver in dict.fromkeys(row.solver for row in own):
            times = sorted(row.seconds for row in own if row.solver == solver and row.proved)
            hue, dashes = looks.get(solver, ("#999999", "-."))
            counts = [*range(len(times) + 1), len(times)]
            axes.step([1e-4, *times, limit], counts, dashes, where="post", color=hue, label=solver)
        total = len({row.run for row in own})
        axes.set(xscale="log", xlim=(1e-4, limit), ylim=(0, 1.05 * total), xlabel="seconds")
        axes.set(title=f"{suite} ({total} instances)", ylabel="solved")
    lines = {line.get_label(): line for axes in figure.axes for line in axes.lines}
    figure.legend(lines.values(), lines.keys(), loc="outside lower center", ncols=len(lines))
    figure.savefig(path, dpi=100)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="*", type=Path)
    parser.add_argument("--time-limit", type=float, default=10)
    parser.add_argument("--seed", type=int, default=0, help="for the generated ladder")
    parser.add_argument("--seeds", type=whole_numbers, default=[0], help="for the solver: 0,1,2")
    parser.add_argument("--jobs", type=whole_numbers, default=[1], help="1,2 measures both")
    parser.add_argument(
        "--only", default="", metavar="TEXT", help="instances with this in the name"
    )
    parser.add_argument(
        "--sample", type=int, default=50, help="rivals get so many of a suite, drawn at random"
    )
    parser.add_argument("--baseline", metavar="PYTHON", help="one with another wecol installed")
    parser.add_argument("--peers", action="store_true", help="also run prtpy and GCol")
    parser.add_argument("--exported", action="store_true", help="also HiGHS, SCIP and CaDiCaL")
    parser.add_argument("--no-plain", action="store_true", help="leave out the plain model")
    parser.add_argument("--at-once", type=int, default=1, metavar="N", help="runs at a time")
    parser.add_argument("--plot", help="write the plot to this file")
    args = parser.parse_args()
    if args.at_once > 1 and (max(args.jobs) > 1 or not args.no_plain):
        parser.error("--at-once needs --no-plain and one job, since those use several cores")
    if args.exported:
        other_solvers.require_solvers()
    warnings.simplefilter("ignore")
    rows: list[Row] = []
    pool = ProcessPoolExecutor(args.at_once)
    with tempfile.TemporaryDirectory() as scratch, ExitStack() as stack:
        stack.callback(pool.shutdown, cancel_futures=True)
        if not args.folders:
            args.folders = [Path(scratch, "generated")]
            write_ladder(args.folders[0], args.seed)
        for folder in args.folders:
            rows += suite_rows(folder, args, pool)
    print_table(rows)
    if args.plot:
        plot(rows, args.time_limit, args.plot)


if __name__ == "__main__":
    main()
