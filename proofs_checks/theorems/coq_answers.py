"""What Coq's model and its verified checkers answer on the trials. That ships as data.

`python -m proofs_checks.theorems.coq_answers` has Coq write the file again.
"""

import json
import re
from collections.abc import Callable, Hashable, Iterable, Sequence
from concurrent.futures import Future
from dataclasses import replace
from functools import cache, partial, reduce
from itertools import islice
from pathlib import Path
from typing import NamedTuple, TypeAlias

from wecol_io.files import write_atomically
from wecol_io.json_text import FORMAT_VERSION
from wecol_ref.colorers.first_fit import heaviest_first

from ..kit.corpus.random_cases import SeededRandom
from .checking import Coq, Refused, coq
from .results import coq_terms
from .results.coq_terms import Checker
from .trials import (
    case_tree_trials,
    certificate_trials,
    coloring_trials,
    model_trials,
    small_claims,
    sweep_trials,
)
from .trials.common import ColoringOrProof, Trial

# By the trial's name: each edge's color, or for each claim 1 if it is accepted and 0 if not.
Answers: TypeAlias = dict[str, list[int]]
Visit = tuple[Hashable, Hashable | None, list[int]]  # a root, or a parent, a child and their edges
Family: TypeAlias = Callable[[SeededRandom], Iterable[Trial]]

_SMALL_TRIALS = 100  # of each checker

_DATA = Path(__file__).with_suffix(".json")

_MODEL_PREAMBLE = """From Wecol Require Import Model.
Definition look_up (packings : list (Z * list Z)) (v : Z) : list Z :=
  match find (fun x => fst x =? v) packings with Some (_, bins) => bins | None => [] end."""


class Computation(NamedTuple):
    """`term` gives a list of integers, and `order` says which edge each one belongs to."""

    term: str
    order: list[int] | None = None


class CoqFunction(NamedTuple):
    """A colorer's model or a checker: its trials, and how it is run on one."""

    trials: Callable[[], list[Trial]]
    on_trial: Callable[[Trial], Computation]
    preamble: str = _MODEL_PREAMBLE


def _list(entries: Iterable[object]) -> str:
    return coq_terms.list_of(map(str, entries))


def _integers(values: Sequence[int]) -> str:
    """Coq reads its machine integers several times as fast as numerals of Z."""
    if values and 0 <= min(values) <= max(values) < 2**63:
        return f"(map Uint63.to_Z {_list(values)}%uint63)"
    return coq_terms.numbers(values)


def _tuples(rows: Iterable[Sequence[int]]) -> str:
    columns = map(_integers, zip(*rows, strict=True))
    return reduce(lambda left, right: f"(combine {left} {right})", columns, next(columns, "[]"))


def _on_edges(function: str) -> Callable[[Trial], Computation]:
    return lambda trial: Computation(f"{function.format(C=trial.capacity)} {_tuples(trial.rows)}")


def _on_items(types: int) -> Callable[[Trial], Computation]:
    return lambda t: Computation(
        f"pack {t.capacity} {types} {_tuples((u % 3, w) for u, _, w in t.rows)}"
    )


def _heaviest_first(trial: Trial) -> Computation:
    order = heaviest_first(trial.instance)
    return Computation(f"first_fit {trial.capacity} {_tuples(trial.rows[e] for e in order)}", order)


def visits(rows: Iterable[tuple[Hashable, Hashable, object]], root: Hashable = None) -> list[Visit]:
    """The breadth-first order, worked out apart from `color_forest`, which is held to it."""
    ends = [(u, v) for u, v, _ in rows]
    incident: dict[Hashable, list[int]] = {} if root is None else {root: []}
    for edge, pair in enumerate(ends):
        for end in pair:
            incident.setdefault(end, []).append(edge)
    found: list[Visit] = []
    parent: dict[Hashable, Hashable] = {}
    for start in incident:
        queue = [] if start in parent else [start]
        found += [(start, None, [])] * len(queue)
        parent.setdefault(start, start)
        for u in queue:
            below: dict[Hashable, list[int]] = {}
            for edge in incident[u]:
                other = ends[edge][1] if ends[edge][0] == u else ends[edge][0]
                if other != parent[u]:
                    below.setdefault(other, []).append(edge)
            found += [(u, child, edges) for child, edges in below.items()]
            parent |= dict.fromkeys(below, u)
            queue += below
    return found


def _on_forest(function: str) -> Callable[[Trial], Computation]:
    def call(trial: Trial) -> Computation:
        steps = visits(trial.rows)
        terms = (
            f"Root {u}"
            if v is None
            else f"Bundle {u} {v} {_integers([trial.rows[e][2] for e in edges])}"
            for u, v, edges in steps
        )
        order = [edge for _, _, edges in steps for edge in edges]
        return Computation(f"{function} {trial.capacity} {_list(terms)}", order)

    return call


