"""Times the whole of `wecol solve` on large instances with a known answer, beside another wecol.

python benchmarks/large_instances.py [PYTHON]
"""

import json
import random
import subprocess
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Iterator
from itertools import combinations, product
from pathlib import Path

LIMIT = 10


def instances() -> Iterator[tuple[str, list[tuple[object, object, object]], str]]:
    """Each with the number of colors that theory gives."""
    for times in 1, 10:
        rows = [("a", "b", "1587/6000")] * 26_640 + [("a", "b", "2487/6000")] * 15_602
        yield f"cutting order x {times}", rows * times, f"optimum {14_461 * times:,}"
    rng = random.Random(0)
    shapes = {
        "random simple graph": combinations(range(1000), 2),
        "random bipartite graph": product(range(707), range(707, 1414)),
    }
    for name, pairs in shapes.items():
        rows = [(u, v, 1) for u, v in pairs if rng.random() < 0.5]
        degree = max(Counter(end for row in rows for end in row[:2]).values())
        yield name, rows, f"largest degree {degree}"


def solved(python: str, path: Path) -> str:
    command = [python, "-P", "-m", "wecol_cli", "solve", path, "--json", f"--time-limit={LIMIT}"]
    start = time.perf_counter()
    result = json.loads(subprocess.run(command, capture_output=True).stdout)
    unproved = "" if result["status"] == "optimal" else ", unproved"
    return f"{result['num_colors']:,} in {time.perf_counter() - start:.1f} s{unproved}"


def main() -> None:
    pythons = sys.executable, *sys.argv[1:]
    print("| instance | edges | known | wecol |" + " baseline |" * len(pythons[1:]))
    print("|---" * (3 + len(pythons)) + "|")
    with tempfile.TemporaryDirectory() as scratch:
        for name, rows, known in instances():
            path = Path(scratch, "edges.csv")
            path.write_text("u,v,weight\n" + "".join(f"{u},{v},{w}\n" for u, v, w in rows))
            cells = name, f"{len(rows):,}", known, *(solved(each, path) for each in pythons)
            print("|", " | ".join(cells), "|", flush=True)


if __name__ == "__main__":
    main()
