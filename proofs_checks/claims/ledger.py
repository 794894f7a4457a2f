"""Every claim, with the evidence that is computed for it."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import NamedTuple

import z3

from wecol_io.display import unchecked_word
from wecol_ref import COLORERS, Instance

from ..theorems.results import coq_terms
from . import constructions, invariants, lemmas, skeleton_lemmas, steps
from .correspondence.block_runs import block_listings
from .correspondence.checkers import agrees_with_coq
from .correspondence.listings import listings
from .correspondence.model_runs import WITH_TWO_VERSIONS, large_colorings, same_colors
from .evidence import Obligation, RunSettings
from .guarantee_checks import (
    block_colorer,
    near_the_bound,
    no_lookahead,
    unit_weight_colorer,
    weighted_colorer,
)
from .size_classes import HARMONIC_12, NEXT_FIT, WeightingSystem


class Z3Proof(NamedTuple):
    """`invariants_row` checks that whole runs have the invariants which the lemmas speak of."""

    obligations: Callable[[], Iterable[Obligation]]
    invariants_row: str | None = None
    of_the_contrary: str | None = None


class BoundedCheck(NamedTuple):
    """A check on a bounded scope. It returns that scope in words, or raises Broken.

    `obligations` are the lemmas that it also has Z3 prove, of a proof that no machine checks whole.
    """

    run: Callable[[RunSettings], str]
    obligations: Callable[[], Iterable[Obligation]] = tuple


class Counterexample(NamedTuple):
    """It returns what the instance shows, and the instance."""

    run: Callable[[], tuple[str, Instance]]


class Claim(NamedTuple):
    """A row. It stands only if all that it is `about` passes its correspondence tests.

    If `only` is given, just those tests are run. `checker` is the function in Coq that the row
    holds the core to. The core's checkers that its evidence `rests_on` must pass on small inputs.
    """

    name: str
    source: str
    statement: str
    evidence: Z3Proof | BoundedCheck | Counterexample
    theorem: str | None = None
    about: tuple[str, ...] = ()
    only: tuple[Callable[[str], str], ...] | None = None
    checker: str | None = None
    rests_on: tuple[coq_terms.Checker, ...] = ()


# A row that exceeds a bound needs only packings into m bins. One that stays within a bound needs
# proofs that m is no smaller.
_VERIFIER = (coq_terms.COLORING,)
_CORE = (*_VERIFIER, coq_terms.CERTIFICATE, coq_terms.SWEEP, coq_terms.CASE_TREE)


_1_693, _391_231 = z3.Q(1693, 1000), z3.Q(391, 231)


def _next_fit(
    machine: steps.StateMachine, bound: lemmas.Bound
) -> Callable[[], Iterable[Obligation]]:
    return partial(lemmas.next_fit_closed, machine, bound)


def _harmonic(
    machine: steps.StateMachine, bound: lemmas.Bound
) -> Callable[[], Iterable[Obligation]]:
    return partial(lemmas.harmonic_closed, machine, bound)


def _online(
    system: WeightingSystem, bound: Callable[[z3.ArithRef, z3.ArithRef], z3.ArithRef]
) -> Z3Proof:
    runs = "next-fit-runs" if system is NEXT_FIT else "harmonic-runs"
    return Z3Proof(partial(lemmas.online_colors, system, bound), runs)


def _ratio(system: WeightingSystem, per_m: z3.ArithRef | int, per_t: int) -> Z3Proof:
    """Theorem 8's bound is divided by the optimum, which is at least m."""
    theorem_8 = _online(system, lambda m, t: per_m * m + per_t * t)

    def obligations() -> Iterable[Obligation]:
        yield from theorem_8.obligations()
        colors, optimum, m, t, q = z3.Reals("colors optimum m t q")
        yield Obligation(
            "the ratio where t <= m/q",
            [colors <= per_m * m + per_t * t, m <= optimum, q >= 1, q * t <= m],
            q * colors <= (per_m * q + per_t) * optimum,
        )

    return theorem_8._replace(obligations=obligations)


