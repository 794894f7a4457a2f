"""Pickles that each release wrote open whole: they hold what they held, and go on working."""

import pickle
import re
from fractions import Fraction

import pandas as pd
import pytest
from stored import objects
from stored.objects import HALFWAY, PETERSEN, STREAM, TANGLE, contents
from support import ROOT

import wecol

STORED = ROOT / "tests" / "stored"
each_release = pytest.mark.parametrize("release", ["8fdae09", "9e9ab2d", "9cd2124"])
since_refutations = pytest.mark.parametrize("release", ["9e9ab2d", "9cd2124"])
since_units = pytest.mark.parametrize("release", ["9cd2124"])


@pytest.fixture
def load(release):
    """Gives a fresh object for the name of an example, or all of them by name."""
    pickles = pickle.loads((STORED / release / "pickles.pickle").read_bytes())

    def load(name=None):
        return pickle.loads(pickles[name]) if name else {name: load(name) for name in pickles}

    return load


def shown(value):
    """The text of a notebook's view, with a bar between its cells."""
    return re.sub(r"(<[^>]*>\s*)+", "|", value._repr_html_())


@each_release
def test_each_holds_what_it_held_also_when_pickled_again(release, load):
    held = set((STORED / release / "pickles.txt").read_text().splitlines())
    assert len(held) > 300
    for values in load(), pickle.loads(pickle.dumps(load())):
        holds = {line for name, value in values.items() for line in contents(value, name)}
        assert sorted(held - holds) == []


@each_release
def test_each_prints_and_equals_its_copy(load):
    for name, value in load().items():
        assert str(value) and repr(value), name
        if hasattr(value, "_repr_html_"):
            assert shown(value).strip("|"), name
        if not isinstance(value, Exception) and not name.startswith("online"):
            assert name.endswith("packer") or value == load(name), name


@each_release
def test_instances_equal_fresh_ones_and_are_solved(load):
    for name, instance in load().items():
        if name.startswith("instance"):
            fresh = objects.example(name)
            assert (instance, hash(instance), len(instance)) == (fresh, hash(fresh), len(fresh))
            assert wecol.verify(instance, wecol.solve(instance)), name


@each_release
@pytest.mark.parametrize(
    ("name", "start"),
    [
        ("online-first-fit", wecol.OnlineFirstFit),
        ("online-next-fit", wecol.OnlineNextFit),
        ("online-harmonic", lambda: wecol.OnlineHarmonic(types=5)),
    ],
)
def test_an_online_colorer_goes_on(load, name, start):
    stored, unbroken = load(name), start()
    expected = [unbroken.add_edge(*edge) for edge in STREAM]
    assert [stored.add_edge(*edge) for edge in STREAM[HALFWAY:]] == expected[HALFWAY:]
    if name != "online-first-fit":
        for vertex in range(5):
            assert stored.open_colors(vertex) == unbroken.open_colors(vertex)
            assert stored.closed_colors(vertex) == unbroken.closed_colors(vertex)


@each_release
def test_the_packers_go_on(load):
    weights, stored = [weight for *_, weight in STREAM], load("harmonic-packer")
    expected = wecol.pack_harmonic(weights, types=5)
    assert [stored.add(weight) for weight in weights[HALFWAY:]] == expected[HALFWAY:]
    timed = load("timed-packer")
    assert len(set(timed([Fraction(3, 5)] * 3))) == 3
    assert (timed.within_m, timed.on_word_of, timed.interrupted) == (True, (), False)


@each_release
def test_results_verify_and_their_proofs_hold(load):
    flows, solution = objects.flows(), load("solution")
    assert wecol.verify(flows, solution).num_colors == 3
    assert wecol.check_proof(flows, solution.proof).lower_bound == 3
    assert str(solution) == "3 colors, proved optimal (evidence: certificate)"
    assert wecol.verify(flows, load("decision-yes").solution)
    assert wecol.check_proof(flows, load("decision-no").solution.proof).lower_bound == 3
    assert wecol.check_proof(objects.triangle(), load("certificate")).lower_bound == 3
    assert "proved" not in str(load("solution-on-a-word"))
    assert load("verification") and load("certificate-check")
    assert not load("verification-improper")
    with pytest.raises(TypeError):
        bool(load("decision-no"))


@since_refutations
def test_refutations_hold(load):
    petersen = wecol.Instance(PETERSEN)
    assert wecol.check_proof(objects.triangle(), load("sweep")).lower_bound == 3
    assert wecol.check_proof(petersen, load("solution-refuted").proof).lower_bound == 4
    assert wecol.check_proof(petersen, load("case-tree-with-a-split")).lower_bound == 4
    assert wecol.check_proof(wecol.Instance(TANGLE), load("case-tree")).lower_bound == 7


