"""Runs wecol beside the plain CP-SAT model, prtpy and GCol, one instance at a time.

python benchmarks/solvers_compared.py [FOLDER ...] [--time-limit 10] [--plot FILE] [--sample N]

Each folder is one suite. With none, a ladder is generated. A `known.csv` or `optima.csv` in a
folder gives the answers that no result may contradict.
"""

import argparse
import csv
import multiprocessing
import resource
import statistics
import sys
import tempfile
import time
import warnings
from collections.abc import Callable, Iterator
from multiprocessing.connection import Connection
from pathlib import Path
from typing import NamedTuple

import gcol
import networkx
import prtpy
from ladder import write_ladder
from matplotlib.figure import Figure
from prtpy.packing.bin_completion import bin_completion

import solvers.bounds.graph_lp
import solvers.exact.plain_model
import solvers.exact.tight_patterns  # Imports are not timed, for any contestant.
import solvers.heuristics.layers
from wecol_ref import Instance, read_instances

GRACE_SECONDS = 2


class Answer(NamedTuple):
    lower: int
    upper: int
    certified: bool = False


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


def by_wecol(instance: Instance, limit: float, method: str = "auto") -> Answer:
    solution = solvers.solve(instance, limit, method=method)
    return Answer(solution.lower_bound, solution.num_colors, solution.evidence == "certificate")


def by_prtpy(instance: Instance, limit: float) -> Answer:
    bins = prtpy.pack(bin_completion, instance.capacity, list(instance.sizes))
    return Answer(len(bins), len(bins))


def by_gcol(instance: Instance, limit: float) -> Answer:
    colors = gcol.chromatic_index(networkx.Graph(zip(instance.tails, instance.heads, strict=True)))
    return Answer(colors, colors)


def contestants(instance: Instance) -> dict[str, Callable[[Instance, float], Answer]]:
    applicable = {"wecol": by_wecol, "plain model": lambda i, limit: by_wecol(i, limit, "plain")}
    if len(instance.vertices) == 2:
        applicable["prtpy"] = by_prtpy
    elif set(instance.weights) == {1}:
        applicable["GCol"] = by_gcol
    return applicable


def timed(solver: str, instance: Instance, limit: float) -> tuple[Answer | None, float, int]:
    """In a process of its own, which is ended if it runs late."""

    def work(pipe: Connection) -> None:
        start = time.perf_counter()
        try:
            answer = contestants(instance)[solver](instance, limit)
        except RecursionError:
            answer = None
        peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1024 // 10**6
        pipe.send((answer, time.perf_counter() - start, peak))

    ours, theirs = multiprocessing.Pipe()
    child = multiprocessing.get_context("fork").Process(target=work, args=(theirs,))
    child.start()
    has_own_limit = solver in ("wecol", "plain model")
    wait = limit + 2 * GRACE_SECONDS * has_own_limit
    result = ours.recv() if ours.poll(wait) else (None, wait, 0)
    child.kill()
    child.join()
    return result


def known_bounds(folder: Path) -> dict[str, tuple[int, int]]:
    bounds = {}
    for table in filter(Path.exists, (folder / "known.csv", folder / "optima.csv")):
        for row in csv.DictReader(table.read_text().splitlines()):
            low, high = (
                row.get("optimum") or row[f"optimum_at_{end}"] for end in ("least", "most")
            )
            bounds[row["file"]] = int(low or 0), int(high)
    return bounds


def suite_rows(folder: Path, limit: float, rivals_every: int) -> Iterator[Row]:
    bounds = known_bounds(folder)
    paths = [folder / name for name in bounds] or sorted(folder.iterdir())
    instances = ((path, i) for path in paths for i in read_instances(path, drop_loops=True))
    for position, (path, instance) in enumerate(instances):
        name = str(path.relative_to(folder))
        for solver in contestants(instance) if position % rivals_every == 0 else ["wecol"]:
            row = Row(folder.name, f"{name}#{position}", solver, *timed(solver, instance, limit))
            low, high = bounds.get(name, (0, len(instance)))
            if row.answer and (row.answer.lower > high or row.answer.upper < low):
                print(f"CONTRADICTION: {row} against {low}..{high}")
                if solver == "wecol":
                    sys.exit(1)
                row = row._replace(answer=None)
            print(*row, file=sys.stderr)
            yield row


def print_table(rows: list[Row]) -> None:
    print("| suite | solver | proved | certified | wecol is faster by | longest, s | most MB |")
    print("|---|---|---|---|---|---|---|")
    ours = {(row.suite, row.name): row for row in rows if row.solver == "wecol"}
    for suite, solver in dict.fromkeys((row.suite, row.solver) for row in rows):
        own = [row for row in rows if (row.suite, row.solver) == (suite, solver)]
        proved = [row for row in own if row.proved]
        both = [(row, ours[suite, row.name]) for row in proved if ours[suite, row.name].proved]
        ratios = [theirs.seconds / mine.seconds for theirs, mine in both]
        faster = f"{statistics.geometric_mean(ratios):.1f}x" if ratios and solver != "wecol" else ""
        certified = sum(bool(row.answer and row.answer.certified) for row in proved)
        cells = [suite, solver, f"{len(proved)} of {len(own)}", certified, faster]
        cells += [f"{max(row.seconds for row in own):.1f}", max(row.megabytes for row in own) or ""]
        print("|", " | ".join(map(str, cells)), "|")


def plot(rows: list[Row], limit: float, path: str) -> None:
    """Over the instances that the rivals were given too."""
    shared = {(row.suite, row.name) for row in rows if row.solver != "wecol"}
    suites = list(dict.fromkeys(row.suite for row in rows))
    figure = Figure(figsize=(3.2 * len(suites) + 1, 3.4), layout="constrained")
    looks = {"wecol": ("#0072B2", "-"), "plain model": ("#E69F00", "--")}
    for position, suite in enumerate(suites, 1):
        axes = figure.add_subplot(1, len(suites), position)
        own = [row for row in rows if row.suite == suite and (suite, row.name) in shared]
        for solver in dict.fromkeys(row.solver for row in own):
            times = sorted(row.seconds for row in own if row.solver == solver and row.proved)
            hue, dashes = looks.get(solver, ("#009E73", ":"))
            counts = [*range(len(times) + 1), len(times)]
            axes.step([1e-4, *times, limit], counts, dashes, where="post", color=hue, label=solver)
        total = len({row.name for row in own})
        axes.set(xscale="log", xlim=(1e-4, limit), ylim=(0, 1.05 * total), xlabel="seconds")
        axes.set(title=f"{suite} ({total} instances)", ylabel="proved optimal")
        axes.legend(loc="upper left")
    figure.savefig(path, dpi=100)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="*", type=Path)
    parser.add_argument("--time-limit", type=float, default=10)
    parser.add_argument("--seed", type=int, default=0, help="for the generated ladder")
    parser.add_argument(
        "--sample", type=int, default=1, help="in a large suite, rivals get every N-th instance"
    )
    parser.add_argument("--plot", help="write the plot to this file")
    args = parser.parse_args()
    warnings.simplefilter("ignore")
    rows: list[Row] = []
    with tempfile.TemporaryDirectory() as scratch:
        if not args.folders:
            args.folders = [Path(scratch, "generated")]
            write_ladder(args.folders[0], args.seed)
        for folder in args.folders:
            large = len(known_bounds(folder)) > 100 or any(folder.glob("*.g6"))
            rows += suite_rows(folder, args.time_limit, args.sample if large else 1)
    print_table(rows)
    if args.plot:
        plot(rows, args.time_limit, args.plot)


if __name__ == "__main__":
    main()
