"""Every claim, with the evidence that is computed for it."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import NamedTuple

import z3

from wecol_ref import COLORERS, Instance

from . import checks, coloring_lemmas, packing_lemmas, refutations, steps
from .block_checks import block_colorer
from .evidence import Effort, Obligation
from .size_classes import HARMONIC_12, NEXT_FIT, System


class Proof(NamedTuple):
    """`tied_by` names the check that the code has the structure which the reader is to see."""

    obligations: Callable[[], Iterable[Obligation]]
    left_to_reader: str
    tied_by: str | None = None
    of_the_contrary: str | None = None


class Check(NamedTuple):
    run: Callable[[Effort], str]


class Counterexample(NamedTuple):
    run: Callable[[], tuple[str, Instance]]


class Claim(NamedTuple):
    name: str
    source: str
    statement: str
    evidence: Proof | Check | Counterexample


_1_693, _391_231 = z3.Q(1693, 1000), z3.Q(391, 231)
_INDUCTION = "induction on the items"
_AT_A_VERTEX = f"{_INDUCTION}; a vertex's neighbours are the types"
_PIGEONHOLE = f"{_AT_A_VERTEX}; pigeonhole on the colors; pages before a closed color stay full"
_DOWN_THE_TREE = (
    "induction down the tree; of the colors that a child inherits in a class, only the first and "
    "the open one were not filled by its own edges"
)


def _next_fit(
    machine: steps.Machine, bound: packing_lemmas.Bound
) -> Callable[[], Iterable[Obligation]]:
    return partial(packing_lemmas.next_fit_closed, machine, bound)


def _harmonic(
    machine: steps.Machine, bound: packing_lemmas.Bound
) -> Callable[[], Iterable[Obligation]]:
    return partial(packing_lemmas.harmonic_closed, machine, bound)


def _online(system: System, bound: Callable[[z3.ArithRef, z3.ArithRef], z3.ArithRef]) -> Proof:
    runs = "next-fit-runs" if system is NEXT_FIT else "harmonic-runs"
    return Proof(partial(coloring_lemmas.online_colors, system, bound), _PIGEONHOLE, runs)


def _guarantee(name: str, check: Callable[[str, Effort], str], where: str) -> Claim:
    colorer = COLORERS[name]
    statement = f"at most {colorer.guarantee} colors on {where}"
    return Claim(name, colorer.source, statement, Check(partial(check, name)))


_CLAIMS = (
    Claim(
        "next-fit-consecutive",
        "in Lemma 1",
        "two consecutive Next-Fit bins weigh over 1",
        Proof(partial(packing_lemmas.consecutive, steps.NEXT_FIT_PACKER), _INDUCTION),
    ),
    Claim(
        "next-fit-bins",
        "Lemma 1",
        "Next-Fit uses at most 2m - 1 bins",
        Proof(
            _next_fit(steps.NEXT_FIT_PACKER, lambda m: 2 * m - 2), f"{_INDUCTION}; one bin is open"
        ),
    ),
    Claim(
        "harmonic-bins",
        "Lemma 2",
        "Harmonic with M = 12 uses at most 1.6926m bins",
        Counterexample(refutations.harmonic_bins),
    ),
    Claim(
        "harmonic-weight",
        "ours",
        "no feasible bin counts more than 391/231",
        Proof(lambda: [packing_lemmas.bin_value(HARMONIC_12, HARMONIC_12.ratio)], "nothing"),
    ),
    Claim(
        "harmonic-bins-corrected",
        "ours",
        "Harmonic closes at most 391m/231 bins, beside 12 open",
        Proof(_harmonic(steps.HARMONIC_PACKER, lambda m: _391_231 * m), _INDUCTION),
    ),
    Claim(
        "packing-worst-cases",
        "ours",
        "Next-Fit reaches 2m - 1 bins, and Harmonic 71m/42",
        Check(checks.packing_worst_cases),
    ),
    Claim(
        "typed-next-fit",
        "Lemma 5",
        "with t types, Next-Fit closes at most 2m - 1 bins",
        Proof(_next_fit(steps.NEXT_FIT_PACKER, lambda m: 2 * m - 1), f"{_INDUCTION} and the types"),
    ),
    Claim(
        "closed-harmonic",
        "Corollary 6",
        "a vertex has at most 1.693m closed colors and 12t open",
        Proof(
            _harmonic(steps.ALGORITHM_2, lambda m: _1_693 * m),
            _AT_A_VERTEX,
            "harmonic-runs",
        ),
    ),
    Claim(
        "closed-next-fit",
        "Lemma 7",
        "a vertex has at most 2m - 1 closed colors",
        Proof(_next_fit(steps.ALGORITHM_1, lambda m: 2 * m - 1), _AT_A_VERTEX, "next-fit-runs"),
    ),
    Claim(
        "closed-next-fit-sharp",
        "ours",
        "with t types, and so at a vertex, at most 2m - 2 close",
        Proof(_next_fit(steps.ALGORITHM_1, lambda m: 2 * m - 2), _AT_A_VERTEX, "next-fit-runs"),
    ),
    Claim(
        "online-next-fit",
        "Theorem 8",
        "Algorithm 1 uses at most 4m + 2t colors",
        _online(NEXT_FIT, lambda m, t: 4 * m + 2 * t),
    ),
    Claim(
        "online-next-fit-sharp",
        "ours",
        "Algorithm 1 uses at most 4m + 2t - 5 colors",
        _online(NEXT_FIT, lambda m, t: 4 * m + 2 * t - 5),
    ),
    Claim(
        "online-harmonic",
        "Theorem 8",
        "Algorithm 2 uses at most 3.386m + 24t colors",
        _online(HARMONIC_12, lambda m, t: 2 * _1_693 * m + 24 * t),
    ),
    Claim(
        "online-harmonic-sharp",
        "ours",
        "Algorithm 2 uses at most 782m/231 + 24t - 1 colors",
        _online(HARMONIC_12, lambda m, t: 2 * _391_231 * m + 24 * t - 1),
    ),
    Claim(
        "next-fit-runs",
        "ours",
        "at every instant, Algorithm 1 is proper, takes the least empty color, closes one only "
        "if it and the edge weigh over 1, and keeps to 2m - 2 closed and 4m + 2t - 5 in all",
        Check(checks.next_fit_runs),
    ),
    Claim(
        "harmonic-runs",
        "ours",
        "at every instant, Algorithm 2 is proper, takes the least empty color, has at most M open "
        "for each neighbour, and closes only colors that count 1",
        Check(checks.harmonic_runs),
    ),
    Claim(
        "online-tightness",
        "section 3.3",
        "an instance with t = o(m) forces 3.386m colors",
        Proof(
            coloring_lemmas.tightness_is_out_of_reach,
            _PIGEONHOLE,
            "harmonic-runs",
            "where m is 100,000 times t and the step or more, as in the paper, fewer are used",
        ),
    ),
    Claim(
        "online-tightness-corrected",
        "ours",
        "the construction does force more than 3.3m colors",
        Check(checks.online_ratio),
    ),
    _guarantee("simple-tree", block_colorer, "a simple tree"),
    _guarantee("cactus", block_colorer, "a simple graph with edge-disjoint cycles"),
    _guarantee("few-cycles", block_colorer, "a simple graph"),
    Claim(
        "tree-next-fit",
        "Theorem 11",
        "Algorithm 3 uses at most 2m colors",
        Proof(partial(coloring_lemmas.tree_next_fit, lambda m: 2 * m), _DOWN_THE_TREE, "tree-runs"),
    ),
    Claim(
        "tree-contiguous",
        "in Theorem 11",
        "a bundle's colors are contiguous (nothing rests on it)",
        Counterexample(refutations.contiguous_bundles),
    ),
    Claim(
        "tree-harmonic",
        "Theorem 11",
        "Algorithm 4 uses at most 1.693m + 12 colors",
        Counterexample(refutations.tree_harmonic),
    ),
    Claim(
        "tree-harmonic-corrected",
        "ours",
        "Algorithm 4 uses at most 391m/231 + 18 colors",
        Proof(
            partial(coloring_lemmas.tree_harmonic, lambda m: _391_231 * m + 18),
            f"{_DOWN_THE_TREE}; when m is 1, no color closes",
            "tree-runs",
        ),
    ),
    Claim(
        "tree-repaired",
        "Theorem 11",
        "a multigraph tree has a coloring with 1.693m + 12 colors",
        Proof(
            partial(coloring_lemmas.tree_repaired, lambda m: _1_693 * m + 12),
            _DOWN_THE_TREE,
            "tree-runs",
        ),
    ),
    Claim(
        "tree-runs",
        "ours",
        "the tree colorers are proper and take no needlessly high color; Algorithm 3 keeps to 2m, "
        "and the others leave at most two colors of a class short at a vertex",
        Check(checks.tree_runs),
    ),
    _guarantee("first-fit", checks.field_colorer, "a multigraph"),
    _guarantee("first-fit-decreasing", checks.field_colorer, "a multigraph"),
    _guarantee("feige-singh", checks.field_colorer, "a bipartite multigraph"),
    _guarantee("khan-singh", checks.field_colorer, "a bipartite multigraph"),
    _guarantee("shannon-skeleton", checks.field_colorer, "a multigraph"),
)

CLAIMS = {claim.name: claim for claim in _CLAIMS}
