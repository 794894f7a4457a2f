"""Every function reads a list, an array, a dict or a column of weights in the same way."""

import array
import warnings
from collections import Counter
from fractions import Fraction
from itertools import product

import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

import wecol
from wecol import InputError, InputNote, from_graph, from_rows, least_capacity, pack

pytestmark = pytest.mark.filterwarnings("error::wecol_ref.InputNote")

CAPACITY = 1000
GEAR = {"tent": 60, "stove": 50, "rope": 40}
TRIANGLE = [("a", "b", 60), ("b", "c", 70), ("c", "a", 40)]
FRAME = pd.DataFrame(TRIANGLE, columns=["src", "dst", "rate"])
WIDENED = float(np.float32(0.1))
PACKERS = wecol.pack_exactly, wecol.pack_next_fit, wecol.pack_harmonic

# Each form of input, with a part of its first note or of its refusal, if it has one.
ITEMS = [
    ([60, 50, 40], ""),
    ([], ""),
    ([0, 0], ""),
    ({60, 50, 40}, ""),
    (range(5), ""),
    (["1 1/2", "2/3", "4"], ""),
    (np.array([[60], [50]]), ""),
    (GEAR, ""),
    (GEAR.items(), ""),
    (GEAR.values(), ""),
    ([("tent", 60)], ""),
    ([(60, "tent"), (50, "stove")], ""),
    (dict(enumerate([80, 70, 60])).items(), ""),
    (pd.Series(GEAR), ""),
    (pl.Series([60, 50, 40]), ""),
    (pa.array([60, 50, 40]), ""),
    (np.array([*GEAR.items()], [("name", "U9"), ("size", "i4")]), ""),
    ({60: 2, 40: 3}, "counts"),
    ({60: 2, 40: 3}.items(), "counts"),
    (Counter([2, 2, 2]), "counts"),
    (Counter("hello"), "counts"),
    (Counter({5000: 7}), "counts"),
    (pd.Series([60, 60, 40]).value_counts(), "counts"),
    (pd.Series(list("aab")).value_counts(normalize=True), "counts"),
    (pl.Series("size", [60, 60, 40]).value_counts()["count"], "counts"),
    ([WIDENED] * 3, "float32 0.1"),
    ([3, -1], "item 1: weight -1 is negative"),
    ([3, None], "item 1: the weight is empty"),
    (pa.array([3, None], pa.float32()), "item 1: the weight is empty"),
    ([3, True], "item 1"),
    ({"x": float("nan")}, "item 'x'"),
]
EDGES = [
    (TRIANGLE, ""),
    (set(TRIANGLE), ""),
    (FRAME.values, ""),
    (list(FRAME.itertuples(index=False)), ""),
    (FRAME.to_records(index=False), ""),
    (pd.Series(TRIANGLE), ""),
    ([(u, v, {"weight": weight}) for u, v, weight in TRIANGLE], ""),
    ({(u, v): weight for u, v, weight in TRIANGLE}, ""),
    (np.array([[0, 1, 60], [1, 2, 70], [2, 0, 40]]), "could be a matrix"),
    (np.array([[0, 1, 60], [1, 2, 70], [2, 0, 40], [2, 3, 5]]), ""),
    ([(10, 20, 5), (20, 30, 5), (30, 10, 5)], "could be a matrix"),
    ([(10, 20, 30), (40, 50, 60), (70, 80, 90.5)], "could be a matrix"),
    ([(u, v, {"weight": 5}) for u, v in [(0, 1), (1, 2), (2, 0)]], ""),
    ([(0, 1), (1, 2)], "no weights"),
    ({"a": "b", "b": "c"}.items(), "no weights"),
    (list(enumerate([80, 70, 60])), "if they are items"),
    (list(enumerate([80, 80, 60])), "if they are items"),
    ([(0, 0.6), (1, 0.4)], "if they are items"),
    ([(60, 2), (40, 3)], "if they are items"),
    ([(("a", "b"), 5)], "dict(rows)"),
    ([[0, 5, 7], [3, 0, 2], [4, 1, 0]], "from_matrix"),
    ([[10, 20, 30], [40, 50, 60], [70, 80, 90]], "from_matrix"),
    (np.array([[1, 2, 3], [2, 1, 4], [3, 4, 1]]), "from_matrix"),
    (np.full((3, 3), 0.5), "from_matrix"),
    (np.ones((4, 4)), "from_matrix"),
    ([(0, 1, 0), (0, 1, 1)], "multigraph's keys"),
    (Counter([("a", "b"), ("a", "b"), ("b", "c")]), "each count"),
    ([("a", "b", WIDENED)], "float32 0.1"),
    ([("a", "b", 5), ("b", "a", 5)], "both directions"),
    ([("Oslo", "b", 5), ("oslo", "b", 5)], "look alike"),
    (list(FRAME[["src", "rate"]].itertuples()), "frame's index"),
    (FRAME[["src", "rate"]].to_records(), "frame's index"),
    (FRAME.to_dict("records"), "from_frame"),
    ([("a", "a", 5)], "a loop"),
    ([("a", np.float32("nan"), 5)], "an end is missing"),
    ([("a", "b", 5), ("b", "c")], "the weight is empty"),
    ([("a", "b", -5)], "negative"),
    ({0: [1, 2], 1: [0, 2]}, "from_graph"),
]


