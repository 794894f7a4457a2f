"""Sound colorers with a palette for each class of sizes, as a function, a class or a program."""

import json
import sys
from collections import defaultdict
from fractions import Fraction
from itertools import count


class ByClass:
    """`rule` is first, best or next fit. Palettes are interleaved, or else stacked far apart."""

    def __init__(self, thresholds, rule, interleaved=True, capacity=1):
        self.thresholds = [Fraction(each) * capacity for each in thresholds.split()]
        self.rule, self.interleaved, self.capacity = rule, interleaved, capacity
        self.loads = defaultdict(dict)  # by class and vertex, and then by color
        self.open = {}

    def add_edge(self, u, v, weight):
        kind = sum(weight <= threshold for threshold in self.thresholds)
        at_u, at_v, room = self.loads[kind, u], self.loads[kind, v], self.capacity - weight

        def load(color):
            return max(at_u.get(color, 0), at_v.get(color, 0))

        unused = (color for color in count() if color not in at_u and color not in at_v)
        if self.rule == "first":
            color = next(color for color in count() if load(color) <= room)
        elif self.rule == "best":
            fitting = [color for color in sorted({*at_u, *at_v}) if load(color) <= room]
            color = max(fitting, key=load) if fitting else next(unused)
        else:
            color = self.open.get(pair := (kind, min(u, v), max(u, v)))
            if color is None or load(color) > room:
                color = self.open[pair] = next(unused)
        for loads in at_u, at_v:
            loads[color] = loads.get(color, 0) + weight
        return (
            color * (len(self.thresholds) + 1) + kind if self.interleaved else kind * 10**6 + color
        )


def offline(thresholds, rule, interleaved=True, decreasing=False):
    """If it sorts, it breaks ties against the order of arrival."""

    def colorer(instance):
        online, sizes = ByClass(thresholds, rule, interleaved, instance.capacity), instance.sizes
        order = range(len(sizes))
        if decreasing:
            order = sorted(order, key=lambda edge: (-sizes[edge], -edge))
        colors = {e: online.add_edge(instance.tails[e], instance.heads[e], sizes[e]) for e in order}
        return [colors[edge] for edge in range(len(sizes))]

    return colorer


if __name__ == "__main__":
    for message in map(json.loads, sys.stdin):
        if message["type"] == "edge":
            color = colorer.add_edge(message["u"], message["v"], message["weight"])  # noqa: F821
            print(json.dumps({"color": color}), flush=True)
            continue
        colorer = ByClass(*sys.argv[1:], capacity=message["capacity"])
        if message["type"] == "instance":
            colors = [colorer.add_edge(*edge) for edge in message["edges"]]
            print(json.dumps({"colors": colors}), flush=True)
