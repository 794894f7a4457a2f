"""The proofs are about the shipped code: change a line of it, and `wecol prove` fails."""

import json
import shutil
import subprocess

import pytest
from support import ROOT, WECOL

NEXT_FIT, HARMONIC = "packing/next_fit", "packing/harmonic"
ONE, TWO, THREE, FOUR = (f"colorers/algorithm_{number}" for number in (1, 2, 3, 4))
REPAIR, BLOCKS, SKELETON = "colorers/repair", "colorers/simple_graph", "colorers/skeleton"
ONLINE, TREES = "fast/online", "fast/trees"
FITS, OPENS = "if color is None or", "open_color[u, v] = open_color[v, u] = color"
ADD = "        open_color, load = self.open_color, self.load\n"

QUICK = [
    ("next-fit-consecutive", NEXT_FIT, "+ weight > 1", "+ weight >= 1"),
    ("next-fit-bins", "../wecol_io/objects/packers", "NextFit().add", "Harmonic(2).add"),
    ("online-next-fit", ONE, FITS, "if color is None or color >= 10**9 or"),
    ("online-next-fit", ONE, OPENS, f"{OPENS}\n            if len(open_color) > 10**9: pass"),
    ("tree-next-fit", THREE, "self.open_color[child] = self.open_color[u]", "self.start(child)"),
    ("cactus", BLOCKS, "instance.n <= 1", "instance.n < 1"),
    ("few-cycles", BLOCKS, "reverse=True", "reverse=False"),
    ("simple-tree", "packing/exact", "default=0) > fewest", "default=0) > fewest + 1"),
    ("feige-singh", SKELETON, "taken.append(edge)", "pass"),
    ("misra-gries", "colorers/misra_gries", "del fan[place[following] :]", "pass"),
]
SLOW = [
    ("online-next-fit", ONE, ADD, f"{ADD}        self.calls = vars(self).get('calls', 0) + 1\n"),
    ("online-next-fit", ONE, "count(1)", "range(1, 10**9)"),
    ("online-next-fit", ONE, "c for c in count(1) if", "c for c in count(1) if c != 10**9 and"),
    ("online-next-fit", ONLINE, "if color and load", "if 0 < color < 256 and load"),
    ("online-next-fit", ONLINE, "if color and load", "if 0 < color < 2**16 and load"),
    (
        "online-harmonic",
        ONLINE,
        "        color, load = self.open.get",
        "        if len(self.open) > 256: del self.open[next(iter(self.open))]\n"
        "        color, load = self.open.get",
    ),
    (
        "online-harmonic",
        TWO,
        "harmonic_type(weight, self.M)",
        "harmonic_type(weight, 12 - (u > v))",
    ),
    ("online-harmonic", TWO, "M: int = 12", "M: int = 11"),
    (
        "online-harmonic",
        ONLINE,
        "else (v, u, edge_type)",
        "else (v, u, edge_type - (edge_type == 9))",
    ),
    ("online-next-fit", "colorers/used_colors", "masks[v] = masks.get(v, 0) | bit", "pass"),
    ("online-harmonic", "colorers/used_colors", "above // _PAGE", "above // 64"),
    (
        "harmonic-bins-corrected",
        HARMONIC,
        "weight <= Fraction(1, M)",
        "weight <= Fraction(1, M - 1)",
    ),
    (
        "tree-next-fit",
        TREES,
        "(color, loads.get(color, 0))",
        "(color, loads.get(color, 0) * (color < 9))",
    ),
    (
        "tree-next-fit",
        TREES,
        "capacity), sizes[edge])",
        "capacity), max(sizes[edge], capacity // 50))",
    ),
    (
        "tree-harmonic-corrected",
        FOUR,
        "for end in u, child:",
        "for end in (u, child)[: 1 + (u < 10**9)]:",
    ),
    (
        "tree-harmonic-corrected",
        "colorers/forest",
        "steps.hand_down(u, child)",
        "steps.start(child)",
    ),
    ("tree-repaired", REPAIR, "Fraction(1, 42)", "Fraction(1, 41)"),
    ("tree-repaired", REPAIR, "else second", "else first"),
    (
        "tree-repaired",
        TREES,
        "return min(runs, key=lambda colors: len(set(colors)))",
        "return next(runs)",
    ),
    ("cactus", BLOCKS, "seen.least_empty(u, v)", "seen.least_empty(u, u)"),
    ("few-cycles", BLOCKS, "]]) + len(around[instance.heads[edge]])", "]])"),
    ("few-cycles", "graph_structure", ">= depth[parent]", ">= depth[parent] + (u > 4)"),
    ("first-fit", "colorers/first_fit", "+ weight <= 1", "+ weight <= 1 and color != 10**9"),
    ("first-fit", "fast/first_fit", "at_u.get(place, 0) > most", "at_u.get(place, 0) > most / 2"),
    ("shannon-skeleton", SKELETON, "taken.append(edge)", "pass"),
]