def outcome(call):
    """The result or None, and all that was said."""
    with warnings.catch_warnings(record=True, action="always", category=InputNote) as notes:
        try:
            return call(), [str(note.message) for note in notes]
        except InputError as error:
            return None, [str(error)]


def least_load(edges, k):
    def heaviest(colors):
        loads = Counter()
        for (u, v, weight), color in zip(edges, colors, strict=True):
            loads.update({(u, color): weight, (v, color): weight})
        return max(loads.values(), default=0)

    return min(map(heaviest, product(range(k), repeat=len(edges))))


def require_the_same_reading(form, expected, read):
    instance, said = outcome(read)
    result, also_said = outcome(lambda: least_capacity(form, 2))
    # The note on unit weights tells what part of the capacity one unit is.
    assert also_said == [text.replace(f"1/{CAPACITY}", "1") for text in said]
    assert expected in said[0] if expected else not said
    assert (result is None) == (instance is None)
    if result is not None:
        assert result.optimum == CAPACITY * least_load(instance.edges, 2)


@pytest.mark.parametrize(("form", "expected"), ITEMS)
def test_least_capacity_reads_items_as_pack_does(form, expected):
    require_the_same_reading(form, expected, lambda: pack(form, capacity=CAPACITY).instance)


@pytest.mark.parametrize(("form", "expected"), EDGES)
def test_least_capacity_reads_edges_as_from_rows_does(form, expected):
    require_the_same_reading(form, expected, lambda: from_rows(form, capacity=CAPACITY))


@pytest.mark.parametrize(
    ("graph", "expected"),
    [
        (nx.Graph((u, v, {"weight": weight}) for u, v, weight in TRIANGLE), ""),
        (nx.Graph([(0, 1, {"weight": 6, "capacity": 10})]), "'capacity' is not used"),
        (nx.Graph([(0, 1, {"weight": WIDENED})]), "float32 0.1"),
    ],
)
def test_least_capacity_reads_a_graph_as_from_graph_does(graph, expected):
    require_the_same_reading(graph, expected, lambda: from_graph(graph, capacity=CAPACITY))


@pytest.mark.parametrize(
    "form", [{"a": "½", "b": 0.5}, [("a", 0.5)], Counter("ab"), [WIDENED], [-1], [60], [(1, 2)]]
)
def test_every_packer_says_what_pack_says(form):
    packing, said = outcome(lambda: pack(form))
    for packer in *PACKERS, wecol.TimedPacker():
        bins, also_said = outcome(lambda packer=packer: packer(form))
        assert (bins and max(bins), also_said) == (packing and packing.optimum, said)


@pytest.mark.parametrize(
    "form",
    [
        [("ann", 1), ("ann", 2)],
        {1: 2, 2: 3}.items(),
        pd.Series({("a", "b"): 1, ("c", "d"): 2}),
        {("a", "b"): 1, ("c", "d"): 2}.items(),
    ],
)
def test_items_that_could_be_edges_get_a_note(form):
    with pytest.warns(InputNote, match="could be edges"):
        assert least_capacity(form, 1).optimum == sum(pack(form, capacity=5).instance.weights) * 5


