"""Runs `wecol solve` and then `wecol verify --optimal` on each file, as a sceptic would.

python benchmarks/certified.py [FOLDER ...] [--census ORDER]

Both commands have their defaults, and two files run at once. Flower snarks are always included.
"""

import argparse
import csv
import json
import random
import shutil
import subprocess
import sys
import tempfile
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

from suites import known_bounds

from wecol_ref import families


class Outcome(NamedTuple):
    counts: Counter[str]
    solving: float
    verifying: float


def wecol(*words: object) -> tuple[list[dict], float]:
    start, command = time.perf_counter(), [sys.executable, "-P", "-m", "wecol"]
    done = subprocess.run(
        [*command, *map(str, words), "--drop-loops", "--json"], capture_output=True
    )
    if done.returncode not in (0, 3):
        sys.exit(f"{words}: exit {done.returncode}\n{done.stderr.decode()}")
    return list(map(json.loads, done.stdout.splitlines())), time.perf_counter() - start


def outcome(path: Path, bounds: tuple[int, int] | None) -> Outcome:
    with tempfile.TemporaryDirectory() as scratch:
        results, solving = wecol("solve", path, "-o", stored := Path(scratch, "result.json"))
        verdicts, verifying = wecol("verify", path, stored, "--optimal")
    counts = Counter(instances=len(results))
    for result, verdict in zip(results, verdicts, strict=True):
        if bounds and (result["lower_bound"] > bounds[1] or result["num_colors"] < bounds[0]):
            sys.exit(f"CONTRADICTION: {path} against {bounds}")
        if result["status"] == "optimal":
            counts["proved"] += 1
        counts["accepted"] += verdict["certified_optimal"]
        if result["evidence"] == "refutation":
            counts["by refutation"] += 1
    print(path, dict(counts), f"{solving:.1f} {verifying:.1f}", file=sys.stderr, flush=True)
    return Outcome(counts, solving, verifying)


def write_flower_snarks(folder: Path) -> None:
    """On 404 vertices, with the edges and their ends in ten random orders."""
    edges = families.snark(50).instance.edges
    for seed in range(10):
        rng = random.Random(seed)
        rows = [(*rng.sample((u, v), 2), 1) for u, v, _ in rng.sample(edges, len(edges))]
        with (folder / f"{seed}.csv").open("w") as file:
            csv.writer(file).writerows([("u", "v", "weight"), *rows])


def write_census(folder: Path, order: str) -> None:
    geng = shutil.which("geng") or shutil.which("nauty-geng") or sys.exit("install nauty")
    subprocess.run([geng, "-cq", order, folder / "all.g6"], check=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="*", type=Path)
    parser.add_argument("--census", metavar="ORDER", help="add all connected graphs of this order")
    args = parser.parse_args()
    columns = "instances", "proved", "accepted", "by refutation"
    print("| suite |", " | ".join(columns), "| longest solve, s | longest verify, s |")
    print("|---" * 7 + "|")
    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor(2) as pool:
        args.folders.append(flowers := Path(scratch, "flower snarks"))
        flowers.mkdir()
        write_flower_snarks(flowers)
        if args.census:
            args.folders.append(census := Path(scratch, "census"))
            census.mkdir()
            write_census(census, args.census)
        for folder in args.folders:
            bounds = known_bounds(folder)
            found = list(pool.map(outcome, map(folder.joinpath, bounds), bounds.values()))
            counts = sum((each.counts for each in found), Counter())
            longest = (f"{max(each[stage] for each in found):.1f}" for stage in (1, 2))
            cells = folder.name, *(f"{counts[column]:,}" for column in columns), *longest
            print("|", " | ".join(cells), "|", flush=True)


if __name__ == "__main__":
    main()