def _guarantee(
    name: str,
    check: Callable[[str, RunSettings], str],
    where: str,
    theorem: str | None = None,
    obligations: Callable[[], Iterable[Obligation]] = tuple,
) -> Claim:
    colorer = COLORERS[name]
    evidence = BoundedCheck(
        lambda settings: f"{near_the_bound(name)}; {check(name, settings)}", obligations
    )
    statement = f"at most {colorer.guarantee} colors on {where}"
    return Claim(name, colorer.source, statement, evidence, theorem, (name,), rests_on=_CORE)


def _on_a_skeleton(name: str, where: str, arithmetic: Callable[[], Iterable[Obligation]]) -> Claim:
    """Z3 proves only the arithmetic of the proof, so the row is no more than checked."""

    def check(name: str, settings: RunSettings) -> str:
        runs = weighted_colorer(name, settings)
        skeletons = skeleton_lemmas.skeletons_are_as_assumed(name)
        obligations = list(arithmetic())
        for obligation in obligations:
            obligation.require()
        return (
            f"{runs}; {skeletons}. Z3 proves the {len(obligations)} arithmetic lemmas of that "
            f"proof for every size. That is {unchecked_word(['Z3'])}. The counting that joins "
            "them is not machine-checked"
        )

    return _guarantee(name, check, where, obligations=arithmetic)


def _checker(name: str, checker: coq_terms.Checker, statement: str) -> Claim:
    """The theorem is about the checker in Coq. The evidence holds the Python core to it."""
    evidence = BoundedCheck(partial(agrees_with_coq, checker))
    return Claim(name, "ours", statement, evidence, checker.theorem, checker=checker.function)


