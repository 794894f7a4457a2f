"""A test case that can judge an answer, and its stored form."""

import warnings
from collections.abc import Callable, Hashable, Iterable, Mapping
from contextvars import ContextVar
from typing import Any, Self

from wecol_ref import InputError, InputNote, Instance
from wecol_ref.formats.json_text import FORMAT_VERSION
from wecol_ref.judging.labels import labels_of
from wecol_ref.support.printable import unchecked_word

from .judging.edge_lines import edge_lines
from .judging.expectations import Expect, Expectation
from .judging.outcomes import Kind
from .judging.question import Question, Row

PROTOCOL = 1
MAX_CAPACITY = 2**53

# Told the number of colors of each answer that `Case.check` accepts. The pytest plugin sets it.
WATCHER: ContextVar["Callable[[Case, int], None] | None"] = ContextVar("watcher", default=None)


class Case(Question):
    """In wecol's own cases, `m`, `optimum` and the optimal `colors` are proved where given."""

    def check(self, colors: Iterable[Hashable], expect: Expect = "proper") -> None:
        """Raise AssertionError unless `colors` is a right answer to this case.

        An InputNote says so if only its properness is established, or if a pass is not proved.
        """
        __tracebackhide__ = True

        labels = labels_of(self.instance, colors)
        outcome = Expectation.parse(expect).judge(self, labels)
        if outcome.is_failure:
            raise AssertionError(
                "\n".join([f"{self.id}: {outcome.reason}", *edge_lines(self, labels)])
            )
        if outcome.kind is Kind.SKIPPED:
            warnings.warn(f"{self.id}: {outcome.reason}", InputNote, stacklevel=2)
        elif outcome.on_word_of:
            word = unchecked_word(outcome.on_word_of)
            warnings.warn(f"{self.id}: it passes {word}", InputNote, stacklevel=2)
        if watcher := WATCHER.get():
            watcher(self, len(set(labels)))

    @classmethod
    def from_rows(cls, name: str, capacity: int, rows: Iterable[Row]) -> Self:
        edges = tuple(rows)
        return cls(name, capacity, 1 + max((max(u, v) for u, v, _ in edges), default=-1), edges)

    @classmethod
    def from_instance(cls, name: str, instance: Instance) -> Self:
        if instance.capacity > MAX_CAPACITY or not all(isinstance(s, int) for s in instance.sizes):
            raise InputError(
                f"{name}: the weights' common denominator is over 2^53, the protocol's limit; "
                "round them, or try --snap"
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
