"""The worst instance as JSON, and with its proofs as files that `wecol verify` checks."""

from collections.abc import Hashable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from wecol_io.parsers.json_results import proof_record
from wecol_ref import CaseTree, Certificate
from wecol_ref.core.proof import Proof
from wecol_ref.text import rational_text

from ..case import Case
from ..runner.explaining import failure_record
from ..runner.run_report import CaseResult
from ..runner.user_files import save_case
from .result import StressResult

if TYPE_CHECKING:
    from wecol_solvers import MBounds


class Saved(NamedTuple):
    file: Path  # the instance, with the colorer's colors
    proofs: dict[str, Path]  # for "opt" and "m", an optimal coloring with its proof


def save(find: StressResult, folder: Path) -> Saved:
    """The proofs go first, so that no file names one that is missing.

    They have a folder of their own, so that all files in `folder` are cases to replay. If the
    colorer's own coloring is optimal, the proof of that stays with it.
    """
    case, solution = replace(find.case, id="worst"), find.solution
    proofs: dict[str, Path] = {}
    own_proof = None
    if solution and solution.num_colors == find.num_colors:
        own_proof = solution.proof
    elif solution:
        record = _colored(solution.colors, solution.proof)
        proofs["opt"] = save_case(replace(case, id="worst-opt"), folder / "proofs", record)
    if find.m_bounds:
        stars = _as_stars(case, find.m_bounds)
        record = _colored(stars.colors, stars.proof)
        proofs["m"] = save_case(stars.case, folder / "proofs", record)
    names = {name: path.relative_to(folder).as_posix() for name, path in proofs.items()}
    about = {"stress": {**_measures(find), "proofs": names}}
    file = save_case(case, folder, {**_colored(find.colors, own_proof), **about})
    return Saved(file, {"opt": file, **proofs} if own_proof else proofs)


def _colored(colors: Sequence[Hashable], proof: Proof | None) -> dict[str, object]:
    return {"colors": colors} | {key: value for key, value in proof_record(proof).items() if value}


class _Stars(NamedTuple):
    case: Case
    colors: tuple[int, ...]  # m of them
    proof: Proof | None  # that no fewer do


def _as_stars(case: Case, bounds: "MBounds") -> _Stars:
    """The evidence for m as a coloring problem, so that the checker of optima can judge it.

    Pull a graph apart into stars, one for each vertex with a copy of each of its edges. A coloring
    of the stars is a packing at every vertex, so their optimum is the graph's m. They are colored
    by the packings of `bounds`, and have its proof.

    Of E edges, edge e becomes e at one end and E + e at the other. The proof is about the edges at
    one vertex, so that end comes first, and the proof's edges keep their positions.
    """
    ends = [(v, u) if v == bounds.vertex else (u, v) for u, v, _ in case.edges]
    halves = [(edge, pair[side]) for side in (0, 1) for edge, pair in enumerate(ends)]
    rows = [
        (centre, leaf, case.edges[edge][2])
        for leaf, (edge, centre) in enumerate(halves, case.vertices)
    ]
    stars = Case.from_rows(f"{case.id}-m", case.capacity, rows)
    bin_of = {
        (edge, vertex): number
        for vertex, bins in bounds.packings.items()
        for number, contents in enumerate(bins, 1)
        for edge in contents
    }
    colors = tuple(bin_of[half] for half in halves)

    proof = bounds.proof
    if isinstance(proof, Certificate):
        proof = Certificate((*proof.values, *[0] * len(ends)), proof.limit)
    elif isinstance(proof, CaseTree):
        proof = replace(proof, vertices=(stars.instance.vertices.index(bounds.vertex),))
    return _Stars(stars, colors, proof)


def worst_record(find: StressResult, saved: Saved | None) -> dict[str, object]:
    """What `wecol stress --json` prints."""
    return {
        **_measures(find),
        "capacity": find.case.capacity,
        "vertices": find.case.vertices,
        "edges": find.case.edges,
        "colors": find.colors,
        "tried": find.tried,
        "file": str(saved.file) if saved else None,
        "proofs": {name: str(path) for name, path in saved.proofs.items()} if saved else {},
    }


def wrong_answer_record(failure: CaseResult, file: Path | None) -> dict[str, object]:
    """What it prints instead if the colorer failed."""
    return {"ratio": None, "failure": failure_record(failure), "file": str(file) if file else None}


def _measures(find: StressResult) -> dict[str, object]:
    """The numbers of a find, as JSON."""
    is_whole = find.reference.denominator == 1
    return {
        "ratio": rational_text(find.ratio),
        "broken": find.ratio > 1,
        "num_colors": find.num_colors,
        "against": find.against,
        "reference": int(find.reference) if is_whole else rational_text(find.reference),
        "on_word_of": find.on_word_of,
        "optimum": find.optimum,
        "m": find.m,
        "variation": find.variation.record() if find.variation else None,
        "mean_ratio": None if find.mean_ratio is None else rational_text(find.mean_ratio),
    }
