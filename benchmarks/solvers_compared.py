"""Runs wecol beside the plain CP-SAT model, prtpy, GCol and another wecol, one at a time.

python benchmarks/solvers_compared.py [FOLDER ...] [--baseline PYTHON] [--peers] [--sample N]

Each folder is one suite. With none, a ladder is generated. No result may contradict a known bound.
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
from functools import cache, partial
from pathlib import Path
from typing import NamedTuple

import gcol
import networkx
import prtpy
import timed_solver
from ladder import write_ladder
from matplotlib.figure import Figure
from prtpy.packing.bin_completion import bin_completion
from suites import cases
from timed_solver import GRACE_SECONDS, Bounds, by_wecol, timed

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
def baseline_process(python: str) -> subprocess.Popen[bytes]:
    command = [python, timed_solver.__file__]
    return subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)


def by_baseline(python: str, instance: Instance, limit: float) -> tuple[Bounds | None, float, int]:
    process = baseline_process(python)
    pickle.dump((list(map(tuple, instance.edges)), limit), process.stdin)
    process.stdin.flush()
    return pickle.load(process.stdout)


def contestants(
    instance: Instance, args: argparse.Namespace, is_sampled: bool
) -> dict[str, Contestant]:
    chosen = {"wecol": partial(timed, by_wecol, grace=2 * GRACE_SECONDS)}
    if args.baseline:
        chosen["baseline"] = partial(by_baseline, args.baseline)
    if is_sampled:
        plain = partial(by_wecol, method="plain")
        chosen["plain model"] = partial(timed, plain, grace=2 * GRACE_SECONDS)
    if is_sampled and args.peers and len(instance.vertices) == 2:
        chosen["prtpy"] = partial(timed, by_prtpy, grace=0)
    elif is_sampled and args.peers and set(instance.weights) == {1}:
        chosen["GCol"] = partial(timed, by_gcol, grace=0)
    return chosen


def suite_rows(folder: Path, args: argparse.Namespace) -> Iterator[Row]:
    suite = list(cases(folder))
    sample = set(random.Random(0).sample(range(len(suite)), min(args.sample, len(suite))))
    for position, (name, instance, low, high) in enumerate(suite):
        for solver, run in contestants(instance, args, position in sample).items():
            bounds, *costs = run(instance, args.time_limit)
            row = Row(folder.name, name, solver, bounds and Answer(*bounds), *costs)
            if row.answer and (row.answer.lower > high or row.answer.upper < low):
                print(f"CONTRADICTION: {row} against {low}..{high}")
                if solver == "wecol":
                    sys.exit(1)
                row = row._replace(answer=None)
            print(*row, file=sys.stderr)
            yield row


def print_table(rows: list[Row]) -> None:
    heads = "suite", "solver", "solved", "certified", "wecol solves of these", "wecol is faster by"
    heads += f"where over {SLOW_SECONDS} s", "longest, s", "most MB"
    print("|", " | ".join(heads), "|\n" + "|---" * len(heads) + "|")
    ours = {(row.suite, row.name): row for row in rows if row.solver == "wecol"}
    for suite, solver in dict.fromkeys((row.suite, row.solver) for row in rows):
        own = [row for row in rows if (row.suite, row.solver) == (suite, solver)]
        proved = [row for row in own if row.proved]
        both = [row for row in proved if ours[suite, row.name].proved and solver != "wecol"]
        certified = sum(bool(row.answer and row.answer.certified) for row in proved)
        cells = [suite, solver, f"{len(proved)} of {len(own)}", certified]
        cells.append("" if solver == "wecol" else sum(ours[suite, row.name].proved for row in own))
        for chosen in both, [row for row in both if row.seconds > SLOW_SECONDS]:
            ratios = [row.seconds / ours[suite, row.name].seconds for row in chosen]
            cells.append(f"{statistics.geometric_mean(ratios):.1f}x" if ratios else "")
        cells += [f"{max(row.seconds for row in own):.1f}", max(row.megabytes for row in own) or ""]
        print("|", " | ".join(map(str, cells)), "|")
    for row in rows:
        if row.proved and not ours[row.suite, row.name].proved:
            print(f"Only {row.solver} proves {row.suite}/{row.name}.")


def plot(rows: list[Row], limit: float, path: str) -> None:
    """Over the instances that the rivals were given too."""
    shared = {(row.suite, row.name) for row in rows if row.solver == "plain model"}
    suites = list(dict.fromkeys(row.suite for row in rows))
    figure = Figure(figsize=(3.2 * len(suites) + 1, 3.4), layout="constrained")
    looks = {
        "wecol": ("#0072B2", "-"),
        "plain model": ("#E69F00", "--"),
    }
    for position, suite in enumerate(suites, 1):
        axes = figure.add_subplot(1, len(suites), position)
        own = [row for row in rows if row.suite == suite and (suite, row.name) in shared]
        own = [row for row in own if row.solver != "baseline"]
        for solver in dict.fromkeys(row.solver for row in own):
            times = sorted(row.seconds for row in own if row.solver == solver and row.proved)
            hue, dashes = looks.get(solver, ("#009E73", ":"))
            counts = [*range(len(times) + 1), len(times)]
            axes.step([1e-4, *times, limit], counts, dashes, where="post", color=hue, label=solver)
        total = len({row.name for row in own})
        axes.set(xscale="log", xlim=(1e-4, limit), ylim=(0, 1.05 * total), xlabel="seconds")
        axes.set(title=f"{suite} ({total} instances)", ylabel="solved")
        axes.legend(loc="upper left")
    figure.savefig(path, dpi=100)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="*", type=Path)
    parser.add_argument("--time-limit", type=float, default=10)
    parser.add_argument("--seed", type=int, default=0, help="for the generated ladder")
    parser.add_argument(
        "--sample", type=int, default=50, help="rivals get so many of a suite, drawn at random"
    )
    parser.add_argument("--baseline", metavar="PYTHON", help="one with another wecol installed")
    parser.add_argument("--peers", action="store_true", help="also run prtpy and GCol")
    parser.add_argument("--plot", help="write the plot to this file")
    args = parser.parse_args()
    warnings.simplefilter("ignore")
    timed_solver.warm_up()
    rows: list[Row] = []
    with tempfile.TemporaryDirectory() as scratch:
        if not args.folders:
            args.folders = [Path(scratch, "generated")]
            write_ladder(args.folders[0], args.seed)
        for folder in args.folders:
            rows += suite_rows(folder, args)
    print_table(rows)
    if args.plot:
        plot(rows, args.time_limit, args.plot)


if __name__ == "__main__":
    main()
