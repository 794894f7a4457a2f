"""Mistakes in the identity and order of edges and vertices, in state, and at scale."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations

from wecol_ref import families

from ..case import Case
from .drafts import WIDEST, bundle, draft, draft_of, path, reversed_ends, star


def identity() -> Iterator[Case]:
    merged = "merging equal or parallel edges"
    yield draft("equal-rows", merged, 10, bundle([6, 6]))
    yield draft("equal-rows-apart", merged, 10, [(0, 1, 6), (2, 3, 1), (0, 1, 6), (0, 1, 3)])
    for name, weights in ("heavy", (6, 6, 6)), ("light", (3, 3, 3)):
        rows = [(0, 1, weights[0]), (1, 0, weights[1]), (0, 1, weights[2])]
        yield draft(f"both-ways-{name}", "taking (u, v) and (v, u) for two pairs", 10, rows)
    one_end = "looking at or updating one end only"
    yield draft("shared-tail", one_end, 10, star([6, 6]))
    yield draft("shared-head", one_end, 10, reversed_ends(star([6, 6])))
    yield draft("head-to-tail", "separate loads for the two columns", 10, path([6, 6]))
    yield draft("tail-to-head", "separate loads for the two columns", 10, path([6, 6])[::-1])
    yield draft("shared-high-vertex", one_end, 10, [(0, 2, 6), (1, 2, 6)])
    yield draft("three-share", "comparing edges only in pairs", 10, star([4, 4, 4]))
    yield draft("no-vertex-0", "assuming that vertex 0 has an edge", 10, [(3, 2, 6), (2, 5, 6)])
    yield replace(draft("isolated", "assuming no isolated vertex", 10, bundle([6, 6])), vertices=5)
    yield replace(draft("only-isolated", "assuming an edge", 10, []), vertices=3)
    rows = [(0, 1, 6), (2, 3, 6), (2, 3, 6), (4, 3, 6), (5, 6, 1)]
    yield draft("components", "stopping after the first component", 10, rows)
    rows = [(0, 1, 2), (1, 2, 9), (0, 1, 7), (2, 3, 5), (1, 2, 4)]
    yield draft("unsorted", "answering in sorted order", 10, rows)
    yield draft("ties", "an unstable sort", 10, [(2, 3, 6), (0, 1, 6), (1, 2, 6), (3, 4, 6)][::-1])
    yield draft("late-root", "rooting at the least number", 10, [(2, 1, 6), (0, 1, 6), (2, 3, 3)])
    for a, b in ((1, 23), (12, 3)), ((1, 112), (11, 12)), ((0, 3), (1, 2)), ((1, 6), (2, 3)):
        rows = [(*a, 2), (b[0], 200, 9), (*b, 2), (*a, 2)]
        name = "pair-key-" + "-".join(map(str, (*a, *b)))
        yield draft(name, "a key for a pair by joining, adding or multiplying its ends", 10, rows)
    for base in 10, 16, 32, 64, 100, 128, 256, 1000, 1024, 10_000, 65_536:
        rows = [
            (0, base + 2, 2),
            (2, 3, 9),
            (1, 2, 2),
            (base + 2, 4, 9),
            (base, 4, 2),
            (base, 5, 9),
        ]
        yield draft(f"vertex-{base}", f"vertex numbers that wrap or collide at {base}", 10, rows)


def state() -> Iterator[Case]:
    yield draft("closed-has-room", "reusing a closed color", 10, bundle([5, 6, 5]))
    yield draft("closed-small", "reusing a closed color", 120, bundle([9] * 13 + [10] * 12 + [1]))
    yield draft("load-after-closing", "not resetting the load", 10, bundle([6, 6, 3, 3]))
    yield draft("load-of-new-color", "starting a new color at load 0", 10, bundle([6, 6, 6]))
    yield draft("load-grows", "overwriting the load", 10, bundle([4, 4, 4]))
    yield draft(
        "open-elsewhere", "sharing an open color", 10, [*star([2, 2]), (0, 1, 7), (0, 2, 7)]
    )
    rows = [(0, 1, 6), (0, 1, 6), (0, 2, 6)]
    yield draft("closed-elsewhere", "freeing a color when it closes", 10, rows)
    rows = [(0, 1, 9), (1, 2, 9), (2, 3, 9), (0, 4, 9), (4, 1, 9), (4, 5, 9)]
    yield draft("gap-in-colors", "taking the highest color plus 1", 10, rows)
    rows = [(0, 1, 9), (0, 2, 9), (2, 3, 9), (2, 3, 9)]
    yield draft("bundle-skips-a-color", "assuming contiguous colors", 10, rows)
    rows = [(0, 1, 4), (0, 2, 4), (2, 3, 5), (2, 3, 1), (3, 4, 4), (3, 5, 1)]
    yield draft("inherited-load", "a child that takes its parent's load, or none", 10, rows)
    rows = [(0, 1, 30), (0, 2, 50), (2, 3, 30), (2, 3, 50), (3, 4, 10), (1, 5, 50)]
    yield draft("inherited-open", "the wrong open colors at a child", 100, rows)
    yield draft("best-or-first", "best-fit in place of first-fit", 10, star([5, 7, 3, 2]))
    remembered = "keeping a capacity or an answer from an earlier case"
    for capacity in 100, 50, 200:
        yield draft(f"same-edges-{capacity}", remembered, capacity, bundle([37, 41]))
    for name, weights in ("up", (31, 62, 71)), ("down", (71, 62, 31)):
        yield draft(f"same-weights-{name}", remembered, 100, bundle(weights))
    for name, ends in ("apart", (2, 3)), ("touching", (1, 3)):
        yield replace(
            draft(f"same-size-{name}", remembered, 97, [(0, 1, 59), (*ends, 61)]), vertices=4
        )


def scale() -> Iterator[Case]:
    for count in 17, 34, 66, 130, 260, 1030:
        yield draft(
            f"colors-{count}", f"room for fewer than {count} colors", 1, bundle([1] * count)
        )
    for count in 34, 66, 260, 1030:
        mistake = f"room for fewer than {count} neighbours or colors"
        yield draft(f"star-{count}", mistake, 10, star([6] * count))
    rows = [*bundle([1] * 1030, 0, 3), (1, 2, 1), (4, 5, 1), (1, 4, 1)]
    yield draft("colors-beside-a-vertex", "a key of vertex and color that collides", 1, rows)
    for count in 40, 300, 3000:
        yield draft(
            f"path-{count}", "deep recursion, or never reusing a color", 10, path([6] * count)
        )
    yield draft("cycle-1201", "deep recursion", 10, [*path([6] * 1200), (1200, 0, 6)])
    yield draft("long-line", "a line buffer of 64 KiB", WIDEST, path([WIDEST // 2 + 1] * 2600))
    yield draft("wide-total", "a total past 64 bits", WIDEST, bundle([WIDEST // 2] * 2100))
    yield draft(
        "matching-80", "never reusing a color", 10, [(2 * i, 2 * i + 1, 6) for i in range(80)]
    )
    yield draft("tiny-star", "a color for each neighbour", 1000, star([1] * 100))
    yield draft("tiny-bundle", "a small counter, or drift", 1000, bundle([1] * 1001))
    rows = [(u, v, 1 + (7 * u + 3 * v) % 60) for u, v in combinations(range(24), 2)]
    yield draft("complete-24", "too small a table of pairs", 100, rows)
    rows = [*bundle([6] * 70), *bundle([4] * 71, 1, 2), *bundle([3] * 40, 2, 0)]
    yield draft("reuse-high-colors", "searching only the first or last colors", 10, rows)
    for size in 200, 800:
        instance = families.random_clos(size, 12, seed=size)
        yield draft_of(f"clos-{size}", "anything that needs real traffic to show", instance)
    instance = families.random_tree(400, 15, seed=1)
    yield draft_of("tree-400", "anything that needs a deep tree of bundles to show", instance)
