"""Holds a colorer to its expectations on every small graph, for all weights at once.

The colorer runs on unknown weights, once along each path. Any run that ends badly is made again on
numbers: if it fails there too, that is the counterexample, and otherwise the check is undecided.
"""

import gc
import sys
import time
import traceback
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, partial
from numbers import Integral
from typing import Any

from wecol_io.display import unchecked_word
from wecol_ref import GraphClass, InputError, Instance, Verification
from wecol_ref.arguments import checked_whole, require_switches, wrong_kind
from wecol_ref.errors import give_note
from wecol_ref.expressions import EXACT, Expression, Lookup
from wecol_ref.packing.exact import pack_sizes
from wecol_ref.registry import colorer_named, unverified_colors
from wecol_ref.text import counted
from wecol_ref.verification import verify_labels
from wecol_solvers import UndecidedError

from ..kit.case import Case
from ..kit.corpus.selection import graph_classes_named
from ..kit.exhibits import exhibit
from ..kit.expectations import (
    Callback,
    Expect,
    Expectation,
    Expectations,
    first_difference,
    is_a_verdict,
)
from ..kit.oracle import Quantities
from ..kit.outcomes import NoColoring, Outcome, OutcomeKind
from ..kit.under_test import PythonCode, python_colorer
from . import user_code
from .evidence import Broken, Undecided, z3_to_itself
from .exhaustive import (
    EdgeList,
    UnknownWeights,
    arrival_orders,
    directed_arrival_orders,
    needs_bins,
    unit_weights,
)
from .symbolic import CannotFollow, NeverEnds, PathCondition

_MOST_EDGES = 7  # Eight would take millions of graphs, which are all listed first.
_PATHS_FOR_ONE_EDGE, _TIMES_MORE_FOR_EACH = 300, 20  # beyond which they are taken to have no end
_SECONDS_TO_FIRST_REPORT, _SECONDS_BETWEEN_REPORTS = 2.0, 10.0
_ARITHMETIC = {**EXACT, "/": lambda dividend, divisor: Fraction(1) * dividend / divisor}
_CAUSES = "it may keep state between runs, be random, or depend on a weight's type or denominator"
_OUR_COLORERS = ("wecol_ref.colorers.", "proofs_checks.claims.")

Progress = Callable[[int, int], None]


@dataclass(frozen=True)
class ExhaustiveResult:
    """A pass of `check_exhaustively`. Printing it says what was established.

    Attributes:
        held: What the colorer was held to.
        scope: The instances on which that holds, and that this rests on Z3.
        graphs: How many graphs were run. Each order of the edges counts as one.
        paths: How many paths through the code cover all their weights.
        skipped: On how many further paths the colorer raised NotImplementedError.
    """

    held: tuple[str, ...]
    scope: str
    graphs: int
    paths: int
    skipped: int

    def __str__(self) -> str:
        return f"passed {' and '.join(self.held)}: {self.scope}"


class CounterexampleError(Broken):
    """The colorer fails on `instance`, whose weights are numbers."""


