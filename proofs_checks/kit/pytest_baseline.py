"""Under pytest: how good the colorings were, and whether they got worse.

Each test carries its scores in its report, so that they also come back from xdist's workers.
"""

from collections.abc import Generator
from functools import cached_property
from typing import TYPE_CHECKING, Any

import pytest

if TYPE_CHECKING:
    from .case import Case
    from .runner.files import Baseline

_SCORE = "wecol_score"


class Scorekeeper:
    def __init__(self, config: pytest.Config) -> None:
        self.read_from: str | None = config.getoption("wecol_baseline")
        self.write_to: str | None = config.getoption("wecol_write_baseline")
        self.scores: list[Any] = []

    @cached_property
    def baseline(self) -> "Baseline | None":
        from .runner.files import read_baseline

        try:
            return read_baseline(self.read_from) if self.read_from else None
        except ValueError as error:
            raise pytest.UsageError(str(error)) from None

    @pytest.hookimpl(wrapper=True)
    def pytest_runtest_call(self, item: pytest.Item) -> Generator[None, None, None]:
        if "wecol_case" not in getattr(item, "fixturenames", ()):
            return (yield)
        from .case import WATCHER
        from .judging.oracle import yardstick

        def watch(case: "Case", colors: int) -> None:
            __tracebackhide__ = True
            earlier = sum(name == _SCORE for name, _ in item.user_properties)
            key = f"{item.nodeid}#{earlier + 1}" if earlier else item.nodeid
            item.user_properties.append((_SCORE, [key, colors, yardstick(case)]))
            before = self.baseline.colors.get(key, colors) if self.baseline else colors
            assert colors <= before, (
                f"{case.id}: it uses {colors} colors, and used {before} in the baseline"
            )

        token = WATCHER.set(watch)
        try:
            return (yield)
        finally:
            WATCHER.reset(token)

    def pytest_runtest_logreport(self, report: pytest.TestReport) -> None:
        if report.when == "call":
            self.scores += [score for name, score in report.user_properties if name == _SCORE]

    def pytest_sessionfinish(self, session: pytest.Session) -> None:
        if hasattr(session.config, "workerinput") or not (self.read_from or self.write_to):
            return
        from .runner.files import Baseline, write_baseline

        colors = {key: count for key, count, _ in self.scores}
        if not colors or (self.baseline and colors.keys().isdisjoint(self.baseline.colors)):
            session.exitstatus = session.exitstatus or pytest.ExitCode.TESTS_FAILED
        elif self.write_to and session.exitstatus != pytest.ExitCode.INTERRUPTED:
            write_baseline(self.write_to, Baseline(1, colors))  # `wecol_case` is of edition 1.

    def pytest_terminal_summary(self, terminalreporter: Any) -> None:
        if not (self.scores or self.read_from or self.write_to):
            return
        from .runner.quality import Score, quality_of

        scores, say = [Score(*score) for score in self.scores], terminalreporter.write_line
        before = self.baseline.colors if self.baseline else {}
        say(f"wecol: {quality_of(scores) or 'no test checked a coloring with an edge'}")
        if better := [s.id for s in scores if s.colors < before.get(s.id, 0)]:
            say(f"wecol: better than the baseline on {len(better)} cases, such as {better[0]}")
        if self.baseline and (new := [s.id for s in scores if s.id not in before]):
            say(f"wecol: {len(new)} of {len(scores)} are not in the baseline, such as {new[0]}")
