"""First-fit behind the conformance protocol, offline and online. Put your own colorer in its place.

wecol check --expect same-as:first-fit -- python examples/adapter.py
"""

import json
import sys
from collections import defaultdict
from itertools import count


class FirstFit:
    def __init__(self, capacity: int) -> None:
        self.capacity = capacity
        self.load: dict[tuple[int, int], int] = defaultdict(int)

    def add_edge(self, u: int, v: int, weight: int) -> int:
        room = self.capacity - weight
        color = next(c for c in count(1) if self.load[u, c] <= room and self.load[v, c] <= room)
        self.load[u, color] += weight
        self.load[v, color] += weight
        return color


def main() -> None:
    for line in sys.stdin:
        message = json.loads(line)
        if message["type"] in ("instance", "start"):
            colorer = FirstFit(message["capacity"])
        if message["type"] == "instance":
            colors = [colorer.add_edge(*edge) for edge in message["edges"]]
            print(json.dumps({"colors": colors}), flush=True)
        elif message["type"] == "edge":
            color = colorer.add_edge(message["u"], message["v"], message["weight"])
            print(json.dumps({"color": color}), flush=True)


if __name__ == "__main__":
    main()
