"""Switches each technique off in turn, on the instances where it moved a bound.

    python benchmarks/techniques_ablated.py FOLDER... [--work-limit W] [--only TECHNIQUE]

An instance is lost if its optimum is no longer certified, or if it ends with more colors. The
slowest instances go first, and a technique has earned its place once two are lost without it.
Always included are graphs that hide a small reason for one more color, and fine weights. The limit
is one of work, so the losses repeat from run to run. Slowdowns are in CPU time.
"""

import argparse
import statistics
import time
import warnings
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from typing import NamedTuple

import networkx
from fine_weights import SHAPES_AND_COLORS, Draw
from suites import Case, cases
from technique_usage import solve_with_usage
from timed_solver import warm_up

from solvers import schedule
from wecol import Instance, least_capacity

ENOUGH_LOSSES = 2
EVERY_ROUND, LATER_ROUNDS = schedule.EVERY_ROUND, schedule.LATER_ROUNDS


class Attempt(NamedTuple):
    seconds: float
    colors: int
    is_certified: bool
    helpers: set[str]  # the techniques that moved a bound


def hidden_obstructions() -> Iterator[Case]:
    """A random regular graph, in which one vertex is replaced by a part that needs a color more."""
    for name, part in ("Petersen", networkx.petersen_graph()), ("K21", networkx.complete_graph(21)):
        degree = part.degree[0]
        for order in 100, 200:
            wide = networkx.relabel_nodes(networkx.random_regular_graph(degree, order, 1), str)
            graph = networkx.union(wide, part)
            if degree % 2:
                graph.add_edges_from(zip(wide["0"], part[0], strict=True))
                graph.remove_nodes_from(["0", 0])
            else:  # Less one edge, a complete graph of odd order is still overfull.
                neighbour = next(iter(wide["0"]))
                graph.remove_edges_from([("0", neighbour), (0, 1)])
                graph.add_edges_from([("0", 0), (neighbour, 1)])
            instance = Instance((u, v, 1) for u, v in graph.edges)
            yield Case(f"{name} in {order}", instance, degree + 1, degree + 1)


def last_digits() -> Iterator[Case]:
    """Fine weights, at their least capacity for some number of colors and at one step less."""
    for shape, k in [("items", 2), *SHAPES_AND_COLORS]:
        draw = Draw(shape, k, 26, "durations", seed=0)
        least = least_capacity(draw.rows(), k, work_limit=5)
        tight = least.weights.at(least.weights.heaviest_load(least.colors))
        for instance in filter(None, (tight, least.refuted_instance)):
            yield Case(str(draw), instance, 0, len(instance))


def attempt(work_limit: float, case: Case, without: str = "") -> Attempt:
    schedule.EVERY_ROUND = [turn for turn in EVERY_ROUND if turn.technique.name != without]
    schedule.LATER_ROUNDS = [turn for turn in LATER_ROUNDS if turn.technique.name != without]
    start = time.process_time()
    solution, usage = solve_with_usage(case.instance, work_limit=work_limit)
    return Attempt(
        seconds=time.process_time() - start,
        colors=solution.num_colors,
        is_certified=solution.evidence in ("certificate", "refutation"),
        helpers={name for name in usage if usage[name].improvements},
    )


def table_row(work_limit: float, name: str, helped: list[tuple[Case, Attempt]]) -> str:
    lost, ratios = [], []
    for case, usual in sorted(helped, key=lambda pair: -pair[1].seconds):
        without = attempt(work_limit, case, name)
        # Timed again, as the first run of a process has loaded libraries and filled caches.
        ratios.append(without.seconds / attempt(work_limit, case).seconds)
        if without.colors > usual.colors or (usual.is_certified and not without.is_certified):
            lost.append(case.name.removesuffix("#0"))
        if len(lost) == ENOUGH_LOSSES:
            break
    slower = f"{statistics.geometric_mean(ratios):.1f}x" if ratios and not lost else ""
    return f"| `{name}` | {len(helped)} | {', '.join(lost)} | {slower} |"


def main() -> None:
    names = list(dict.fromkeys(row.technique.name for row in EVERY_ROUND + LATER_ROUNDS))
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="+", type=Path)
    parser.add_argument("--work-limit", type=float, default=10)
    parser.add_argument("--only", action="append", choices=names, help="may be repeated")
    args = parser.parse_args()
    names = args.only or names
    warnings.simplefilter("ignore")
    warm_up()
    everything = [case for folder in args.folders for case in cases(folder)]
    everything += [*hidden_obstructions(), *last_digits()]
    with ProcessPoolExecutor(2) as pool:
        usual = pool.map(partial(attempt, args.work_limit), everything)
        runs = list(zip(everything, usual, strict=True))
        helped = [[(case, run) for case, run in runs if name in run.helpers] for name in names]
        print(f"{len(everything)} instances")
        print("| technique | helped on | lost without it | or else, slower by |")
        print("|---|---|---|---|")
        for row in pool.map(partial(table_row, args.work_limit), names, helped):
            print(row, flush=True)


if __name__ == "__main__":
    main()
