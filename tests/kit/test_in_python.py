import subprocess
import sys
from dataclasses import replace
from random import Random

import pytest
from hypothesis import Phase, find, given, settings

from proofs_checks import check_colorer, corpus_cases, strategies
from proofs_checks.kit import expectations
from proofs_checks.kit.corpus.random_cases import random_case
from proofs_checks.kit.oracle import Bounds
from wecol_ref import COLORERS, GraphClass, InternalError, OnlineNextFit, color, verify


@pytest.mark.parametrize("name", COLORERS)
@pytest.mark.parametrize("max_edges", [1000, pytest.param(None, marks=pytest.mark.slow)])
def test_our_colorers_meet_their_guarantees_on_the_corpus(name, max_edges):
    limits = {"generated": 60, "max_edges": max_edges}
    check_colorer(lambda instance: color(instance, name), f"bound:{name}", **limits)


@pytest.mark.parametrize("name", ["tree-next-fit", "tree-harmonic", "khan-singh", "cactus"])
def test_same_as_allows_renaming_and_nothing_else(name):
    small = {"max_edges": 12, "generated": 30}
    check_colorer(lambda instance: [-c for c in color(instance, name)], f"same-as:{name}", **small)
    with pytest.raises(AssertionError, match="DIFFERENT"):
        check_colorer(lambda instance: range(len(instance)), f"same-as:{name}", **small)


def test_the_published_algorithm_4_fails_the_repaired_bound():
    (case,) = [case for case in corpus_cases() if case.id == "tree-harmonic-12-1"]
    with pytest.raises(AssertionError, match=r"34 colors, over 1\.693m \+ 12 = 32"):
        case.check(color(case.instance, "tree-harmonic"), "bound:tree-repaired")


def test_a_failure_is_readable():
    with pytest.raises(
        AssertionError, match=r"(?s)IMPROPER.*weight 1/1.*Instance\(\[\(0, 1, '1'\)"
    ):
        check_colorer(lambda instance: [1] * len(instance))
    with pytest.raises(AssertionError, match="ZeroDivisionError"):
        check_colorer(lambda instance: [1 / w for w in instance.weights])


@pytest.mark.parametrize("colorer", [OnlineNextFit, OnlineNextFit(), lambda: OnlineNextFit()])
def test_online_objects(colorer):
    check_colorer(colorer, "same-as:next-fit", online=True, max_edges=6, generated=10)
    with pytest.raises(AssertionError, match="harmonic"):
        check_colorer(colorer, "same-as:harmonic", online=True)


def test_an_unproved_optimum_fails_nobody(monkeypatch):
    monkeypatch.setattr(expectations, "optimum_bounds", lambda case: Bounds(1, len(case.edges)))
    case = random_case(0, 0)
    outcome = expectations.Expectation.parse("optimal").judge(case, range(len(case.edges)))
    assert outcome.kind == "skipped"


def test_beating_our_optimum_is_our_fault():
    case = corpus_cases(tags=["greedy-misses"])[0]
    with pytest.raises(InternalError):
        replace(case, optimum=case.optimum + 1).check(case.colors)


def test_the_plugin_in_a_project_with_its_own_solvers(pytester):
    pytester.makepyfile(
        solvers="def mine(instance): return list(range(len(instance)))",
        test_mine="""
        import pytest, solvers
        from proofs_checks import Case

        @pytest.mark.wecol(graph_class="simple-tree", tags=["identity"])
        def test_proper(wecol_case):
            wecol_case.check(solvers.mine(wecol_case.instance))

        def test_our_solver_is_still_found():
            case = Case("big", 10, 2, ((0, 1, 6),) * 12)
            case.check(solvers.mine(case.instance), "optimal")
        """,
    )
    result = pytester.runpytest_subprocess("-v", "--wecol-max-edges", "2")
    wanted = corpus_cases(graph_class="simple-tree", tags=["identity"], max_edges=2)
    result.assert_outcomes(passed=len(wanted) + 1)
    result.stdout.fnmatch_lines(["*test_proper[[]shared-tail[]] PASSED*"])


def test_loading_the_plugin_loads_nothing_else():
    code = "import sys, proofs_checks.pytest_plugin; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout
    assert "proofs_checks" in loaded
    assert not {"wecol_ref", "wecol_solvers", "numpy", "z3", "ortools", "hypothesis"} & set(
        loaded.split()
    )


@pytest.mark.parametrize(
    ("graphs", "graph_class"),
    [
        (strategies.bipartite_graphs, GraphClass.BIPARTITE),
        (strategies.trees, GraphClass.SIMPLE_TREE),
        (strategies.multigraph_trees, GraphClass.MULTIGRAPH_TREE),
        (strategies.cacti, GraphClass.CACTUS),
    ],
)
def test_strategies_stay_in_their_class_and_shrink_well(graphs, graph_class):
    @given(graphs(min_edges=2, max_edges=14))
    def in_class(instance):
        assert graph_class.contains(instance)
        assert 2 <= len(instance) <= 14

    in_class()
    smallest = find(graphs(), lambda instance: not verify(instance, [1] * len(instance)))
    assert smallest.weights == (1, 1)


def test_strategies_find_cycles_and_exact_fills():
    """How far Hypothesis shrinks them varies from run to run, and is not promised."""
    unshrunk = settings(max_examples=5000, database=None, phases=[Phase.generate])
    search = {"settings": unshrunk, "random": Random(0)}
    cyclic = find(strategies.cacti(), lambda g: not GraphClass.SIMPLE_TREE.contains(g), **search)
    assert GraphClass.CACTUS.contains(cyclic)
    assert len(cyclic) >= len(cyclic.vertices) >= 3
    full = find(strategies.multigraphs(), lambda g: g.n == 1 and max(g.weights) < 1, **search)
    loads = [[full.weights[edge] for edge in edges] for edges in full.incident]
    assert any(sum(weights) == 1 and len(weights) > 1 for weights in loads)


def test_a_marker_takes_positions_and_a_bad_one_fails_only_its_test(pytester):
    pytester.makepyfile(
        """
        import pytest

        @pytest.mark.wecol("cactus", 1)
        def test_good(wecol_case):
            assert "cactus" in wecol_case.tags

        @pytest.mark.wecol("shrub")
        def test_bad(wecol_case):
            pass
        """
    )
    result = pytester.runpytest_subprocess()
    result.assert_outcomes(passed=len(corpus_cases(graph_class="cactus", max_edges=1)), errors=1)
    result.stdout.fnmatch_lines(["*no graph class is named 'shrub'*"])