# Faults that show only late in a run, or on rare inputs. Most leave the coloring proper.
QUICK_AND_LATE = {
    "a float sum": (
        "next-fit-bins",
        "../wecol_io/objects/packers",
        "items = weights_of(weights)",
        "items = [Fraction(float(w)).limit_denominator(2**53) for w in weights_of(weights)]",
    ),
    "kinds are forgotten": (
        "typed-next-fit",
        "../wecol_io/objects/packers",
        "else list(kinds)",
        "else [k if i < 5000 else i for i, k in enumerate(kinds)]",
    ),
}
LATE = {
    "a type by float division": (
        "online-harmonic",
        "fast/online",
        "else capacity // size",
        "else int(capacity / size)",
    ),
    "an exact fit past 64 bits": (
        "tree-next-fit",
        TREES,
        "load + size <= self._capacity:",
        "load + size <= self._capacity - (self._capacity >> 64 > 0):",
    ),
    "planes are trusted past 32 bits": (
        "first-fit",
        "fast/first_fit",
        "level = most * self._scale // self._capacity",
        "level = max(0, most * self._scale // self._capacity - (self._capacity > 2**32))",
    ),
    "fractions past 512 bits are rounded": (
        "online-next-fit",
        "core/instance",
        "Fraction(*map(index, ratio)) for",
        "Fraction(*map(index, ratio)).limit_denominator(2**600) for",
    ),
    "add_edge forgets old vertices": (
        "online-next-fit",
        ONLINE,
        "        return self._colors.place(first",
        "        if len(self._numbers) == 40_000: self._colors.open.clear()\n"
        "        return self._colors.place(first",
    ),
    "add_edge wraps vertex numbers": (
        "first-fit",
        "fast/first_fit",
        "place(self._loads, first, second,",
        "place(self._loads, first % 2**16, second % 2**16,",
    ),
    "a high inherited color is not open": (
        "tree-harmonic-corrected",
        TREES,
        "if reserve or color in loads}",
        "if (reserve or color in loads) and color < 3000}",
    ),
    "a long forest skips the second run": (
        "tree-repaired",
        TREES,
        "for classes in _REPAIR_CLASSES)",
        "for classes in _REPAIR_CLASSES[len(instance) > 10_000 :])",
    ),
    "the literal repair is left out on a long forest": (
        "tree-repaired",
        REPAIR,
        "return first if len",
        "return first if len(edges) < 5000 and len",
    ),
    "a vertex of high degree is not packed": (
        "simple-tree",
        BLOCKS,
        "    if len(bins) != len(edges):",
        "    bins = bins if len(edges) < 1000 else range(len(edges))\n"
        "    if len(bins) != len(edges):",
    ),
    "the packer gives up on many items": (
        "cactus",
        "packing/exact",
        "while max(best, default=0) > fewest:",
        "while max(best, default=0) > fewest and len(sizes) < 40:",
    ),
    "open_colors leaves out high colors": (
        "closed-next-fit",
        ONLINE,
        "if number in key[:2])",
        "if number in key[:2] and color < 4096)",
    ),
    "the command drops the root": (
        "tree-next-fit",
        "../wecol/cli/commands/color",
        "root=args.root,",
        "root=args.root if len(document.instance) < 1000 else None,",
    ),
    "a late page is skipped at the second end": (
        "online-next-fit",
        "colorers/used_colors",
        "full[v] = page + 1",
        "full[v] = page + 1 + (page > 12)",
    ),
    "many children are visited by number": (
        "tree-next-fit",
        TREES,
        "    return bundles",
        "    return bundles if len(bundles) < 2000 else dict(sorted(bundles.items()))",
    ),
    "heaviest first by floats": (
        "first-fit-decreasing",
        "colorers/first_fit",
        "key=instance.sizes.__getitem__",
        "key=lambda edge: float(instance.weights[edge])",
    ),
    "a long literal run changes its rule": (
        "online-next-fit",
        "registry",
        "starmap(literal().add_edge,",
        "starmap((literal if len(job.instance) < 20_000 else Algorithm2)().add_edge,",
    ),
    "many neighbours mean one type": (
        "online-harmonic",
        "registry",
        "color_online(job.instance, types)",
        "color_online(job.instance, types if job.instance.t < 3000 else 1)",
    ),
    "a false root is no root": (
        "tree-repaired",
        "registry",
        "_Job(instance, root, packer)",
        "_Job(instance, root or None, packer)",
    ),
    "max_colors caps m": ("first-fit", "registry", "int(m))", "min(int(m), 10**9))"),
    "the skeleton's degree by floats": (
        "shannon-skeleton",
        SKELETON,
        "n = max(1, math.ceil(instance.n))",
        "n = max(1, math.ceil(float(instance.n)))",
    ),
    "a spare color for a high degree": (
        "misra-gries",
        "colorers/misra_gries",
        "max_degree(instance) + 1)",
        "max_degree(instance) + 1 + (max_degree(instance) > 100))",
    ),
    "a large block is not sorted": (
        "few-cycles",
        BLOCKS,
        "key=crowding,",
        "key=crowding if len(block.edges) < 100 else None,",
    ),
    "closed_bins stops": (
        "harmonic-bins-corrected",
        "../wecol_io/objects/packers",
        "frozenset(self._packer.bins.load)",
        "frozenset(list(self._packer.bins.load)[:50_000])",
    ),
    "vertices are known by their text": (
        "first-fit",
        "fast/first_fit",
        "setdefault(end,",
        "setdefault(str(end),",
    ),
    "an exact fit in a high color at the second end": (
        "first-fit",
        "fast/first_fit",
        "at_v.get(place, 0) > most:",
        "at_v.get(place, 0) > most - (place >= 1500 and 0 < at_v.get(place, 0) == most):",
    ),
    "a long cycle is not one block": (
        "cactus",
        "graph_structure",
        "low[u] = min(low[u], depth[v])",
        "low[u] = min(low[u], max(depth[v], depth[u] - 1000))",
    ),
    "the number of types is capped": (
        "harmonic-bins-corrected",
        "fast/online",
        "    return types\n",
        "    return min(types, 100)\n",
    ),
    "the second run's last boundary is on the wrong side": (
        "tree-repaired",
        TREES,
        "size * 42 <= capacity",
        "size * 42 < capacity",
    ),
    "a deep vertex starts afresh": (
        "tree-harmonic-corrected",
        TREES,
        "reserve=reserved > 0",
        "reserve=reserved > 0 and child < 30_000",
    ),
}