@each_release
def test_a_case_still_judges(load):
    case = load("case-of-the-corpus")
    case.check([1, 2], "optimal")
    with pytest.raises(AssertionError):
        case.check([1, 1])


@each_release
def test_enum_members_are_todays(load):
    for name, member in load().items():
        kind, dot, member_name = name.partition(".")
        if dot:
            assert member is getattr(wecol, kind)[member_name]


@since_units
@pytest.mark.parametrize(
    ("name", "parts"),
    [
        ("instance-with-units", ["100G", "|src|dst|rate|", "|ams|ber|60G|"]),
        ("instance-from-file", ["100", "|src|dst|rate|", "|ams|ber|60|"]),
        ("instance-after-use", ["100", "|src|dst|rate|", "|ams|ber|60|"]),
        ("instance-of-items", ["3 items", "|0|60|1|50|"]),
        ("instance-from-rows", ["|a|x|60|"]),
        ("instance-from-matrix", ["two sides", "|1|0|1|70|"]),
        ("instance-from-networkx", ["|source|target|weight|", "|b|c|3|"]),
        ("instance-from-frame", ["|source|target|weight|", "|a|y|70|"]),
        ("conflict", ["3 edges", "|src|dst|rate|", "|cph|ams|55G|"]),
        ("packing-of-names", ["|tent|60|100|", "|map|15|65|"]),
        ("least-capacity-of-names", ["|75|tent, map|", "|90|stove, rope|"]),
    ],
)
def test_the_users_units_and_names_are_shown(load, name, parts):
    for value in load(name), pickle.loads(pickle.dumps(load(name))):
        assert [part for part in parts if part not in shown(value)] == []


@since_units
def test_new_results_about_a_stored_instance_are_in_its_units(load):
    instance = load("instance-with-units")
    assert "|130G|30G|" in shown(wecol.verify(instance, [1, 1, 2, 2]))
    assert "|ams|ber|60G|" in shown(wecol.solve(instance))
    assert "|cph|ams|55G|" in shown(wecol.conflict(instance, 2))


@since_units
@pytest.mark.parametrize(
    ("name", "keys"),
    [
        ("instance-from-networkx", [("a", "b", "old"), ("a", "b", "new"), ("b", "c", "spur")]),
        ("instance-from-matrix", [(0, 0), (0, 1), (1, 1)]),
        ("instance-from-rustworkx", [1, 2]),
    ],
)
def test_an_instance_keeps_the_keys_of_its_edges(load, name, keys):
    instance, colors = load(name), [1, 2, 1][: len(keys)]
    by_key = dict(zip(keys, colors, strict=True))
    assert wecol.colors_by_edge(instance, colors) == by_key
    assert wecol.verify(instance, dict(reversed(by_key.items())))
    assert not wecol.verify(instance, dict.fromkeys(keys, 1))


@since_units
def test_an_instance_keeps_the_labels_of_its_vertices_and_rows(load):
    named = load("instance-from-igraph")
    assert wecol.verify(named, {("ams", "ber"): 1, ("ber", "cph"): 2})
    assert wecol.verify(named, {(0, 1): 1, (1, 2): 2})
    with pytest.warns(wecol.InputNote, match="reindex"):
        wecol.verify(load("instance-from-frame"), pd.Series([1, 2, 1], ["wed", "tue", "mon"]))


@since_units
@pytest.mark.parametrize(
    ("name", "capacity"), [("least-capacity", "1.15"), ("least-capacity-of-names", "90")]
)
def test_a_least_capacity_prints_and_verifies(load, name, capacity):
    result = load(name)
    assert str(result) == f"capacity {capacity} for 2 colors, proved least (evidence: certificate)"
    assert wecol.check_proof(result.refuted_instance, result.proof).lower_bound == 3
    assert not wecol.verify(result.refuted_instance, result.colors)
    assert max(result.loads) == result.optimum == Fraction(capacity)


@since_units
def test_results_that_hold_an_instance_verify_on_it(load):
    conflict, packing, find = load("conflict"), load("packing-of-names"), load("stress-result")
    assert wecol.check_proof(conflict.alone, conflict.solution.proof).lower_bound == 3
    assert wecol.verify(packing.instance, packing).num_colors == 2
    assert wecol.check_proof(packing.instance, packing.proof).lower_bound == 2
    assert list(find.colors) == wecol.color(find.instance, "first-fit")
    assert wecol.check_proof(find.instance, find.solution.proof).lower_bound == find.optimum
    assert isinstance(load("input-error-of-a-call"), TypeError)
