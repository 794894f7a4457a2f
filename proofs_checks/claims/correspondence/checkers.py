"""The core's verifier and checkers give the verdicts of brute force, and of those in Coq."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import cache
from itertools import chain, combinations, islice, product
from typing import NamedTuple

from wecol_ref import (
    CaseTree,
    Certificate,
    Sweep,
    Validity,
    check_certificate,
    check_refutation,
    verify,
)
from wecol_ref.core.case_tree import Leaf, Split
from wecol_ref.core.color_value import Case, Kind, some_color_reaches
from wecol_ref.core.effort import DEFAULT_EFFORT, Effort

from ...kit.corpus.random_cases import SeededRandom
from ...theorems.coq_answers import FUNCTIONS, Family, shipped
from ...theorems.results import coq_terms
from ...theorems.results.coq_terms import Checker, claimed_bound
from ...theorems.trials import brute_force, small_claims
from ...theorems.trials.common import CAPACITIES, ColoringOrProof, Trial, renumbered
from ..evidence import Broken, RunSettings
from ..exhaustive import arrival_orders, partitions
from .exact_weights import reads_exactly

_EDGES = 3
_WEIGHTS = ("0", "1/3", "1/2", "1/2 + h", "2/3", "1")
_HAIR_BITS = 60  # too fine for a float
_DEEP_HAIR_BITS = [2, _HAIR_BITS, 600]  # The last is too fine for the core's whole numbers.
_DEEP_DRAWS = 10  # times as many
_LEAVES = 2_500

_PATH_EDGES = 66_000  # past 16 bits

# The core holds sizes in three ways: all 1, as whole numbers, and as fractions.
_CAPACITIES_TO_PAD = (1, CAPACITIES[1], CAPACITIES[-1])

_FIRST_VERTEX = 10**6  # above those of any trial


def agrees_with_coq(checker: Checker, settings: RunSettings) -> str:
    """A checker's whole evidence. Small inputs come first, as they show a fault most plainly."""
    small = reads_exactly(settings.deep), on_small_inputs(checker, settings.deep)
    return "; ".join([*small, _on_trials(checker, settings)])


def core_agrees(checkers: Iterable[Checker], deep: bool) -> str:
    """For a row whose evidence these checkers judge. Their own rows print the scopes."""
    reads_exactly(deep)
    for checker in checkers:
        on_small_inputs(checker, deep)
    return "the core, as far as this row uses it, against brute force on small inputs"


def _every_coloring(trial: Trial) -> Iterable[list[int]]:
    return map(list, partitions(len(trial.rows)))


def _every_certificate(trial: Trial) -> Iterator[Certificate]:
    for values in product((1, 2), repeat=len(trial.rows)):
        yield from small_claims.at_and_below(trial, values)


def _every_sweep(trial: Trial) -> Iterable[Sweep]:
    edges = tuple(range(len(trial.rows)))
    return (Sweep(colors, edges) for colors in range(len(edges) + 1))


def _every_case_tree(trial: Trial) -> Iterator[CaseTree]:
    edges, vertices = range(len(trial.rows)), tuple(range(len(trial.instance.vertices)))
    leaf, joined = Leaf((1,) * len(edges)), Leaf((1,) * (len(edges) + 1))
    splits = ((Split(*pair), joined, leaf) for pair in combinations(edges, 2))
    for steps in [(leaf,), *splits] if len(edges) > 1 else []:
        yield CaseTree(len(edges) - 1, vertices, tuple((edge,) for edge in edges), steps)


class _Scope(NamedTuple):
    """The claims on every instance with the first so many `weights`, and so many seeded ones."""

    words: str
    claims_on: Callable[[Trial], Iterable[ColoringOrProof]]
    weights: int
    seeded: Family
    draws: int


_SCOPES = {
    coq_terms.COLORING: _Scope("every coloring", _every_coloring, 6, small_claims.colorings, 600),
    coq_terms.CERTIFICATE: _Scope(
        "all values of 1 and 2", _every_certificate, 4, small_claims.certificates, 1_000
    ),
    coq_terms.SWEEP: _Scope("each number of colors", _every_sweep, 6, small_claims.sweeps, 1_500),
    coq_terms.CASE_TREE: _Scope(
        "each tree of up to one split, with values of 1,",
        _every_case_tree,
        4,
        small_claims.case_trees,
        300,
    ),
}


def _every_instance(weights: int, hair_bits: int) -> Iterator[Trial]:
    sixth = 1 << hair_bits
    sizes = (0, 2 * sixth, 3 * sixth, 3 * sixth + 6, 4 * sixth, 6 * sixth)[:weights]
    for edges in range(1, _EDGES + 1):
        for pairs, chosen in product(arrival_orders(edges), product(sizes, repeat=edges)):
            rows = ((u, v, size) for (u, v), size in zip(pairs, chosen, strict=True))
            yield Trial(6 * sixth, renumbered(rows))


@cache
def on_small_inputs(checker: Checker, deep: bool) -> str:
    """It is run once, however many rows rest on it."""
    scope, counts = _SCOPES[checker], Counter[bool]()
    weights, hairs, draws = scope.weights, [_HAIR_BITS], scope.draws
    if deep:
        weights, hairs, draws = len(_WEIGHTS), _DEEP_HAIR_BITS, draws * _DEEP_DRAWS
    every = [trial for bits in hairs for trial in _every_instance(weights, bits)]
    seeded = islice(scope.seeded(SeededRandom(checker.function)), draws)
    for done, trial in enumerate(chain(seeded, every)):
        for claim in trial.claims if done < draws else scope.claims_on(trial):
            holds = brute_force.holds(trial, claim)
            counts[holds] += 1
            if fault := _fault(trial, claim, holds):
                raise Broken(f"unlike brute force, the Python {fault} {claim} on {trial.instance}")
    return (
        f"the Python and brute force both accept {counts[True]:,} claims and reject "
        f"{counts[False]:,}: {scope.words} on every multigraph of up to {_EDGES} edges, in every "
        f"order, with weights among {', '.join(_WEIGHTS[:weights])} for h = "
        f"{' and '.join(f'2^-{bits}' for bits in hairs)}, and tight claims on {draws:,} "
        f"seeded instances of up to {small_claims.MOST_EDGES} edges"
    ) + (f"; {_on_leaves(deep)}" if checker == coq_terms.CASE_TREE else "")


