"""wecol compare: every colorer that applies, beside its guarantee, m and the optimum."""

import argparse
import time

from wecol_ref import InternalError, color, graph_classes

from .. import arguments
from ..console import bounds_text, note, say, say_json, say_table, status_line
from ..exit_codes import Exit, for_answer
from ..guarantees import applicable, guarantee_text


def register(commands: arguments.Commands) -> None:
    parser = arguments.add_command(
        commands,
        "compare",
        "run every colorer that applies, beside its guarantee and the optimum",
        "wecol compare flows.csv --time-limit 10",
        run,
    )
    arguments.add_time_limit(parser, "m, the optimum and any exact packings together")
    arguments.add_json(parser)
    arguments.add_file(parser)


def run(args: argparse.Namespace) -> Exit:
    from solvers import TimedPacker, compute_m, solve

    document = arguments.read_one(args)
    instance, deadline = document.instance, time.monotonic() + args.time_limit

    def share(part: float) -> float:
        return part * max(0, deadline - time.monotonic())

    with status_line() as show:
        m = compute_m(instance, share(1 / 3), progress=lambda *b: show(f"m: {bounds_text(*b)}"))
        limit = 0 if m.interrupted else share(3 / 4)
        best = solve(instance, limit, progress=lambda *b: show(f"optimum: {bounds_text(*b)}"))
    interrupted = m.interrupted or best.interrupted

    results = []
    for colorer, most in applicable(instance, graph_classes(instance), m.upper):
        packer, start = TimedPacker(0 if interrupted else share(1 / 2)), time.perf_counter()
        count = len(set(color(instance, colorer.name, packer=packer)))
        results.append((colorer, most, count, time.perf_counter() - start))
        interrupted |= packer.interrupted
        if not packer.within_m:
            note(f"{colorer.name} ran on packings that are not proved optimal")
        elif most is not None and count > most:
            raise InternalError(f"{colorer.name} used {count} colors, above its guarantee {most}")
    lower = max(best.lower_bound, m.lower)
    upper = min(best.num_colors, *(count for _, _, count, _ in results))
    if upper < lower:
        raise InternalError(f"a proper {upper}-coloring beats the bound {lower}")

    if args.json:
        say_json(
            {
                "name": document.name,
                "m": m.m,
                "m_lower": m.lower,
                "m_upper": m.upper,
                "optimum": upper if lower == upper else None,
                "optimum_lower": lower,
                "optimum_upper": upper,
                "colorers": [
                    {"algorithm": c.name, "num_colors": count, "guarantee": most, "seconds": spent}
                    for c, most, count, spent in results
                ],
                "notes": document.notes,
            }
        )
    else:
        say(
            f"{document.name}: m is {bounds_text(m.lower, m.upper)}, t is {instance.t}, "
            f"and the optimum is {bounds_text(lower, upper)}",
            f"  {document.summary}",
            "",
        )
        rows = [
            (
                c.name,
                count,
                _ratio(count, lower, upper),
                f"{1000 * spent:.1f}",
                guarantee_text(c, most),
            )
            for c, most, count, spent in sorted(results, key=lambda result: result[2])
        ]
        say_table(["colorer", "colors", "to optimum", "ms", "guarantee"], rows)
    return for_answer(m.m is not None and lower == upper, interrupted)


def _ratio(count: int, lower: int, upper: int) -> str:
    if not upper:
        return "-"
    return f"{count / upper:.2f}" + (f" to {count / lower:.2f}" if lower < upper else "")
