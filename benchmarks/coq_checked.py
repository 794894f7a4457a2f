"""Has Coq check each optimum with `wecol verify --optimal --coq`, and then the same spoiled.

python benchmarks/coq_checked.py [SUITE ...] [--max-edges N] [--store FOLDER] [--solve-for S]

A suite is a folder of instances, or one file of them. Ten flower snarks are always included. An
optimum is spoiled in two ways, each of which makes it false: its coloring loses a color, and its
proof claims one more. Each true optimum has a command of its own, which is timed. The spoiled ones
go in batches, where each has the default time limit. Two commands run at once. The exit code is 1
unless Coq accepts every optimum that has a proof, and rejects the spoiled part of every other.
"""

import argparse
import json
import math
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, ThreadPoolExecutor
from functools import partial
from pathlib import Path
from statistics import median
from typing import NamedTuple

from certified import write_flower_snarks
from suites import cases

from wecol_ref import Instance, read_instances, write_instance

COUNTS = "instances", "certified", "accepted", "bad coloring rejected", "bad proof rejected"
TIMES = "median, s", "nine in ten, s", "longest, s"


class Solved(NamedTuple):
    instance_file: Path
    result_file: Path

    @property
    def result(self) -> dict:
        return json.loads(self.result_file.read_text())


class Row(NamedTuple):
    counts: list[int]  # one for each of COUNTS
    seconds: list[float]  # one for each certified optimum


def wecol(*words: object) -> tuple[int, list[dict]]:
    command = [sys.executable, "-P", "-m", "wecol", *map(str, words), "--json"]
    done = subprocess.run(command, capture_output=True, text=True)
    if done.returncode not in (0, 1, 3):
        sys.exit(f"{words}: exit {done.returncode}\n{done.stderr}")
    return done.returncode, list(map(json.loads, done.stdout.splitlines()))


def named_instances(suite: Path) -> Iterator[tuple[str, Instance]]:
    if suite.is_dir():
        for case in cases(suite):
            yield case.name.replace("/", "-"), case.instance
    else:
        for number, instance in enumerate(read_instances(suite)):
            yield f"{suite.name}#{number}", instance


def solved(name: str, instance: Instance, folder: Path, seconds: float) -> Solved:
    """A result that the folder already has is not solved again."""
    files = Solved(folder / f"{name}.json", folder / f"{name}.result.json")
    write_instance(instance, files.instance_file)
    if not files.result_file.exists():
        wecol("solve", files.instance_file, "--time-limit", seconds, "-o", files.result_file)
    return files


def timed_check(optimum: Solved) -> tuple[bool, float]:
    """Whether it is accepted, and the seconds that the whole command took."""
    start = time.perf_counter()
    code, [verdict] = wecol("verify", *optimum, "--optimal", "--coq")
    seconds = time.perf_counter() - start
    print(optimum.instance_file.stem, verdict["coq"], f"{seconds:.1f} s", file=sys.stderr)
    return (code, verdict["coq"]) == (0, "accepted"), seconds


def with_a_color_fewer(result: dict) -> tuple[str, dict]:
    """The last color's edges get the first color, or none if that is the only one."""
    first, last = min(result["colors"]), max(result["colors"])
    replacement = None if first == last else first
    colors = [replacement if color == last else color for color in result["colors"]]
    return "coloring", result | {"colors": colors}


def with_a_higher_bound(result: dict) -> tuple[str, dict]:
    """The values are doubled, so that even a limit of 1 can be lowered."""
    optimum = result["num_colors"]
    if result["refutation"]:
        return "refutation", result | {"refutation": result["refutation"] | {"too_few": optimum}}
    values = [2 * value for value in result["certificate"]["values"]]
    certificate = {"values": values, "limit": (sum(values) - 1) // optimum}
    return "certificate", result | {"certificate": certificate}


def rejections(optima: list[Solved], spoil: Callable[[dict], tuple[str, dict]]) -> int:
    """How many Coq rejects, once they are spoiled, for the very part that was spoiled."""
    if not optima:
        return 0
    parts, results = zip(*(spoil(optimum.result) for optimum in optima), strict=True)
    instances = [json.loads(optimum.instance_file.read_text()) for optimum in optima]
    with tempfile.TemporaryDirectory() as scratch:
        files = Path(scratch, "instances.jsonl"), Path(scratch, "results.jsonl")
        for file, records in zip(files, (instances, results), strict=True):
            file.write_text("\n".join(map(json.dumps, records)))
        code, verdicts = wecol("verify", *files, "--optimal", "--coq")
    rejected = 0
    for optimum, part, verdict in zip(optima, parts, verdicts, strict=True):
        if (code, verdict["coq_explanation"]) == (1, f"Coq rejects the {part}."):
            rejected += 1
        else:
            name = optimum.instance_file.stem
            print(f"{name} with a bad {part}: {verdict['coq_explanation']}", file=sys.stderr)
    return rejected


def row_for(suite: Path, store: Path, args: argparse.Namespace, pool: Executor) -> Row:
    (folder := store / suite.name).mkdir(parents=True, exist_ok=True)
    solving = [
        pool.submit(solved, name, instance, folder, args.solve_for)
        for name, instance in named_instances(suite)
        if 0 < len(instance) <= args.max_edges
    ]
    results = [job.result() for job in solving]
    optima = [each for each in results if each.result["evidence"] in ("certificate", "refutation")]
    # The long batches start first, so that the short commands can fill the time beside them.
    spoiled = pool.map(partial(rejections, optima), (with_a_higher_bound, with_a_color_fewer))
    checks = list(pool.map(timed_check, optima))
    bad_proofs, bad_colorings = spoiled
    accepted = sum(is_accepted for is_accepted, _ in checks)
    counts = [len(results), len(optima), accepted, bad_colorings, bad_proofs]
    return Row(counts, [seconds for _, seconds in checks])


def print_row(name: str, row: Row) -> None:
    cells = [""] * len(TIMES)
    if times := sorted(row.seconds):
        nine_in_ten = times[math.ceil(0.9 * len(times)) - 1]
        cells = [f"{seconds:.1f}" for seconds in (median(times), nine_in_ten, times[-1])]
    print("|", " | ".join([name, *map(str, row.counts), *cells]), "|", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("suites", nargs="*", type=Path)
    add("--max-edges", type=int, default=math.inf, metavar="N", help="leave out larger instances")
    add("--store", type=Path, metavar="FOLDER", help="keep the results, and reuse those it has")
    add("--solve-for", type=float, default=60, metavar="S", help="the solver's time limit (60)")
    args = parser.parse_args()
    print("| suite |", " | ".join([*COUNTS, *TIMES]), "|")
    print("|---" * (1 + len(COUNTS) + len(TIMES)) + "|")
    rows = []
    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor(2) as pool:
        (flowers := Path(scratch, "flower snarks")).mkdir()
        write_flower_snarks(flowers)
        for suite in *args.suites, flowers:
            rows.append(row_for(suite, args.store or Path(scratch, "store"), args, pool))
            print_row(suite.name, rows[-1])
    totals = [sum(column) for column in zip(*(row.counts for row in rows), strict=True)]
    print_row("all", Row(totals, [seconds for row in rows for seconds in row.seconds]))
    _, certified, *as_expected = totals
    sys.exit(0 if all(count == certified for count in as_expected) else 1)


if __name__ == "__main__":
    main()