def _on_leaves(deep: bool) -> str:
    """A leaf seldom only just closes its case, so we ask the search for its best color directly."""
    rng, draws = SeededRandom("leaves"), _LEAVES * (_DEEP_DRAWS if deep else 1)
    for trial, tree in islice(small_claims.cases(rng), draws):
        colors = tree.too_few + rng.pick((0, 0, 1))
        case = brute_force.whole_case(trial, replace(tree, too_few=colors))
        for _ in range(rng.between(0, 3)):
            if split := small_claims.random_split(rng, case):
                case = rng.pick((case.together, case.kept_apart, case.kept_apart))(*split)
        kinds = tuple(
            Kind(*kind, apart=frozenset(b for a, b in case.apart if a == number))
            for number, kind in enumerate(case.kinds)
        )
        leaf, in_the_core = small_claims.random_leaf(rng, case), Case(kinds, trial.capacity, colors)
        color = case.best_color(leaf)
        best = None if color is None else brute_force.worth(leaf, color)
        for goal in [0] if best is None else [best, best + 1]:
            is_reached = some_color_reaches(goal, in_the_core, *leaf, Effort(DEFAULT_EFFORT))
            if is_reached != (goal == best):
                raise Broken(f"the Python misjudges whether {leaf} reaches {goal} in {in_the_core}")
    return f"both find the same best color in {draws:,} seeded leaves"


def _on_trials(checker: Checker, settings: RunSettings) -> str:
    trials, answers = FUNCTIONS[checker.function].trials(), shipped()[checker.function]
    still_to_pad, counts = set(_CAPACITIES_TO_PAD), Counter[int]()
    for done, trial in enumerate(trials):
        settings.progress(done, len(trials))
        verdicts = answers[trial.name]
        counts.update(verdicts)
        _require_verdicts(checker, trial, verdicts)
        if trial.capacity in still_to_pad and set(verdicts) == {0, 1}:
            still_to_pad.remove(trial.capacity)
            _require_verdicts(checker, _padded(trial), verdicts)
    return (
        f"the Python is only tested against Coq's {checker.function}: on small and large trials, "
        f"both accept {counts[1]} claims and reject {counts[0]}, and the Python judges "
        f"some of them alike behind {_PATH_EDGES:,} other edges"
    )


def _require_verdicts(checker: Checker, trial: Trial, verdicts: list[int]) -> None:
    for place, (claim, coq_accepts) in enumerate(zip(trial.claims, verdicts, strict=True)):
        if fault := _fault(trial, claim, bool(coq_accepts)):
            what = f"claim {place} of the trial {trial.name}"
            raise Broken(f"unlike {checker.function}, the Python {fault} {what}")


def _fault(trial: Trial, claim: ColoringOrProof, holds: bool) -> str | None:
    """What the core does wrong with the claim, if anything."""
    instance = trial.instance
    if isinstance(claim, list):
        verdict = verify(instance, claim)
        loads = {(v.vertex, v.color): v.load * trial.capacity for v in verdict.violations}
        if verdict.proper != holds:
            return "rejects" if holds else "accepts"
        if loads and loads != brute_force.overloaded(trial, claim):
            return "reports other overloads for"
        return None if verdict.num_colors == len(set(claim)) else "miscounts the colors of"
    if isinstance(claim, Certificate):
        check = check_certificate(instance, claim)
    else:
        check = check_refutation(instance, claim)
    if check.validity is Validity.UNDECIDED:
        return "cannot decide"
    if bool(check) != holds:
        return "rejects" if holds else "accepts"
    is_right = not check or check.lower_bound == claimed_bound(claim, len(instance))
    return None if is_right else "draws another bound from"


def _padded(trial: Trial) -> Trial:
    """The trial behind a long path, so that its edges and vertices come late in the instance.

    The path shares no vertex with the trial. Its edges are colored properly, have no value in a
    certificate, and are no part of a refutation. So each claim is as true or as false as before,
    and Coq, which is slow to read so long a list, need not be asked again.
    """
    vertices = range(_FIRST_VERTEX, _FIRST_VERTEX + _PATH_EDGES)
    path = [(v, v + 1, trial.capacity) for v in vertices]
    claims = list(map(_padded_claim, trial.claims))
    return Trial(trial.capacity, [*path, *trial.rows], claims, f"{trial.name}, behind a long path")


def _padded_claim(claim: ColoringOrProof) -> ColoringOrProof:
    if isinstance(claim, list):
        return [edge % 2 for edge in range(_PATH_EDGES)] + claim
    if isinstance(claim, Certificate):
        return replace(claim, values=(0,) * _PATH_EDGES + claim.values)
    if isinstance(claim, Sweep):
        return replace(claim, order=_later(claim.order, _PATH_EDGES))
    kinds = tuple(_later(kind, _PATH_EDGES) for kind in claim.kinds)
    return replace(claim, kinds=kinds, vertices=_later(claim.vertices, _PATH_EDGES + 1))


def _later(numbers: tuple[int, ...], by: int) -> tuple[int, ...]:
    return tuple(number + by for number in numbers)
