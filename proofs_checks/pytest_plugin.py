"""The pytest plugin: a test that takes `wecol_case` runs once for each case of the corpus.

pytest loads this module in every run, so it imports the rest of wecol only for such a test.
"""

from collections.abc import Generator, Hashable, Iterable, Mapping, Sequence
from contextlib import suppress
from functools import partial
from typing import TYPE_CHECKING, Any

import pytest

if TYPE_CHECKING:
    from .kit.case import Case
    from .kit.reruns import Answer, Reruns

_MARKER = (
    "wecol(graph_class=None, max_edges=None, tags=(), edition=1, min_weight=None, max_weight=None)"
)

_BASELINE = "wecol_baseline"
_SCORES = pytest.StashKey[list[Any]]()  # of a test's latest attempt
_EDITION = 1  # Its baselines name tests, and so hold for any edition of their cases.
_OPTIONS_THAT_RUN_NO_TEST = "collectonly", "setuponly", "showfixtures", "show_fixtures_per_test"


def pytest_addoption(parser: pytest.Parser) -> None:
    group = parser.getgroup("wecol")
    group.addoption("--wecol-tag", action="append", default=[], help="only cases with this tag")
    group.addoption("--wecol-max-edges", type=int, help="only cases with at most so many edges")
    group.addoption(
        "--wecol-edition", type=int, default=1, help="of the cases, unless a marker names one (1)"
    )
    group.addoption(
        "--wecol-baseline",
        action="append",
        metavar="FILE",
        help="fail where more colors are used now",
    )
    group.addoption("--wecol-write-baseline", metavar="FILE", help="record how many are used")


def pytest_configure(config: pytest.Config) -> None:
    config.addinivalue_line("markers", f"{_MARKER}: which cases wecol_case takes")
    config.pluginmanager.register(_Baselines(config))


@pytest.fixture
def wecol_case(request: pytest.FixtureRequest) -> None:
    """Each case of the corpus in turn."""
    pytest.fail(request.param, pytrace=False)  # The cases are parameters, and never get here.


def pytest_generate_tests(metafunc: pytest.Metafunc) -> None:
    if "wecol_case" not in metafunc.fixturenames:
        return
    from .kit.corpus.editions import corpus_cases

    option = metafunc.config.getoption

    markers = _closest_markers(metafunc.definition)
    named = [marker.kwargs["edition"] for marker in markers if "edition" in marker.kwargs]
    edition = named[0] if named else option("wecol_edition")

    def ids(
        graph_class: str | Iterable[str] | None = None,
        max_edges: int | None = None,
        tags: Iterable[str] = (),
        **more: Any,
    ) -> set[str]:
        limits = {"graph_class": graph_class, "max_edges": max_edges, "edition": edition} | more
        return {case.id for case in corpus_cases(tags=tags, **limits)}

    try:
        marked = [ids(*marker.args, **marker.kwargs) for marker in markers]
        problem = "matches no case" if marked and not set.intersection(*marked) else ""
    except (TypeError, ValueError) as error:
        problem = f"is not of the form {_MARKER}: {error}"
    if problem:  # An error raised here would stop every other test as well.
        message = f"the wecol marker on {metafunc.definition.name} {problem}"
        metafunc.parametrize("wecol_case", [message], indirect=True, ids=["bad-marker"])
        return
    most_edges, tags = option("wecol_max_edges"), option("wecol_tag")
    asked = corpus_cases(max_edges=most_edges, tags=tags, edition=edition)
    chosen = [case for case in asked if all(case.id in each for each in marked)]
    metafunc.parametrize("wecol_case", chosen, ids=lambda case: case.id)


def _closest_markers(test: pytest.Item) -> list[pytest.Mark]:
    """All that are stacked in one place. A test's own override those of its class or module."""
    found = list(test.iter_markers_with_node("wecol"))
    return [marker for node, marker in found if node is found[0][0]]


