"""Runs `wecol compare` on generated instances, and prints each colorer's colors and guarantee.

python benchmarks/colorers_compared.py
"""

import json
import subprocess
import sys

WECOL = [sys.executable, "-m", "wecol"]
COLORERS = [
    "first-fit-decreasing",
    "first-fit",
    "next-fit",
    "harmonic",
    "khan-singh",
    "feige-singh",
    "tree-repaired",
]
INSTANCES = [
    "multigraph --size 2000 --vertices 200",
    "clos --size 2000 --vertices 64",
    "tree --size 2000 --vertices 20",
    "multigraph --size 2000 --vertices 4",
]


def main() -> None:
    print("| `wecol generate` | m | optimum |", " | ".join(f"`{name}`" for name in COLORERS), "|")
    print("|---" * (3 + len(COLORERS)) + "|")
    for words in INSTANCES:
        edges = subprocess.check_output([*WECOL, "generate", *words.split()])
        done = subprocess.run([*WECOL, "compare", "-", "--json"], input=edges, capture_output=True)
        result = json.loads(done.stdout)
        cell = {r["algorithm"]: f"{r['num_colors']} ({r['guarantee']})" for r in result["colorers"]}
        known = [
            result[key] or f"{result[key + '_lower']} to {result[key + '_upper']}"
            for key in ("m", "optimum")
        ]
        cells = [f"`{words}`", *known, *(cell.get(name, "") for name in COLORERS)]
        print("|", " | ".join(map(str, cells)), "|")


if __name__ == "__main__":
    main()
