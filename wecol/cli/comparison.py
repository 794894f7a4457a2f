"""Every colorer that applies, run on one instance, beside m and the optimum."""

import time
from typing import TYPE_CHECKING, NamedTuple

from wecol_ref import Colorer, Instance, InternalError, color, graph_classes

from .console import bounds_text, note, status_line
from .guarantees import applicable

if TYPE_CHECKING:
    from wecol_solvers import MBounds


class Run(NamedTuple):
    colorer: Colorer
    guarantee: int | None
    num_colors: int
    seconds: float


class Comparison(NamedTuple):
    m: "MBounds"
    lower: int
    upper: int
    runs: list[Run]
    interrupted: bool
    on_word_of: tuple[str, ...]  # of `lower`, if it has no proof

    @property
    def optimum(self) -> int | None:
        return self.upper if self.lower == self.upper else None


def compared(instance: Instance, time_limit: float) -> Comparison:
    from wecol_solvers import TimedPacker, compute_m, solve

    deadline = time.monotonic() + time_limit

    def share(part: float) -> float:
        return part * max(0, deadline - time.monotonic())

    with status_line() as show:
        m = compute_m(instance, share(1 / 3), progress=lambda *b: show(f"m: {bounds_text(*b)}"))
        limit = 0 if m.interrupted else share(3 / 4)
        best = solve(instance, limit, progress=lambda *b: show(f"optimum: {bounds_text(*b)}"))
    interrupted = m.interrupted or best.interrupted

    runs = []
    for colorer, most in applicable(instance, graph_classes(instance), m.upper):
        packer, start = TimedPacker(0 if interrupted else share(1 / 2)), time.perf_counter()
        count = len(set(color(instance, colorer.name, packer=packer)))
        runs.append(Run(colorer, most, count, time.perf_counter() - start))
        interrupted |= packer.interrupted
        if not packer.within_m:
            note(f"{colorer.name} ran on packings that are not proved optimal")
        elif most is not None and count > most:
            raise InternalError(f"{colorer.name} used {count} colors, above its guarantee {most}")
    # Of two equal bounds, one with a proof is the better.
    lower, _, on_word_of = max(
        (best.lower_bound, bool(best.proof), best.on_word_of),
        (m.lower, bool(m.proof), m.on_word_of),
    )
    upper = min(best.num_colors, *(run.num_colors for run in runs))
    if upper < lower:
        raise InternalError(f"a proper {upper}-coloring beats the bound {lower}")
    return Comparison(m, lower, upper, runs, interrupted, on_word_of)
