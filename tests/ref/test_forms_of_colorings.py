"""A coloring has one verdict in every form, and a form that is unclear has none."""

from itertools import product

import pytest

from wecol import (
    InputError,
    Instance,
    check_colorer,
    color,
    corpus_cases,
    from_matrix,
    verify,
    write_instance,
)

PATH = Instance([("a", "b", 0.6), ("b", "c", 0.6), ("c", "d", 0.3)])
PARALLEL = Instance([("a", "b", 0.6), ("a", "b", 0.5), ("b", "c", 0.5)])
SMALL = {"max_edges": 4, "generated": 5}


def by_position(instance, labels):
    return dict(reversed(list(enumerate(labels))))


def by_turned_ends(instance, labels):
    return {(v, u): label for (u, v, _), label in zip(instance.edges, labels, strict=True)}


def by_both_orders(instance, labels):
    turned = by_turned_ends(instance, labels)
    return turned | {(u, v): label for (v, u), label in turned.items()}


def by_sets(instance, labels):
    return {frozenset(ends): label for ends, label in by_turned_ends(instance, labels).items()}


def bins_by_color(instance, labels):
    return {each: [e for e, label in enumerate(labels) if label == each] for each in set(labels)}


def as_bins(instance, labels):
    return list(bins_by_color(instance, labels).values())


def as_tuples_with_an_empty_bin(instance, labels):
    return (*map(tuple, as_bins(instance, labels)), ())


def as_bins_of_edges(instance, labels):
    return [{instance.edges[e] for e in edges} for edges in as_bins(instance, labels)]


FORMS = [by_position, by_turned_ends, by_both_orders, by_sets, bins_by_color, as_bins]
FORMS += [as_tuples_with_an_empty_bin, as_bins_of_edges]


@pytest.mark.parametrize("form", FORMS)
def test_each_form_has_the_verdict_of_the_list(form):
    for labels in product(range(3), repeat=3):
        verdict = verify(PATH, form(PATH, labels))
        assert (verdict.proper, verdict.num_colors) == (labels[0] != labels[1], len(set(labels)))


@pytest.mark.parametrize("form", [by_position, by_turned_ends, as_bins])
def test_a_colorer_may_return_it(form):
    def first_fit(instance):
        return form(instance, color(instance, "first-fit"))

    check_colorer(first_fit, "same-as:first-fit", graph_class="simple", **SMALL)
    with pytest.raises(AssertionError, match="IMPROPER"):
        check_colorer(lambda graph: form(graph, [1] * len(graph)), graph_class="simple", **SMALL)


def test_a_case_and_a_file_take_the_values_and_not_the_keys(tmp_path):
    case = next(case for case in corpus_cases(max_edges=3) if case.optimum == 2)
    with pytest.raises(AssertionError, match="carries"):
        case.check(dict.fromkeys(range(len(case.edges)), 1))
    write_instance(PATH, tmp_path / "a.csv", {2: 7, 1: 8, 0: 9})
    assert [line[-1] for line in (tmp_path / "a.csv").read_text().split()[1:]] == ["9", "8", "7"]


@pytest.mark.parametrize("colors", [{0: 1, 1: 2}, {("b", "a"): 1, ("b", "c"): 2}])
def test_a_missing_edge_is_named(colors):
    verdict = verify(PATH, colors)
    assert not verdict
    assert verdict.mismatch == "no color on edges 2 ('c', 'd')"


def test_parallel_edges_by_number_and_a_matrix_by_entry():
    assert verify(PARALLEL, {("b", "a", 0): 1, ("a", "b", 1): 2, ("b", "c", 0): 2})
    assert not verify(PARALLEL, {("b", "a", 1): 1, ("a", "b", 0): 2, ("b", "c", 0): 2})
    traffic = from_matrix([[0.6, 0.6], [0.5, 0]])
    assert verify(traffic, {(0, 0): 1, (0, 1): 2, (1, 0): 2})
    assert not verify(traffic, {(0, 0): 1, (0, 1): 2, (1, 0): 1})


@pytest.mark.parametrize(
    ("instance", "colors", "message"),
    [
        (PARALLEL, {("a", "b"): 1, ("b", "c"): 2}, "2 parallel edges"),
        (PARALLEL, {("a", "b"): [0, 1], ("b", "c"): [2]}, "has a list for its color"),
        (PATH, {("a", "b"): 1, ("b", "a"): 2}, "are one edge"),
        (PATH, {("a", "d"): 1}, r"\('a', 'd'\) of the coloring is no edge"),
        (PATH, {1: 1, 2: 2, 3: 3}, "key 3 of the coloring is no edge"),
        (PATH, {"a": {0: 1}, "b": {1: 1, 2: 1}}, "has a dict for its color"),
        (PATH, [[0, 1], [1, 2]], "holds 1 again"),
        (PATH, [[0.6, 0.3], [0.6]], "not their weights"),
        (PATH, [(edge[:2], 1) for edge in PATH.edges], r"dict\(pairs\)"),
    ],
)
def test_what_is_unclear_is_refused(instance, colors, message):
    with pytest.raises(InputError, match=message):
        verify(instance, colors)


@pytest.mark.parametrize(
    ("colorer", "message"),
    [
        (lambda graph: [[weight] for weight in graph.weights], "RUBBISH.*not their weights"),
        (lambda graph: None, "RUBBISH.*not None"),
        (lambda graph: by_turned_ends(graph, range(len(graph))), "RUBBISH.*graph_class='simple'"),
        (lambda graph: (1 / 0 for _ in graph.edges), "CRASH.*ZeroDivisionError"),
        (lambda graph: graph.nodes, "CRASH.*is given an Instance"),
    ],
)
def test_a_colorer_is_told_what_is_expected(colorer, message):
    with pytest.raises(AssertionError, match=message):
        check_colorer(colorer, **SMALL)
