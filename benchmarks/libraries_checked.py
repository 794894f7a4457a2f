"""Runs the conformance kit on other people's libraries: pip install ".[bench]".

python benchmarks/libraries_checked.py

Each is held to what its documentation or its algorithm's theorem promises. The exit code is 1 if
any outcome is not the one listed here.
"""

import sys
import time

import binpacking
import gcol
import networkx as nx
import prtpy
import rustworkx as rx

from proofs_checks.kit.corpus.selection import Selection
from proofs_checks.kit.expectations import Expectations
from proofs_checks.kit.runner.explaining import explain
from proofs_checks.kit.runner.plan import Plan
from proofs_checks.kit.runner.run_report import RunReport
from proofs_checks.kit.runner.running import run
from proofs_checks.kit.under_test import PythonCode
from wecol_ref import GraphClass, Instance


def with_rustworkx(colorer):
    def colors(instance: Instance) -> list[int]:
        graph = rx.PyGraph()
        graph.add_nodes_from(instance.vertices)
        edges = graph.add_edges_from_no_data(list(zip(instance.tails, instance.heads, strict=True)))
        given = colorer(graph)
        return [given[edge] for edge in edges]

    return colors


def with_gcol(instance: Instance) -> list[int]:
    pairs = list(zip(instance.tails, instance.heads, strict=True))
    given = gcol.edge_coloring(nx.Graph(pairs))
    return [given[u, v] if (u, v) in given else given[v, u] for u, v in pairs]


def by_bin(bins, count: int) -> list[int | None]:
    number = {item: index for index, items in enumerate(bins) for item in items}
    return [number.get(item) for item in range(count)]


def with_prtpy(algorithm):
    def colors(instance: Instance):
        items = dict(enumerate(instance.sizes))
        return by_bin(prtpy.pack(algorithm, binsize=instance.capacity, items=items), len(items))

    return colors


def with_binpacking(instance: Instance):
    items = dict(enumerate(instance.sizes))
    return by_bin(
        binpacking.to_constant_volume(items, instance.capacity) if items else [], len(items)
    )


EDGES = {"problem": "edge-coloring", "max_edges": 600}
ITEMS = {"problem": "bin-packing", "max_edges": 600, "max_capacity": 10**9}
MISRA_GRIES = with_rustworkx(rx.graph_misra_gries_edge_color)
BIPARTITE = with_rustworkx(rx.graph_bipartite_edge_color)

# what is run, on what, what it promises, and whether it is known to fail
RUNS = [
    ("rustworkx Misra-Gries, multigraphs", MISRA_GRIES, "proper", EDGES, True),
    (
        "rustworkx Misra-Gries",
        MISRA_GRIES,
        "at-most:delta+1",
        EDGES | {"graph_classes": (GraphClass.SIMPLE,)},
        False,
    ),
    (
        "rustworkx greedy",
        with_rustworkx(rx.graph_greedy_edge_color),
        "at-most:2*delta-1",
        EDGES,
        False,
    ),
    (
        "rustworkx bipartite",
        BIPARTITE,
        "at-most:delta",
        EDGES | {"graph_classes": (GraphClass.BIPARTITE,)},
        False,
    ),
    (
        "GCol",
        with_gcol,
        "at-most:2*delta-1",
        EDGES | {"graph_classes": (GraphClass.SIMPLE,)},
        False,
    ),
    (
        "prtpy first-fit",
        with_prtpy(prtpy.packing.first_fit),
        "at-most:floor(1.7*opt)",
        ITEMS,
        False,
    ),
    (
        "prtpy decreasing",
        with_prtpy(prtpy.packing.first_fit_decreasing),
        "at-most:(11*opt+6)/9",
        ITEMS,
        False,
    ),
    ("binpacking", with_binpacking, "at-most:2*opt-1", ITEMS, False),
]


def checked(colorer, expect: str, limits: dict) -> RunReport:
    """The run that `check_colorer` makes, as a report with fields and not as an exception."""
    plan = Plan(Expectations.parse(expect), Selection(**limits), max_failures=1)
    return run(PythonCode(colorer, online=False), plan, plan.cases(seed=0, generated=None))


def main() -> int:
    surprises = 0
    print("| colorer | expected | outcome | CPU seconds |\n|---|---|---|---|")
    for name, colorer, expect, limits, is_faulty in RUNS:
        start = time.process_time()
        report = checked(colorer, expect, limits)
        if report.interrupted:
            raise KeyboardInterrupt
        failure = next(iter(report.failures), None)
        edges = len(failure.case.edges) if failure else 0
        outcome = f"{failure.outcome.kind}, with {edges} edges" if failure else str(report)
        seconds = time.process_time() - start
        print(f"| {name} | `{expect}` | {outcome} | {seconds:.1f} |", flush=True)
        is_as_listed = 0 < edges <= 4 if is_faulty else report.ok
        if not is_as_listed:
            surprises += 1
            print(*explain(failure) if failure else [report], sep="\n", file=sys.stderr)
    return 1 if surprises else 0


if __name__ == "__main__":
    sys.exit(main())
