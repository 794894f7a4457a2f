"""Colorers, ours and the user's, side by side with m and the optimum."""

import time
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import product
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

from wecol_io.display import unchecked_word
from wecol_io.model import Document
from wecol_io.objects.recognition import is_collection, require_instances
from wecol_ref import COLORERS, InputError, Instance, InternalError, color, graph_classes
from wecol_ref.arguments import checked_whole, require_instance, require_seconds, wrong_kind
from wecol_ref.errors import give_note
from wecol_ref.registry import colorer_named
from wecol_ref.verification import verify_labels

from .description import GuaranteedColors, describe
from .stored_results import instance_record

if TYPE_CHECKING:
    from wecol_solvers import MBounds, TimedPacker

# The name of one of our colorers, or a call of the user's, which may raise NoColoring.
Entrant: TypeAlias = str | Callable[[Instance], Sequence[Hashable]]

COLUMNS = ("instance", "colorer", "num_colors", "m", "optimum", "guarantee", "seconds")


class Run(NamedTuple):
    """One colorer, once, on one instance. It has `num_colors`, or else a `problem`."""

    name: str
    num_colors: int | None = None
    seconds: float | None = None
    guarantee: GuaranteedColors | None = None  # Only our colorers have one.
    has_optimal_packings: bool = True  # If not, the guarantee need not hold.
    problem: str = ""
    has_failed: bool = False  # and was not just skipped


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

    def rows(self, instance: object) -> Iterator[dict[str, Any]]:
        for run in self.runs:
            most = run.guarantee.most if run.guarantee and run.has_optimal_packings else None
            cells = instance, run.name, run.num_colors, self.m.m, self.optimum, most, run.seconds
            yield dict(zip(COLUMNS, cells, strict=True))

    def record(self, document: Document) -> dict[str, Any]:
        program = [
            {"num_colors": run.num_colors, "seconds": run.seconds, "problem": run.problem or None}
            for run in self.runs
            if not run.guarantee
        ]
        return {
            **instance_record(document),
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
                if run.guarantee
            ],
            **({"program": program} if program else {}),
            "notes": document.notes,
        }


@dataclass
class Total:
    """One colorer's runs on the instances whose optimum is known."""

    runs: int = 0
    optimal: int = 0
    colors: int = 0
    ratios: float = 0
    worst: float = 0
    worst_case: str = ""  # the instance with that ratio, if it is above 1
    seconds: float = 0

    def add(self, run: Run, optimum: int, name: str) -> None:
        if run.num_colors is None or run.seconds is None:
            return
        ratio = run.num_colors / optimum if optimum else 1
        self.runs += 1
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
        return self.ratios / self.runs


def compare(
    instances: Iterable[Instance] | Mapping[Any, Instance],
    colorers: Iterable[str] | Mapping[str, object],
    repeats: int = 1,
    *,
    time_limit: float = 10.0,
) -> list[dict[str, Any]]:
    """Run colorers side by side, and verify every coloring.

    Args:
        instances: A list of instances, or a mapping from labels to them.
        colorers: A list of names in `COLORERS`. Or a mapping from labels to such names, and to
            functions and online classes as `check_colorer` takes them.
        repeats: How often each colorer runs on each instance.
        time_limit: Seconds for each instance's m, optimum and exact packings together.

    Returns:
        A dict for each instance, colorer and repeat, in that order, with `instance` (its label,
        or its position from 0), `colorer`, `num_colors`, `m`, `optimum`, `guarantee` (the most
        colors that one of ours may use) and `seconds`. What is not known is None. So is
        `num_colors`, with an `InputNote`, where the graph is outside the colorer's class or the
        colorer raises NotImplementedError.

    Raises:
        AssertionError: A colorer crashed, or gave an improper coloring.
        InputError: An argument is unusable.

    Examples:
        >>> path = Instance([("a", "b", 0.5), ("b", "c", 0.5)])
        >>> rows = compare([path], {"ours": "first-fit", "mine": lambda graph: range(len(graph))})
        >>> [(row["colorer"], row["num_colors"], row["optimum"]) for row in rows]
        [('ours', 1, 1), ('mine', 2, 1)]
    """
    __tracebackhide__ = True
    entrants = _entrants(colorers)
    if (repeats := checked_whole("repeats", repeats)) < 1:
        raise wrong_kind("repeats", "a whole number from 1 up", repeats)
    require_seconds("time_limit", time_limit)
    if not isinstance(instances, Mapping):
        require_instances(instances)
        instances = dict(enumerate(instances))
    for label, instance in instances.items():
        require_instance(instance, name=f"instances[{label!r}]")

    rows: list[dict[str, Any]] = []
    for label, instance in instances.items():
        found = compared(instance, time_limit, entrants, repeats)
        if found.interrupted:
            raise KeyboardInterrupt
        for run in found.runs:
            if run.has_failed:
                raise AssertionError(f"{run.name}, on instance {label!r}: {run.problem}")
        for remark in _remarks(found):
            give_note(f"instance {label!r}: {remark}")
        rows += found.rows(label)
    return rows


