"""An object of each public class, and what can be read from one through its public attributes.

This file also runs on the first release, which had no package `wecol`.
"""

import enum
import inspect
import math
import re
import tempfile
import warnings
from collections.abc import Mapping
from contextlib import chdir
from fractions import Fraction
from functools import cache
from itertools import combinations
from pathlib import Path
from types import SimpleNamespace

import proofs_checks
import solvers
import wecol_ref
from wecol_ref import families

PUBLIC = {
    name: getattr(package, name)
    for package in (wecol_ref, families, solvers, proofs_checks)
    for name in package.__all__
}
CLASSES = {name: value for name, value in PUBLIC.items() if inspect.isclass(value)}
w = SimpleNamespace(**PUBLIC)

FLOWS = "src,dst,rate\nams,ber,60G\nber,cph,70G\ncph,ams,55G\ncph,dub,30G\n"
ITEMS = {"tent": 60, "stove": 50, "rope": 40, "map": 15}
PAIRS = list(combinations(range(5), 2))
PETERSEN = [
    (f"{a}{b}", f"{c}{d}", 1) for (a, b), (c, d) in combinations(PAIRS, 2) if len({a, b, c, d}) == 4
]
# Two ends and a weight in hundredths. The solver proves its optimum by a case tree with cuts.
TANGLE = [
    (edge[0], edge[1], Fraction(int(edge[2:]), 100))
    for edge in re.findall(
        r"\w+",
        "ba18 ac23 cd19 db29 da51 db24 db31 ac26 cb35 da31 bd40 ac46 db20 ad19 "
        "ab38 ab47 ab44 da48 bc42 ac48 da32 ac28 da31 ad40 bd36 cb24 ad25 bd47",
    )
]
# The online colorers and the packer are stored halfway through these edges.
STREAM = [(i % 3, 3 + i % 2, Fraction(1 + i * 7 % 23, 24 + i % 5 * 40)) for i in range(60)]
HALFWAY = 30


def triangle():
    return w.Instance([("a", "b", "0.6"), ("b", "c", "0.6"), ("c", "a", "0.6")], ["alone"])


def from_file(text, **options):
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        Path("flows.csv").write_text(text)
        return w.read_instance("flows.csv", **options)


def flows():
    return from_file(FLOWS.replace("G", ""), capacity=100)


def rates():
    return from_file(FLOWS, capacity="100G")


def used_instance():
    """With whatever an instance keeps once it has been worked out."""
    instance = flows()
    attributes(instance)
    return instance


def graph():
    import networkx

    links = networkx.MultiGraph()
    for u, v, key, weight in ("a", "b", "old", 6), ("a", "b", "new", 7), ("b", "c", "spur", 3):
        links.add_edge(u, v, key, weight=weight)
    return links


def named_graph():
    import igraph

    return igraph.Graph.TupleList([("ams", "ber", 6), ("ber", "cph", 7)], weights=True)


def graph_with_a_gap():
    import rustworkx

    links = rustworkx.PyGraph()
    links.add_nodes_from(["ams", "ber", "cph"])
    links.add_edges_from([(0, 2, 1), (0, 1, 6), (1, 2, 7)])
    links.remove_edge_from_index(0)
    return links


def frame():
    import pandas

    columns = {"source": ["a", "a", "b"], "target": ["x", "y", "y"], "weight": [60, 70, 30]}
    return pandas.DataFrame(columns, index=["mon", "tue", "wed"])


def halfway(colorer):
    for edge in STREAM[:HALFWAY]:
        colorer.add_edge(*edge)
    return colorer


def packer_halfway():
    packer = w.HarmonicPacker(types=5)
    for *_, weight in STREAM[:HALFWAY]:
        packer.add(weight)
    return packer


def used_packer():
    packer = w.TimedPacker(math.inf)  # A deadline would mean nothing on another clock.
    packer([Fraction(3, 5), Fraction(3, 5)])
    return packer


def raised(function, *arguments, **options):
    try:
        with warnings.catch_warnings(action="error", category=w.InputNote):
            function(*arguments, **options)
    except (w.WecolError, w.InputNote) as error:
        return error
    raise AssertionError("nothing was raised")


