"""`draw`, and what a picture may claim. Matplotlib loads only when one is made."""

from collections.abc import Hashable, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from wecol_io.extras import import_extra
from wecol_io.model import Document, Result, StoredResult
from wecol_io.objects.colorings import Colors, colors_of_result, labels_of
from wecol_io.results.verdict import judge_result
from wecol_io.terms import document_of, instance_of
from wecol_io.wording import reason
from wecol_ref import Certificate, InputError, Instance, check_proof
from wecol_ref.arguments import require_instance
from wecol_ref.core.proof import Proof
from wecol_ref.errors import give_note
from wecol_ref.text import counted
from wecol_ref.verification import verify_labels
from wecol_solvers import Decision, Solution

from ..stored_results import as_stored

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from .figure import Picture


class Subject(NamedTuple):
    """A coloring to draw, with what the core has established about it."""

    document: Document  # with the capacity at which the bins are drawn
    colors: Sequence[Hashable]
    title: str
    is_proper: bool = True
    proof: Proof | None = None  # a valid one, whose bottleneck is marked
    caption: str = ""
    notes: Sequence[str] = ()


def draw(
    instance: Instance,
    colors: Colors,
    *,
    proof: Proof | None = None,
) -> "Figure":
    """Draw the colored graph beside each vertex's colors as stacked bins, as `wecol draw` does.

    An improper coloring is drawn too, with its overloads marked. Weights are in the units in which
    the instance was read.

    Args:
        instance: The graph. Of a large one, only the most heavily loaded part is drawn.
        colors: Any coloring that `verify` takes. A result's proof is then used as well, and a
            least capacity is drawn at the capacity found.
        proof: A proof of a lower bound. If it is valid, the caption gives its reason, and its
            bottleneck is marked. Otherwise an `InputNote` says so.

    Returns:
        A Matplotlib `Figure`. A notebook shows it, and its `savefig` writes it to a file.

    Raises:
        InputError: An argument is of the wrong kind, an edge has no color, or Matplotlib is not
            installed.

    Examples:
        >>> triangle = Instance([("a", "b", 0.6), ("b", "c", 0.6), ("c", "a", 0.6)])
        >>> draw(triangle, [1, 2, 3]).get_suptitle()
        'proper, 3 colors'
    """
    require_instance(instance, colors)
    subject = subject_of(document_of(instance), colors, proof)
    for note in subject.notes:
        give_note(note)
    return picture_of(subject)


def subject_of(document: Document, colors: Any, proof: Proof | None = None) -> Subject:
    """A solution is believed only about the very instance that was solved."""
    if colors is None:
        raise InputError("colors is None; for an optimal coloring, give solve(instance)")
    if isinstance(colors, Decision):  # Whatever its answer, it has the best coloring found.
        colors = colors.solution
    if isinstance(colors, Solution) and not proof and instance_of(colors) is document.instance:
        subject = Subject(document, colors.colors, str(colors))
        return _with_bound(subject, colors.proof, colors.lower_bound)
    if isinstance(colors, Result):
        colors_of_result(colors)  # It must have a coloring.
        result = as_stored(document, colors)
    else:
        result = StoredResult(labels_of(document.instance, colors))
    if proof is not None:
        check_proof(document.instance, proof, effort=0)  # It refuses what is no proof at all.
        kind = "certificate" if isinstance(proof, Certificate) else "refutation"
        result = StoredResult(result.colors, {kind: proof}, capacity=result.capacity)
    return subject_of_stored(document, result)


def subject_of_stored(document: Document, result: StoredResult) -> Subject:
    """The picture claims only what `verify` would establish."""
    check = judge_result(document, result)
    verification, best = check.verification, check.strongest_proof
    if mismatch := verify_labels(document.instance, result.colors).mismatch:
        raise InputError(f"{mismatch}; color every edge")
    title, overloads = check.headline, counted(len(verification.violations), "violation")
    if verification.violations:
        title = title.replace("NOT proper", f"NOT proper, {overloads}")
    notes = []
    if best and not best.check:
        why = f"the proof is {best.check.validity}: {best.check.explanation}"
        notes.append(f"no bottleneck is marked, as {why}")
    elif check.false_claims:
        notes.append(f"the result is wrong: {'; '.join(check.false_claims)}")
    subject = Subject(check.colored, result.colors, title, verification.proper, notes=notes)
    proof = best.proof if best and best.check else None
    if check.capacity:
        caption = " ".join(check.capacity_bound_in_words())
        return subject._replace(proof=proof, caption=caption) if caption else subject
    return _with_bound(subject, proof, best.bound if best else 0)


def _with_bound(subject: Subject, proof: Proof | None, bound: int) -> Subject:
    if proof is None or bound <= 1:
        return subject
    caption = f"At least {bound} colors: {reason(subject.document, proof)}."
    return subject._replace(proof=proof, caption=caption)


def picture_of(subject: Subject) -> "Picture":
    require_matplotlib()
    from .figure import picture
    from .scene import Scene

    scene = Scene(subject.document, subject.colors, subject.proof)
    return picture(scene, subject.title, subject.caption)


def require_matplotlib() -> None:
    import_extra("matplotlib", "draw", "drawing")
