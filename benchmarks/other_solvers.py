"""HiGHS, SCIP and CaDiCaL on the model that `wecol export` writes, with one thread each.

Each starts from the coloring of first-fit-decreasing, as `--method plain` does. Its time is for
reading the model and solving it. Writing the model is not timed, and a refused one is unsolved.
As a script, this file is HiGHS's process, since HiGHS cannot be imported beside OR-Tools.
"""

import importlib.util
import json
import math
import re
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

from wecol import InputError, Instance, color, verify, write_model

GRACE_SECONDS = 4  # for a solver that overruns its limit, as wecol has
Outcome = tuple[int, list[int], float]  # a lower bound, a coloring and the seconds
Solver = Callable[[Instance, list[int], float, Path], Outcome]


def by_highs(instance: Instance, start: list[int], limit: float, folder: Path) -> Outcome:
    write_model(instance, folder / "model.mps")
    command = [sys.executable, __file__, "model.mps", str(limit)]
    start_up = 1  # That of Python is not timed.
    answer = output_of(command, folder, limit + start_up, json.dumps(variables_of(start)))
    bound, chosen, seconds = json.loads(answer)
    return rounded_up(bound), colors_of(chosen) or start, seconds


def run_highs(path: str, limit: float, start: set[str]) -> tuple[float, list[str], float]:
    import highspy

    highs, began = highspy.Highs(), time.perf_counter()
    highs.silent()
    highs.setOptionValue("threads", 1)
    highs.readModel(path)
    names, solution = highs.getLp().col_names_, highspy.HighsSolution()
    solution.col_value = [float(name in start) for name in names]
    highs.setSolution(solution)
    highs.setOptionValue("time_limit", max(0.0, limit - (time.perf_counter() - began)))
    highs.run()
    seconds = time.perf_counter() - began
    values = zip(names, highs.getSolution().col_value, strict=False)
    return highs.getInfo().mip_dual_bound, [name for name, value in values if value > 0.5], seconds


def by_scip(instance: Instance, start: list[int], limit: float, folder: Path) -> Outcome:
    write_model(instance, folder / "model.mps")
    (folder / "start.sol").write_text("".join(f"{name} 1\n" for name in variables_of(start)))
    script = (
        f"set limits time {limit} set timing reading TRUE "
        "read model.mps read start.sol optimize display solution quit"
    )
    log = output_of(["scip", "-c", script], folder, limit)
    seconds = float(re.search(r"^Solving Time \(sec\) +: (\S+)", log, re.MULTILINE)[1])
    found = re.search(r"^Dual Bound +: (\S+)", log, re.MULTILINE)
    bound = float(found[1]) if found else 0  # It has none if time ran out during its presolve.
    values = re.findall(r"^(x_\d+_\d+) +(\S+)", log, re.MULTILINE)
    chosen = [name for name, value in values if float(value) > 0.5]
    return rounded_up(bound), colors_of(chosen) or start, seconds


def by_cadical(instance: Instance, start: list[int], limit: float, folder: Path) -> Outcome:
    """It is asked for one color fewer than the best so far, until it says no.

    A MIP solver's LP knows that the heaviest vertex needs n colors, so CaDiCaL is told that too.
    """
    lower, colors, seconds = math.ceil(instance.n), start, 0.0
    while (k := len(set(colors)) - 1) >= lower and seconds < limit:
        write_model(instance, folder / "model.cnf", k)
        began = time.perf_counter()
        command = ["cadical", "-q", "model.cnf"]
        try:
            answer = output_of(command, folder, limit - seconds, grace=0)
        except subprocess.TimeoutExpired:
            return lower, colors, limit
        seconds += time.perf_counter() - began
        status, *values = answer.splitlines()
        if status == "s UNSATISFIABLE":
            return k + 1, colors, seconds
        literals = (int(word) for line in values for word in line.split()[1:])
        colors = [(each - 1) % k + 1 for each in literals if 0 < each <= k * len(instance)]
    return lower, colors, seconds


SOLVERS: dict[str, Solver] = {"HiGHS": by_highs, "SCIP": by_scip, "CaDiCaL": by_cadical}


def require_solvers() -> None:
    if not (shutil.which("scip") and shutil.which("cadical")):
        sys.exit("scip and cadical must be on the PATH")
    if not importlib.util.find_spec("highspy"):
        sys.exit('HiGHS is missing: pip install ".[bench]"')


def timed_through_export(
    name: str, instance: Instance, limit: float
) -> tuple[tuple[int, int, bool] | None, float, int]:
    """As `timed_solver.timed`, but memory is not measured. Every coloring is verified."""
    began = time.perf_counter()
    start = color(instance, "first-fit-decreasing")
    opening = time.perf_counter() - began
    with tempfile.TemporaryDirectory() as folder:
        try:
            lower, colors, seconds = SOLVERS[name](instance, start, limit, Path(folder))
        except InputError as refusal:
            print(f"Not for {name}: {refusal}", file=sys.stderr)
            return None, 0.0, 0
        except subprocess.TimeoutExpired:
            return None, limit + GRACE_SECONDS, 0
        except subprocess.CalledProcessError as error:
            print(f"CRASH: {error}")
            return None, 0.0, 0
    if not (verdict := verify(instance, colors)):
        print(f"IMPROPER: the coloring by {name} is {verdict}")
        return None, seconds, 0
    return (lower, len(set(colors)), False), opening + seconds, 0


def output_of(
    command: list[str], folder: Path, limit: float, given: str = "", grace: float = GRACE_SECONDS
) -> str:
    done = subprocess.run(
        command, cwd=folder, input=given, stdout=subprocess.PIPE, text=True, timeout=limit + grace
    )
    if done.returncode not in (0, 10, 20):  # A SAT solver's yes and no are the last two.
        raise subprocess.CalledProcessError(done.returncode, command)
    return done.stdout


def variables_of(colors: list[int]) -> list[str]:
    return [f"x_{edge}_{c}" for edge, c in enumerate(colors)] + [f"y_{c}" for c in set(colors)]


def colors_of(variables: list[str]) -> list[int]:
    pairs = sorted(tuple(map(int, name.split("_")[1:])) for name in variables if name[0] == "x")
    return [c for _, c in pairs]


def rounded_up(bound: float) -> int:
    return math.ceil(max(0, bound - 1e-6))


if __name__ == "__main__":
    print(json.dumps(run_highs(sys.argv[1], float(sys.argv[2]), set(json.load(sys.stdin)))))
