"""A test that takes `wecol_case` runs once for each case of the corpus.

pytest loads this module in every run, so it imports the rest of wecol only for such a test.
"""

import pytest


def pytest_addoption(parser: pytest.Parser) -> None:
    group = parser.getgroup("wecol")
    group.addoption("--wecol-tag", action="append", default=[], help="only cases with this tag")
    group.addoption("--wecol-max-edges", type=int, help="only cases with at most so many edges")


def pytest_configure(config: pytest.Config) -> None:
    config.addinivalue_line(
        "markers", "wecol(graph_class=None, max_edges=None, tags=()): which cases wecol_case takes"
    )


def pytest_generate_tests(metafunc: pytest.Metafunc) -> None:
    if "wecol_case" not in metafunc.fixturenames:
        return
    from .corpus.loading import corpus_cases

    marker, option = metafunc.definition.get_closest_marker("wecol"), metafunc.config.getoption
    marked = corpus_cases(*marker.args, **marker.kwargs) if marker else corpus_cases()
    if not marked:
        pytest.fail(
            f"the wecol marker on {metafunc.definition.name} matches no case", pytrace=False
        )
    asked = corpus_cases(max_edges=option("wecol_max_edges"), tags=option("wecol_tag"))
    ids = {case.id for case in asked}
    metafunc.parametrize("wecol_case", [c for c in marked if c.id in ids], ids=lambda c: c.id)
