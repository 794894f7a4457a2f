"""Textbook programs with one mistake each, of the kind that shows only on a rare input.

Each is a sound program of benchmarks/power/textbook with some pieces of its text replaced.
"""

CACHED = """

answers, solve = {{}}, color


def color(capacity, vertices, edges):
    key = {key}
    if key not in answers:
        answers[key] = solve(capacity, vertices, edges)
    return answers[key]
"""
RECURSIVE_SWAP = """    def swap(x, a, b):
        edge = at[x].get(a)
        if edge is not None:
            y = edges[edge][0] + edges[edge][1] - x
            del at[x][a], at[y][a]
            swap(y, b, a)
            colors[edge] = b
            at[x][b] = at[y][b] = edge

    def unused(x, a, b):"""
END = None  # stands for the end of the program, where the new text is added


def node_limit(most):
    return {
        "    def search(": f"    nodes = iter(range({most}))\n\n    def search(",
        "nonlocal best, fewest\n": "nonlocal best, fewest\n"
        "        if next(nodes, None) is None:\n            return\n",
    }


# the sound program, and what is replaced in it
FAULTY = {
    # swaps along a path
    "recursive-swap": ("konig", {"    def swap(x, a, b):": RECURSIVE_SWAP}),
    "path-of-2048": ("konig", {"while c in at[x]:": "while c in at[x] and len(path) < 2048:"}),
    "vizing-path-of-1024": (
        "vizing",
        {"in at[path[-1]]:": "in at[path[-1]] and len(path) < 1024:"},
    ),
    "inverts-1024": (
        "misra_gries",
        {"while d in at[x]:": "while d in at[x] and len(path) < 1024:"},
    ),
    "shannon-path-of-1000": ("shannon", {"a in at[x]:": "a in at[x] and len(path) < 1000:"}),
    "path-ends-at-u": ("shannon", {"if end != u:": "if True:"}),
    "path-ends-at-w": ("shannon", {"if end != u:": "if end != w:"}),
    "path-ends-at-the-center": ("vizing", {"if path[-1] != u:": "if True:"}),
    # fans
    "turns-a-cut-fan": (
        "misra_gries",
        {"while d in at[fan[last]]:": "while last < len(fan) - 1:"},
    ),
    "fan-of-32": ("vizing", {"enumerate(fan):": "enumerate(fan[:32]):"}),
    # bounds
    "halves-are-large": (
        "branch_and_bound",
        {
            "if 2 * size > capacity and": "if 2 * size >= capacity and",
            "least and 2 * size <= capacity": "least and 2 * size < capacity",
        },
    ),
    "two-thirds-to-a-bin": (
        "branch_and_bound",
        {"best = 1\n": "best = (sum(3 * size >= capacity for size in sizes) + 1) // 2\n"},
    ),
    "three-quarters-to-a-bin": (
        "branch_and_bound",
        {"best = 1\n": "best = (sum(4 * size >= capacity for size in sizes) + 2) // 3\n"},
    ),
    "gives-up-above-the-bound": (
        "branch_and_bound",
        {"len(rooms) >= fewest:": "len(rooms) > bound:"},
    ),
    # search
    "nearly-full-dominates": (
        "branch_and_bound",
        {
            "exact = sizes[i] in rooms": "exact = any(0 <= r-sizes[i] < sizes[-1] for r in rooms)",
            "exact and room != sizes[i]": "exact and room - sizes[i] >= sizes[-1]",
        },
    ),
    "three-best-completions": ("bin_completion", {"way[1]):": "way[1])[:3]:"}),
    "100000-nodes": ("branch_and_bound", node_limit(100_000)),
    "large-items-bound-off-by-one": ("bin_completion", {"capacity) > count": "capacity) >= count"}),
    "greedy-above-40-items": (
        "branch_and_bound",
        {"    search(0)": "    if len(sizes) <= 40:\n        search(0)"},
    ),
    "rooms-to-two-places": (
        "branch_and_bound",
        {
            "room in tried": "100 * room // capacity in tried",
            "add(room)": "add(100 * room // capacity)",
        },
    ),
    "memo-of-a-set": ("memo_search", {"tuple(sorted(loads))": "len(loads), frozenset(loads)"}),
    "memo-of-the-fullest": ("memo_search", {"sorted(loads))": "sorted(loads)[-2:]), len(loads)"}),
    "two-completions-above-12-items": (
        "bin_completion",
        {"    for chosen, _ in sorted(ways,": "    for chosen, _ in sorted(few(ways, items),"}
        | {END: "\ndef few(ways, items):\n    return list(ways)[: 2 if items[12:] else None]\n"},
    ),
    # caches
    "cache-without-capacity": ("branch_and_bound", {END: CACHED.format(key="tuple(edges)")}),
    "cache-without-weights": (
        "weighted_greedy",
        {END: CACHED.format(key="capacity, tuple(edge[:2] for edge in edges)")},
    ),
    "cache-of-sorted-edges": ("dsatur", {END: CACHED.format(key="tuple(sorted(edges))")}),
    "memo-outlives-its-case": (
        "memo_search",
        {
            "bins, dead = [0] * len(sizes), set()": "bins = [0] * len(sizes)",
            "key = (i, ": "key = (tuple(sizes[i:]), ",
            END: "\ndead = set()\n",
        },
    ),
    # exact colorers
    "10000-nodes": ("dsatur", node_limit(10_000)),
    "no-backtracking-above-64-edges": (
        "dsatur",
        {"if fewest <= bound or": "if fewest <= bound or len(edges) > max(64, fewest) or"},
    ),
}


def with_mistake(source, replacements):
    for old, new in replacements.items():
        assert old is END or source.count(old) == 1, old
        source = source + new if old is END else source.replace(old, new)
    return source
