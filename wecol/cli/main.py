"""The entry point: parses the arguments, and turns any failure into a message and a code."""

import argparse
import os
import sys
import traceback
from collections.abc import Sequence

from wecol_io.signals import endings_as_ctrl_c
from wecol_ref import InputError, InternalError, WecolError

from .commands import (
    check,
    color,
    compare,
    corpus,
    draw,
    export,
    generate,
    info,
    prove,
    solve,
    stress,
    verify,
)
from .console import complain, library_warnings_as_notes, say
from .exit_codes import Exit, for_error
from .output import Outputs, StdoutFailed, guarded

_COMMANDS = (
    solve,
    color,
    info,
    verify,
    compare,
    prove,
    check,
    stress,
    corpus,
    generate,
    draw,
    export,
)
_FILE_OPTIONS = ("output", "save_to", "coq_file")  # A command with one outlasts its stdout.

_EPILOG = """example:
  wecol solve flows.csv

exit codes:
  0 done   1 the thing judged is wrong   2 bad input   3 undecided within the limit
  4 a fault in wecol   130 interrupted"""


def build_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="wecol",
        description="Weighted edge coloring: proved optima, reference colorers and checks.",
        epilog=_EPILOG,
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="store_true", help="show our and the solvers' versions")
    commands = parser.add_subparsers(metavar="COMMAND")
    for command in _COMMANDS:
        command.register(commands)
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    with guarded():
        code = _code_of_run(argv)
        failures = list(Outputs.file_errors)
        if isinstance(Outputs.stdout_error, BrokenPipeError):
            code = Exit.CLOSED_PIPE
        elif Outputs.stdout_error:
            failures.append(InputError(f"standard output: {Outputs.stdout_error.strerror}"))
        for failure in failures:
            complain(failure)
        return Exit.BAD_INPUT if failures else code


def _code_of_run(argv: Sequence[str] | None) -> int:
    try:
        try:
            with endings_as_ctrl_c():
                return _run(argv)
        finally:
            sys.stdout.flush()
    except StdoutFailed:
        return Exit.BAD_INPUT
    except WecolError as error:
        complain(error)
        return for_error(error)
    except KeyboardInterrupt:
        return Exit.INTERRUPTED
    except MemoryError:
        complain(InputError("out of memory; give a smaller instance or more memory"))
        return Exit.BAD_INPUT
    except OSError as error:
        complain(
            InputError(f"{error.filename}: {error.strerror}" if error.filename else str(error))
        )
        return Exit.BAD_INPUT
    except Exception as error:  # Python's own exit code, 1, would blame the thing judged.
        traceback.print_exc()
        complain(InternalError(repr(error)))
        return Exit.OUR_FAULT


def _run(argv: Sequence[str] | None) -> int:
    parser = build_parser()
    args, extra = _parsed(parser, list(sys.argv[1:] if argv is None else argv))
    _take_late_files(args, extra)
    if extra:
        parser.error(f"unrecognized arguments: {' '.join(extra)}")
    if args.version:
        solvers = ", ".join(f"{name} {_version_of(name)}" for name in ("ortools", "z3-solver"))
        say(f"wecol {_version_of('wecol-ref')} ({solvers})")
        return Exit.OK
    if "run" not in args:
        parser.print_help(sys.stderr)
        return Exit.BAD_INPUT
    Outputs.has_files = any(getattr(args, name, None) for name in _FILE_OPTIONS)
    with library_warnings_as_notes():
        return int(args.run(args))


def _parsed(
    parser: argparse.ArgumentParser, words: list[str]
) -> tuple[argparse.Namespace, list[str]]:
    """argparse cannot tell files from a command in `FILE... -- COMMAND`."""
    args, extra = parser.parse_known_args(words)
    if "command_after_files" in args and "--" in words:
        at = words.index("--")
        rest = words[at + 1 :]
        # With no file before it, or with only instances after it, `--` just ends the options.
        if args.file != rest and not all(map(_is_data_file, rest)):
            args, extra = parser.parse_known_args(words[:at])
            args.command_after_files = rest
    return args, extra


def _is_data_file(word: str) -> bool:
    return word == "-" or (os.path.isfile(word) and not os.access(word, os.X_OK))


def _version_of(distribution: str) -> str:
    from importlib import metadata

    try:
        return metadata.version(distribution)
    except metadata.PackageNotFoundError:
        return "not installed"


def _take_late_files(args: argparse.Namespace, extra: list[str]) -> None:
    """argparse leaves over a file that follows an option, as in `verify a.csv --snap b.json`."""
    if any(word.startswith("-") and word != "-" for word in extra):
        return
    if isinstance(files := getattr(args, "files", getattr(args, "file", None)), list):
        files += extra
        extra.clear()
    elif extra and getattr(args, "coloring", "") is None:
        args.coloring = extra.pop(0)
