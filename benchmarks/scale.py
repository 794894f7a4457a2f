"""Times `wecol color` on long traces, in passes of `list(csv.reader(file))` over the same file.

python benchmarks/scale.py [EDGES [PYTHON]]

PYTHON is the interpreter of an environment with another release, which is then timed in turn.
"""

import os
import random
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

REPEATS = 3
CSV_PASS = """import csv, sys, time
start = time.perf_counter()
rows = list(csv.reader(open(sys.argv[1], newline="")))
print(time.perf_counter() - start)"""

Ends = Callable[[random.Random, int], tuple[int, int]]
GRAPHS: dict[str, Ends] = {
    "100 vertices": lambda rng, _: (u := rng.randrange(100), (u + rng.randint(1, 99)) % 100),
    "tree on 100": lambda rng, _: ((v := rng.randint(1, 99)), (v - 1) // 3),
    "two vertices": lambda rng, _: (0, 1),
    "star": lambda rng, edge: (0, edge + 1),
    "50 + 50 vertices": lambda rng, _: (rng.randrange(50), rng.randrange(50, 100)),
}
ONLINE, TREE = ["next-fit", "harmonic"], ["tree-next-fit", "tree-harmonic", "tree-repaired"]
LONG = {
    "100 vertices": ONLINE,
    "tree on 100": TREE,
    "two vertices": ONLINE + TREE,
    "star": ONLINE + TREE,
}
SHORT = {
    "100 vertices": ["first-fit", "first-fit-decreasing", "shannon-skeleton"],
    "50 + 50 vertices": ["feige-singh", "khan-singh"],
}


def write_trace(path: Path, graph: str, edges: int) -> Path:
    rng = random.Random(0)
    with path.open("w") as file:
        file.write("u,v,weight\n")
        for edge in range(edges):
            u, v = GRAPHS[graph](rng, edge)
            file.write(f"v{u},v{v},{rng.randint(1, 1000) / 1000}\n")
    return path


def csv_seconds(path: Path) -> float:
    command = [sys.executable, "-c", CSV_PASS, str(path)]
    return min(float(subprocess.check_output(command)) for _ in range(REPEATS))


def color_run(path: Path, name: str, python: str = sys.executable) -> tuple[float, int]:
    """The least time of the whole command, and its peak memory in MB."""
    command = [python, "-P", "-m", "wecol_cli", "color", str(path), "--algorithm", name, "--json"]
    times = []
    for _ in range(REPEATS):
        start = time.perf_counter()
        child = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(child.pid, 0)
        times.append(time.perf_counter() - start)
        if status:
            sys.exit(f"{name} failed on {path}")
    return min(times), usage.ru_maxrss * 1024 // 10**6


def main(edges: int = 1_000_000, other: str | None = None) -> None:
    print(
        "| graph | edges | colorer | CSV passes | time for 10x the edges | MB | time to the other |"
    )
    print("|---" * 7 + "|")
    with tempfile.TemporaryDirectory() as folder:
        for plan, size in (LONG, edges), (SHORT, edges // 10):
            for graph, names in plan.items():
                large = write_trace(Path(folder, "large.csv"), graph, size)
                small = write_trace(Path(folder, "small.csv"), graph, size // 10)
                baseline = csv_seconds(large)
                for name in names:
                    seconds, megabytes = color_run(large, name)
                    growth = seconds / color_run(small, name)[0]
                    cells = f"{seconds / baseline:.1f} | {growth:.1f}x | {megabytes}"
                    cells += (
                        f" | {seconds / color_run(large, name, other)[0]:.2f}" if other else " | "
                    )
                    print(f"| {graph} | {size:,} | `{name}` | {cells} |", flush=True)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:2]), *sys.argv[2:3])