def _entrants(colorers: Any) -> dict[str, Entrant]:
    from proofs_checks.kit.under_test import python_colorer

    if not isinstance(colorers, Mapping):
        names = list(colorers) if is_collection(colorers) else []
        if not names or not all(isinstance(name, str) for name in names):
            advice = "give your own a label, as in {'mine': function, 'ours': 'first-fit'}"
            raise wrong_kind("colorers", "a list of names, or a mapping", colorers, advice)
        if len(set(names)) < len(names):
            raise InputError("colorers has a name twice; to run one again, give repeats")
        colorers = {name: name for name in names}
    if not colorers:
        raise InputError("colorers is empty; give at least one, such as 'first-fit'")
    return {
        label: colorer_named(each).name if isinstance(each, str) else python_colorer(each).colors_of
        for label, each in colorers.items()
    }


def _remarks(found: Comparison) -> list[str]:
    """What the rows have no column for."""
    remarks = [f"{run.name} has no count: {run.problem}" for run in found.runs if run.problem]
    if found.m.m is not None and found.m.on_word_of:
        remarks.append(f"m is {unchecked_word(found.m.on_word_of)}")
    if found.optimum is not None and found.on_word_of:
        remarks.append(f"the optimum is {unchecked_word(found.on_word_of)}")
    return list(dict.fromkeys(remarks))


def applicable(instance: Instance) -> dict[str, Entrant]:
    """Each of our colorers that takes the instance."""
    classes = graph_classes(instance)
    return {name: name for name, colorer in COLORERS.items() if colorer.graph_class in classes}


def compared(
    instance: Instance,
    time_limit: float,
    entrants: Mapping[str, Entrant],
    repeats: int,
    progress: Callable[[str, int, int], None] = lambda what, lower, upper: None,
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

    guarantees = {each.colorer.name: each for each in describe(instance, m).guarantees}
    runs = []
    for (label, entrant), _ in product(entrants.items(), range(repeats)):
        if not isinstance(entrant, str):
            if not interrupted:
                runs.append(_run_of_theirs(label, entrant, instance))
        elif entrant in guarantees:
            packer = TimedPacker(0 if interrupted else share(1 / 2))
            runs.append(_run_of_ours(label, guarantees[entrant], instance, packer))
            interrupted |= packer.interrupted
        else:
            outside = f"the graph is outside its class, {COLORERS[entrant].graph_class}"
            runs.append(Run(label, problem=outside))
    # Of two equal bounds, one with a proof is the better.
    lower, _, on_word_of = max(
        (best.lower_bound, bool(best.proof), best.on_word_of),
        (m.lower, bool(m.proof), m.on_word_of),
    )
    upper = min([best.num_colors, *(run.num_colors for run in runs if run.num_colors is not None)])
    if upper < lower:
        raise InternalError(f"a proper {upper}-coloring beats the bound {lower}")
    return Comparison(m, lower, upper, runs, interrupted, on_word_of)


def _run_of_ours(
    label: str, guarantee: GuaranteedColors, instance: Instance, packer: "TimedPacker"
) -> Run:
    name, most, start = guarantee.colorer.name, guarantee.most, time.perf_counter()
    count = len(set(color(instance, name, packer=packer)))
    if packer.within_m and most is not None and count > most:
        raise InternalError(f"{name} used {count} colors, above its guarantee {most}")
    return Run(label, count, time.perf_counter() - start, guarantee, packer.within_m)


def _run_of_theirs(
    label: str, colors_of: Callable[[Instance], Sequence[Hashable]], instance: Instance
) -> Run:
    from proofs_checks.kit.outcomes import NoColoring

    start = time.perf_counter()
    try:
        colors = colors_of(instance)
    except NoColoring as refusal:
        outcome = refusal.outcome
        problem = f"{outcome.kind}: {outcome.reason}\n{outcome.stderr}".strip(": \n")
        return Run(label, problem=problem, has_failed=outcome.is_failure)
    seconds, verdict = time.perf_counter() - start, verify_labels(instance, colors)
    if not verdict:
        fault = verdict.mismatch or verdict.violations[0]
        return Run(label, problem=f"improper: {fault}", has_failed=True)
    return Run(label, verdict.num_colors, seconds)
