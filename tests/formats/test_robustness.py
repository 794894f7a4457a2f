"""Whatever the bytes: an instance or our own error. Whatever the names: they come back."""

import gzip
import io
import resource
import subprocess
import zipfile
from functools import partial

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import WECOL, fine_weights

from proofs_checks.strategies import edge_weights
from wecol_io.model import ReadOptions
from wecol_io.results.loading import read_results
from wecol_ref import InputError, Instance, read_instance, read_instances, write_instance

SEEDS = [
    'u,v,weight,color\n"a",b,0.5,1\nb,c,1/3,2\n',
    "a b 1\nb c 0,5\n",
    "% bip posweighted\n1 2 0.5\n",
    '{"nodes":[{"id":1},{"id":2}],"links":[{"source":1,"target":2,"weight":0.5,"color":1}]}',
    '{"capacity":4,"vertices":2,"edges":[[0,1,2]],"colors":[1],"certificate":{"values":[1],"limit":1}}',
    '<graphml><key id="w" for="edge"><default>1</default></key><graph><node id="a"/>'
    '<edge source="a" target="b"><data key="w">1</data></edge></graph></graphml>',
    'graph [ node [ id 1 label "a" ] node [ id 2 ] edge [ source 1 target 2 weight 1 ] ]',
    "%%MatrixMarket matrix coordinate real symmetric\n2 2 1\n2 1 0.5\n",
    "%%MatrixMarket matrix array real general\n2 2\n0\n1\n1\n0\n",
    "p edge 3 2\ne 1 2\ne 2 3\n",
    "DQc\n:Fa@x^\n",
    "2\n10\n5 2\n4\n",
    ",a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0\n",
    "u,v,rate,unit,count\na,b,1,Gbps,2\nb,c,0,Mbps,1\n",
    "a b {'weight': np.float64(0.5), 'x': [1]}\nb c {'weight': 1}\n",
    "[[0,1,0],[1,0,1],[0,1,0]]",
    '{"labels":["a","b"],"rows":[[0,1],[1,0]],"capacity":2}',
    "3 2 9\n1 2 4\n2 3 5\n",
    "name,size,qty\na,0.5,2\n",
    "1\np\n10 2 1\n5\n4\n",
]
PIECES = [*"\n \t,;\"'#%:[]{}<>/-.019e~?\0é", "", "null", "[]", "{}", "99999999999", "\u0663", "²"]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("files")


@pytest.mark.parametrize("seed", SEEDS, ids=range(len(SEEDS)))
@given(
    st.lists(st.tuples(st.integers(0, 200), st.integers(0, 9), st.sampled_from(PIECES)), max_size=4)
)
def test_damaged_files_give_an_instance_or_our_error(folder, seed, edits):
    for position, cut, piece in edits:
        position %= len(seed) + 1
        seed = seed[:position] + piece + seed[position + cut :]
    (folder / "damaged").write_text(seed)
    readers = [
        partial(read_instances, format=name) for name in (None, "items", "matrix", "counted")
    ]
    for read in *readers, lambda path: read_results(str(path), ReadOptions()):
        try:
            results = list(read(folder / "damaged"))
        except InputError as error:
            assert "damaged" in str(error)
        else:
            assert results


AWKWARD = [
    "=1+1",
    "<b>",
    "#a",
    "% b",
    "//c",
    "'=x",
    "'",
    "-1",
    "+a",
    "u",
    "weight",
    'q"',
    "a,b",
    "x\ny",
]
names = st.sampled_from([*AWKWARD, "a;b", "007", "7", '" ,', "0,5"]) | st.text(
    min_size=1, max_size=3
)
edges = st.tuples(names, names, edge_weights() | fine_weights).filter(lambda e: e[0] != e[1])


@pytest.mark.parametrize("suffix", ["csv", "tsv", "json", "xlsx"])
@given(st.lists(edges, max_size=5).map(Instance))
def test_writing_then_reading_changes_nothing(folder, suffix, instance):
    try:
        write_instance(instance, folder / f"again.{suffix}")
    except InputError:
        assert suffix != "json"
        assert any(name != name.strip() or not name.isprintable() for name in instance.vertices)
    else:
        assert read_instance(folder / f"again.{suffix}") == instance


def test_formulas_stay_text_in_spreadsheets(tmp_path):
    instance = Instance([("=1+1", "@x", "1/3")])
    write_instance(instance, tmp_path / "a.csv")
    assert (tmp_path / "a.csv").read_text() == "u,v,weight\n'=1+1,'@x,1/3\n"
    write_instance(instance, tmp_path / "a.xlsx")
    cell = openpyxl.load_workbook(tmp_path / "a.xlsx").active["A2"]
    assert (cell.value, cell.data_type) == ("=1+1", "s")


def test_names_that_would_merge_are_not_written(tmp_path):
    with pytest.raises(InputError, match="same name"):
        write_instance(Instance([(1, "1", 1)]), tmp_path / "a.json")
    assert not list(tmp_path.iterdir())


def zip_bomb():
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/sharedStrings.xml", bytes(140 * 2**20))
    return buffer.getvalue()


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("a.csv", lambda: "a,b,1e-999999999\nb,c,1\n", "exponent"),
        ("a.csv", lambda: "u,v,weight\na,b,0." + "1" * 10**6, "longer than"),
        ("a.json", lambda: "[" * 10**6, "nested"),
        ("a.json", lambda: '{"vertices": 1000000000, "edges": []}', "limit"),
        ("a.gml", lambda: "graph [ " * 10**5, "nested"),
        ("a.graphml", lambda: "<graphml>" * 10**5, "nesting"),
        (
            "a.graphml",
            lambda: '<!DOCTYPE g [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]><g>&b;</g>',
            "entit",
        ),
        ("a.col", lambda: "p edge 1000000000 0\n", "limit"),
        ("a.txt", lambda: "1000000000\n10\n1\n", "limit"),
        ("a.txt", lambda: "1\n10\n1 1000000000\n", "limit"),
        ("a.mtx", lambda: "%%MatrixMarket matrix array real general\n99999999 99999999\n", "limit"),
        ("a.s6", lambda: ":~~~~~~~~\n", "limit"),
        ("a.xlsx", zip_bomb, "limit"),
        ("a.csv.gz", lambda: gzip.compress(bytes(2**20), 1) * 1000, "limit"),
        ("a.csv", lambda: "u,v,weight,count\na,b,1,1000000000000\n", "limit"),
        ("a.csv", lambda: "u,v,count\n" + "a,b,1999999\n" * 1000, "line 3"),
        ("a.konect", lambda: "% sym positive\n1 2 " + "9" * 5000, "limit"),
    ],
)
def test_hostile_files_are_refused_under_a_memory_cap(file, name, content, message):
    done = subprocess.run(
        [*WECOL, "color", file(content(), name), "--algorithm", "next-fit"],
        capture_output=True,
        text=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_DATA, (2**29, 2**29)),
    )
    assert done.returncode == 2
    assert message in done.stderr
    assert len(done.stderr) < 500