def test_a_numbered_triangle_is_neither_refused_nor_doubted_without_cause():
    assert len(from_rows([(0, 1, 60), (1, 2, 70), (2, 0, 40)], capacity=100, strict=True)) == 3
    assert len(from_rows([(0, 1, 0.6), (1, 2, 0.7), (2, 0, 0.4)])) == 3
    with pytest.raises(InputError, match="could be a matrix"):
        from_rows([(0, 5, 7), (3, 0, 2), (4, 1, 0)], capacity=100, strict=True)


def test_the_names_and_units_of_a_least_capacity():
    assert least_capacity([*GEAR.items()], 2).groups == (("tent",), ("stove", "rope"))
    assert sorted(least_capacity({60, 50}, 2).groups) == [(50,), (60,)]
    assert least_capacity(["50%", "25%"], 1).optimum == Fraction(3, 4)
    assert least_capacity(["10G", "20G"], 1).optimum == 30
    assert least_capacity(from_rows(TRIANGLE, capacity=200), 2).optimum == Fraction(1, 2)


@pytest.mark.parametrize("weight", [10**2500, Fraction(1, 10**2500)], ids=["int", "fraction"])
def test_a_least_capacity_of_numbers_too_long_for_text(weight):
    assert least_capacity([weight, 1], 1).optimum == weight + 1


def pandas_columns(tenths):
    series, name = pd.Series(tenths), tenths.dtype.name
    yield series
    yield pd.Series(pd.arrays.ArrowExtensionArray(pa.array(tenths)))
    yield series.astype(pd.SparseDtype(name))
    yield pd.Series(pd.arrays.SparseArray(tenths, fill_value=float(tenths[0])))
    if name == "float32":  # pandas has these in no shorter float.
        yield series.astype("Float32")
        yield series.astype("category")
        yield series.astype("float32[pyarrow]").astype("category")


def columns(tenths):
    yield from (tenths, list(tenths), pl.Series(tenths), pa.array(tenths))
    yield pa.chunked_array([tenths[:4], tenths[4:]])
    for series in pandas_columns(tenths):
        yield from (series, series.array)
    if tenths.dtype == np.float32:
        yield from (pd.Index(tenths), array.array("f", tenths))
        yield pa.array(tenths).dictionary_encode()


each_short_float = pytest.mark.parametrize("tenths", [np.full(10, 0.1, t) for t in ("f4", "f2")])
TENTHS = (Fraction(1, 10),) * 10


@each_short_float
def test_ten_tenths_fill_one_bin_in_any_column(tenths):
    for column in columns(tenths):
        assert pack(column).instance.weights == pack(column, capacity=1).instance.weights == TENTHS
        assert least_capacity(column, 1).optimum == 1
        assert from_graph(nx.star_graph(10), weight=column).weights == TENTHS
        assert wecol.from_matrix([column]).weights == TENTHS
        for packer in *PACKERS, wecol.TimedPacker():
            assert list(packer(column)) == [1] * 10


class Sparse:
    """All that is asked of one of SciPy's sparse matrices."""

    def __init__(self, dense):
        self.dense = dense

    def __iter__(self):
        raise AssertionError("each row would be a matrix again")

    def toarray(self):
        return self.dense


@each_short_float
def test_ten_tenths_fill_one_bin_in_any_table(tenths):
    for series in pandas_columns(tenths):
        frame = pd.DataFrame({"src": "a", "dst": "b", "weight": series})
        assert wecol.from_frame(frame).weights == TENTHS
        assert wecol.from_matrix(frame[["weight"]]).weights == TENTHS
    structured = np.array([(0, 1, 0.1)] * 10, [("u", "i4"), ("v", "i4"), ("w", tenths.dtype)])
    matrix = np.array([(0, 1, 0.1)] * 10, tenths.dtype)
    scalars = list(zip(pa.array([0] * 10), pa.array([1] * 10), pa.array(tenths), strict=True))
    for rows in structured, structured.view(np.recarray), matrix, scalars, pa.array(list(matrix)):
        assert from_rows(rows).weights == TENTHS
        assert least_capacity(rows, 1).optimum == 1
    sparse = Sparse(tenths.reshape(10, 1))
    assert wecol.from_matrix(sparse).weights == pack(sparse).instance.weights == TENTHS
    with pytest.raises(InputError, match="from_matrix"):
        least_capacity(Sparse(matrix), 2)


def test_a_double_that_is_exact_gets_no_note():
    assert pack([0.5, 2**-20, 0.1, 1 / 3]).optimum == 1