def test_each_fault_finds_its_place():
    """The slow ones too, which would otherwise go stale unnoticed."""
    for _, module, right, _ in (*QUICK, *SLOW, *QUICK_AND_LATE.values(), *LATE.values()):
        assert (ROOT / "wecol_ref" / f"{module}.py").read_text().count(right) == 1, (module, right)


@pytest.mark.parametrize(
    ("claim", "module", "right", "wrong"),
    [
        *QUICK,
        *(pytest.param(*edit, id=name) for name, edit in QUICK_AND_LATE.items()),
        *(pytest.param(*edit, marks=pytest.mark.slow) for edit in SLOW),
        *(pytest.param(*edit, id=name, marks=pytest.mark.slow) for name, edit in LATE.items()),
    ],
)
def test_a_broken_colorer_fails_its_claim(tmp_path, claim, module, right, wrong):
    for package in "wecol_ref", "wecol_io", "wecol":
        shutil.copytree(ROOT / package, tmp_path / package)
    path = tmp_path / "wecol_ref" / f"{module}.py"
    path.write_text(path.read_text().replace(right, wrong))
    done = subprocess.run([*WECOL, "prove", claim, "--json"], cwd=tmp_path, capture_output=True)
    assert done.returncode == 1, done.stderr
    assert json.loads(done.stdout)["verdict"] in ("unknown", "refuted")
