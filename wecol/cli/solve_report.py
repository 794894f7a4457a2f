"""What `wecol solve` shows: a search's progress, an answer in full, or a line of a batch."""

import logging
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from fractions import Fraction
from itertools import chain
from typing import Any, NamedTuple

from wecol_io.display import printable, unchecked_word
from wecol_io.model import Document
from wecol_io.results.least_capacity import bound_in_words, excess_in_words
from wecol_io.wording import reason
from wecol_ref import Instance, WecolError
from wecol_ref.graph_structure import max_degree
from wecol_ref.text import counted
from wecol_solvers import Answer, Conflict, Decision, Evidence, LeastCapacity, Solution

from ..questions import Progress, Solved
from . import output
from .console import complain, json_line, note, say, say_json, say_report, say_wrapped, status_line
from .exit_codes import Exit, for_answer, for_error, worst

_ANSWER_CODES = {Answer.YES: Exit.OK, Answer.NO: Exit.WRONG, Answer.UNKNOWN: Exit.UNDECIDED}


class _Line(NamedTuple):
    """One instance of a batch: its text for standard output and for -o, and its exit code."""

    shown: str
    saved: str
    notes: list[str]
    code: int


class SolveReport(NamedTuple):
    """Prints results, and saves them to any `path`. Its methods give the exit code."""

    as_json: bool
    path: str
    cross_check: bool
    gap: Fraction  # A least capacity that is so near its bound counts as an answer.

    def show_in_full(self, document: Document, outcomes: Iterable[list[Any]]) -> Exit:
        """All about a single instance, of whose rows the worker knew nothing."""
        solved = next(chain.from_iterable(outcomes), None)
        if solved is None:
            return Exit.INTERRUPTED
        if isinstance(solved, WecolError):
            raise solved
        record, (code, remarks) = solved.to_dict(), self._exit_code(solved)
        colors = solved.result.colors  # None unless they are as few as was asked
        if self.path and (colors is not None or output.output_is_json(self.path)):
            output.save(self.path, document, solved.best.colors, record)
        elif self.path:
            remarks.append(f"{self.path} is not written, as no such coloring was found")
        if self.as_json:
            say_json(record)
        else:
            _say_answer(solved._replace(document=document))
            output.say_coloring(document, colors or (), self.path)
        for text in remarks:
            note(f"{document.name}: {text}")
        return code

    def line(self, solved: Solved | None) -> _Line | None:
        """A worker makes it, so that the main process has only to write it out."""
        if solved is None:
            return None
        line = json_line(solved.to_dict()) if self.as_json or self.path else ""
        document, (code, remarks) = solved.document, self._exit_code(solved)
        notes = [f"{document.name}: " + text for text in (*document.notes, *remarks)]
        shown = line if self.as_json else _in_a_line(solved)
        return _Line(shown, line if self.path else "", notes, code)

    def show_lines(self, outcomes: Iterable[list[_Line | WecolError | None]]) -> Exit:
        """Whatever ends the batch, the lines so far are saved."""
        codes: set[int] = set()
        with output.saved_lines(self.path) as save:
            for lines in outcomes:
                save("".join(each.saved for each in lines if isinstance(each, _Line)))
                codes.update(_show(each) for each in lines if each)
                sys.stdout.flush()
        return worst(map(Exit, codes))

    def _exit_code(self, solved: Solved) -> tuple[Exit, list[str]]:
        """With any notes on it."""
        result = solved.result
        if solved.best.interrupted:
            return Exit.INTERRUPTED, []
        if self.cross_check and result.evidence == Evidence.SOLVER:
            why = "too large for Z3, or the limit is too short, or Z3 cannot be used"
            return Exit.UNDECIDED, [f"not cross-checked: {why}"]
        if isinstance(result, Decision):
            return _ANSWER_CODES[result.answer], []
        if isinstance(result, LeastCapacity):
            return for_answer(result.gap <= self.gap, interrupted=False), []
        return for_answer(result.optimum is not None, interrupted=False), []


def _show(outcome: _Line | WecolError) -> int:
    if isinstance(outcome, WecolError):
        complain(outcome)
        return for_error(outcome)
    for text in outcome.notes:
        note(text)
    sys.stdout.write(outcome.shown)
    return outcome.code


