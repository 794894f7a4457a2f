import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import CASES, bundle, is_proper, naive_optimum

from proofs_checks.strategies import edge_weights, multigraphs
from wecol_ref import (
    InputError,
    brute_force_coloring,
    brute_force_m,
    pack_exactly,
    pack_harmonic,
    pack_next_fit,
    read_instance,
)


def test_next_fit_closes_a_bin_only_when_an_item_does_not_fit():
    assert pack_next_fit([0.5, 0.5, 0, 0.1, 1, 0.1]) == [1, 1, 1, 2, 3, 4]


def test_a_type_includes_its_upper_end():
    assert pack_harmonic(["1/3", "0.26", "1/4", "0.34", "1/12", 0, "0.084"]) == [
        1,
        1,
        2,
        3,
        4,
        4,
        5,
    ]
    assert pack_harmonic([0.5, 0.1, 0.51], types=2) == [1, 1, 2]


def test_kinds_never_share_a_bin():
    assert pack_harmonic([0.4, 0.4, 0.4], kinds="aba") == [1, 2, 1]
    with pytest.raises(InputError):
        pack_next_fit([0.4, 0.4], kinds="a")
    with pytest.raises(InputError):
        pack_harmonic([0.4], types=0)


@given(multigraphs(max_edges=5, max_vertices=4))
def test_brute_force_agrees_with_the_definition(instance):
    colors = brute_force_coloring(instance)
    assert is_proper(instance, colors)
    assert len(set(colors)) == naive_optimum(instance)


@given(st.lists(edge_weights() | st.integers(20, 45).map(lambda k: k / 100), max_size=10))
def test_the_exact_packer_is_optimal(weights):
    bins = pack_exactly(weights)
    assert is_proper(bundle(*weights), bins)
    assert set(bins) == set(brute_force_coloring(bundle(*weights)))


@pytest.mark.parametrize(
    ("name", "m"),
    [("greedy-is-not-optimal", 4), ("prime-denominators", 7), ("volume-bound-one-short", 11)],
)
def test_the_exact_packer_on_known_cases(name, m):
    assert brute_force_m(read_instance(CASES / f"{name}.csv")) == m
