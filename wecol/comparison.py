"""Every colorer that applies, run on one instance, beside m and the optimum."""

import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple

from wecol_io.model import Document
from wecol_ref import Instance, InternalError, color

from .description import Guarantee, describe
from .results import instance_record

if TYPE_CHECKING:
    from wecol_solvers import MBounds


class Run(NamedTuple):
    guarantee: Guarantee
    num_colors: int
    seconds: float
    has_optimal_packings: bool  # If not, the guarantee need not hold.

    @property
    def name(self) -> str:
        return self.guarantee.colorer.name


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

    def record(self, document: Document) -> dict[str, Any]:
        return {
            **instance_record(document.instance, document.name, document.records.graph6),
            "m": self.m.m,
            "m_lower": self.m.lower,
            "m_upper": self.m.upper,
            "m_on_word_of": self.m.on_word_of,
            "optimum": self.optimum,
            "optimum_lower": self.lower,
            "optimum_upper": self.upper,
            "optimum_on_word_of": self.on_word_of,
            "colorers": [
                {
                    "algorithm": run.name,
                    "num_colors": run.num_colors,
                    "guarantee": run.guarantee.most,
                    "seconds": run.seconds,
                }
                for run in self.runs
            ],
            "notes": document.notes,
        }


@dataclass
class Total:
    """One colorer's runs on the instances whose optimum is known."""

    instances: int = 0
    optimal: int = 0
    colors: int = 0
    ratios: float = 0
    worst: float = 0
    worst_case: str = ""  # the instance with that ratio, if it is above 1
    seconds: float = 0

    def add(self, run: Run, optimum: int, name: str) -> None:
        ratio = run.num_colors / optimum if optimum else 1
        self.instances += 1
        if run.num_colors == optimum:
            self.optimal += 1
        self.colors += run.num_colors
        self.ratios += ratio
        if ratio > self.worst:
            self.worst = ratio
            self.worst_case = name if ratio > 1 else ""
        self.seconds += run.seconds

    @property
    def mean(self) -> float:
        return self.ratios / self.instances


def compared(
    instance: Instance, time_limit: float, progress: Callable[[str, int, int], None]
) -> Comparison:
    """`progress` is called with "m" or "optimum", and its bounds."""
    from wecol_solvers import TimedPacker, compute_m, solve

    deadline = time.monotonic() + time_limit

    def share(part: float) -> float:
        return part * max(0, deadline - time.monotonic())

    m = compute_m(instance, share(1 / 3), progress=partial(progress, "m"))
    limit = 0 if m.interrupted else share(3 / 4)
    best = solve(instance, limit, progress=partial(progress, "optimum"))
    interrupted = m.interrupted or best.interrupted

    runs = []
    for guarantee in describe(instance, m).guarantees:
        name, most = guarantee.colorer.name, guarantee.most
        packer, start = TimedPacker(0 if interrupted else share(1 / 2)), time.perf_counter()
        count = len(set(color(instance, name, packer=packer)))
        runs.append(Run(guarantee, count, time.perf_counter() - start, packer.within_m))
        interrupted |= packer.interrupted
        if packer.within_m and most is not None and count > most:
            raise InternalError(f"{name} used {count} colors, above its guarantee {most}")
    # Of two equal bounds, one with a proof is the better.
    lower, _, on_word_of = max(
        (best.lower_bound, bool(best.proof), best.on_word_of),
        (m.lower, bool(m.proof), m.on_word_of),
    )
    upper = min(best.num_colors, *(run.num_colors for run in runs))
    if upper < lower:
        raise InternalError(f"a proper {upper}-coloring beats the bound {lower}")
    return Comparison(m, lower, upper, runs, interrupted, on_word_of)