def _say_answer(solved: Solved) -> None:
    document, result, conflict = solved
    say(_headline(solved), f"  {document.summary}")
    if isinstance(result, LeastCapacity):
        bound = result.capacity_bound // result.weights.step
        say_report(bound_in_words(document, result.weights, result.k, bound, result.proof))
        say_report(excess_in_words(document, result.weights, result.colors))
    elif isinstance(result, Solution):
        _say_lower_bound(document, result)
    elif result.answer is Answer.NO:
        _say_lower_bound(document, result.solution)
        if conflict:
            _say_conflict(document, conflict)


def _in_a_line(solved: Solved) -> str:
    document, result, _ = solved
    parts, measure = [_headline(solved)], document.measure
    if not isinstance(result, LeastCapacity):
        parts.append(f"largest degree {max_degree(document.instance)}")
    elif measure.given is not None and result.capacity_found > measure.given:
        excess = measure.amount_text(result.capacity_found - measure.given)
        parts.append(f"{excess} above the capacity of {measure.amount_text(measure.given)}")
    if document.records.graph6:
        parts.append(document.records.graph6)
    line = printable("; ".join(parts)) + "\n"
    has_chosen_columns = document.summary and document.records.named
    return line + f"  {printable(document.summary)}\n" if has_chosen_columns else line


def _headline(solved: Solved) -> str:
    document, result, _ = solved
    if isinstance(result, Decision):
        return f"{document.name}: {_decision_in_words(result)}"
    if isinstance(result, LeastCapacity):
        return f"{document.name}: {result.in_words(document.measure.amount_text)}"
    return f"{document.name}: {result}"


def _decision_in_words(decision: Decision) -> str:
    solution, k = decision.solution, decision.k or 0
    colors = counted(k, "color")
    if decision.answer is Answer.YES:
        if solution.num_colors < k:
            return f"yes, it fits in {colors}, and this coloring has {solution.num_colors}"
        return f"yes, it fits in {colors}"
    word = unchecked_word(solution.on_word_of)
    if decision.answer is Answer.NO:
        caveat = "" if solution.proof else f", {word}"
        return f"no, it does not fit in {colors}{caveat} (evidence: {decision.evidence})"
    between = f"between {solution.lower_bound} and {solution.num_colors}"
    between += "" if solution.proof else f"; the lower bound is {word}"
    return f"undecided whether it fits in {colors}: the optimum is {between}"


def _say_lower_bound(document: Document, solution: Solution) -> None:
    if solution.lower_bound:
        say_wrapped(f"At least {solution.lower_bound}: {_why(document, solution)}.")


def _why(document: Document, solution: Solution, part: Instance | None = None) -> str:
    return reason(document, solution.proof, part) if solution.proof else solution.explanation


def _say_conflict(document: Document, conflict: Conflict) -> None:
    edges, colors = conflict.edges, counted(conflict.k, "color")
    if len(edges) < len(document.instance):
        why = _why(document, conflict.solution, conflict.alone)
        say_wrapped(f"These {len(edges):,} alone do not fit in {colors}: {why}.")
    else:
        say_wrapped(f"No smaller set of edges was found that does not fit in {colors}.")
        if not conflict.is_minimal:
            return
    if conflict.is_minimal:
        say_wrapped("Without any one of them, the rest of them do. Other conflicts may remain.")
    say("")
    output.say_edges(document, edges[: output.MOST_ROWS])
    if len(edges) > output.MOST_ROWS:
        say(f"  and {len(edges) - output.MOST_ROWS:,} more, which --json lists")


@contextmanager
def bounds_on_terminal(is_capacity: bool, document: Document) -> Iterator[Progress]:
    with status_line() as show:

        def colors(low: int, high: int) -> None:
            show(f"{document.name}: at least {low}, at most {high} colors")

        def capacities(*bounds: Fraction) -> None:
            low, high = map(document.measure.amount_text, bounds)
            show(f"{document.name}: a capacity of at least {low}, at most {high}")

        yield capacities if is_capacity else colors


@contextmanager
def log_on_stderr(is_shared: bool, document: Document) -> Iterator[None]:
    """Where several workers write at the same time, each line names its instance."""
    handler, name = logging.StreamHandler(), printable(document.name)
    if is_shared:
        lead = {"instance": name}
        handler.setFormatter(logging.Formatter("%(instance)s: %(message)s", defaults=lead))
    else:
        print(f"{name}:", file=sys.stderr)
    logger = logging.getLogger("wecol.solver")
    level = logger.level
    logger.addHandler(handler)
    logger.setLevel(logging.INFO)
    try:
        yield
    finally:
        logger.removeHandler(handler)
        logger.setLevel(level)
