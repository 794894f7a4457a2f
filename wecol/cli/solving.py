"""How `wecol solve` turns its flags into a batch, and prints and saves what comes of it."""

import argparse
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from typing import TypeVar

from wecol_io.files import write_atomically
from wecol_io.model import Document
from wecol_io.reading import Unread
from wecol_ref import InputError, WecolError
from wecol_solvers import Answer, Workers, cp_sat_method

from ..batches import Batch, local_workers
from ..questions import Problem, Reply, Solved, SolveOptions, record_of
from . import arguments, output, solve_report
from .console import complain, note, say_json
from .exit_codes import Exit, for_error, worst
from .solve_report import Report
from .write_failures import Outputs, saving

_Report = TypeVar("_Report")

_MOST_BYTES_IN_MEMORY = 2**24


def solve_one(document: Document, args: argparse.Namespace) -> Exit:
    """All the jobs work on this instance, and its answer is shown in full."""
    arguments.with_notes_shown(document)
    options = _options(args, args.jobs, finds_conflict=True)
    with _workers(args, 1) as workers:
        outcomes = list(_batch(args, options, _answer_alone, 1).run(iter([document]), workers))
    solved = outcomes[0][0] if outcomes else None
    if solved is None:
        return Exit.INTERRUPTED
    if isinstance(solved, WecolError):
        raise solved

    problem = Problem.of(document)
    record, (code, remarks) = record_of(problem, solved), solve_report.exit_code(solved, options)
    colors = (solved.solution if isinstance(solved, Reply) else solved).colors
    fits = not isinstance(solved, Reply) or solved.answer is Answer.YES
    if args.output and (fits or output.output_is_json(args.output)):
        output.save(args.output, document, colors, record)
    elif args.output:
        remarks.append(f"{args.output} is not written, as no such coloring was found")
    if args.json:
        say_json(record)
    else:
        solve_report.say_answer(document, problem, solved)
        if fits:
            output.say_coloring(document, colors, args.output)
    for text in remarks:
        note(f"{document.name}: {text}")
    return code


def solve_batch(
    entries: Iterator[Document | Unread | InputError], args: argparse.Namespace
) -> Exit:
    """Each instance gets one job, and one line. Whatever ends the batch, those lines are saved."""
    if args.method != "auto" and args.scheduler is None:
        cp_sat_method(args.method)  # If it is refused, then once, and not for each instance.
    options = _options(args, 1, finds_conflict=bool(args.json or args.output))
    report = partial(solve_report.batch_report, options, args.json, bool(args.output))
    batch = _batch(args, options, report, args.jobs)
    codes: set[int] = set()
    with _saved_lines(args.output) as save, _workers(args, args.jobs) as workers:
        for outcomes in batch.run(entries, workers):
            save("".join(each.saved for each in outcomes if isinstance(each, Report)))
            codes.update(_show(each) for each in outcomes if each)
            sys.stdout.flush()
    return worst(map(Exit, codes))


@contextmanager
def _saved_lines(path: str) -> Iterator[Callable[[str], None]]:
    """Gathers lines, and writes them to the file at the end, however that comes."""
    gathered = tempfile.SpooledTemporaryFile(_MOST_BYTES_IN_MEMORY)  # noqa: SIM115

    def save(lines: str) -> None:
        with saving():
            try:
                if not Outputs.file_errors:
                    gathered.write(lines.encode())
                    gathered.flush()
            except OSError as error:
                raise InputError(
                    f"{path}: cannot be written: {error.strerror}; "
                    "set TMPDIR to a folder that has room for its draft"
                ) from None

    try:
        yield save
    finally:
        if not Outputs.file_errors and gathered.tell():
            gathered.seek(0)
            with saving():
                write_atomically(path, gathered)
        with suppress(OSError):  # On a full disk, closing fails as the write did.
            gathered.close()


def _show(outcome: Report | WecolError) -> int:
    if isinstance(outcome, WecolError):
        complain(outcome)
        return for_error(outcome)
    for text in outcome.notes:
        note(text)
    sys.stdout.write(outcome.shown)
    return outcome.code


def _options(args: argparse.Namespace, jobs: int, finds_conflict: bool) -> SolveOptions:
    return SolveOptions(
        k=args.colors,
        least_capacity=args.least_capacity,
        finds_conflict=finds_conflict,
        cross_check=args.cross_check,
        time_limit=args.time_limit,
        work_limit=args.work_limit,
        method=args.method,
        seed=args.seed,
        jobs=jobs if args.scheduler is None else 1,
    )


def _batch(
    args: argparse.Namespace,
    options: SolveOptions,
    report: Callable[[Problem, Solved], _Report],
    processes: int,
) -> Batch[_Report]:
    batch = partial(Batch, arguments.reading_options(args), options, report)
    if args.scheduler is not None:
        return batch(watch=None)
    if args.verbose:
        return batch(watch=partial(solve_report.log_on_stderr, processes > 1))
    if sys.stderr.isatty():
        return batch(watch=partial(solve_report.bounds_on_terminal, options))
    return batch(watch=None)


def _answer_alone(_: Problem, solved: Solved) -> Solved:
    return solved


@contextmanager
def _workers(args: argparse.Namespace, processes: int) -> Iterator[Workers]:
    if args.scheduler is None:
        with local_workers(processes) as workers:
            yield workers
        return
    from ..cluster import connected

    with connected(args.scheduler) as cluster:
        if cluster.mismatch:
            note(cluster.mismatch)
        if args.jobs > 1:
            note("--jobs has no effect with --scheduler: each worker's thread takes one instance")
        if args.verbose:
            note("--verbose has no effect with --scheduler")
        yield cluster
