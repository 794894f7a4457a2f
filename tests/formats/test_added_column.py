"""Adding a column to a valid table never changes the instance silently."""

import csv
import json
import warnings
from fractions import Fraction

import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from wecol_io import vocabulary
from wecol_ref import InputError, Instance, from_frame, read_instance

KNOWN = [
    *(
        name
        for names in vars(vocabulary).values()
        if isinstance(names, frozenset)
        for name in names
    ),
    *("type", "src_switch", "Rate (Mb/s)", "Weight", "x", "2024", "#", "é"),
]
names = st.sampled_from(sorted(name for name in KNOWN if isinstance(name, str)))
KINDS = [
    ["0", "1", "2", "3"],
    ["0.5", "0.25", "1/3"],
    ["60G", "5 Mbps"],
    ["Mbps", "Gbps", "kg", "m"],
    ["a", "b", "x"],
    ["08:00", "2026-01-02"],
    ["Directed", "Undirected"],
    ["", "#1", "% x", "n/a", "7"],
]
HEADERS = [
    ("u", "v", "weight"),
    ("Source", "Target", "demand"),
    ("src", "dst", "megabytes"),
    ("left", "right", "rate"),
]
edges = st.tuples(st.sampled_from("ab"), st.sampled_from("cd"), st.integers(1, 100))


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    return tmp_path_factory.mktemp("tables") / "table"


def from_csv(path, header, rows):
    with path.open("w") as file:
        csv.writer(file).writerows([header, *rows])
    return read_instance(path, capacity=100)


def from_json(path, header, rows):
    pairs = (
        ",".join(map("{}:{}".format, *([*map(json.dumps, r)] for r in (header, row))))
        for row in rows
    )
    path.write_text("[{" + "},{".join(pairs) + "}]")
    return read_instance(path, capacity=100)


def from_pandas(path, header, rows):
    return from_frame(pd.DataFrame(rows, columns=header), capacity=100)


def outcome(read, *table):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        return read(*table), {str(note.message) for note in caught}


@pytest.mark.parametrize("read", [from_csv, from_json, from_pandas])
@settings(max_examples=2 * settings().max_examples)
@given(st.sampled_from(HEADERS), st.lists(edges, min_size=1, max_size=4), names, st.data())
def test_the_same_instance_or_a_new_note_or_an_error(path, read, header, rows, name, data):
    expected = Instance((u, v, Fraction(size, 100)) for u, v, size in rows)
    instance, old_notes = outcome(read, path, header, rows)
    assert instance == expected

    at, cells = data.draw(st.integers(0, 3)), st.sampled_from(data.draw(st.sampled_from(KINDS)))
    wider = [(*row[:at], data.draw(cells), *row[at:]) for row in rows]
    try:
        instance, notes = outcome(read, path, (*header[:at], name, *header[at:]), wider)
    except InputError:
        return
    assert instance == expected or notes - old_notes