def check_exhaustively(
    colorer: object,
    expect: Expect | Iterable[Expect] = "proper",
    *,
    max_edges: int = 4,
    graph_class: str | Iterable[str] | None = None,
    invariant: Callable[..., object] | None = None,
    online: bool = False,
    heaviest_first: bool = False,
    both_directions_up_to: int = 3,
    progress: Progress | None = None,
) -> ExhaustiveResult:
    """Check a colorer on every small graph, in every order of its edges, for all weights.

    Args:
        colorer: A function of an `Instance` or an online class, as for `check_colorer`. Or a name
            in `COLORERS`.
        expect: Any that `check_colorer` takes.
        max_edges: The most edges of a graph. Each further one takes 10 to 100 times as long.
        graph_class: Only graphs of this class, or that are in all of a list of them.
        invariant: A function that returns False, or fails an assertion, where something is wrong.
            Its parameters get what they are named after: `colorer` (the online object, after any
            edge), `instance` and `colors` (so far), `m`, `n`, `t`, `delta` and `opt`.
        online: `colorer` is a function that makes objects with `add_edge`.
        heaviest_first: Only orders in which no edge is heavier than the one before. That is far
            quicker for a colorer that sorts.
        both_directions_up_to: With up to so many edges, each is given both as (u, v) and as
            (v, u). In a larger graph it is given in one of the two ways.
        progress: Called with how many graphs are done, and of how many. By default a long run
            says so on stderr.

    Returns:
        A pass, which prints what `held` and its `scope`. It rests on Z3's unchecked answers.

    Raises:
        AssertionError: The colorer fails on an instance, which was run on numbers. The message
            shows it, and the error has it as `instance`.
        UndecidedError: The code does what cannot be followed, such as `float(weight)`. The
            message names the line.
        InputError: An argument is unusable.

    Examples:
        >>> passed = check_exhaustively("first-fit", "at-most:2m", max_edges=3)
        >>> print(passed)  # doctest: +ELLIPSIS
        passed at-most:2m: all real weights on all 95 multigraphs ... on the word of Z3...
    """
    __tracebackhide__ = True
    max_edges = checked_whole("max_edges", max_edges)
    if not 1 <= max_edges <= _MOST_EDGES:
        raise wrong_kind("max_edges", f"from 1 to {_MOST_EDGES}", max_edges)
    both_ways = min(max_edges, checked_whole("both_directions_up_to", both_directions_up_to))
    require_switches(online=online, heaviest_first=heaviest_first)
    if not (progress is None or callable(progress)):
        raise wrong_kind("progress", "a function", progress)
    if not (invariant is None or callable(invariant)):
        raise wrong_kind("invariant", "a function", invariant)
    expectations = Expectations.parse(expect)
    check = _Check(colorer, online, expectations, invariant, heaviest_first)
    named = [
        *expectations.colorers,
        *([colorer_named(colorer)] if isinstance(colorer, str) else []),
    ]
    classes = graph_classes_named(
        [*graph_classes_named(graph_class), *(c.graph_class for c in named)]
    )

    graphs = _graphs(max_edges, both_ways, classes, expectations)
    with z3_to_itself():
        check.run_on(graphs, progress or _to_stderr())
    if not check.paths:
        raise AssertionError("the colorer skipped every instance, so nothing was checked")

    limits = ["in one naming of the vertices", _directions(both_ways, max_edges)]
    if heaviest_first:
        limits.append("heaviest edge first")
    if any(each.depends_on_child_order for each in expectations):
        limits.append("but only where a vertex's children have one order")
    if check.skipped:
        limits.append(f"but not on {counted(check.skipped, 'path')} that the colorer skipped")
        give_note(f"the colorer skipped {counted(check.skipped, 'path')}, which nothing covers")
    kind = f"{' and '.join(classes)} graphs" if classes else "multigraphs"
    scope = (
        f"all real weights on all {len(graphs):,} {kind} and arrival orders "
        f"with up to {counted(max_edges, 'edge')}, {', '.join(limits)} "
        f"({counted(check.paths, 'path')}, {unchecked_word(['Z3'])})"
    )
    held = (*expectations.names, *(["the invariant"] if invariant else []))
    return ExhaustiveResult(held, scope, len(graphs), check.paths, check.skipped)


def _graphs(
    max_edges: int, both_ways: int, classes: Sequence[GraphClass], expectations: Expectations
) -> list[EdgeList]:
    """The smallest come first, so that a counterexample is one of them."""
    return [
        graph
        for edges in range(1, max_edges + 1)
        for graph in (directed_arrival_orders if edges <= both_ways else arrival_orders)(edges)
        if all(each.contains(unit_weights(graph)) for each in classes)
        and expectations.applies_to(Case.from_rows("", 1, ((u, v, 1) for u, v in graph)))
    ]


def _directions(both_ways: int, max_edges: int) -> str:
    if both_ways == max_edges:
        return "each edge in both directions"
    if both_ways < 2:
        return "each edge in one of its two directions"
    return f"each edge in both directions up to {both_ways} edges and in one of them beyond"


def _to_stderr() -> Progress:
    start = time.monotonic()
    due = start + _SECONDS_TO_FIRST_REPORT

    def report(done: int, total: int) -> None:
        nonlocal due
        if (now := time.monotonic()) >= due:
            due = now + _SECONDS_BETWEEN_REPORTS
            text = f"check_exhaustively: {done:,} of {total:,} graphs in {now - start:.0f} s"
            print(text, file=sys.stderr, flush=True)

    return report


def _literal_colors(name: str, instance: Instance) -> list[int]:
    return unverified_colors(instance, name, None, partial(pack_sizes, capacity=1), literal=True)


def _is_ours(code: object) -> bool:
    """A subclass of one of our colorers is not ours, though its `add_edge` may be."""
    if isinstance(code, partial):
        return _is_ours(code.func)
    return (getattr(code, "__module__", None) or "").startswith(_OUR_COLORERS)


