"""Colorers with one realistic mistake each, made by changing one piece of a sound one.

python faulty_colorers.py NAME  speaks the protocol.
"""

import json
import sys

FIRST_FIT = """
def start(capacity, vertices):
    load = defaultdict(int)
    def add(u, v, w):
        c = 1
        while load[u, c] + w > capacity or load[v, c] + w > capacity:
            c += 1
        load[u, c] += w
        load[v, c] += w
        return c
    return add
"""
HARMONIC = """
def start(capacity, vertices):
    opened, used = {}, defaultdict(set)
    def add(u, v, w):
        kind = TYPES if w * TYPES <= capacity else capacity // w
        key = min(u, v), max(u, v), kind
        c, load = opened.get(key, (0, 0))
        if not c or load + w > capacity:
            c, load = next(c for c in count(1) if c not in used[u] and c not in used[v]), 0
        opened[key] = c, load + w
        used[u].add(c)
        used[v].add(c)
        return c
    return add
"""
IN_ORDER = """
def offline(capacity, vertices, edges):
    add = start(capacity, vertices)
    return [add(*edge) for edge in edges]
"""
DECREASING = """
def offline(capacity, vertices, edges):
    add, order = start(capacity, vertices), sorted(range(len(edges)), key=lambda e: -edges[e][2])
    colors = {e: add(*edges[e]) for e in order}
    return [colors[e] for e in range(len(edges))]
"""
EXACT = """
def offline(capacity, vertices, edges):
    load, colors = defaultdict(int), [0] * len(edges)
    order = sorted(range(len(edges)), key=lambda e: -edges[e][2])
    def extend(i, top, k):
        if i == len(edges):
            return True
        u, v, w = edges[order[i]]
        for c in range(min(top + 1, k)):
            if max(load[u, c], load[v, c]) + w <= capacity:
                colors[order[i]] = c
                load[u, c] += w; load[v, c] += w
                if extend(i + 1, max(top, c + 1), k):
                    return True
                load[u, c] -= w; load[v, c] -= w
        return False
    totals = [sum(w for *ends, w in edges if x in ends) for edge in edges for x in edge[:2]]
    k = max(1, -(-max(totals, default=0) // capacity))
    while not extend(0, 0, k):
        k += 1
    return colors
"""
BASES = {
    "first-fit": FIRST_FIT + IN_ORDER,
    "next-fit": "TYPES = 1" + HARMONIC + IN_ORDER,
    "harmonic": "TYPES = 12" + HARMONIC + IN_ORDER,
    "first-fit-decreasing": FIRST_FIT + DECREASING,
    "exact": EXACT,
}
TEST = "load[u, c] + w > capacity or load[v, c] + w > capacity"
NEW = "next(c for c in count(1) if c not in used[u] and c not in used[v])"


def both_ends(test):
    return " or ".join(test.replace("LOAD", f"load[{end}, c]") for end in "uv")


