"""The kit's power: the share of wrong mutants of textbook programs that a default run catches.

python benchmarks/power/measure.py [--editions 2 3] [--survivors] [NAME ...]

The judge's verdicts are kept in build/power.json, so a later or a longer run only adds to them.
The exit code is 1 if a sound program fails, or if the latest edition catches under 95%.
"""

import argparse
import hashlib
import json
import resource
import sys
from collections import Counter
from itertools import islice
from pathlib import Path

import judge
from default_run import DefaultRun
from mutator import Mutant, mutants
from programs import PROGRAMS, Program, loaded

from proofs_checks.kit.corpus.editions import LATEST_EDITION

HERE = Path(__file__).parent
VERDICTS = HERE.parents[1] / "build" / "power.json"
TARGET = 0.95
SUBTLE_FROM = 100  # A subtle mutant is right on this many of the judge's first inputs.
MOST_MEMORY = 6 * 2**30


def wrong_mutants(program: Program, sample: list[Mutant], inputs: int) -> dict[Mutant, int]:
    """Each with the number of the first input on which it is wrong."""
    verdicts = json.loads(VERDICTS.read_text()) if VERDICTS.exists() else {}
    method = [(HERE / name).read_text() for name in ("inputs.py", "judge.py")]
    run, wrong = None, {}
    for mutant in sample:
        key = hashlib.sha256(repr((program, mutant.source, method)).encode()).hexdigest()[:16]
        right_on, is_wrong = verdicts.get(key, (0, False))
        if not is_wrong and right_on < inputs:
            run = run or list(islice(judge.trials(program), inputs))
            first = judge.first_wrong(program, loaded(mutant.source), run, right_on)
            right_on, is_wrong = verdicts[key] = (inputs, False) if first is None else (first, True)
        if is_wrong and right_on < inputs:
            wrong[mutant] = right_on
    if run:
        VERDICTS.parent.mkdir(exist_ok=True)
        VERDICTS.write_text(json.dumps(verdicts))
    return wrong


def measured(program: Program, args: argparse.Namespace) -> Counter:
    sample = mutants(program.source, args.mutants)
    wrong = wrong_mutants(program, sample, args.inputs)
    subtle = {mutant for mutant, first in wrong.items() if first >= SUBTLE_FROM}
    counts = Counter(mutants=len(sample), wrong=len(wrong), subtle=len(subtle))
    for edition in args.editions:
        run = DefaultRun(program, edition, args.seed)
        if case := run.first_failure(loaded(program.source), is_sound=True):
            sys.exit(f"a false alarm: {program.name} fails {case} of edition {edition}")
        missed = [mutant for mutant in wrong if not run.first_failure(loaded(mutant.source))]
        counts[edition, "wrong"] = len(wrong) - len(missed)
        counts[edition, "subtle"] = len(subtle.difference(missed))
        if args.survivors and edition == args.editions[-1] and not program.is_held_out:
            for mutant in missed:
                print(f"  {program.name}, {mutant.change}", file=sys.stderr)
    return counts


def row(name: str, counts: Counter, editions: list[int]) -> str:
    cells = [name, str(counts["mutants"])]
    for kind in "wrong", "subtle":
        cells.append(str(counts[kind]))
        for edition in editions:
            caught = counts[edition, kind]
            cells.append(f"{caught} ({caught / counts[kind]:.1%})" if counts[kind] else "")
    return f"| {' | '.join(cells)} |"


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    add = parser.add_argument
    add("names", nargs="*", metavar="NAME", help="only these programs")
    add("--editions", nargs="*", type=int, default=[LATEST_EDITION], help="of the cases")
    add("--mutants", type=int, default=150, help="at most this many of each program")
    add("--inputs", type=int, default=10_000, help="how many the judge tries")
    add("--seed", type=int, default=0, help="of the kit's generated cases")
    add("--survivors", action="store_true", help="list them, but never for a held-out program")
    args = parser.parse_args()
    if unknown := set(args.names) - {program.name for program in PROGRAMS}:
        parser.error(f"no program is named {min(unknown)}; see programs.py")
    return args


def main() -> int:
    args = arguments()
    resource.setrlimit(resource.RLIMIT_AS, (MOST_MEMORY, MOST_MEMORY))
    caught = [f"edition {edition} catches" for edition in args.editions]
    headings = ["program", "mutants", "wrong", *caught, "subtle", *caught]
    print(f"| {' | '.join(headings)} |\n|{'---|' * len(headings)}")
    totals = {"textbook": Counter(), "held out": Counter()}
    for program in PROGRAMS:
        if program.name in args.names or not args.names:
            counts = measured(program, args)
            totals["held out" if program.is_held_out else "textbook"].update(counts)
            print(row(program.name, counts, args.editions), flush=True)
    for name, counts in totals.items():
        print(row(f"all {name}", counts, args.editions))
    is_weak = any(
        each[LATEST_EDITION, "wrong"] < TARGET * each["wrong"] for each in totals.values()
    )
    return int(LATEST_EDITION in args.editions and is_weak)


if __name__ == "__main__":
    sys.exit(main())
