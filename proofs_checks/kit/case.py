"""A test case that can check an answer, and its form in the protocol and in files."""

import warnings
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from contextvars import ContextVar
from typing import Any, Self

from wecol_io.display import unchecked_word
from wecol_io.json_text import FORMAT_VERSION
from wecol_io.objects.colorings import labels_of
from wecol_ref import InputError, InputNote, Instance
from wecol_ref.arguments import require_instance
from wecol_ref.messages import option

from .case_data import CaseData, Row
from .exhibits import exhibit
from .expectations import Expect, Expectations
from .outcomes import OutcomeKind

PROTOCOL = 1
MAX_CAPACITY = 2**53

# Told each answer that `Case.check` accepts. The pytest plugin sets it.
ON_ACCEPTED: ContextVar["Callable[[Case, Sequence[Hashable]], None] | None"] = ContextVar(
    "accepted", default=None
)


class Case(CaseData):
    """A test case that can judge an answer. Its vertices and weights are whole numbers.

    In wecol's own cases, `m`, `optimum` and the optimal `colors` are proved where given.

    Attributes:
        id: Its name, by which baselines and lists of known failures know it.
        capacity: What a color can carry at a vertex.
        vertices: How many vertices there are. They are numbered from 0.
        edges: Rows `(u, v, weight)`, with weights from 0 to `capacity`.
        m: The most colors that one vertex needs by itself, or None if that is not given.
        optimum: The fewest colors, or None if that is not given.
        colors: An optimal coloring, or None if none is given.
        tags: Its graph classes and its other traits, by which `corpus_cases` selects.
        mistake: The mistake in a colorer that it is meant to catch.
        instance: The same graph as an `Instance`, with weights in [0, 1].

    Examples:
        >>> case = Case.from_rows("halves", 2, [(0, 1, 1), (0, 1, 1)])
        >>> case.check([1, 1], "optimal")
        >>> Case.from_instance("halves", case.instance) == case
        True
    """

    def check(
        self, colors: Iterable[Hashable], expect: Expect | Iterable[Expect] = "proper"
    ) -> None:
        """Assert that a coloring is a right answer to this case.

        An `InputNote` says so if only its properness is established, or if a pass is not proved.

        Args:
            colors: A coloring in any form that `verify` takes.
            expect: "proper", "optimal", "at-most:EXPR", "bound:NAME" or "same-as:NAME", where NAME
                is in `COLORERS`. Or a function that gives the most colors allowed. Or a list of
                these, which must all hold.

        Raises:
            AssertionError: The answer is wrong. The message says why, and lists the edges.
            InputError: `colors` is no coloring, or `expect` is none of those.
        """
        __tracebackhide__ = True

        labels = labels_of(self.instance, colors)
        outcome = Expectations.parse(expect).judge(self, labels)
        if outcome.is_failure:
            raise AssertionError(
                "\n".join([f"{self.id}: {outcome.reason}", *exhibit(self, outcome)])
            )
        if outcome.kind is OutcomeKind.SKIPPED:
            warnings.warn(f"{self.id}: {outcome.reason}", InputNote, stacklevel=2)
        elif outcome.on_word_of:
            word = unchecked_word(outcome.on_word_of)
            warnings.warn(f"{self.id}: it passes {word}", InputNote, stacklevel=2)
        if on_accepted := ON_ACCEPTED.get():
            on_accepted(self, labels)

    @classmethod
    def from_rows(cls, name: str, capacity: int, rows: Iterable[Row]) -> Self:
        """Make a case of rows of whole numbers, which are taken as they are.

        Args:
            name: Its `id`.
            capacity: What a color can carry at a vertex.
            rows: `(u, v, weight)`, with vertices numbered from 0 and weights up to `capacity`.

        Returns:
            A case without known answers.
        """
        edges = tuple(rows)
        return cls(name, capacity, 1 + max((max(u, v) for u, v, _ in edges), default=-1), edges)

    @classmethod
    def from_instance(cls, name: str, instance: Instance) -> Self:
        """Make a case of an instance.

        Args:
            name: Its `id`.
            instance: The graph. Its vertices are replaced by their numbers.

        Returns:
            A case without known answers, whose capacity is the weights' common denominator.

        Raises:
            InputError: `instance` is no Instance, or that denominator is over 2^53.
        """
        require_instance(instance)
        if instance.capacity > MAX_CAPACITY or not all(isinstance(s, int) for s in instance.sizes):
            raise InputError(
                f"{name}: the weights' common denominator is over 2^53, the protocol's limit; "
                "round them, or try " + option("snap", True)
            )
        rows = zip(instance.tails, instance.heads, map(int, instance.sizes), strict=True)
        return cls(name, instance.capacity, len(instance.vertices), tuple(rows))


def header(case: Case, kind: str) -> dict[str, object]:
    """A protocol message of type "start", or of type "instance" but for its edges."""
    about = {"id": case.id, "capacity": case.capacity, "vertices": case.vertices}
    return {"type": kind, "protocol": PROTOCOL, **about}


def to_record(case: Case) -> dict[str, object]:
    """The stored form, which is also a valid offline request."""
    known = {key: getattr(case, key) for key in ("m", "optimum", "colors", "tags", "mistake")}
    request = {**header(case, "instance"), "edges": case.edges}
    given = {key: value for key, value in known.items() if value is not None and value != ""}
    return {"format_version": FORMAT_VERSION, **request, **given}


def from_record(record: Mapping[str, Any]) -> Case:
    """The case alone. Stored answers are not taken on trust from a user's file."""
    try:
        rows = tuple((int(u), int(v), int(size)) for u, v, size in record["edges"])
        case = Case(str(record["id"]), int(record["capacity"]), int(record["vertices"]), rows)
    except (KeyError, TypeError, ValueError):
        raise InputError("a case needs an id, a capacity, vertices and edges of integers") from None
    if not 0 < case.capacity <= MAX_CAPACITY or not all(
        u != v and min(u, v) >= 0 and max(u, v) < case.vertices and 0 <= size <= case.capacity
        for u, v, size in rows
    ):
        raise InputError(f"case {case.id} has a loop, or a number that is out of range")
    return case
