"""What `wecol solve` shows: a search's progress, an answer in full, or a line of a batch."""

import logging
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from fractions import Fraction
from typing import NamedTuple

from wecol_io.display import printable, unchecked_word
from wecol_io.model import Document
from wecol_io.results.least_capacity import bound_in_words, excess_in_words
from wecol_io.wording import reason
from wecol_ref import Instance
from wecol_ref.graph_structure import max_degree
from wecol_ref.text import counted
from wecol_solvers import Answer, Conflict, Evidence, LeastCapacity, Solution

from ..questions import Problem, Progress, Reply, Solved, SolveOptions, record_of
from .console import json_line, say, say_report, say_wrapped, status_line
from .exit_codes import Exit, for_answer
from .output import MOST_ROWS, say_edges

_ANSWER_CODES = {Answer.YES: Exit.OK, Answer.NO: Exit.WRONG, Answer.UNKNOWN: Exit.UNDECIDED}


class Report(NamedTuple):
    """One instance of a batch: its text for standard output and for -o, and its exit code."""

    shown: str
    saved: str
    notes: list[str]
    code: int


@contextmanager
def bounds_on_terminal(options: SolveOptions, problem: Problem) -> Iterator[Progress]:
    with status_line() as show:

        def colors(low: int, high: int) -> None:
            show(f"{problem.name}: at least {low}, at most {high} colors")

        def capacities(*bounds: Fraction) -> None:
            low, high = map(problem.measure.amount_text, bounds)
            show(f"{problem.name}: a capacity of at least {low}, at most {high}")

        yield capacities if options.least_capacity else colors


@contextmanager
def log_on_stderr(is_shared: bool, problem: Problem) -> Iterator[None]:
    """Where several workers write at the same time, each line names its instance."""
    handler, name = logging.StreamHandler(), printable(problem.name)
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


def exit_code(solved: Solved, options: SolveOptions) -> tuple[Exit, list[str]]:
    """The exit code, and notes on it."""
    if solved.interrupted:
        return Exit.INTERRUPTED, []
    if options.cross_check and solved.evidence == Evidence.SOLVER:
        return Exit.UNDECIDED, ["not cross-checked: too large for Z3, or the limit is too short"]
    if isinstance(solved, Reply):
        return _ANSWER_CODES[solved.answer], []
    return for_answer(solved.optimum is not None, interrupted=False), []


def batch_report(
    options: SolveOptions, as_json: bool, is_saved: bool, problem: Problem, solved: Solved
) -> Report:
    line = json_line(record_of(problem, solved)) if as_json or is_saved else ""
    code, remarks = exit_code(solved, options)
    notes = [f"{problem.name}: " + text for text in (*problem.notes, *remarks)]
    shown = line if as_json else _in_a_line(problem, solved)
    return Report(shown, line if is_saved else "", notes, code)


def say_answer(document: Document, problem: Problem, solved: Solved) -> None:
    """All about a single instance, but for its coloring."""
    say(f"{document.name}: {_headline(problem, solved)}", f"  {document.summary}")
    if isinstance(solved, LeastCapacity):
        bound = solved.capacity_bound // solved.weights.step
        say_report(bound_in_words(document, solved.weights, solved.k, bound, solved.proof))
        say_report(excess_in_words(document, solved.weights, solved.colors))
    elif isinstance(solved, Solution):
        _say_lower_bound(document, solved)
    elif solved.answer is Answer.NO:
        _say_lower_bound(document, solved.solution)
        if solved.conflict:
            _say_conflict(document, solved.conflict, solved.k)


def _in_a_line(problem: Problem, solved: Solved) -> str:
    parts, measure = [f"{problem.name}: {_headline(problem, solved)}"], problem.measure
    if not isinstance(solved, LeastCapacity):
        parts.append(f"largest degree {max_degree(problem.instance)}")
    elif measure.given is not None and solved.capacity_found > measure.given:
        excess = measure.amount_text(solved.capacity_found - measure.given)
        parts.append(f"{excess} above the capacity of {measure.amount_text(measure.given)}")
    if problem.graph6:
        parts.append(problem.graph6)
    summary = f"  {printable(problem.summary)}\n" if problem.summary else ""
    return printable("; ".join(parts)) + "\n" + summary


def _headline(problem: Problem, solved: Solved) -> str:
    if isinstance(solved, Reply):
        return _reply_in_words(solved)
    if isinstance(solved, LeastCapacity):
        return solved.in_words(problem.measure.amount_text)
    return str(solved)


def _reply_in_words(reply: Reply) -> str:
    solution, colors = reply.solution, counted(reply.k, "color")
    if reply.answer is Answer.YES:
        if solution.num_colors < reply.k:
            return f"yes, it fits in {colors}, and this coloring has {solution.num_colors}"
        return f"yes, it fits in {colors}"
    word = unchecked_word(solution.on_word_of)
    if reply.answer is Answer.NO:
        caveat = "" if solution.proof else f", {word}"
        return f"no, it does not fit in {colors}{caveat} (evidence: {reply.evidence})"
    between = f"between {solution.lower_bound} and {solution.num_colors}"
    between += "" if solution.proof else f"; the lower bound is {word}"
    return f"undecided whether it fits in {colors}: the optimum is {between}"


def _say_lower_bound(document: Document, solution: Solution) -> None:
    if solution.lower_bound:
        say_wrapped(f"At least {solution.lower_bound}: {_why(document, solution)}.")


def _why(document: Document, solution: Solution, part: Instance | None = None) -> str:
    return reason(document, solution.proof, part) if solution.proof else solution.explanation


def _say_conflict(document: Document, conflict: Conflict, k: int) -> None:
    edges, colors = conflict.edges, counted(k, "color")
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
    say_edges(document, edges[:MOST_ROWS])
    if len(edges) > MOST_ROWS:
        say(f"  and {len(edges) - MOST_ROWS:,} more, which --json lists")