EXAMPLES = {
    "instance": triangle,
    "instance-of-fine-weights": lambda: w.Instance([((0, 1), 2, Fraction(1, 2**89 - 1))]),
    "instance-from-file": flows,
    "instance-with-units": rates,
    "instance-after-use": used_instance,
    "instance-of-items": lambda: from_file("60\n50\n40\n", format="items", capacity=100),
    "instance-from-rows": lambda: w.from_rows([("a", "x", 60), ("a", "y", 70)], capacity=100),
    "instance-from-matrix": lambda: w.from_matrix([[60, 70], [0, 30]], capacity=100),
    "instance-from-networkx": lambda: w.from_networkx(graph(), capacity=10),
    "instance-from-rustworkx": lambda: w.from_graph(graph_with_a_gap(), float, capacity=10),
    "instance-from-igraph": lambda: w.from_graph(named_graph(), capacity=10),
    "instance-from-frame": lambda: w.from_frame(frame(), capacity=100),
    "edge": lambda: triangle().edges[0],
    "verification": lambda: w.verify(flows(), [1, 2, 3, 1]),
    "verification-improper": lambda: w.verify(flows(), [1, 1, 2, 2]),
    "violation": lambda: w.verify(flows(), [1, 1, 2, 2]).violations[0],
    "certificate": lambda: w.Certificate((1, 1, 1), 1),
    "certificate-check": lambda: w.check_certificate(triangle(), w.Certificate((1, 1, 1), 1)),
    "sweep": lambda: w.Sweep(2, (0, 1, 2)),
    "case-tree": lambda: w.solve(w.Instance(TANGLE), work_limit=5).refutation,
    "witness": lambda: w.GraphClass.BIPARTITE.witness(triangle()),
    "colorer": lambda: w.COLORERS["harmonic"],
    "online-first-fit": lambda: halfway(w.OnlineFirstFit()),
    "online-next-fit": lambda: halfway(w.OnlineNextFit()),
    "online-harmonic": lambda: halfway(w.OnlineHarmonic(types=5)),
    "harmonic-packer": packer_halfway,
    "timed-packer": used_packer,
    "known": lambda: w.shannon_triangle(2),
    "solution": lambda: w.solve(flows()),
    "solution-refuted": lambda: w.solve(w.Instance(PETERSEN), work_limit=5),
    "solution-on-a-word": lambda: w.solve(w.Instance(PETERSEN), method="plain", work_limit=5),
    "decision-yes": lambda: w.colorable(flows(), 3),
    "decision-no": lambda: w.colorable(flows(), 2),
    "m-bounds": lambda: w.compute_m(flows()),
    "conflict": lambda: w.conflict(rates(), 2),
    "packing": lambda: w.pack([Fraction(size, 100) for size in ITEMS.values()]),
    "packing-of-names": lambda: w.pack(ITEMS, capacity=100),
    "least-capacity": lambda: w.least_capacity(rates(), 2),
    "least-capacity-of-names": lambda: w.least_capacity(ITEMS, 2),
    "case": lambda: w.Case.from_instance("triangle", triangle()),
    "case-of-the-corpus": lambda: next(c for c in w.corpus_cases() if c.id == "equal-rows"),
    "finding": lambda: next(w.prove("harmonic-bins")),
    "stress-result": lambda: w.stress("first-fit", max_edges=4, max_tries=40),
    "error": lambda: w.WecolError("any error"),
    "internal-error": lambda: w.InternalError("two methods disagree"),
    "undecided-error": lambda: w.UndecidedError("out of time"),
    "graph-class-error": lambda: raised(w.color, triangle(), "simple-tree"),
    "input-error": lambda: raised(w.Instance, [("a", "a", 1)]),
    "input-error-of-a-weight": lambda: raised(w.from_rows, [("a", "b", 60)]),
    "input-error-of-the-ends": lambda: raised(from_file, FLOWS, ends="src,src"),
    "input-error-of-a-call": lambda: raised(lambda: w.solve(triangle())[0]),
    "input-note": lambda: w.InputNote("every weight is 1"),
}
EXAMPLES |= {
    f"{name}.{member.name}": lambda member=member: member
    for name, kind in CLASSES.items()
    if issubclass(kind, enum.Enum)
    for member in kind
}


@cache
def example(name):
    with warnings.catch_warnings(action="ignore", category=w.InputNote):
        return EXAMPLES[name]()


def is_ours(value):
    return type(value).__module__.startswith(("wecol", "solvers", "proofs_checks"))


def attributes(value):
    """The public attributes, without those that come from a built-in base."""
    built_in = [base for base in type(value).__mro__ if base.__module__ == "builtins"]
    names = set(dir(value)).difference(*map(dir, built_in))
    return {name: getattr(value, name) for name in sorted(names) if not name.startswith("_")}


def contents(value, path):
    """A line for each value that can be read from this one."""
    if isinstance(value, enum.Enum):
        yield f"{path} = {type(value).__name__}.{value.name}"
    elif is_ours(value):
        public = [kind.__name__ for kind in type(value).__mro__ if kind in CLASSES.values()]
        yield from (f"{path} is a {name}" for name in public)
        if isinstance(value, Exception):
            yield f"{path} says {value}"
        for name, inner in attributes(value).items():
            if not callable(inner):
                yield from contents(inner, f"{path}.{name}")
    elif isinstance(value, tuple | list) and any(is_ours(each) for each in value):
        yield f"{path} has {len(value)}"
        for position, inner in enumerate(value):
            if isinstance(inner, w.Edge):
                yield f"{path}[{position}] = {tuple(inner)}"
            else:
                yield from contents(inner, f"{path}[{position}]")
    else:
        yield f"{path} = {plain(value)!r}"


def plain(value):
    if isinstance(value, frozenset):
        return sorted(value)
    return dict(value) if isinstance(value, Mapping) else value
