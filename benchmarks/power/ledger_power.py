"""The ledger's power: how many wrong mutants of the core, the packer and y leave their row green.

python benchmarks/power/ledger_power.py [--quarters 0 2] [--survivors] [SUBJECT ...]

With another checkout on PYTHONPATH, it measures that one. The judge's verdicts are kept in
build/ledger_power.json.
"""

import argparse
import ast
import gc
import hashlib
import importlib
import json
import os
import random
import resource
import signal
import sys
import warnings
from collections import Counter
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from types import CodeType, FunctionType
from typing import NamedTuple

import probes
from mutator import Mutant, mutants

from proofs_checks import prove
from proofs_checks.claims import findings
from proofs_checks.claims.correspondence import hypotheses

HERE = Path(__file__).parent
VERDICTS = HERE.parents[1] / "build" / "ledger_power.json"
JUDGE_SECONDS, ROW_SECONDS, MOST_MEMORY = 4, 40, 6 * 2**30
RIGHT, WRONG, UNSOUND = range(3)  # as exit codes


class Subject(NamedTuple):
    modules: str  # in wecol_ref
    probes: Callable[[random.Random], probes.Probes]
    row: str
    first: str = ""  # the test in hypotheses.py that the row runs late, and we run first


SUBJECTS = {
    "weights": Subject(
        "core.weights core.instance", probes.readings, "first-fit", "loads_and_neighbours"
    ),
    "verifier": Subject("core.verifier", probes.colorings, "coloring-checker"),
    "certificates": Subject(
        "core.certificate core.knapsack core.several_vertices",
        probes.certificates,
        "certificate-rule",
    ),
    "sweeps": Subject("core.sweep core.whole_numbers", probes.sweeps, "sweep-checker"),
    "case-trees": Subject(
        "core.case_tree core.color_value", probes.case_trees, "case-tree-checker"
    ),
    "packer": Subject("packing.exact", probes.packings, "cactus", "packs_optimally"),
    "graphs": Subject("graph_structure", probes.shapes, "few-cycles", "graph_classes"),
}


def code_in(code: CodeType) -> Iterator[CodeType]:
    for inner in code.co_consts:
        if isinstance(inner, CodeType):
            yield inner
            yield from code_in(inner)


def functions_of(path: str) -> list[FunctionType]:
    found = (each for each in gc.get_objects() if isinstance(each, FunctionType))
    return [f for f in found if f.__code__.co_filename == path and "<" not in f.__qualname__]


def mutants_of_functions(source: str) -> list[Mutant]:
    """Only a function's code can be swapped in a running process."""
    functions = [node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.FunctionDef)]
    lines = {f"line {n}" for f in functions for n in range(f.body[0].lineno, f.end_lineno + 1)}
    return [each for each in mutants(source, 10**6) if each.change.partition(":")[0] in lines]


def in_a_fork(functions: list, mutant: Mutant, run: Callable[[], int], seconds: int) -> int | None:
    """What `run` returns on the mutant, or None if it takes longer."""
    if pid := os.fork():
        code = os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1])
        return None if code < 0 else code
    try:
        signal.setitimer(signal.ITIMER_PROF, seconds)
        codes = {code.co_qualname: code for code in code_in(compile(mutant.source, "", "exec"))}
        for function in functions:
            function.__code__ = codes[function.__code__.co_qualname]
        os._exit(run())
    finally:
        os._exit(WRONG)


def judged(answers: list[tuple[Callable, object]]) -> int:
    verdict = RIGHT
    for probe, expected in answers:
        is_bound = isinstance(expected, int)
        try:
            answer = probe()
        except Exception:
            return WRONG
        if answer != expected and not (is_bound and answer is None):
            if not is_bound or answer > expected:
                return UNSOUND if is_bound else WRONG
            verdict = WRONG
    return verdict


def by_the_ledger(subject: Subject) -> int:
    if subject.first:
        getattr(hypotheses, subject.first)("")
    return RIGHT if next(prove(subject.row)).as_recorded else WRONG


def measured(subject: Subject, args: argparse.Namespace) -> Counter:
    verdicts = json.loads(VERDICTS.read_text()) if VERDICTS.exists() else {}
    answers = [(probe, probe()) for probe in subject.probes(random.Random(0))]
    answers = [(probe, answer) for probe, answer in answers if answer is not None]
    judge, ledger, counts = partial(judged, answers), partial(by_the_ledger, subject), Counter()
    for name in subject.modules.split():
        path = importlib.import_module(f"wecol_ref.{name}").__file__
        source, method = Path(path).read_text(), Path(probes.__file__).read_text()
        run = partial(in_a_fork, functions_of(path))
        if not counts and run(Mutant("none", source), ledger, ROW_SECONDS) != RIGHT:
            sys.exit(f"a false alarm: {subject.row} fails on the sound code")
        every = mutants_of_functions(source)
        for mutant in (each for start in args.quarters for each in every[start::4]):
            key = hashlib.sha256((mutant.source + method).encode()).hexdigest()[:16]
            if key not in verdicts:
                verdicts[key] = run(mutant, judge, JUDGE_SECONDS)
            counts["mutants"] += 1
            if verdicts[key]:
                survives = run(mutant, ledger, ROW_SECONDS) == RIGHT
                for kind in ["wrong", "unsound"][: verdicts[key]]:
                    counts.update({kind: 1, f"{kind}, and survive": survives})
                if survives and args.survivors:
                    print(f"  {name}, {mutant.change}", file=sys.stderr)
    VERDICTS.parent.mkdir(exist_ok=True)
    VERDICTS.write_text(json.dumps(verdicts))
    return counts


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    add = parser.add_argument
    add("names", nargs="*", metavar="SUBJECT", help=f"only some of {', '.join(SUBJECTS)}")
    add("--quarters", nargs="+", type=int, default=[1], help="the checks were tuned on 0 and 2")
    add("--survivors", action="store_true", help="list them")
    args = parser.parse_args()
    resource.setrlimit(resource.RLIMIT_AS, (MOST_MEMORY, MOST_MEMORY))
    warnings.simplefilter("ignore")
    for name, function in findings.FUNCTIONS.items():
        if name.startswith("check_"):
            function.trials()  # once, for all the forks. They have no instances yet.
    columns = ["mutants", "wrong", "wrong, and survive", "unsound", "unsound, and survive"]
    print(f"| subject | {' | '.join(columns)} |\n|{'---|' * 6}")
    total = Counter()
    for name in [*(args.names or SUBJECTS), "all"]:
        counts = total.copy() if name == "all" else measured(SUBJECTS[name], args)
        total.update(counts)
        print(f"| {name} | {' | '.join(str(counts[each]) for each in columns)} |", flush=True)


if __name__ == "__main__":
    main()