# name: (the sound colorer, the piece, what replaces it, --expect)
FAULTY = {
    "one-end-tested": ("first-fit", TEST, "load[u, c] + w > capacity", "proper"),
    "one-end-updated": ("first-fit", "load[v, c] += w", "pass", "proper"),
    "load-overwritten": ("first-fit", "load[u, c] += w", "load[u, c] = w", "proper"),
    "tolerance-1e-9": ("first-fit", TEST, both_ends("(LOAD + w) / capacity > 1 + 1e-9"), "proper"),
    "tolerance-1e-14": (
        "first-fit",
        TEST,
        both_ends("(LOAD + w) / capacity > 1 + 1e-14"),
        "proper",
    ),
    "off-by-one": ("first-fit", TEST, both_ends("LOAD + w > capacity + 1"), "proper"),
    "float32": ("first-fit", TEST, both_ends("single(LOAD + w) > single(capacity)"), "proper"),
    "32-bit-sum": ("first-fit", TEST, both_ends("(LOAD + w) % 2**32 > capacity"), "proper"),
    "percent": ("first-fit", "c = 1", "c, w = 1, w * 100 // capacity * capacity // 100", "proper"),
    "zero-skipped": ("first-fit", "for edge in edges]", "for edge in edges if edge[2]]", "proper"),
    "zero-is-color-0": ("first-fit", "return c", "return c if w else 0", "same-as:first-fit"),
    "rows-merged": ("first-fit", "[add(*edge) for", "[once(add)(*edge) for", "proper"),
    "64-colors": ("first-fit", "c += 1", "c += 1\n            if c == 64: break", "proper"),
    "byte-colors": ("first-fit", "return c", "return c % 256", "proper"),
    "1024-vertices": ("first-fit", "c = 1", "c = 1 + [0][vertices > 1024]", "proper"),
    "assumes-an-edge": ("first-fit", "add = start(", "edges[0]; add = start(", "proper"),
    "assumes-no-gaps": (
        "first-fit",
        "add = start(",
        "assert vertices <= 2 * len(edges); add = start(",
        "proper",
    ),
    "first-capacity": (
        "first-fit",
        "c = 1",
        "nonlocal capacity; c, capacity = 1, max(w, STATE.setdefault(0, capacity))",
        "proper",
    ),
    "loads-not-cleared": (
        "first-fit",
        "load = defaultdict(int)",
        "load = STATE",
        "same-as:first-fit",
    ),
    "cached-answers": (
        "first-fit",
        "return [add(*edge) for edge in edges]",
        "return STATE.setdefault(str(edges), [add(*edge) for edge in edges])",
        "proper",
    ),
    "cached-in-any-order": (
        "first-fit",
        "return [add(*edge) for edge in edges]",
        "return STATE.setdefault(str([capacity, sorted(edges)]), [add(*e) for e in edges])",
        "proper",
    ),
    "reciprocal-type": (
        "harmonic",
        "else capacity // w",
        "else int(1 / (w / capacity))",
        "same-as:harmonic",
    ),
    "strict": ("first-fit", TEST, both_ends("0 < LOAD >= capacity - w"), "same-as:first-fit"),
    "always-new-color": ("first-fit", "c = 1", "c = len(load) + 1", "bound:first-fit"),
    "sorted-answer": (
        "first-fit-decreasing",
        "for e in range(len(edges))]",
        "for e in order]",
        "proper",
    ),
    "unstable-sort": (
        "first-fit-decreasing",
        "-edges[e][2])",
        "(-edges[e][2], -e))",
        "same-as:first-fit-decreasing",
    ),
    "greedy-as-exact": ("first-fit-decreasing", "c = 1", "c = 1", "optimal"),
    "no-backtracking": ("exact", "load[u, c] -= w; load[v, c] -= w", "load[u, c] -= w", "optimal"),
    "gives-up-early": ("exact", "k += 1", "k += 2", "optimal"),
    "ordered-pairs": ("next-fit", "min(u, v), max(u, v)", "u, v", "same-as:next-fit"),
    "joined-pair-key": ("next-fit", "min(u, v), max(u, v)", "f'{min(u, v)}{max(u, v)}'", "proper"),
    "pair-key-1000": ("next-fit", "min(u, v), max(u, v)", "min(u, v) * 1000 + max(u, v)", "proper"),
    "closes-when-full": (
        "next-fit",
        "load + w > capacity",
        "load + w >= capacity",
        "same-as:next-fit",
    ),
    "float-loads": (
        "next-fit",
        "c, load = opened.get(key, (0, 0))\n        if not c or load + w > capacity",
        "c, load = opened.get(key, (0, 0)); w /= capacity\n        if not c or load + w > 1",
        "same-as:next-fit",
    ),
    "closed-color-freed": (
        "next-fit",
        "c, load = next(",
        "used[u].discard(c); c, load = next(",
        "proper",
    ),
    "highest-plus-one": (
        "next-fit",
        NEW,
        "max(used[u] | used[v], default=0) + 1",
        "same-as:next-fit",
    ),
    "never-reuses": ("next-fit", NEW, "1 + sum(map(len, used.values()))", "bound:next-fit"),
    "load-not-reset": ("next-fit", NEW + ", 0", NEW + ", load", "same-as:next-fit"),
    "eleven-types": ("harmonic", "TYPES = 12", "TYPES = 11", "same-as:harmonic"),
    "thirteen-types": ("harmonic", "TYPES = 12", "TYPES = 13", "same-as:harmonic"),
    "open-boundary": (
        "harmonic",
        "else capacity // w",
        "else (capacity - 1) // w",
        "same-as:harmonic",
    ),
    "divides-by-zero": (
        "harmonic",
        "TYPES if w * TYPES <= capacity else capacity // w",
        "min(TYPES, capacity // w)",
        "proper",
    ),
    "byte-counter": (
        "next-fit",
        "        used[u].add(c)\n",
        "        used[u, c] = n = (used[u, c] or 0) + 1\n"
        "        (used[u].add if n % 2**8 else used[u].discard)(c)\n",
        "proper",
    ),
    "16-bit-counter": (
        "next-fit",
        "        used[v].add(c)\n",
        "        used[v, c] = n = (used[v, c] or 0) + 1\n"
        "        (used[v].add if n % 2**16 else used[v].discard)(c)\n",
        "proper",
    ),
    "float-lower-bound": (
        "exact",
        "-(-max(totals, default=0) // capacity)",
        "-int(-max([0, *(sum(e[2] / capacity for e in edges if x in e[:2]) "
        "for x in range(vertices))]) // 1)",
        "optimal",
    ),
    "float-type": (
        "harmonic",
        "else capacity // w",
        "else int(capacity / w + 1e-9)",
        "same-as:harmonic",
    ),
}

PRELUDE = """
import struct
from collections import defaultdict
from functools import cache
from itertools import count
STATE = defaultdict(int)
once = cache(cache)
single = lambda x: struct.unpack("f", struct.pack("f", x))[0]
"""


def source(name):
    if name in BASES:
        return BASES[name]
    base, piece, replacement, _ = FAULTY[name]
    assert BASES[base].count(piece) == 1, name
    return BASES[base].replace(piece, replacement)


def serve(name):
    code = {}
    exec(PRELUDE + source(name), code)
    for message in map(json.loads, sys.stdin):
        if message["type"] == "instance":
            colors = code["offline"](message["capacity"], message["vertices"], message["edges"])
            print(json.dumps({"colors": colors}), flush=True)
        elif message["type"] == "start":
            add = code["start"](message["capacity"], message["vertices"])
        else:
            print(
                json.dumps({"color": add(message["u"], message["v"], message["weight"])}),
                flush=True,
            )


if __name__ == "__main__":
    serve(sys.argv[1])
