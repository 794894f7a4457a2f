"""What the registry promises of a colorer follows from its theorem, or from what its row states."""

import re
from fractions import Fraction
from itertools import combinations, product
from typing import NamedTuple

import z3

from wecol_ref import COLORERS, Colorer, GraphClass, Instance
from wecol_ref.registry import evaluates_its_guarantee

from ...theorems.checking import statement
from ...theorems.coq_answers import FUNCTIONS
from ..evidence import Broken, Obligation, require
from ..lemmas import bound_term

_M, _T, _Y = z3.Ints("m t y")
_N = z3.Real("n")
_PREMISES = (_M >= 1, _T >= 1, _Y >= 0, _N > 0)  # of a graph with an edge of positive weight


class _StatedBound(NamedTuple):
    """On each graph of the class, `factor` times the number of colors is at most `most`."""

    graph_class: GraphClass
    most: str
    factor: int = 1


THEOREMS = {
    "next-fit": "online_next_fit",
    "harmonic": "online_harmonic",
    "tree-next-fit": "tree_next_fit",
    "tree-harmonic": "tree_harmonic",
    "tree-repaired": "tree_repaired",
    "simple-tree": "simple_tree",
    "cactus": "cactus",
    "few-cycles": "few_cycles",
    "first-fit": "first_fit_bound",
    "first-fit-decreasing": "first_fit_bound",
}

# The bounds of these colorers' sources. Their rows check them on a stated scope, and prove nothing.
_PUBLISHED = {
    "feige-singh": _StatedBound(GraphClass.BIPARTITE, "ceil(9n/4)"),
    "khan-singh": _StatedBound(GraphClass.BIPARTITE, "ceil(2.2223m)"),
    "shannon-skeleton": _StatedBound(GraphClass.MULTIGRAPH, "3 ceil(n)"),
    "misra-gries": _StatedBound(GraphClass.SIMPLE, "t + 1"),
}

_BY_BLOCKS = "graph C es m -> simple es -> {} -> packer C es m bins -> blocks_of es blocks"

# A theorem with any other hypotheses is about no class of the registry.
_CLASS_OF_HYPOTHESES = {
    "graph C es m": GraphClass.MULTIGRAPH,
    "graph C es m -> neighbours es t -> 1 <= t": GraphClass.MULTIGRAPH,
    "graph C es m -> no_cycle es -> listing es visits": GraphClass.MULTIGRAPH_TREE,
    _BY_BLOCKS.format("no_cycle es"): GraphClass.SIMPLE_TREE,
    _BY_BLOCKS.format("cycles_per_edge es 1"): GraphClass.CACTUS,
    _BY_BLOCKS.format("cycles_per_edge es y"): GraphClass.SIMPLE,
}

_STATEMENT = re.compile(
    r"forall [\w ]+, (?P<hypotheses>.*) -> (?:let cs := (?P<cs>[\w ]+) in )?"
    r"proper C (?:es|\(edges_of visits\)) (?P<coloring>cs|\([\w ]+\)) /\\ "
    r"(?:(?P<factor>\d+) \* )?distinct (?P=coloring) <= (?P<most>[\dmty+*() -]+)"
    r"(?: /\\ palette (?P=coloring) \([\dmty+*/ -]+\))?"
)


def _proved_bound(name: str) -> _StatedBound:
    """Read from the very text that Coq checks. A statement of any other form is refused."""
    theorem = THEOREMS[name]
    parts = _STATEMENT.fullmatch(statement(theorem))
    if not parts or parts["hypotheses"] not in _CLASS_OF_HYPOTHESES:
        raise Broken(f"{theorem} does not bound the colors on a class of graphs")

    function = FUNCTIONS[name]
    trial, coloring = function.trials()[0], parts["cs"] or parts["coloring"].strip("()")
    model = re.split(r" (?:es|visits)\b", coloring)[0].replace(" C", f" {trial.capacity}")
    is_its_model = function.on_trial(trial).term.startswith((f"{model} (", f"{model} ["))
    require(is_its_model, f"{theorem} is about `{coloring}`, which is not the model of {name}")
    return _StatedBound(
        _CLASS_OF_HYPOTHESES[parts["hypotheses"]], parts["most"], int(parts["factor"] or 1)
    )


def guarantee_follows(name: str) -> str:
    colorer = COLORERS[name]
    if name in THEOREMS:
        bound, source = _proved_bound(name), f"the statement of {THEOREMS[name]}"
    else:
        bound, source = _PUBLISHED[name], f"the published {_PUBLISHED[name].most}"
    require(
        colorer.graph_class is bound.graph_class,
        f"the class of {name} is {colorer.graph_class}, and in {source} it is {bound.graph_class}",
    )

    is_its_text = evaluates_its_guarantee(colorer)
    require(is_its_text, f"max_colors of {name} does not evaluate {colorer.guarantee}")

    colors = z3.Int("colors")
    Obligation(
        f"{colorer.guarantee} follows from {source}",
        [*_PREMISES, bound.factor * colors <= bound_term(bound.most)],
        colors <= bound_term(colorer.guarantee),
    ).require()
    _require_max_colors(colorer)
    return (
        f"Z3's derivation of the guarantee {colorer.guarantee}, which max_colors evaluates, from "
        f"{source}, for every value and the same graph class"
    )


def _require_max_colors(colorer: Colorer) -> None:
    """On graphs whose n, t and y are known, `max_colors` is Z3's value of the guarantee."""
    tiny, leaves = Fraction(1, 2**1100), 5000
    clique = Instance((u, v, Fraction(1, 3) + tiny) for u, v in combinations(range(4), 2))
    graphs = [  # each with its n, t and y
        (Instance([(0, 1, tiny)]), tiny, 1, 0),
        (clique, 1 + 3 * tiny, 3, 4),
        (Instance((0, leaf + 1, 1) for leaf in range(leaves)), leaves, leaves, 0),
    ]
    for (graph, n, t, y), m in product(graphs, (1, 7, 2**1100 + 1)):
        values = (_M, z3.IntVal(m)), (_N, z3.RealVal(n)), (_T, z3.IntVal(t)), (_Y, z3.IntVal(y))
        most = z3.simplify(
            z3.substitute(z3.ToInt(bound_term(colorer.guarantee)), *values)
        ).as_long()
        is_right = colorer.max_colors(graph, m) == most
        require(is_right, f"max_colors is not {colorer.guarantee} on {len(graph)} edges")

    weightless = Instance([(0, 1, 0)])  # The premises leave out n = 0.
    is_colorable = (colorer.max_colors(weightless, 1) or 0) >= 1
    require(is_colorable, f"{colorer.name} promises no color at n = 0")
