"""The kit as one call, for a colorer that is written in Python."""

import numbers
import os
import warnings
from collections.abc import Iterable

from wecol_ref import InputError, InputNote, Instance
from wecol_ref.formats.atomic import require_writable

from ..case import Case
from ..corpus.loading import graph_class_named
from ..corpus.selection import Selection
from ..judging.expectations import Expect, Expectation
from ..subjects.python_code import PythonCode
from . import files, gates
from .explaining import explain
from .plan import Plan
from .running import run


def check_colorer(
    colorer: object,
    expect: Expect = "proper",
    *,
    online: bool = False,
    graph_class: str | None = None,
    max_edges: int | None = None,
    generated: int | None = None,
    seed: int = 0,
    instances: Iterable[Instance] = (),
    problem: str = "weighted",
    max_vertices: int | None = None,
    max_capacity: int | None = None,
    edition: int | None = None,
    baseline: str | os.PathLike[str] | None = None,
    write_baseline: str | os.PathLike[str] | None = None,
    time_limit: float | None = None,
    verbose: bool = False,
) -> None:
    """Run the corpus, generated cases and `instances`. Raises AssertionError on the first failure.

    `colorer` maps an Instance to its colors. An online one is a class or an object with
    `add_edge(u, v, weight)`, or with `online=True` a function that makes such objects.
    It can skip a case by raising NotImplementedError. `verbose` prints how good the colorings were.
    With a `time_limit` in seconds, the most telling cases come first and fresh ones fill the rest.

    >>> from wecol_ref import OnlineNextFit
    >>> check_colorer(OnlineNextFit, "bound:next-fit", max_edges=5, generated=20)
    """
    __tracebackhide__ = True
    if time_limit is not None and not (isinstance(time_limit, numbers.Real) and time_limit >= 0):
        raise InputError(f"time_limit must be a number of seconds from 0 up, not {time_limit!r}")
    if write_baseline:  # The colorer may change the directory.
        require_writable(write_baseline := os.path.abspath(write_baseline))
    classes = graph_class_named(graph_class)
    selection = Selection(problem, classes, max_edges, max_vertices, max_capacity)
    gated = bool(baseline or write_baseline)
    plan = Plan(
        Expectation.parse(expect),
        selection,
        max_failures=1,
        measures_quality=gated,
        time_limit=time_limit,
    )
    plan = plan.with_files(edition, None, files.read_baseline(str(baseline)) if baseline else None)
    subject = PythonCode(colorer, online)
    own = [Case.from_instance(f"instance-{i}", instance) for i, instance in enumerate(instances)]
    options = plan.options(seed, generated, own)
    gates.require_same_options(plan.baseline, options)
    cases = plan.cases(seed, generated, own, subject.online)
    for note in gates.notes_on_files(plan, cases, edition is not None):
        warnings.warn(note, InputNote, stacklevel=2)
    fresh = () if write_baseline else plan.fresh_cases(seed, generated)
    report = run(subject, plan, cases, fresh=fresh)
    if report.interrupted:
        raise KeyboardInterrupt
    if report.failures:
        failure = report.failures[0]
        edges = [(u, v, str(weight)) for u, v, weight in failure.case.instance.edges]
        replay = [f"  To replay it: Instance({edges})"] if len(edges) <= 1000 else []
        raise AssertionError("\n".join([*explain(failure), *replay, *report.remarks()]))
    if not report.ok:
        raise AssertionError("\n".join([*report.on_time(), str(report)]))
    if caveat := report.caveat():
        warnings.warn(caveat, InputNote, stacklevel=2)
    if report.not_run or report.cut_short:
        warnings.warn("\n".join(report.on_time()), InputNote, stacklevel=2)
    if write_baseline:
        written = gates.record_baseline(str(write_baseline), report, plan.edition, options)
        if report.is_partial or not report.colors:
            warnings.warn(written, InputNote, stacklevel=2)
    if verbose or report.better:
        print(*report.remarks(), report, sep="\n")
