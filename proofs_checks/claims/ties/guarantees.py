"""What the registry promises of a colorer follows from its theorem, or from what its row states."""

import re
import sys
from typing import NamedTuple

import z3

from wecol_ref import COLORERS, GraphClass, Instance

from ...theorems.model_calls import MODELS
from ...theorems.statements import statement
from ..evidence import Broken, Obligation, require
from .bound_formulas import PREMISES, as_computed, as_written, bare_max_colors


class Bound(NamedTuple):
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
    "first-fit": "first_fit_bound",
    "first-fit-decreasing": "first_fit_bound",
}

# The bounds of these colorers' sources. Their rows check them on a stated scope, and prove nothing.
PUBLISHED = {
    "few-cycles": Bound(GraphClass.SIMPLE, "m + y"),
    "feige-singh": Bound(GraphClass.BIPARTITE, "ceil(9n/4)"),
    "khan-singh": Bound(GraphClass.BIPARTITE, "ceil(2.2223m)"),
    "shannon-skeleton": Bound(GraphClass.MULTIGRAPH, "3 ceil(n)"),
    "misra-gries": Bound(GraphClass.SIMPLE, "t + 1"),
}

# A theorem with any other hypotheses is about no class of the registry.
_CLASS_OF_HYPOTHESES = {
    "graph C es m": GraphClass.MULTIGRAPH,
    "graph C es m -> neighbours es t -> 1 <= t": GraphClass.MULTIGRAPH,
    "forest [] visits -> graph C (edges_of visits) m": GraphClass.MULTIGRAPH_TREE,
    "graph C es m -> hanging 1 es top tops -> packer C es m bin": GraphClass.SIMPLE_TREE,
    "graph C es m -> hanging 2 es top tops -> packer C es m bin": GraphClass.CACTUS,
}

_STATEMENT = re.compile(
    r"forall [\w ]+, (?P<hypotheses>.*) -> (?:let cs := (?P<cs>[\w ]+) in )?"
    r"proper C (?:es|\(edges_of visits\)) (?P<coloring>cs|\([\w ]+\)) /\\ "
    r"(?:(?P<factor>\d+) \* )?distinct (?P=coloring) <= (?P<most>[\dmt+*() -]+)"
)


def _proved_bound(name: str) -> Bound:
    """Read from the very text that Coq checks. A statement of any other form is refused."""
    theorem = THEOREMS[name]
    parts = _STATEMENT.fullmatch(statement(theorem))
    if not parts or parts["hypotheses"] not in _CLASS_OF_HYPOTHESES:
        raise Broken(f"{theorem} does not bound the colors on a class of graphs")

    make_trials, make_call = MODELS[name]
    trial, coloring = make_trials()[0], parts["cs"] or parts["coloring"].strip("()")
    model = re.split(r" (?:es|visits)\b", coloring)[0].replace(" C", f" {trial.capacity}")
    is_tied = make_call(trial).term.startswith(f"{model} (")
    require(is_tied, f"{theorem} is about `{coloring}`, which is not the model of {name}")
    return Bound(
        _CLASS_OF_HYPOTHESES[parts["hypotheses"]], parts["most"], int(parts["factor"] or 1)
    )


def guarantee_follows(name: str) -> str:
    colorer = COLORERS[name]
    if name in THEOREMS:
        bound, source = _proved_bound(name), f"the statement of {THEOREMS[name]}"
    else:
        bound, source = PUBLISHED[name], f"the published {PUBLISHED[name].most}"
    require(
        colorer.graph_class is bound.graph_class,
        f"the class of {name} is {colorer.graph_class}, and in {source} it is {bound.graph_class}",
    )

    colors, printed = z3.Int("colors"), as_written(colorer.guarantee)
    within_bound = [*PREMISES, bound.factor * colors <= as_written(bound.most)]
    obligations = [
        Obligation(f"{colorer.guarantee} follows from {source}", within_bound, colors <= printed)
    ]
    for edges in 1, sys.maxsize:
        is_as_printed = as_computed(colorer, edges) == z3.ToInt(printed)
        obligations.append(
            Obligation(f"max_colors is {colorer.guarantee}", PREMISES, is_as_printed)
        )
    for obligation in obligations:
        failure = obligation.failure()
        require(failure is None, str(failure))

    one_edge = Instance([(0, 1, 1)])
    for m in 1, 2**1100 + 1:
        is_passed_on = colorer.max_colors(one_edge, m) == bare_max_colors(colorer, one_edge, m)
        require(is_passed_on, "the checks of the arguments of max_colors change its answer")

    weightless = Instance([(0, 1, 0)])  # The premises leave out n = 0.
    require((colorer.max_colors(weightless, 1) or 0) >= 1, f"{name} promises no color at n = 0")
    return (
        f"Z3's derivation of the guarantee {colorer.guarantee}, as printed and as computed, from "
        f"{source}, for every value and the same graph class"
    )
