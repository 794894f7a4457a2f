"""Times whole commands that have next to nothing to do, here and in another wecol, in turns.

python benchmarks/start_up.py PYTHON
"""

import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROUNDS = 21
COMMANDS = {
    "import, and an instance": ["-c", "import wecol; wecol.Instance()"],
    "--help": ["-m", "wecol", "--help"],
    "solve": ["-m", "wecol", "solve", "triangle.csv", "-o", "result.json"],
    "verify": ["-m", "wecol", "verify", "triangle.csv", "result.json"],
}


def seconds(python: str, words: list[str], folder: str) -> float:
    start = time.perf_counter()
    subprocess.run([python, *words], cwd=folder, capture_output=True, check=True)
    return time.perf_counter() - start


def main(baseline: str) -> None:
    print("| command | median, ms | the baseline's | ratio |\n|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "triangle.csv").write_text("u,v,weight\na,b,0.6\nb,c,0.6\nc,a,0.6\n")
        for name, words in COMMANDS.items():
            rounds = [
                [seconds(python, words, folder) for python in (sys.executable, baseline)]
                for _ in range(ROUNDS)
            ]
            ours, theirs = map(statistics.median, zip(*rounds, strict=True))
            print(f"| {name} | {1000 * ours:.0f} | {1000 * theirs:.0f} | {ours / theirs:.2f}x |")


if __name__ == "__main__":
    main(*sys.argv[1:])
