"""The kit as one call, for a colorer that is written in Python."""

from collections.abc import Iterable
from dataclasses import replace

from wecol_ref import Instance

from ..case import Case
from ..subjects.python_code import PythonCode
from .explaining import explain
from .running import Plan, run


def check_colorer(
    colorer: object,
    expect: str = "proper",
    *,
    online: bool = False,
    graph_class: str | None = None,
    max_edges: int | None = None,
    generated: int | None = None,
    seed: int = 0,
    instances: Iterable[Instance] = (),
) -> None:
    """Run the corpus, generated cases and `instances`. Raises AssertionError on the first failure.

    `colorer` maps an Instance to its colors. An online one is a class or an object with
    `add_edge(u, v, weight)`, or with `online=True` a function that makes such objects.
    It can skip a case by raising NotImplementedError.

    >>> from wecol_ref import OnlineNextFit
    >>> check_colorer(OnlineNextFit, "bound:next-fit", max_edges=5, generated=20)
    """
    __tracebackhide__ = True
    plan = replace(Plan.parse(expect, graph_class, max_edges), max_failures=1)
    own = [Case.from_instance(f"instance-{i}", instance) for i, instance in enumerate(instances)]
    report = run(PythonCode(colorer, online), plan, plan.cases(seed, generated, own))
    if report.interrupted:
        raise KeyboardInterrupt
    if report.failures:
        failure = report.failures[0]
        edges = [(u, v, str(weight)) for u, v, weight in failure.case.instance.edges]
        raise AssertionError("\n".join([*explain(failure), f"  To replay it: Instance({edges})"]))
    if not report.ok:
        raise AssertionError(str(report))
