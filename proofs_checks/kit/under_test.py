"""The colorer under test: what a run needs of one, and one that is written in Python."""

import copy
import inspect
import math
import time
import traceback
from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Iterator, Sequence
from fractions import Fraction
from functools import partial
from itertools import starmap
from typing import Any, TypeVar

from wecol_io.objects.colorings import labels_of
from wecol_io.objects.recognition import GRAPHS, shape_of
from wecol_ref import Colorer, InputError, Instance, color
from wecol_ref.arguments import wrong_kind
from wecol_ref.errors import ParallelKeyError

from .case import Case
from .expectations import Expectations
from .outcomes import NoColoring, Outcome, OutcomeKind

_Answer = TypeVar("_Answer")


class DeadlinePassed(Exception):
    """The caller's deadline has passed, which is no fault of the colorer's."""


def require_time(deadline: float) -> None:
    if time.monotonic() > deadline:
        raise DeadlinePassed


class ColorerUnderTest(ABC):
    """Each method raises NoColoring if the colorer gives anything but what was asked."""

    online = False

    @abstractmethod
    def ask(self, case: Case, deadline: float = math.inf) -> Sequence[Hashable]:
        """Its color for each edge."""

    @abstractmethod
    def start(self, case: Case, deadline: float = math.inf) -> Callable[[int, int, int], Hashable]:
        """Online: begin a case without its edges, and return the function that sends one."""

    def ask_edge_by_edge(self, case: Case, deadline: float) -> list[Hashable]:
        """What `ask` is for an online colorer."""
        add_edge = self.start(case, deadline)
        colors: list[Hashable] = []
        try:
            for row in case.edges:
                colors.append(add_edge(*row))
        except NoColoring as problem:
            problem.outcome = problem.outcome.at_edge(len(colors))
            raise
        return colors

    def finish(self) -> None:
        """Let it end by itself."""
        return

    def reset(self) -> None:
        """Make it forget all earlier cases, as far as that is possible."""
        return

    def advice(self) -> str:
        """If it has never answered and we can tell why, what the user should do."""
        return ""


def attempt(
    colorer: ColorerUnderTest, expectations: Expectations, case: Case, deadline: float = math.inf
) -> Outcome:
    """Ask for a coloring of the case, and hold it to the expectations."""
    try:
        return expectations.judge(case, colorer.ask(case, deadline))
    except NoColoring as problem:
        return problem.outcome


class PythonCode(ColorerUnderTest):
    """A function of an instance; or, online, an object with `add_edge` or a maker of them."""

    def __init__(self, colorer: Any, online: bool) -> None:
        self._colorer, self.online = colorer, online or hasattr(colorer, "add_edge")
        self.latest: Any = None  # the online object at work

    def ask(self, case: Case, deadline: float = math.inf) -> list[Hashable]:
        require_time(deadline)
        if self.online:
            return self.ask_edge_by_edge(case, deadline)
        return list(_guarded(partial(self._offline, case.instance)))

    def colors_of(self, instance: Instance) -> list[Hashable]:
        """As `ask`, but with the instance's own names and weights, which a case may not hold."""
        if not self.online:
            return list(_guarded(partial(self._offline, instance)))
        send = self._begin()
        return list(_guarded(lambda: tuple(starmap(send, instance.edges))))

    def _begin(self) -> Callable[..., Hashable]:
        """Make a new online colorer, and return its `add_edge`."""
        is_object = hasattr(self._colorer, "add_edge") and not isinstance(self._colorer, type)
        make = partial(copy.deepcopy, self._colorer) if is_object else self._colorer

        def made() -> partial[Hashable]:
            self.latest = make()
            return partial(self.latest.add_edge)

        return _guarded(made)

    def _offline(self, instance: Instance) -> tuple[Hashable, ...]:
        answer = self._colorer(instance)
        if isinstance(answer, Iterator):  # What a generator raises is the colorer's own fault.
            answer = list(answer)
        try:
            return tuple(labels_of(instance, answer))
        except InputError as error:
            reason = str(error)
            if isinstance(error, ParallelKeyError):
                reason += "; if it takes only simple graphs, give graph_class='simple'"
            raise NoColoring(OutcomeKind.RUBBISH, reason) from None

    def start(self, case: Case, deadline: float = math.inf) -> Callable[[int, int, int], Hashable]:
        send = self._begin()

        def add_edge(u: int, v: int, size: int) -> Hashable:
            require_time(deadline)
            label: Hashable = _guarded(partial(send, u, v, Fraction(size, case.capacity)))
            return label

        return add_edge


def python_colorer(colorer: Any, online: bool = False) -> PythonCode:
    """The user's code. A function that can take no instance can only make online colorers."""
    if not (callable(colorer) or hasattr(colorer, "add_edge")) or shape_of(colorer) in GRAPHS:
        raise wrong_kind("a colorer", "a name, a function or a class with add_edge", colorer)
    is_a_class = isinstance(colorer, partial) and hasattr(colorer.func, "add_edge")
    takes_nothing = _takes(colorer) and not _takes(colorer, "an instance")
    return PythonCode(colorer, online or is_a_class or takes_nothing)


def _takes(function: Any, *arguments: object) -> bool:
    try:
        inspect.signature(function).bind(*arguments)
    except (TypeError, ValueError):
        return False
    return True


def reference_colorer(colorer: Colorer) -> ColorerUnderTest:
    """One of our own colorers, which is run online if it can be."""
    if colorer.online:
        return PythonCode(colorer.online, online=True)
    if colorer.uses_packer:  # The default packer has no time limit.
        from wecol_solvers import TimedPacker

        return PythonCode(
            lambda graph: color(graph, colorer.name, packer=TimedPacker(1)), online=False
        )
    return PythonCode(lambda graph: color(graph, colorer.name), online=False)


def _guarded(call: Callable[[], _Answer]) -> _Answer:
    """Run the user's code. NotImplementedError is a skip, and any other exception a crash."""
    try:
        hash(answer := call())
    except NotImplementedError as error:
        raise NoColoring(OutcomeKind.SKIPPED, str(error)) from None
    except NoColoring:
        raise
    except Exception as error:
        reason = f"it raised {error!r}"
        if isinstance(error, AttributeError | TypeError) and "'Instance'" in str(error):
            reason += "; a colorer is given an Instance, whose .edges are (u, v, weight)"
        raise NoColoring(OutcomeKind.CRASH, reason, traceback.format_exc()) from None
    return answer
