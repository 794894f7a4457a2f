"""A test that takes `wecol_case` runs once for each case of the corpus.

pytest loads this module in every run, so it imports the rest of wecol only for such a test.
"""

from collections.abc import Iterable
from typing import TYPE_CHECKING

import pytest

from .pytest_baseline import Scorekeeper

if TYPE_CHECKING:
    from .case import Case

_MARKER = "wecol(graph_class=None, max_edges=None, tags=())"


def pytest_addoption(parser: pytest.Parser) -> None:
    group = parser.getgroup("wecol")
    group.addoption("--wecol-tag", action="append", default=[], help="only cases with this tag")
    group.addoption("--wecol-max-edges", type=int, help="only cases with at most so many edges")
    group.addoption(
        "--wecol-baseline",
        action="append",
        metavar="FILE",
        help="fail where more colors are used now",
    )
    group.addoption("--wecol-write-baseline", metavar="FILE", help="record how many are used")


def pytest_configure(config: pytest.Config) -> None:
    config.addinivalue_line("markers", f"{_MARKER}: which cases wecol_case takes")
    config.pluginmanager.register(Scorekeeper(config))


@pytest.fixture
def wecol_case(request: pytest.FixtureRequest) -> None:
    """Each case of the corpus in turn."""
    pytest.fail(request.param, pytrace=False)  # The cases are parameters, and never get here.


def pytest_generate_tests(metafunc: pytest.Metafunc) -> None:
    if "wecol_case" not in metafunc.fixturenames:
        return
    from .corpus.loading import corpus_cases

    option = metafunc.config.getoption

    def cases(
        graph_class: str | Iterable[str] | None = None,
        max_edges: int | None = None,
        tags: Iterable[str] = (),
    ) -> "list[Case]":
        return corpus_cases(graph_class=graph_class, max_edges=max_edges, tags=tags)

    try:
        marked = {case.id for case in cases()}
        for marker in _closest_markers(metafunc.definition):
            marked &= {case.id for case in cases(*marker.args, **marker.kwargs)}
        problem = "" if marked else "matches no case"
    except (TypeError, ValueError) as error:
        problem = f"is not of the form {_MARKER}: {error}"
    if problem:  # An error raised here would stop every other test as well.
        message = f"the wecol marker on {metafunc.definition.name} {problem}"
        metafunc.parametrize("wecol_case", [message], indirect=True, ids=["bad-marker"])
        return
    asked = corpus_cases(max_edges=option("wecol_max_edges"), tags=option("wecol_tag"))
    metafunc.parametrize("wecol_case", [c for c in asked if c.id in marked], ids=lambda c: c.id)


def _closest_markers(test: pytest.Item) -> list[pytest.Mark]:
    """All that are stacked in one place. A test's own override those of its class or module."""
    found = list(test.iter_markers_with_node("wecol"))
    return [marker for node, marker in found if node is found[0][0]]
