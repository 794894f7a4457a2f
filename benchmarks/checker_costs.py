"""Fuzzes the checkers for cost: how much time and memory can a proof take at the default effort?

python benchmarks/checker_costs.py [--draws N] [--seed S] [--only FAMILY]

Each proof is checked in a process of its own, which is ended at the caps. Exits 1 if one is passed.
"""

import argparse
import multiprocessing
import random
import resource
import sys
import time
from multiprocessing.connection import Connection
from pathlib import Path
from typing import NamedTuple

from costly_proofs import FAMILIES

from wecol_ref.core.effort import DEFAULT_EFFORT, Effort
from wecol_ref.proofs import judge_proof

PROMISED_SECONDS, PROMISED_MEGABYTES = 15, 400
CAP_SECONDS, CAP_BYTES = 60, 3 * 10**9


class Cost(NamedTuple):
    seconds: float
    megabytes: float  # beyond the instance and the proof
    steps: float
    verdict: str


def megabytes(field: str) -> float:
    lines = Path("/proc/self/status").read_text().splitlines()
    return next(int(line.split()[1]) for line in lines if line.startswith(field)) * 1024 / 10**6


def measure(family: str, seed: str, pipe: Connection) -> None:
    resource.setrlimit(resource.RLIMIT_AS, (CAP_BYTES, CAP_BYTES))
    resource.setrlimit(resource.RLIMIT_CPU, (CAP_SECONDS, CAP_SECONDS))
    build = next(each for each in FAMILIES if each.__name__ == family)
    instance, proof = build(random.Random(seed))
    before, start, effort = megabytes("VmRSS"), time.process_time(), Effort(DEFAULT_EFFORT)
    check = judge_proof(instance, proof, effort)
    seconds, steps = time.process_time() - start, DEFAULT_EFFORT - effort.left
    pipe.send(Cost(seconds, megabytes("VmHWM") - before, steps, check.explanation[:50]))


def cost_of(family: str, seed: str) -> Cost:
    ours, theirs = multiprocessing.Pipe()
    child = multiprocessing.get_context("fork").Process(target=measure, args=(family, seed, theirs))
    child.start()
    child.join()
    return ours.recv() if ours.poll() else Cost(CAP_SECONDS, CAP_BYTES / 10**6, 0, "ended")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--draws", type=int, default=12)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--only", nargs="+", metavar="FAMILY")
    args = parser.parse_args()
    print("| family | proofs | longest, s | most MB |\n|---|---|---|---|")
    is_kept = True
    for family in args.only or [each.__name__ for each in FAMILIES]:
        costs = []
        for draw in range(args.draws):
            costs.append(cost := cost_of(family, f"{args.seed} {draw}"))
            figures = f"{cost.seconds:.1f} s, {cost.megabytes:.0f} MB, {cost.steps:,.0f} steps"
            print(f"{family} {draw}: {figures}: {cost.verdict}", file=sys.stderr, flush=True)
        longest, most = max(c.seconds for c in costs), max(c.megabytes for c in costs)
        print(f"| {family.replace('_', ' ')} | {len(costs)} | {longest:.1f} | {most:.0f} |")
        is_kept &= longest <= PROMISED_SECONDS and most <= PROMISED_MEGABYTES
    sys.exit(0 if is_kept else 1)


if __name__ == "__main__":
    main()
