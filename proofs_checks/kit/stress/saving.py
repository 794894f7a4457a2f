"""A find and its proofs, as files that `wecol verify` checks."""

from collections.abc import Hashable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from wecol_ref import Certificate
from wecol_ref.core.proof import Proof
from wecol_ref.formats.refutations import refutation_record
from wecol_ref.support.numbers import rational_text

from ..runner.files import save_cases
from .result import StressResult
from .stars import as_stars


class Saved(NamedTuple):
    file: Path  # the instance, with the colorer's colors
    proofs: dict[str, Path]  # for "opt" and "m", an optimal coloring with its proof


def measures(find: StressResult) -> dict[str, object]:
    """The numbers of a find, as JSON."""
    is_whole = find.reference.denominator == 1
    return {
        "ratio": rational_text(find.ratio),
        "num_colors": find.num_colors,
        "against": find.against,
        "reference": int(find.reference) if is_whole else rational_text(find.reference),
        "on_word_of": find.on_word_of,
        "optimum": find.optimum,
        "m": find.m,
    }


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
        proofs["opt"] = save_cases([replace(case, id="worst-opt")], folder / "proofs", record)
    if find.m_bounds:
        stars = as_stars(case, find.m_bounds)
        record = _colored(stars.colors, stars.proof)
        proofs["m"] = save_cases([stars.case], folder / "proofs", record)
    names = {name: path.relative_to(folder).as_posix() for name, path in proofs.items()}
    about = {"stress": {**measures(find), "proofs": names}}
    file = save_cases([case], folder, {**_colored(find.colors, own_proof), **about})
    return Saved(file, {"opt": file, **proofs} if own_proof else proofs)


def _colored(colors: Sequence[Hashable], proof: Proof | None) -> dict[str, object]:
    if proof is None:
        return {"colors": colors}
    if isinstance(proof, Certificate):
        return {"colors": colors, "certificate": {"limit": proof.limit, "values": proof.values}}
    return {"colors": colors, "refutation": refutation_record(proof)}
