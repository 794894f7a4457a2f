"""wecol corpus: list, export or rebuild the shipped cases."""

import argparse
from pathlib import Path
from typing import TYPE_CHECKING

from wecol_io.files import make_folder, write_atomically

from .. import arguments
from ..console import progress_bar, say, say_json, say_table, status_line
from ..exit_codes import Exit
from ..program_options import add_case_filters

if TYPE_CHECKING:
    from proofs_checks import Case


def register(commands: arguments.Commands) -> None:
    parser = arguments.add_command(
        commands, "corpus", "list, export or rebuild the test cases", "wecol corpus list", None
    )
    actions = parser.add_subparsers(required=True, metavar="ACTION")
    listing = arguments.add_command(
        actions, "list", "list the cases", "wecol corpus list --tag greedy-misses", _list
    )
    arguments.add_json(listing)
    export = arguments.add_command(
        actions, "export", "write each case as a JSON file", "wecol corpus export cases", _export
    )
    export.add_argument("folder", type=Path, metavar="DIR")
    for action in listing, export:
        action.add_argument("--tag", action="append", default=[], help="only cases with this tag")
        action.add_argument(
            "--edition", type=arguments.at_least(1), default=1, metavar="N", help="of the cases (1)"
        )
        add_case_filters(action)
    rebuild = arguments.add_command(
        actions,
        "rebuild",
        "build the cases again, prove their answers, and compare them with the shipped ones",
        "wecol corpus rebuild",
        _rebuild,
    )
    rebuild.add_argument(
        "-o", "--output", metavar="FILE", help="write them there, and do not compare"
    )


def _chosen(args: argparse.Namespace) -> "list[Case]":
    from proofs_checks import corpus_cases

    return corpus_cases(
        graph_class=args.graph_class,
        max_edges=args.max_edges,
        tags=args.tag,
        edition=args.edition,
        min_weight=args.min_weight,
        max_weight=args.max_weight,
    )


def _list(args: argparse.Namespace) -> Exit:
    from proofs_checks.kit.case import to_record

    cases = _chosen(args)
    if args.json:
        for case in cases:
            say_json(to_record(case))
    else:
        rows = [(c.id, len(c.edges), c.m, c.optimum, c.tags[0], c.mistake) for c in cases]
        say_table(["id", "edges", "m", "optimum", "group", "catches"], rows)
    return Exit.OK


def _export(args: argparse.Namespace) -> Exit:
    from proofs_checks.kit.runner.user_files import case_lines

    cases = _chosen(args)
    make_folder(args.folder)
    for case in cases:
        write_atomically(args.folder / f"{case.id}.json", case_lines([case]))
    say(f"wrote {len(cases)} cases to {args.folder}")
    return Exit.OK


def _rebuild(args: argparse.Namespace) -> Exit:
    from proofs_checks.kit.corpus.edition_1 import proved, require_same_as_shipped, unproved_cases
    from proofs_checks.kit.runner.user_files import case_lines

    with status_line() as show:
        show("drawing the cases")
        unproved, cases = list(unproved_cases()), []
        for done, case in enumerate(unproved):
            show(progress_bar(done, len(unproved), case.id))
            cases.append(proved(case))
    if args.output:
        write_atomically(args.output, case_lines(cases))
        say(f"proved {len(cases)} cases and wrote them to {args.output}")
        return Exit.OK
    require_same_as_shipped(cases)
    say(f"proved {len(cases)} cases; the shipped corpus agrees")
    return Exit.OK
