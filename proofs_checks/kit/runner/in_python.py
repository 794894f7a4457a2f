"""The kit as one call, for a colorer that is written in Python."""

import os
import warnings
from collections.abc import Iterable

from wecol_ref import InputNote, Instance

from ..case import Case
from ..corpus.loading import graph_class_named
from ..corpus.selection import Selection
from ..judging.expectations import Expect, Expectation
from ..subjects.python_code import PythonCode
from . import files
from .explaining import explain
from .plan import Plan
from .running import baseline_of, notes_on_files, run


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
    verbose: bool = False,
) -> None:
    """Run the corpus, generated cases and `instances`. Raises AssertionError on the first failure.

    `colorer` maps an Instance to its colors. An online one is a class or an object with
    `add_edge(u, v, weight)`, or with `online=True` a function that makes such objects.
    It can skip a case by raising NotImplementedError. `verbose` prints how good the colorings were.

    >>> from wecol_ref import OnlineNextFit
    >>> check_colorer(OnlineNextFit, "bound:next-fit", max_edges=5, generated=20)
    """
    __tracebackhide__ = True
    classes = graph_class_named(graph_class)
    selection = Selection(problem, classes, max_edges, max_vertices, max_capacity)
    gated = bool(baseline or write_baseline)
    plan = Plan(Expectation.parse(expect), selection, max_failures=1, measures_quality=gated)
    plan = plan.with_files(edition, None, files.read_baseline(str(baseline)) if baseline else None)
    subject = PythonCode(colorer, online)
    own = [Case.from_instance(f"instance-{i}", instance) for i, instance in enumerate(instances)]
    cases = plan.cases(seed, generated, own, subject.online)
    for note in notes_on_files(plan, cases, edition is not None):
        warnings.warn(note, InputNote, stacklevel=2)
    report = run(subject, plan, cases)
    if report.interrupted:
        raise KeyboardInterrupt
    if report.failures:
        failure = report.failures[0]
        edges = [(u, v, str(weight)) for u, v, weight in failure.case.instance.edges]
        replay = [f"  To replay it: Instance({edges})"] if len(edges) <= 1000 else []
        raise AssertionError("\n".join([*explain(failure), *replay, *report.remarks()]))
    if not report.ok:
        raise AssertionError(str(report))
    if caveat := report.caveat():
        warnings.warn(caveat, InputNote, stacklevel=2)
    if write_baseline:
        files.write_baseline(str(write_baseline), baseline_of(report, plan, cases))
    if verbose or report.better:
        print(*report.remarks(), report, sep="\n")