def _by_blocks(trial: Trial) -> Computation:
    found, packings = model_trials.blocks_and_packings(trial)
    bins = _list(f"({top}, {_list(packing.values())})" for top, packing in packings.items())
    blocks = _list(f"({top}, {_list(trial.rows[e] for e in edges)})" for top, edges in found)
    return Computation(
        f"color_by_blocks {trial.capacity} {_list(trial.rows)} (look_up {bins}) {blocks}"
    )


def _on_claims(checker: Checker, trial: Trial) -> Computation:
    def arguments(claim: ColoringOrProof) -> str:
        if isinstance(claim, list):
            return coq_terms.numbers(claim)
        return " ".join(coq_terms.checker_call(claim, len(trial.rows))[1])

    edges = _tuples(trial.rows)
    call = f"{checker.function} {coq_terms.number(trial.capacity)} edges"
    verdicts = _list(f"{call} {arguments(claim)}" for claim in trial.claims)
    return Computation(f"let edges : list edge := {edges} in map Z.b2z {verdicts}")


def _checker(checker: Checker, small: Family, families: Iterable[Family]) -> CoqFunction:
    def sample(rng: SeededRandom) -> Iterable[Trial]:
        return islice(small(rng), _SMALL_TRIALS)

    @cache
    def trials() -> list[Trial]:
        return [
            replace(trial, name=f"{family.__name__}-{number}")
            for family in (sample, *families)
            for number, trial in enumerate(
                family(SeededRandom(f"{checker.function} {family.__name__}"))
            )
        ]

    preamble = f"From Wecol Require Import Proper {checker.file}."
    return CoqFunction(trials, partial(_on_claims, checker), preamble)


# By the name of the colorer or packer, or of the checker's function in Coq.
FUNCTIONS = {
    "pack_next_fit": CoqFunction(model_trials.forests, _on_items(1)),
    "pack_harmonic": CoqFunction(model_trials.forests, _on_items(12)),
    "next-fit": CoqFunction(model_trials.multigraphs, _on_edges("online {C} 1")),
    "harmonic": CoqFunction(model_trials.multigraphs, _on_edges("online {C} 12")),
    "first-fit": CoqFunction(model_trials.multigraphs, _on_edges("first_fit {C}")),
    "first-fit-decreasing": CoqFunction(model_trials.multigraphs, _heaviest_first),
    "tree-next-fit": CoqFunction(model_trials.forests, _on_forest("algorithm_3")),
    "tree-harmonic": CoqFunction(model_trials.forests, _on_forest("algorithm_4")),
    "tree-repaired": CoqFunction(model_trials.forests, _on_forest("repaired")),
    "simple-tree": CoqFunction(model_trials.simple_trees, _by_blocks),
    "cactus": CoqFunction(model_trials.cacti, _by_blocks),
    "few-cycles": CoqFunction(model_trials.simple_graphs, _by_blocks),
    **{
        checker.function: _checker(checker, small, families)
        for checker, small, families in (
            (coq_terms.COLORING, small_claims.colorings, coloring_trials.FAMILIES),
            (coq_terms.CERTIFICATE, small_claims.certificates, certificate_trials.FAMILIES),
            (coq_terms.SWEEP, small_claims.sweeps, sweep_trials.FAMILIES),
            (coq_terms.CASE_TREE, small_claims.case_trees, case_tree_trials.FAMILIES),
        )
    },
}


@cache
def shipped() -> dict[str, Answers]:
    answers: dict[str, Answers] = json.loads(_DATA.read_text())["answers"]
    return answers


def start(session: Coq, name: str) -> Future[str]:
    """Has Coq run the function on its trials, in the background."""
    function = FUNCTIONS[name]
    lines = ["From Coq Require Import Uint63.", function.preamble, "Set Printing Depth 1000000."]
    lines += [f"Compute {function.on_trial(trial).term}." for trial in function.trials()]
    return session.start(f"Run_{name.replace('-', '_')}", "\n".join(lines))


def _answers(name: str, printed: str) -> Answers:
    function = FUNCTIONS[name]
    computations = {trial.name: function.on_trial(trial) for trial in function.trials()}
    answers = {}
    for trial, text in zip(computations, re.findall(r"= \[([^\]]*)\]", printed), strict=True):
        numbers = list(map(int, text.split(";")))
        places = computations[trial].order or range(len(numbers))
        answers[trial] = [number for _, number in sorted(zip(places, numbers, strict=True))]
    return answers


def require_as_shipped(
    session: Coq, names: list[str], progress: Callable[[int, int], None]
) -> None:
    for name, job in {name: start(session, name) for name in names}.items():
        if _answers(name, session.result(job, progress=progress)) != shipped().get(name):
            raise Refused(f"the shipped answers for {name} are not Coq's")


def _write() -> None:
    with coq() as session:
        jobs = {name: start(session, name) for name in FUNCTIONS}
        answers = {name: _answers(name, session.result(job)) for name, job in jobs.items()}
    content = {"format_version": FORMAT_VERSION, "answers": answers}
    write_atomically(_DATA, json.dumps(content, separators=(",", ":")).replace("],", "],\n") + "\n")


if __name__ == "__main__":
    _write()
