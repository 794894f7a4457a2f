"""`draw`, and what a picture may claim. Matplotlib loads only when one is made."""

from collections.abc import Hashable, Iterable, Mapping
from typing import TYPE_CHECKING, Any, NamedTuple

from wecol_io.extras import import_extra
from wecol_io.model import Document
from wecol_io.objects.colorings import labels_of
from wecol_io.terms import document_of, instance_of
from wecol_io.wording import reason
from wecol_ref import InputError, Instance, Verification, check_proof, verify
from wecol_ref.arguments import require_instance
from wecol_ref.core.proof import Proof
from wecol_ref.errors import give_note
from wecol_ref.text import counted
from wecol_solvers import Decision, Solution

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from .figure import Picture


class Subject(NamedTuple):
    """A coloring to draw, with what the core has established about it."""

    colors: list[Hashable]
    title: str
    is_proper: bool = True
    proof: Proof | None = None  # a valid one
    lower_bound: int = 0
    note: str = ""


def draw(
    instance: Instance,
    colors: Solution | Decision | Iterable[Any] | Mapping[Any, Any],
    *,
    proof: Proof | None = None,
) -> "Figure":
    """Draw the colored graph beside each vertex's colors as stacked bins, as `wecol draw` does.

    An improper coloring is drawn too, with its overloads marked. Weights are in the units in which
    the instance was read.

    Args:
        instance: The graph. Of a large one, only the most heavily loaded part is drawn.
        colors: Any coloring that `verify` takes. Or a `Solution` or a `Decision`, whose proof is
            then used as well.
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
    subject = subject_of(instance, colors, proof)
    if subject.note:
        give_note(subject.note)
    return picture_of(document_of(instance), subject)


def subject_of(instance: Instance, colors: Any, proof: Proof | None = None) -> Subject:
    """A solution is believed only about the very instance that was solved."""
    if colors is None:
        raise InputError("colors is None; for an optimal coloring, give solve(instance)")
    if isinstance(colors, Decision):
        colors = colors.solution
    if isinstance(colors, Solution):
        solution = colors
        if proof is None and instance_of(solution) is instance:
            bound = solution.lower_bound
            return Subject([*solution.colors], str(solution), True, solution.proof, bound)
        colors, proof = solution.colors, solution.proof if proof is None else proof

    labels = labels_of(instance, colors)
    verdict = verify(instance, labels)
    if verdict.mismatch:
        raise InputError(f"{verdict.mismatch}; color every edge")
    subject = Subject(labels, _title(verdict), verdict.proper)
    if proof is None:
        return subject
    check = check_proof(instance, proof)
    if check.lower_bound is None:
        why = f"the proof is {check.validity}: {check.explanation}"
        return subject._replace(note=f"no bottleneck is marked, as {why}")
    return subject._replace(proof=proof, lower_bound=check.lower_bound)


def picture_of(document: Document, subject: Subject) -> "Picture":
    require_matplotlib()
    from .figure import picture
    from .scene import Scene

    proof = subject.proof if subject.lower_bound > 1 else None
    caption = f"At least {subject.lower_bound} colors: {reason(document, proof)}." if proof else ""
    return picture(Scene(document, subject.colors, proof), subject.title, caption)


def require_matplotlib() -> None:
    import_extra("matplotlib", "draw", "drawing")


def _title(verdict: Verification) -> str:
    if verdict.proper:
        return str(verdict)
    return f"NOT proper, {counted(len(verdict.violations), 'violation')}"
