"""The entry point: parses the arguments, and turns any failure into a message and a code."""

import argparse
import io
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
    generate,
    info,
    prove,
    solve,
    stress,
    verify,
)
from .console import complain, say
from .exit_codes import Exit, for_error

_COMMANDS = (solve, color, info, verify, compare, prove, check, stress, corpus, generate, draw)
_CLOSED_PIPE = 141  # what a shell reports for a program that SIGPIPE ends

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
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        try:
            with endings_as_ctrl_c():
                return _run(argv)
        finally:
            if sys.stdout:
                sys.stdout.flush()
    except WecolError as error:
        complain(error)
        return for_error(error)
    except KeyboardInterrupt:
        return Exit.INTERRUPTED
    except MemoryError:
        complain(InputError("out of memory; give a smaller instance or more memory"))
        return Exit.BAD_INPUT
    except OSError as error:
        # Python flushes again as it exits, and would print a traceback of its own.
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
        if isinstance(error, BrokenPipeError):
            return _CLOSED_PIPE
        complain(InputError(f"{error.filename or 'standard output'}: {error.strerror}"))
        return Exit.BAD_INPUT
    except Exception as error:  # Python's own exit code, 1, would blame the thing judged.
        traceback.print_exc()
        complain(InternalError(repr(error)))
        return Exit.OUR_FAULT


def _run(argv: Sequence[str] | None) -> int:
    parser = build_parser()
    args, extra = parser.parse_known_args(argv)
    _take_late_files(args, extra)
    if extra:
        parser.error(f"unrecognized arguments: {' '.join(extra)}")
    if args.version:
        from importlib.metadata import version

        solvers = ", ".join(f"{name} {version(name)}" for name in ("ortools", "z3-solver"))
        say(f"wecol {version('wecol-ref')} ({solvers})")
        return Exit.OK
    if "run" not in args:
        parser.print_help(sys.stderr)
        return Exit.BAD_INPUT
    return int(args.run(args))


def _take_late_files(args: argparse.Namespace, extra: list[str]) -> None:
    """argparse leaves over a file that follows an option, as in `verify a.csv --snap b.json`."""
    if any(word.startswith("-") and word != "-" for word in extra):
        return
    if isinstance(files := getattr(args, "files", getattr(args, "file", None)), list):
        files += extra
        extra.clear()
    elif extra and getattr(args, "coloring", "") is None:
        args.coloring = extra.pop(0)