# Our own colorers ask much the same, so Z3's answers are kept from one check to the next.
_shared_unknowns = cache(UnknownWeights)


class _Check:
    def __init__(
        self,
        colorer: object,
        online: bool,
        expectations: Expectations,
        invariant: Callable[..., object] | None,
        heaviest_first: bool,
    ) -> None:
        if isinstance(colorer, str):
            makes_online = colorer_named(colorer).online
            if online and not makes_online:
                raise InputError(f"{colorer} is not an online colorer; leave online out")
            # Only the quick version has the methods that an invariant is written for.
            colorer = (invariant and makes_online) or partial(_literal_colors, colorer)
            online = colorer is makes_online
        self.code: PythonCode = python_colorer(colorer, online)
        self.definition = user_code.definition(colorer)
        self.is_ours = _is_ours(colorer)
        self.expectations, self.heaviest_first = expectations, heaviest_first
        functions = [each.own_bound for each in expectations if callable(each.own_bound)]
        self.callbacks = {id(function): Callback(function) for function in functions}
        values = ("colorer", "instance", "colors") if self.code.online else ("instance", "colors")
        self.invariant = Callback(invariant, values) if invariant else None
        codes = [each for each in (colorer, invariant, *functions) if each]
        modules = [] if all(map(_is_ours, codes)) else user_code.namespaces(codes)
        self.stand_ins = user_code.StandIns(modules)
        self.generators = user_code.numpy_generators(modules)
        self.unknowns = _shared_unknowns if self.is_ours else cache(UnknownWeights)
        self.paths = self.skipped = 0

    def run_on(self, graphs: Sequence[EdgeList], progress: Progress) -> None:
        __tracebackhide__ = True
        for done, graph in enumerate(graphs):
            unknowns = self.unknowns(len(graph), self.heaviest_first)
            try:
                if doubt := self._explore(graph, unknowns, partial(progress, done, len(graphs))):
                    example = unknowns.round_example(graph, unknowns.explorer.path)
                    if isinstance(doubt, NeverEnds):
                        doubt.args = (f"{doubt} on {example.instance!r}",)
                    else:
                        self._require_a_pass(example)
            except (CannotFollow, Undecided) as error:
                doubt = error
            if doubt:
                raise self._undecided(doubt)
            if not self.is_ours:
                gc.collect(0)  # The collector is paused, and the user's code may leave cycles.
        progress(len(graphs), len(graphs))

    def _explore(
        self, graph: EdgeList, unknowns: UnknownWeights, tick: Callable[[], None]
    ) -> BaseException | None:
        """What ended a run badly, if anything did. The explorer is then left on that path."""
        case, seen = unknowns.case(graph), set[PathCondition]()
        most = _PATHS_FOR_ONE_EDGE * _TIMES_MORE_FOR_EACH ** (len(graph) - 1)
        try:
            for colors, path in unknowns.explorer.paths(partial(self._on_unknowns, case), most):
                if path in seen:  # Only the judging has forked since.
                    continue
                if len(seen) % 100 == 0:
                    tick()
                seen.add(path)
                self.paths += colors is not None
                self.skipped += colors is None
                if not self.is_ours:
                    self._require_same_on_numbers(unknowns.example(graph, path), colors)
        except Undecided as doubt:
            return doubt.__cause__ or doubt
        return None

    def _on_unknowns(self, case: Case) -> tuple[list[Hashable] | None, PathCondition]:
        """The colors, if it does not skip, and the path that gave them. A failure is raised."""
        instance: Any = case.instance
        with self.stand_ins:
            colors = self._colors(instance)
            path = instance.unknowns.explorer.path
            if colors is not None:
                if not _is_proper(instance, colors):
                    raise AssertionError("its coloring is improper")
                for each in self.expectations:
                    if not self._meets(each, case, colors):
                        raise AssertionError(f"it does not meet {each}")
                if fault := self._broken_invariant(instance.quantity, case, colors):
                    raise AssertionError(fault)
        return colors, path

    def _colors(self, instance: Instance) -> list[Hashable] | None:
        try:
            return self.code.colors_of(instance)
        except NoColoring as problem:
            if problem.outcome.is_failure:
                raise
        return None

    def _meets(self, expectation: Expectation, case: Case, colors: Sequence[Hashable]) -> bool:
        """What `Expectation.judge` says of a proper coloring, but on unknown weights."""
        instance: Any = case.instance
        used, bound, colorer = len(set(colors)), expectation.own_bound, expectation.colorer
        if isinstance(bound, Expression):
            return bool(used <= bound.evaluate(instance.quantity, _ARITHMETIC))
        if bound is not None:
            answer: Any = self.callbacks[id(bound)](instance.quantity, case, colors=colors)
            return bool(answer is None or answer if is_a_verdict(answer) else used <= answer)
        if colorer is None:
            return expectation.kind == "proper" or not instance.is_colorable(used - 1)
        if expectation.kind == "same-as":
            return first_difference(colors, _literal_colors(colorer.name, instance)) is None
        # No guarantee falls as m rises, and m is at most the number of colors.
        enough = (m for m in range(1, used + 1) if used <= (colorer.max_colors(instance, m) or 0))
        return needs_bins(instance, instance.incident, next(enough, used + 1))

    def _broken_invariant(self, look_up: Lookup, case: Case, colors: Sequence[Hashable]) -> str:
        """Each prefix of a graph is among the graphs, so only the last edge needs looking at."""
        if not self.invariant:
            return ""
        try:
            answer = self.invariant(look_up, case, colorer=self.code.latest, colors=colors)
        except AssertionError as error:
            return f"the invariant fails: {error}".removesuffix(": ")
        if not (is_a_verdict(answer) or isinstance(answer, Verification)):
            raise wrong_kind("the invariant's answer", "True, False or None", answer)
        return "" if answer is None or answer else "the invariant does not hold"

    def _on_numbers(self, case: Case) -> list[Hashable] | None:
        instance, lines = case.instance, list[str | None]()
        try:
            with user_code.randomness_noted(self.generators) as lines:
                return self._colors(instance)
        finally:
            if lines:
                raise UndecidedError(
                    f"undecided at {lines[0] or self.definition}: it draws a random number or "
                    "reads a clock, so one run does not stand for another"
                )

    def _require_same_on_numbers(self, case: Case, colors: Sequence[Hashable] | None) -> None:
        """This catches what an unknown number cannot see: state, randomness, a look at its type."""
        try:
            is_same = _comparable(self._on_numbers(case)) == _comparable(colors)
        except NoColoring:
            is_same = False
        if not is_same:
            self._require_a_pass(case)
            raise CannotFollow(f"it gives other colors on {case.instance!r}; {_CAUSES}")

    def _require_a_pass(self, case: Case) -> None:
        """On numbers, and judged by the kit and the core."""
        __tracebackhide__ = True
        try:
            if (colors := self._on_numbers(case)) is None:
                return
            outcome = self.expectations.judge(case, colors)
        except NoColoring as problem:
            outcome = problem.outcome
        else:
            if not outcome.is_failure and (
                fault := self._broken_invariant(Quantities(case), case, colors)
            ):
                outcome = Outcome(OutcomeKind.OVER_GUARANTEE, fault, colors)
        if outcome.is_failure:
            replay = f"  To replay it: {case.instance!r}"
            lines = [outcome.reason, *exhibit(case, outcome), *outcome.stderr.splitlines(), replay]
            raise CounterexampleError("\n".join(lines), case.instance) from None

    def _undecided(self, doubt: BaseException) -> UndecidedError:
        reason = str(doubt)
        if not isinstance(doubt, CannotFollow | Undecided):
            reason = f"on unknown weights, but not on numbers: {doubt}; {_CAUSES}"
        if isinstance(doubt, NoColoring):
            doubt = doubt.__context__ or doubt
        frames = [
            *getattr(doubt, "origin", ()),
            *reversed([*traceback.walk_tb(doubt.__traceback__)]),
        ]
        line = user_code.users_line(frames) or self.definition
        return UndecidedError(f"undecided at {line}: {reason}")


def _is_proper(instance: Instance, colors: Sequence[Hashable]) -> bool:
    """The core says whether each edge has a color. It cannot add up unknown weights."""
    if not verify_labels(_weightless(len(instance)), colors):
        return False
    for edges in instance.incident:
        shares: dict[Hashable, list[Fraction]] = {}
        for edge in edges:
            shares.setdefault(colors[edge], []).append(instance.weights[edge])
        if any(len(share) > 1 and sum(share) > 1 for share in shares.values()):
            return False
    return True


@cache
def _weightless(edges: int) -> Instance:
    return Instance([(0, 1, 0)] * edges)


def _comparable(colors: Sequence[Hashable] | None) -> list[object] | None:
    """Some labels, such as objects, are new in each run. They are known by their first edge."""
    if colors is None:
        return None
    return [c if isinstance(c, Integral | str) else (colors.index(c),) for c in colors]