_CLAIMS = (
    Claim(
        "next-fit-consecutive",
        "in Lemma 1",
        "two consecutive Next-Fit bins weigh over 1",
        Z3Proof(partial(lemmas.consecutive, steps.NEXT_FIT_PACKER)),
        "next_fit_consecutive",
        about=("pack_next_fit",),
    ),
    Claim(
        "next-fit-bins",
        "Lemma 1",
        "Next-Fit uses at most 2m - 1 bins",
        Z3Proof(_next_fit(steps.NEXT_FIT_PACKER, lambda m: 2 * m - 2)),
        "next_fit_bins",
        about=("pack_next_fit",),
    ),
    Claim(
        "harmonic-bins",
        "Lemma 2",
        "Harmonic with M = 12 uses at most 1.6926m bins",
        Counterexample(constructions.harmonic_bins),
        rests_on=_VERIFIER,
    ),
    Claim(
        "harmonic-weight",
        "ours",
        "no feasible bin counts more than 391/231",
        Z3Proof(lambda: [lemmas.bin_value(HARMONIC_12, HARMONIC_12.ratio)]),
        "harmonic_weight",
    ),
    Claim(
        "harmonic-bins-corrected",
        "ours",
        "Harmonic closes at most 391m/231 bins, beside 12 open",
        Z3Proof(_harmonic(steps.HARMONIC_PACKER, lambda m: _391_231 * m)),
        "harmonic_bins",
        about=("pack_harmonic",),
    ),
    Claim(
        "packing-worst-cases",
        "ours",
        "Next-Fit reaches 2m - 1 bins, and Harmonic 71m/42",
        BoundedCheck(constructions.packing_worst_cases),
        rests_on=_VERIFIER,
    ),
    Claim(
        "typed-next-fit",
        "Lemma 5",
        "with t types, Next-Fit closes at most 2m - 1 bins",
        Z3Proof(_next_fit(steps.NEXT_FIT_PACKER, lambda m: 2 * m - 1)),
        "typed_next_fit",
        about=("pack_next_fit",),
    ),
    Claim(
        "no-lookahead",
        "section 3",
        "no later edge affects a color in Algorithms 1 and 2, first-fit or the two packers",
        BoundedCheck(no_lookahead),
        "no_lookahead",
        about=("next-fit", "harmonic", "first-fit", "pack_next_fit", "pack_harmonic"),
    ),
    Claim(
        "closed-harmonic",
        "Corollary 6",
        "a vertex has at most 1.693m closed colors and 12t open",
        Z3Proof(
            _harmonic(steps.ALGORITHM_2, lambda m: _1_693 * m),
            "harmonic-runs",
        ),
        "closed_harmonic",
        about=("harmonic",),
    ),
    Claim(
        "closed-next-fit",
        "Lemma 7",
        "a vertex has at most 2m - 1 closed colors",
        Z3Proof(_next_fit(steps.ALGORITHM_1, lambda m: 2 * m - 1), "next-fit-runs"),
        "closed_next_fit",
        about=("next-fit",),
    ),
    Claim(
        "closed-next-fit-sharp",
        "ours",
        "a vertex has at most 2m - 2 closed colors",
        Z3Proof(_next_fit(steps.ALGORITHM_1, lambda m: 2 * m - 2), "next-fit-runs"),
        "closed_next_fit",
        about=("next-fit",),
    ),
    Claim(
        "online-next-fit",
        "Theorem 8",
        "Algorithm 1 uses at most 4m + 2t colors",
        _online(NEXT_FIT, lambda m, t: 4 * m + 2 * t),
        "online_next_fit",
        about=("next-fit",),
    ),
    Claim(
        "online-next-fit-sharp",
        "ours",
        "Algorithm 1 uses at most 4m + 2t - 5 colors",
        _online(NEXT_FIT, lambda m, t: 4 * m + 2 * t - 5),
        "online_next_fit_sharp",
        about=("next-fit",),
    ),
    Claim(
        "online-harmonic",
        "Theorem 8",
        "Algorithm 2 uses at most 3.386m + 24t colors",
        _online(HARMONIC_12, lambda m, t: 2 * _1_693 * m + 24 * t),
        "online_harmonic",
        about=("harmonic",),
    ),
    Claim(
        "online-harmonic-sharp",
        "ours",
        "Algorithm 2 uses at most 782m/231 + 24t - 1 colors",
        _online(HARMONIC_12, lambda m, t: 2 * _391_231 * m + 24 * t - 1),
        "online_harmonic_sharp",
        about=("harmonic",),
    ),
    Claim(
        "next-fit-ratio",
        "Corollary 9",
        "where t <= m/q, Algorithm 1 uses at most 4 + 2/q times the optimum",
        _ratio(NEXT_FIT, 4, 2),
        "competitive_ratios",
        about=("next-fit",),
    ),
    Claim(
        "harmonic-ratio",
        "Corollary 9",
        "where t <= m/q, Algorithm 2 uses at most 3.386 + 24/q times the optimum",
        _ratio(HARMONIC_12, 2 * _1_693, 24),
        "competitive_ratios",
        about=("harmonic",),
    ),
    Claim(
        "next-fit-runs",
        "ours",
        "Algorithm 1 keeps its invariants and bounds at every instant",
        BoundedCheck(invariants.next_fit_runs),
        rests_on=_CORE,
    ),
    Claim(
        "harmonic-runs",
        "ours",
        "Algorithm 2 keeps its invariants at every instant",
        BoundedCheck(invariants.harmonic_runs),
        rests_on=_CORE,
    ),
    Claim(
        "online-tightness",
        "section 3.3",
        "an instance with t = o(m) forces 3.386m colors",
        Z3Proof(
            lemmas.tightness_is_out_of_reach,
            "harmonic-runs",
            "where m is 100,000 times t and the step or more, as in the paper, fewer are used",
        ),
        "tightness_is_out_of_reach",
        about=("harmonic",),
    ),
    Claim(
        "online-tightness-corrected",
        "ours",
        "the construction does force more than 3.3m colors",
        BoundedCheck(constructions.online_ratio),
        rests_on=_VERIFIER,
    ),
    Claim(
        "online-lower-bound",
        "Tsai, Wang and Hwang; the construction is ours",
        "an adversary forces 3m - 2 colors online, on a simple bipartite graph",
        BoundedCheck(constructions.online_lower_bound),
        rests_on=_VERIFIER,
    ),
    Claim(
        "block-listing",
        "ours",
        "every graph has packings into m bins, and blocks that go down from any root",
        BoundedCheck(lambda _: block_listings()),
        "block_listing",
    ),
    _guarantee("simple-tree", block_colorer, "a simple tree", "simple_tree"),
    _guarantee("cactus", block_colorer, "a simple graph with edge-disjoint cycles", "cactus"),
    _guarantee("few-cycles", block_colorer, "a simple graph", "few_cycles"),
    Claim(
        "simple-colorings",
        "Theorem 10",
        "a simple graph has a coloring with m + y colors: m on a tree, and m + 1 on a cactus",
        BoundedCheck(lambda _: f"the colorer few-cycles on {near_the_bound('few-cycles')}"),
        "simple_colorings",
        rests_on=_CORE,
    ),
    Claim(
        "tree-listing",
        "ours",
        "a multigraph with no cycle can be listed downwards from any root",
        BoundedCheck(lambda _: listings()),
        "tree_listing",
    ),
    Claim(
        "tree-next-fit",
        "Theorem 11",
        "Algorithm 3 uses at most 2m colors",
        Z3Proof(partial(lemmas.tree_next_fit, lambda m: 2 * m), "tree-runs"),
        "tree_next_fit",
        about=("tree-next-fit",),
    ),
    Claim(
        "tree-contiguous",
        "in Theorem 11",
        "a bundle's colors are contiguous (nothing rests on it)",
        Counterexample(constructions.contiguous_bundles),
    ),
    Claim(
        "tree-harmonic",
        "Theorem 11",
        "Algorithm 4 uses at most 1.693m + 12 colors",
        Counterexample(constructions.tree_harmonic),
        rests_on=_VERIFIER,
    ),
    Claim(
        "tree-harmonic-corrected",
        "ours",
        "Algorithm 4 uses at most 391m/231 + 18 colors",
        Z3Proof(
            partial(lemmas.tree_harmonic, lambda m: _391_231 * m + 18),
            "tree-runs",
        ),
        "tree_harmonic",
        about=("tree-harmonic",),
    ),
    Claim(
        "tree-repaired",
        "Theorem 11",
        "a multigraph tree has a coloring with 1.693m + 12 colors",
        Z3Proof(
            partial(lemmas.tree_repaired, lambda m: _1_693 * m + 12),
            "tree-runs",
        ),
        "tree_repaired",
        about=("tree-repaired",),
    ),
    Claim(
        "tree-colorings",
        "Theorem 11",
        "a multigraph with no cycle has colorings with 2m and 1.693m + 12 colors",
        Z3Proof(
            lambda: [
                *lemmas.tree_next_fit(lambda m: 2 * m),
                *lemmas.tree_repaired(lambda m: _1_693 * m + 12),
            ],
            "tree-runs",
        ),
        "tree_colorings",
    ),
    Claim(
        "tree-runs",
        "ours",
        "the tree colorers keep their invariants at every vertex",
        BoundedCheck(invariants.tree_runs),
        rests_on=_CORE,
    ),
    _guarantee("first-fit", weighted_colorer, "a multigraph", "first_fit_bound"),
    _guarantee("first-fit-decreasing", weighted_colorer, "a multigraph", "first_fit_bound"),
    _on_a_skeleton("feige-singh", "a bipartite multigraph", skeleton_lemmas.feige_singh),
    _on_a_skeleton("khan-singh", "a bipartite multigraph", skeleton_lemmas.khan_singh),
    _on_a_skeleton("shannon-skeleton", "a multigraph", skeleton_lemmas.shannon_skeleton),
    _guarantee("misra-gries", unit_weight_colorer, "a simple graph"),
    _checker(
        "coloring-checker", coq_terms.COLORING, "a coloring that Coq's checker accepts is proper"
    ),
    _checker(
        "certificate-rule",
        coq_terms.CERTIFICATE,
        "a certificate that Coq's checker accepts has a true bound",
    ),
    _checker(
        "sweep-checker", coq_terms.SWEEP, "a sweep that Coq's checker accepts has a true bound"
    ),
    _checker(
        "case-tree-checker",
        coq_terms.CASE_TREE,
        "a case tree that Coq's checker accepts has a true bound",
    ),
    Claim(
        "fast-equals-literal",
        "ours",
        "the fast colorers give the very colors of the literal ones",
        BoundedCheck(
            lambda _: (
                "seeded inputs with every type, integer and fractional capacities, 600 pairs and "
                "1,100 levels; and where there is a model, each version against it on large inputs"
            )
        ),
        about=tuple(WITH_TWO_VERSIONS),
        only=(same_colors, large_colorings),
    ),
)

CLAIMS = {claim.name: claim for claim in _CLAIMS}