class _Baselines:
    """Reports how good the colorings were, and fails a test whose coloring got worse.

    Each test carries its scores in its report, so that they also come back from xdist's workers.
    They are not among its `user_properties`, which outlive a rerun and go into the JUnit file.
    The files are found and read as the run starts, before any test can change directory.
    """

    def __init__(self, config: pytest.Config) -> None:
        folder, write_to = config.invocation_params.dir, config.getoption("wecol_write_baseline")
        read_from = filter(None, config.getoption("wecol_baseline") or ())
        self.read_from = [str(folder / path) for path in read_from]
        self.write_to = str(folder / write_to) if write_to else None
        self.is_worker = hasattr(config, "workerinput")
        self.runs_tests = not any(config.getoption(o, False) for o in _OPTIONS_THAT_RUN_NO_TEST)
        self.baseline: Mapping[str, int] = getattr(config, "workerinput", {}).get(_BASELINE, {})
        self.recorded: Mapping[str, int] = {}  # what the file to be written has now
        self.latest: dict[str, list[Any]] = {}  # the scores of each test's last attempt
        self.passed: dict[str, list[Any]] = {}  # the scores of each test that passed
        self.remarks: list[str] = []
        self.reruns: Reruns | None = None  # of the tests that got worse
        if (self.read_from or self.write_to) and not self.is_worker:
            try:
                self._read_files()
            except ValueError as error:
                raise pytest.UsageError(str(error)) from None

    @property
    def scores(self) -> list[Any]:
        return [score for scores in self.latest.values() for score in scores]

    def _read_files(self) -> None:
        from wecol_io.files import require_writable

        from .kit.runner.user_files import fewest_colors, has_content

        baselines = [_colors_in(path) for path in self.read_from]
        self.baseline = fewest_colors(baselines)
        if self.write_to:
            require_writable(self.write_to)
            if has_content(self.write_to):
                self.recorded = _colors_in(self.write_to)

    @pytest.hookimpl(optionalhook=True)
    def pytest_configure_node(self, node: Any) -> None:
        node.workerinput[_BASELINE] = self.baseline

    @pytest.hookimpl(wrapper=True)
    def pytest_runtest_call(self, item: pytest.Item) -> Generator[None, None, None]:
        if "wecol_case" not in getattr(item, "fixturenames", ()):
            return (yield)
        from .kit.case import ON_ACCEPTED
        from .kit.exhibits import exhibit
        from .kit.reruns import Reruns
        from .kit.runner.run_report import score_of
        from .kit.runner.user_files import regression

        scores = item.stash[_SCORES] = []
        worse: list[tuple[Case, Sequence[Hashable]]] = []

        def score(case: "Case", colors: Sequence[Hashable]) -> None:
            __tracebackhide__ = True
            key, used = (
                f"{item.nodeid}#{len(scores) + 1}" if scores else item.nodeid,
                len({*colors}),
            )
            scores.append(list(score_of(key, case, used)))
            if used > self.baseline.get(key, used):
                worse.append((case, colors))
                failure = regression(colors, self.baseline[key])
                lines = [f"{case.id}: {failure.reason}", *exhibit(case, failure)]
                raise AssertionError("\n".join(lines))

        token = ON_ACCEPTED.set(score)
        try:
            return (yield)
        except AssertionError as error:
            if worse:
                case, colors = worse[-1]
                self.reruns = self.reruns or Reruns()
                ask = partial(_answer_of_a_rerun, item, case, len(scores))
                if variation := self.reruns.variation(colors, ask):
                    error.add_note(str(variation))
            raise
        finally:
            ON_ACCEPTED.reset(token)

    @pytest.hookimpl(wrapper=True)
    def pytest_runtest_makereport(self, item: pytest.Item) -> Generator[None, Any, Any]:
        report = yield
        if report.when == "call" and _SCORES in item.stash:
            report.wecol_scores = list(item.stash[_SCORES])
        return report

    def pytest_runtest_logreport(self, report: pytest.TestReport) -> None:
        if report.when == "call":
            scores = self.latest[report.nodeid] = getattr(report, "wecol_scores", [])
            if report.passed:
                self.passed[report.nodeid] = scores
            else:
                self.passed.pop(report.nodeid, None)

    def pytest_sessionfinish(self, session: pytest.Session) -> None:
        if self.is_worker or not self.runs_tests or not (self.read_from or self.write_to):
            return
        checked = {key for key, *_ in self.scores}
        was_stopped = session.exitstatus not in (pytest.ExitCode.OK, pytest.ExitCode.TESTS_FAILED)
        if not checked or (self.read_from and checked.isdisjoint(self.baseline)):
            self.remarks.append("nothing was compared or recorded, which is a failure")
            session.exitstatus = session.exitstatus or pytest.ExitCode.TESTS_FAILED
        elif self.write_to and (was_stopped or session.shouldfail or not self.passed):
            self.remarks.append(f"{self.write_to} is not written: the run stopped or none passed")
        elif self.write_to:
            try:
                self._write(self.write_to)
            except ValueError as error:
                self.remarks.append(str(error))
                session.exitstatus = pytest.ExitCode.USAGE_ERROR

    def _write(self, path: str) -> None:
        """A test that failed or did not run keeps its entries."""
        from .kit.runner.user_files import Baseline, write_baseline

        colors = {key: count for scores in self.passed.values() for key, count, *_ in scores}
        write_baseline(path, Baseline(_EDITION, {**self.recorded, **colors}, {}))
        self.remarks.append(f"recorded {len(colors)} cases in {path}")
        if kept := self.recorded.keys() - colors.keys():
            self.remarks.append(
                f"kept {len(kept)} entries of tests that failed or did not run, such as {min(kept)}"
            )

    def pytest_terminal_summary(self, terminalreporter: Any) -> None:
        if self.runs_tests and (self.scores or self.read_from or self.write_to):
            for line in *self._comparison(), *self.remarks:
                terminalreporter.write_line(f"wecol: {line}")

    def _comparison(self) -> list[str]:
        from .kit.runner.run_report import Quality, Score

        scores, quality = [Score(*score) for score in self.scores], Quality()
        for score in scores:
            quality.add(score)
        lines = [str(quality or "no test checked a coloring with an edge")]
        if better := [s.id for s in scores if s.colors < self.baseline.get(s.id, 0)]:
            lines.append(f"better than the baseline on {len(better)} cases, such as {better[0]}")
        if self.read_from and (new := [s.id for s in scores if s.id not in self.baseline]):
            lines.append(f"{len(new)} of {len(scores)} are not in the baseline, such as {new[0]}")
        if absent := self.baseline.keys() - {score.id for score in scores}:
            lines.append(
                f"{len(absent)} cases of the baseline were not compared, such as {min(absent)}"
            )
        return lines


def _answer_of_a_rerun(test: pytest.Item, case: "Case", number: int) -> "Answer":
    """Call the test again, with the same fixtures, and take the answer of its check `number`."""
    from .kit.case import ON_ACCEPTED
    from .kit.reruns import CannotRerun

    accepted: list[tuple[Case, Sequence[Hashable]]] = []
    ON_ACCEPTED.set(lambda *answer: accepted.append(answer))
    with suppress(Exception, pytest.fail.Exception, pytest.skip.Exception):
        test.runtest()
    if len(accepted) < number or accepted[number - 1][0] != case:
        raise CannotRerun  # A used fixture may be to blame, and not the colorer.
    return accepted[number - 1][1]


def _colors_in(path: str) -> Mapping[str, int]:
    from .kit.runner.user_files import read_baseline

    baseline = read_baseline(path)
    if baseline.options or baseline.edition != _EDITION:
        raise pytest.UsageError(
            f"{path}: is a baseline of wecol check or check_colorer; give pytest a file of its own"
        )
    return baseline.colors
