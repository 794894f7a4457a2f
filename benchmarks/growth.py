"""How each command grows on awkward shapes and numbers, from one size to ten times that.

python benchmarks/growth.py [--edges N] [--shape WORD] [--command WORD] [--beside PYTHON]

Each run is a process of its own, under a cap on memory and on CPU time. A growth of 10x is linear,
and start-up makes it less. PYTHON is the interpreter of an environment with another release.
"""

import argparse
import math
import os
import random
import resource
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

from wecol import COLORERS, read_instance

MOST_BYTES, MOST_SECONDS = 4 * 10**9, 20
LIMIT = ["--work-limit", "0.2"]  # By the clock, a loaded machine would do less.
PRIMES = [p for p in range(2, 5280) if all(p % q for q in range(2, math.isqrt(p) + 1))]  # 700


def thousandths(rng: random.Random) -> float:
    return rng.randint(1, 1000) / 1000


def over_a_prime(rng: random.Random) -> str:
    prime = rng.choice(PRIMES)
    return f"{rng.randrange(1, prime)}/{prime}"


SHAPES: dict[str, Callable[[random.Random, int], tuple[object, object, object]]] = {
    "star": lambda rng, edge: ("hub", edge, thousandths(rng)),
    "two hubs": lambda rng, edge: (f"hub{edge % 2}", edge // 2, 1),
    "path": lambda rng, edge: (edge, edge + 1, thousandths(rng)),
    "triangles": lambda rng, edge: (edge, edge - edge % 3 + (edge + 1) % 3, thousandths(rng)),
    "long fractions": lambda rng, edge: ("a", "b", over_a_prime(rng)),
    "one tiny weight": lambda rng, edge: ("a", "b", thousandths(rng) if edge else "1e-2000"),
}


class Usage(NamedTuple):
    seconds: float  # of CPU time
    megabytes: float
    failure: str

    def __str__(self) -> str:
        return self.failure or f"{self.seconds:.1f} s, {self.megabytes:.0f} MB"

    def over(self, other: "Usage") -> str:
        if self.failure or other.failure:
            return other.failure
        return f"{self.seconds / other.seconds:.1f}x, {self.megabytes / other.megabytes:.1f}x"


def write_shape(folder: Path, shape: str, edges: int) -> None:
    rng = random.Random(0)
    rows = (",".join(map(str, SHAPES[shape](rng, edge))) for edge in range(edges))
    folder.mkdir()
    (folder / "in.csv").write_text("\n".join(["u,v,weight", *rows, ""]))


def commands(edges: int, colorers: list[str]) -> Iterator[tuple[str, list[str]]]:
    """Each one's name and arguments. Some read what an earlier one has saved."""
    yield "info", ["info", "in.csv", "--time-limit", "1"]
    yield "solve", ["solve", "in.csv", *LIMIT, "-o", "solved.json"]
    yield "verify", ["verify", "in.csv", "solved.json"]
    yield "solve --colors", ["solve", "in.csv", *LIMIT, "--colors", str(edges // 3)]
    for name, k in ("3", 3), ("edges/3", edges // 3):
        options = ["--least-capacity", "--colors", str(k), "-o", "least.json"]
        yield f"solve --least-capacity, K = {name}", ["solve", "in.csv", *LIMIT, *options]
    yield "verify a least capacity", ["verify", "in.csv", "least.json"]
    for name in colorers:
        options = ["--algorithm", name, "-o", "colored.csv"]
        yield f"color {name}", ["color", "in.csv", *options]
    yield "compare", ["compare", "in.csv", "--time-limit", "1"]
    yield "draw", ["draw", "in.csv", "solved.json", "-o", "picture.svg"]


def set_caps() -> None:
    resource.setrlimit(resource.RLIMIT_AS, (MOST_BYTES, MOST_BYTES))
    resource.setrlimit(resource.RLIMIT_CPU, (MOST_SECONDS, MOST_SECONDS))


def run(python: str, arguments: list[str], folder: Path) -> Usage:
    command = [python, "-P", "-m", "wecol", *arguments]
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    child = subprocess.Popen(command, cwd=folder, preexec_fn=set_caps, **quiet)
    _, status, usage = os.wait4(child.pid, 0)
    code, seconds = os.waitstatus_to_exitcode(status), usage.ru_utime + usage.ru_stime
    failure = "" if code in (0, 1, 3) else f"exit {code}"  # Those are yes, no and undecided.
    if code < 0 and seconds > MOST_SECONDS - 1:
        failure = f"over {MOST_SECONDS} s"
    return Usage(seconds, usage.ru_maxrss * 1024 / 10**6, failure)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--edges", type=int, default=30_000, help="in the larger file")
    parser.add_argument("--shape", default="", help="only those with this in their names")
    parser.add_argument("--command", default="", help="likewise")
    parser.add_argument("--beside", metavar="PYTHON")
    args = parser.parse_args()
    print("| shape | command | CPU time, memory | growth | the other | to the other |")
    print("|---" * 6 + "|")
    for shape in (shape for shape in SHAPES if args.shape in shape):
        with tempfile.TemporaryDirectory() as folder:
            small, large = Path(folder, "small"), Path(folder, "large")
            write_shape(small, shape, args.edges // 10)
            write_shape(large, shape, args.edges)
            sample = read_instance(small / "in.csv")
            colorers = [name for name, it in COLORERS.items() if it.graph_class.contains(sample)]
            on_small = dict(commands(args.edges // 10, colorers))
            for name, arguments in commands(args.edges, colorers):
                if args.command not in name:
                    continue
                other = args.beside and run(args.beside, arguments, large)
                usage = run(sys.executable, arguments, large)
                growth = usage.over(run(sys.executable, on_small[name], small))
                beside = f"{other} | {usage.over(other)}" if other else " | "
                print(f"| {shape} | `{name}` | {usage} | {growth} | {beside} |", flush=True)


if __name__ == "__main__":
    main()
