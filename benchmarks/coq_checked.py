"""Has Coq check each optimum with `wecol verify --optimal --coq`, and then the same spoiled.

python benchmarks/coq_checked.py FOLDER... [--max-edges N] [--max-instances N] [--solve-for S]

An optimum is spoiled in two ways, each of which makes it false: its coloring loses a color, and its
proof claims one more. Two instances run at once. The exit code is 1 unless Coq accepts every
optimum that has a proof, and rejects every spoiled one.
"""

import argparse
import json
import math
import subprocess
import sys
import tempfile
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from itertools import islice
from pathlib import Path
from statistics import median
from typing import NamedTuple

from suites import Case, cases

from wecol_ref import write_instance

COUNTS = "instances", "certified", "accepted", "bad coloring rejected", "bad proof rejected"
TIMES = "median, s", "nine in ten, s", "longest, s", "longest spoiled, s"


class Outcome(NamedTuple):
    counts: Counter[str]
    seconds: float | None = None
    spoiled_seconds: float = 0


def wecol(*words: object) -> tuple[int, dict, float]:
    start, command = time.perf_counter(), [sys.executable, "-P", "-m", "wecol_cli"]
    done = subprocess.run([*command, *map(str, words), "--json"], capture_output=True, text=True)
    if done.returncode not in (0, 1, 3):
        sys.exit(f"{words}: exit {done.returncode}\n{done.stderr}")
    return done.returncode, json.loads(done.stdout), time.perf_counter() - start


def with_a_color_fewer(result: dict) -> dict:
    """The last color's edges get the first color, or none if that is the only one."""
    first, last = min(result["colors"]), max(result["colors"])
    replacement = None if first == last else first
    return result | {"colors": [replacement if c == last else c for c in result["colors"]]}


def with_a_higher_bound(result: dict) -> dict:
    """The values are doubled, so that even a limit of 1 can be lowered."""
    optimum = result["num_colors"]
    if result["refutation"]:
        return result | {"refutation": result["refutation"] | {"too_few": optimum}}
    values = [2 * value for value in result["certificate"]["values"]]
    return result | {"certificate": {"values": values, "limit": (sum(values) - 1) // optimum}}


def outcome(case: Case, solve_for: float) -> Outcome:
    counts = Counter(instances=1)
    with tempfile.TemporaryDirectory() as scratch:
        write_instance(case.instance, file := Path(scratch, "instance.json"))
        _, result, _ = wecol("solve", file, "--time-limit", solve_for)
        if result["evidence"] not in ("certificate", "refutation"):
            print(case.name, "has no certified optimum", file=sys.stderr, flush=True)
            return Outcome(counts)
        counts["certified"] += 1
        times, answers = [], []
        for column, version, expected in (
            ("accepted", result, (0, "accepted")),
            ("bad coloring rejected", with_a_color_fewer(result), (1, "rejected")),
            ("bad proof rejected", with_a_higher_bound(result), (1, "rejected")),
        ):
            (stored := Path(scratch, "result.json")).write_text(json.dumps(version))
            code, verdict, seconds = wecol("verify", file, stored, "--optimal", "--coq")
            if (code, verdict["coq"]) == expected:
                counts[column] += 1
            times.append(seconds)
            answers.append(f"{verdict['coq']} {seconds:.1f}")
    print(case.name, result["evidence"], *answers, sep=", ", file=sys.stderr, flush=True)
    return Outcome(counts, times[0], max(times[1:]))


def time_cells(found: list[Outcome]) -> list[str]:
    times = sorted(each.seconds for each in found if each.seconds is not None)
    if not times:
        return [""] * len(TIMES)
    nine_in_ten = times[math.ceil(0.9 * len(times)) - 1]
    spoiled = max(each.spoiled_seconds for each in found)
    return [f"{seconds:.1f}" for seconds in (median(times), nine_in_ten, times[-1], spoiled)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("folders", nargs="+", type=Path)
    add("--max-edges", type=int, default=math.inf, metavar="N", help="leave out larger instances")
    add("--max-instances", type=int, metavar="N", help="take only the first N of each folder")
    add("--solve-for", type=float, default=60, metavar="S", help="the solver's time limit (60)")
    args = parser.parse_args()
    print("| suite |", " | ".join([*COUNTS, *TIMES]), "|")
    print("|---" * (1 + len(COUNTS) + len(TIMES)) + "|")
    all_as_expected = True
    with ThreadPoolExecutor(2) as pool:
        for folder in args.folders:
            small = (case for case in cases(folder) if 0 < len(case.instance) <= args.max_edges)
            chosen = islice(small, args.max_instances)
            found = list(pool.map(partial(outcome, solve_for=args.solve_for), chosen))
            counts = sum((each.counts for each in found), Counter())
            cells = folder.name, *(str(counts[column]) for column in COUNTS), *time_cells(found)
            print("|", " | ".join(cells), "|", flush=True)
            all_as_expected &= all(counts[column] == counts["certified"] for column in COUNTS[2:])
    sys.exit(0 if all_as_expected else 1)


if __name__ == "__main__":
    main()
