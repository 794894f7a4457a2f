"""Times `geng -c ORDER | wecol solve - --jobs 2 --json`, here and in another wecol. Needs nauty.

python benchmarks/census.py ORDER [PYTHON]
"""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import time


def census(python: str, order: str) -> None:
    geng = shutil.which("geng") or shutil.which("nauty-geng") or sys.exit("install nauty")
    command = [python, "-P", "-m", "wecol_cli", "solve", "-", "--jobs", "2", "--json"]
    with tempfile.TemporaryFile() as answers:
        start = time.perf_counter()
        with subprocess.Popen([geng, "-cq", order], stdout=subprocess.PIPE) as graphs:
            solver = subprocess.Popen(command, stdin=graphs.stdout, stdout=answers)
            _, status, usage = os.wait4(solver.pid, 0)
        seconds = time.perf_counter() - start
        answers.seek(0)
        colors = [json.loads(line)["num_colors"] for line in answers]
    words = subprocess.run([geng, "-cq", order], capture_output=True, check=True).stdout.split()
    degrees = (largest_degree(word, int(order)) for word in words)
    class_two = sum(used - degree for used, degree in zip(colors, degrees, strict=True))
    print(f"{python}: exit {status}, {len(colors):,} graphs, {class_two} of class 2,", end=" ")
    print(f"{seconds:.1f} s, {usage.ru_maxrss // 1000} MB in the largest process", flush=True)


def largest_degree(word: bytes, order: int) -> int:
    bits = iter("".join(f"{byte - 63:06b}" for byte in word[1:]))
    ends = [end for v in range(order) for u in range(v) if next(bits) == "1" for end in (u, v)]
    return max(map(ends.count, range(order)))


if __name__ == "__main__":
    # Ours runs before and after the other, as a machine's speed can drift in those minutes.
    for each in sys.executable, *sys.argv[2:], sys.executable:
        census(each, sys.argv[1])
