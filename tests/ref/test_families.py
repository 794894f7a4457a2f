import pytest

from solvers import compute_m, solve
from wecol_ref import GraphClass, InputError, color, families, verify


@pytest.mark.parametrize("size", [1, 2, 3])
@pytest.mark.parametrize(
    "family",
    [
        families.ngo_vu,
        families.gajjala_khan,
        families.shannon_triangle,
        families.odd_complete,
        families.snark,
        families.next_fit_worst_case,
        families.harmonic_worst_case,
    ],
)
def test_the_solver_confirms_the_stated_m_and_optimum(family, size):
    known = family(size)
    assert (compute_m(known.instance).m, solve(known.instance).optimum) == (known.m, known.optimum)


def test_the_tight_instance_gives_the_known_ratio():
    known = families.online_tight(420)
    assert verify(known.instance, known.coloring).num_colors == 420
    assert round(len(set(color(known.instance, "harmonic"))) / 420, 2) == 3.21


@pytest.mark.parametrize("size", [2, 3, 7, 85])
def test_the_tight_instance_has_its_m_at_any_size(size):
    known = families.online_tight(size)
    assert verify(known.instance, known.coloring)
    assert compute_m(known.instance).m == size


@pytest.mark.parametrize(
    ("family", "graph_class"),
    [
        (families.random_multigraph, GraphClass.MULTIGRAPH),
        (families.random_clos, GraphClass.BIPARTITE),
        (families.random_tree, GraphClass.MULTIGRAPH_TREE),
        (families.random_cactus, GraphClass.CACTUS),
    ],
)
@pytest.mark.parametrize("size", [1, 2, 50])
def test_random_families_are_seeded_and_in_their_class(family, graph_class, size):
    instance = family(size, seed=1)
    assert len(instance) == size
    assert graph_class.contains(instance)
    assert instance == family(size, seed=1) != family(size, seed=2)


@pytest.mark.parametrize("size", [0, 10**9])
def test_sizes_out_of_range(size):
    with pytest.raises(InputError):
        families.ngo_vu(size)
