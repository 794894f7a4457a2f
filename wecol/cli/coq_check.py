"""`verify --coq` and `--coq-file`: the options, and Coq's ruling in words."""

import argparse
import re
import signal
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from proofs_checks.theorems.checking import coq, require_coq
from proofs_checks.theorems.results.capacity import CapacityResult
from proofs_checks.theorems.results.ruling import Answer, Ruling, ruling_on
from proofs_checks.theorems.results.script import Result
from proofs_checks.theorems.results.standalone import standalone
from wecol_io.files import require_writable, write_atomically
from wecol_io.signals import endings_handled
from wecol_io.units import Measure
from wecol_ref import InputError
from wecol_ref.text import counted

from . import arguments
from .console import note, say, say_wrapped, status_line

_DEFAULT_SECONDS = 600.0


def add_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("Coq").add_argument
    add("--coq", action="store_true", help="have Coq's verified checkers judge the result too")
    add(
        "--time-limit",
        type=arguments.seconds,
        metavar="S",
        help=f"seconds that --coq may take on each result ({_DEFAULT_SECONDS:.0f})",
    )
    add("--coq-file", metavar="F.v", help="write that check as one file, for `coqc F.v`")


def require_usable(args: argparse.Namespace) -> None:
    """Refuses, before any work is done, what could not be carried out."""
    if args.coq:
        require_coq()
    elif args.time_limit is not None:
        raise InputError("--time-limit limits only Coq; add --coq, or use --effort")
    if args.coq_file is not None:
        if not re.fullmatch(r"[A-Za-z][A-Za-z0-9_]*\.v", Path(args.coq_file).name):
            raise InputError(
                f"{args.coq_file}: Coq takes a file's name for that of a module; use a letter, "
                "then letters, digits or underscores, and then .v, as in Result_1.v"
            )
        require_writable(args.coq_file)


@contextmanager
def asking_coq(args: argparse.Namespace) -> Iterator[Callable[[Result], Ruling]]:
    """One session serves a whole batch, so that the checkers are compiled once."""
    seconds = _DEFAULT_SECONDS if args.time_limit is None else args.time_limit

    def ask(result: Result) -> Ruling:
        with status_line() as show:
            show(f"{result.document.name}: Coq is checking it")
            return ruling_on(result, session, seconds)

    # A job that is cancelled ends as after Ctrl-C, which stops Coq too.
    with endings_handled(signal.default_int_handler), coq() as session:
        yield ask


def write_file(path: str, results: Sequence[Result]) -> None:
    write_atomically(path, standalone(results, Path(path).stem))
    note(f"wrote {path}; what it claims is checked when `coqc` compiles it")


def say_ruling(ruling: Ruling, result: Result) -> None:
    first, *rest_of_error = _in_words(ruling, result).split("\n")
    say_wrapped(first)
    for line in rest_of_error:
        say(f"    {line}")


def _in_words(ruling: Ruling, result: Result) -> str:
    if ruling.answer is Answer.REJECTED:
        return f"Coq rejects the {ruling.rejected_part}."
    if ruling.answer is Answer.UNDECIDED:
        return f"Coq is undecided. {ruling.failure or 'The time ran out; raise --time-limit.'}"
    if isinstance(result, CapacityResult):
        return _capacity_in_words(result)
    return _colors_in_words(result) + _answer_in_words(result)


def _capacity_in_words(result: CapacityResult) -> str:
    claim, text = result.case.claim, Measure(unit=result.unit).amount_text
    colors = counted(claim.k, "color")
    fits = f"that the coloring fits a capacity of {text(claim.found)} in {colors}"
    less = "any less" if claim.bound == claim.found else f"less than {text(claim.bound)}"
    return f"Coq proves {fits}, and that no coloring in {colors} fits {less}."


def _answer_in_words(result: Result) -> str:
    colors = f"at most {counted(result.coloring.claims.k or 0, 'color')}"
    if result.answer == "yes":
        return f" It proves the answer yes: a proper coloring has {colors}."
    if result.answer == "no":
        return f" It proves the answer no: no proper coloring has {colors}."
    if result.has_unproved_no:
        return f" It does not prove the answer no, that no proper coloring has {colors}."
    return ""


def _colors_in_words(result: Result) -> str:
    proper = f"that the coloring is proper, with {counted(result.num_colors, 'color')}"
    if result.lower_bound is None:
        return f"Coq proves only {proper}: the result has no proof of a lower bound."
    if result.lower_bound == result.num_colors:
        return f"Coq proves {proper}, and that no proper coloring has fewer."
    return f"Coq proves {proper}, and that every proper coloring has at least {result.lower_bound}."


def record(ruling: Ruling | None, result: Result) -> dict[str, object]:
    if ruling is None:
        return {"coq": None, "coq_lower_bound": None, "coq_explanation": None}
    bounds_the_colors = ruling.answer is Answer.ACCEPTED and not isinstance(result, CapacityResult)
    return {
        "coq": ruling.answer,
        "coq_lower_bound": result.lower_bound if bounds_the_colors else None,
        "coq_explanation": _in_words(ruling, result),
    }
