"""The kit as one call, for a colorer that is written in Python."""

import os
from collections.abc import Iterable

from wecol_io.files import require_writable
from wecol_ref import Instance
from wecol_ref.arguments.checks import checked_instance
from wecol_ref.arguments.entries import public_entry
from wecol_ref.arguments.recognition import GRAPHS, Shape, shape_of, unexpected
from wecol_ref.errors import give_note

from ..case import Case
from ..corpus.selection import Selection, graph_classes_named
from ..expectations import Expect, Expectations
from ..under_test import PythonCode
from . import files, gates
from .explaining import explain
from .plan import Plan
from .running import run

_FOR_A_COLORING = "verify(instance, colors) judges a single coloring"


@public_entry
def check_colorer(
    colorer: object,
    expect: Expect | Iterable[Expect] = "proper",
    *,
    online: bool = False,
    graph_class: str | Iterable[str] | None = None,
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
    """Test a colorer on the corpus, on generated cases and on `instances`.

    Args:
        colorer: A function from an `Instance` to its coloring, in any form that `verify` takes.
            An online one is a class or an object with `add_edge(u, v, weight)`. It can skip a
            case by raising NotImplementedError.
        expect: "proper", "optimal", "at-most:EXPR", "bound:NAME" or "same-as:NAME", where NAME is
            in `COLORERS`. Or a function that gives the most colors allowed. Or a list of these,
            which must all hold.
        online: `colorer` is a function that makes objects with `add_edge`.
        graph_class: Only graphs of this class, such as "simple" or "bipartite". With a list, only
            graphs that are in all of them.
        max_edges: Only cases with at most so many edges.
        generated: How many random cases to run.
        seed: The seed of those.
        instances: Instances of your own, to run as well.
        problem: "weighted", "edge-coloring" for unit weights, or "bin-packing" for two vertices.
        max_vertices: Only cases with at most so many vertices.
        max_capacity: Only cases whose weights have a common denominator of at most this.
        edition: The edition of the cases.
        baseline: A file of earlier results. A case fails if it takes more colors now.
        write_baseline: Where to write such a file.
        time_limit: Seconds to run for. The most telling cases come first, and fresh ones fill
            the rest.
        verbose: Print how good the colorings were.

    Raises:
        AssertionError: The colorer failed. The message has the case, made as small as possible.
        InputError: An argument or the baseline is faulty.

    Examples:
        >>> from wecol_ref import OnlineNextFit
        >>> check_colorer(OnlineNextFit, "bound:next-fit", max_edges=5, generated=20)
    """
    __tracebackhide__ = True
    if not (callable(colorer) or hasattr(colorer, "add_edge")) or shape_of(colorer) in GRAPHS:
        is_ours = shape_of(colorer) in (Shape.TEXT, Shape.COLORER)
        advice = "write lambda instance: color(instance, NAME)" if is_ours else _FOR_A_COLORING
        raise unexpected("colorer", "a function from an Instance to its colors", colorer, advice)
    if write_baseline:  # The colorer may change the directory.
        require_writable(write_baseline := os.path.abspath(write_baseline))
    classes = graph_classes_named(graph_class)
    selection = Selection(problem, classes, max_edges, max_vertices, max_capacity)
    gated = bool(baseline or write_baseline)
    plan = Plan(
        Expectations.parse(expect),
        selection,
        max_failures=1,
        measures_quality=gated,
        time_limit=time_limit,
    )
    plan = plan.with_files(edition, None, files.read_baseline(str(baseline)) if baseline else None)
    subject = PythonCode(colorer, online)
    own = [
        Case.from_instance(f"instance-{i}", checked_instance(instance, f"instances[{i}]"))
        for i, instance in enumerate(instances)
    ]
    if outside := [case.id for case in own if not plan.allows(case)]:
        give_note(
            f"not run, as they are outside this run's problem, class or limits: {len(outside)} "
            f"of your instances, such as {outside[0]}"
        )
    options = plan.options(seed, generated, own)
    gates.require_same_options(plan.baseline, options)
    cases = plan.cases(seed, generated, own, subject.online)
    for note in gates.notes_on_files(plan, cases, edition is not None):
        give_note(note)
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
        give_note(caveat)
    if report.not_run or report.cut_short:
        give_note("\n".join(report.on_time()))
    if write_baseline:
        written = gates.record_baseline(str(write_baseline), report, plan, options)
        if report.is_partial or not report.colors:
            give_note(written)
    if verbose or report.better:
        print(*report.remarks(), report, sep="\n")
