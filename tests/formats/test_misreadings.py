"""Files that invite a misreading get the right answer, or a message that says what to do."""

import csv
import gzip
import io
import json
import shlex
import zipfile

import networkx as nx
import openpyxl
import pytest
import xlsxwriter
from support import ROOT

from wecol_cli.main import build_parser
from wecol_ref.formats.model import ReadOptions
from wecol_ref.formats.reading import read_document

READING = ROOT / "tests" / "reading"
ROWS = list(csv.DictReader((READING / "expected.csv").read_text().splitlines()))
TABLES = [row for row in ROWS if row["file"].endswith(".csv")]


def require_met(run, colors, names):
    if not colors:
        assert names in run.err
    elif run.code == 0:
        assert run.record["num_colors"] == int(colors)
    else:
        assert (run.code, bool(names)) == (2, True), run.err
        assert names in run.err


def each(rows):
    return pytest.mark.parametrize("row", rows, ids=lambda row: f"{row['file']} {row['args']}")


@each(ROWS)
def test_the_expected_table(wecol, row):
    run = wecol("solve", READING / row["file"], *shlex.split(row["args"]), "--json")
    require_met(run, row["colors"], row["message_names"])


def typed(cell):
    try:
        return json.loads(cell)
    except ValueError:
        return cell


def as_xlsx(rows):
    book, buffer = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append([typed(cell) if cell else None for cell in row])
    book.save(buffer)
    return buffer.getvalue()


def as_graph(rows):
    graph = nx.MultiDiGraph()
    for u, v, *rest in rows[1:]:
        graph.add_edge(u, v, **dict(zip(rows[0][2:], map(typed, rest), strict=True)))
    return graph


ANY_TABLE = {
    "tsv": lambda rows: "\n".join(map("\t".join, rows)),
    "txt": lambda rows: "\n".join(map("  ".join, rows)),
    "csv.gz": lambda rows: gzip.compress("\r\n".join(map(";".join, rows)).encode("utf-16")),
    "xlsx": as_xlsx,
}
HEADED = {
    "json": lambda rows: json.dumps(
        [dict(zip(rows[0], map(typed, r), strict=True)) for r in rows[1:]]
    )
}
GRAPHS = {
    "graphml": lambda rows: "\n".join(nx.generate_graphml(as_graph(rows))),
    "gml": lambda rows: "\n".join(nx.generate_gml(as_graph(rows))),
    "node-link": lambda rows: json.dumps(nx.node_link_data(as_graph(rows), edges="links")),
    "edgelist": lambda rows: "\n".join(nx.generate_edgelist(as_graph(rows), delimiter=",")),
}


@each(TABLES)
def test_the_same_table_in_other_formats(wecol, file, row):
    text = (READING / row["file"]).read_text()
    rows = list(csv.reader(text.splitlines(), delimiter=";" if ";" in text else ","))
    writers = ANY_TABLE | (HEADED if rows[0][0].isalpha() else {})
    writers |= GRAPHS if rows[0][0] in ("u", "source", "src") else {}
    for suffix, write in writers.items():
        run = wecol("solve", file(write(rows), f"a.{suffix}"), *shlex.split(row["args"]), "--json")
        require_met(run, row["colors"], row["message_names"])


def zipped():
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        archive.writestr(zipfile.ZipInfo("edges.csv"), "a,b,1\n")
    return buffer.getvalue()


@pytest.mark.parametrize(
    ("content", "words", "message"),
    [
        ("A,0.6\nB,0.7\n", "", "--format items"),
        ("A,0.6,2\nB,0.7,1\n", "--capacity 2", "--format items"),
        ("P0,700,21\nP1,760,17\n", "--capacity 6000", "--format items"),
        ("700 21\n760 17\n800 7\n", "--capacity 6000", "--format items"),
        ("laenge;anzahl\n700;21\n760;17\n800;7\n", "--capacity 6000", "--format items"),
        ("job,deadline,weight\nj1,4,0.6\nj2,9,0.7\n", "", "--format items"),
        ("item,category,weight\nA,x,0.6\nB,y,0.7\n", "", "--format items"),
        ("0.6\n0.7\n", "", "--format items"),
        ("[0.6, 0.7]", "", "--format items"),
        ("size\n6\n7\nTotal,13\n", "--format items --capacity 20", "line 4"),
        ("name,size\na,6\nb,7\nTotal,13\n", "--format items --capacity 20", "like a total"),
        ('[{"name": "a"}]', "--format items", "holds sizes"),
        ("client,server,rate,from,to\na,b,1,08:00,12:00\n", "", "--ends"),
        ("src_ip,dst_ip,src_rack,dst_rack,rate\na,b,c,d,1\n", "", "--ends src_rack,dst_rack"),
        ("10,60,70\n65,5,20\n30,50,15\n", "--bipartite --capacity 100", "--format matrix"),
        ("0 1 1\n1 0 1\n1 1 0\n", "", "--format matrix"),
        ("0.1 0.6 0.7\n0.6 0.1 0.2\n0.3 0.5 0.1\n", "--bipartite", "--format matrix"),
        ("0,60\n65,0\n", "--bipartite --capacity 100", "--format matrix"),
        ("0 1 1 1\n1 0 0 0\n1 0 0 0\n1 0 0 0\n", "", "--format matrix"),
        ("a,b,c\n0,1,1\n1,0,1\n1,1,0\n", "", "--format matrix"),
        (",A,B\na,0,1\nb,1,0\n", "--format matrix", "spell them alike"),
        ("n/a,1,1\n1,0,1\n1,1,0\n", "--format matrix", "line 1, column 0"),
        ("0 1\n1\n", "--format matrix", "line 2: 1 entries for 2 columns"),
        ("3 3\n1 2\n2 3\n3 1\n", "", "--format counted"),
        ("3 2 10\n0 1 6\n1 2 5\n", "", "--format counted"),
        ("3 2\n0 1 0.6\n1 2 0.5\n", "", "--format counted"),
        ("3 5\n0 1\n", "--format counted", "5 edges are announced"),
        ("u,v,weight\na,b,60\n", "--capacity 100G", "unit"),
        ("u,v,weight\na,b,60G\n", "", "unit"),
        ("u,v,weight\na,b,60G\nb,c,50\n", "--capacity 100G", "line 3: weight 50 has no unit"),
        ("u,v,weight\na,b,60 MB/s\n", "--capacity 100G", "unknown unit"),
        ('u,v,weight\na,b,"1,500 Mbps"\n', "--capacity 100G", "thousands"),
        ("u,v,weight,unit\na,b,60,cm\na,b,1,m\n", "--capacity 100", "not converted"),
        ("u,v\na,b\n", "--capacity 100G", "unit"),
        ("u,v,weight\na,b,60%\n", "--capacity 100", "already means 0.6"),
        ("u,v,mass\na,b,60 kg\n", "--capacity 100", "'mass' could hold the weights"),
        ("u,v,bandwidth\na,b,high\n", "--capacity 100", "'bandwidth' could hold the weights"),
        ("u,v,weight,qty\na,b,1,2\na,b,1,\n", "", "line 3: count ''"),
        ("u,v,weight,qty\na,b,1,-2\n", "", "line 2: count '-2'"),
        ("u;v;weight;qty\na;b;1;1.000\n", "", "line 2: count '1.000'"),
        ("u,v,weight,qty,count\na,b,1,2,3\n", "", "'qty' or 'count'"),
        ("u,v,lessons\na,b,3\n", "", "--count-column lessons"),
        ("u,v\na,b\n", "--ends u,x", "no column is named 'x'"),
        ("u,v\na,b\n", "--ends u", "two columns"),
        ("u,v\na,b\n", "--bipartite --merge-directions", "leave out"),
        ('{"nodes": [{"id": "a"}], "links": [{"source": "a", "target": "b"}]}', "", "'b' is not"),
        ('{"nodes": [{}, {}], "links": [{"source": 0, "target": 2}]}', "", "'2' is not a node"),
        ("% sym dynamic\n1 2 +1 5\n1 2 -1 6\n", "", "dynamic"),
        ('<?xml version="1.0"?><gxl><graph><edge from="a" to="b"/></graph></gxl>', "", "XML"),
        ("/* by hand */\nstrict digraph G {\n a -> b\n}\n", "", "DOT"),
        ("% by hand\n*vertices 2\n*arcs\n1 2\n", "", "Pajek"),
        ("1 first\n2 second\n#\n1 2\n", "", "TGF"),
        ("# 1\n2 1\n3 1\n# 2\n3 1\n", "", "LGL"),
        (zipped(), "", "is zip"),
    ],
    ids=lambda value: repr(value)[:40],
)
def test_refusals(wecol, file, content, words, message):
    run = wecol("solve", file(content, "input"), *words.split())
    assert (run.code, run.out) == (2, "")
    assert message in run.err


ITEMS, GRID = "--format items --capacity 10", "--format matrix --capacity 10"
NODES = '"nodes": [{"id": "a"}, {"id": "b"}]'


@pytest.mark.parametrize(
    ("content", "words", "edges", "note"),
    [
        ("6 7 2", ITEMS, "ab6 ab7 ab2", ""),
        ("Cuts\n6\n7\n", ITEMS, "ab6 ab7", "'Cuts'"),
        ("x,6,2\ny,7,1\n", ITEMS, "ab6 ab6 ab7", "column 3 as the count"),
        ("2,6\n1,7\n", ITEMS + " --count-column 1", "ab6 ab6 ab7", "taken from '2'"),
        ("width,demand\n6,2\n7,0\n", ITEMS, "ab6 ab6", ""),
        ("[6, 7]", ITEMS, "ab6 ab7", ""),
        (
            '{"capacity": 10, "sizes": [6, 7], "counts": [2, 1]}',
            "--format items",
            "ab6 ab6 ab7",
            "",
        ),
        ("a,b,c\n0,1,0\n2,0,0\n0,3,0\n", GRID, "ab1 ba2 cb3", "directed"),
        ("a b\na 0 1\nb 1 0\n", GRID, "ab1", "symmetric"),
        ("from/to,b,a,Total\na,1,,1\nb,-,1,1\nTotal,1,1,2\n", "--capacity 10", "ab1", "total"),
        ("0,1\n0,4\n4,0\n", GRID, "014", "numbers the columns"),
        ("size,qty\n6,\n", ITEMS, "ab6", "'qty' is blank"),
        (",6\n7,0\n", GRID, "016 107", "directed"),
        (",4\n4,\n", GRID, "014", "symmetric"),
        ('{"a": {"b": 4}, "b": {"a": 4, "c": 1}, "c": {"b": 1}}', GRID, "ab4 bc1", "symmetric"),
        ('{"labels": ["a", "b"], "traffic": [[0, 4], [0, 0]]}', GRID, "ab4", "directed"),
        (",a,b\na,0,2\nb,2,0\n", "--count-column value --capacity 10", "ab1 ab1", "1/10"),
        ("0,1,0.5\n1,2,0.5\n2,0,0.5\n", "", "015 125 205", "no header"),
        ("0,1,5\n1,2,5\n2,0,5\n", "--capacity 10", "015 125 205", "--format matrix"),
        ("0,1,5\n1,2,5\n2,0,5\n", "--capacity 10 --ends 1,2", "015 125 205", ""),
        ("1 2\n2 3\n#\n1 2\n", "--capacity 10", "121 231 121", "no header"),
        ("3 2 10\n0 1 6\n1 2 5\n", "--format counted", "016 125", ""),
        ("u,v,weight\na,b,0.6G\nb,c,500 Mb/s\na,c,0\n", "--capacity 1Gbps", "ab6 bc5 ac0", ""),
        ("u,v,Rate (Mb/s)\na,b,600\n", "--capacity 1G", "ab6", ""),
        ("u,v,Rate (Mb/s)\na,b,600\n", "--capacity 1000", "ab6", ""),
        ("u,v,rate,unit\na,b,600,Mbps\n", "--capacity 1000", "ab6", "taken to be in Mbps"),
        ("u;v;rate\na;b;0,6G\n", "--capacity 1G", "ab6", ""),
        ("u,v\na,b\n", "--capacity 10", "ab1", "every edge weighs 1/10"),
        ("u,v,vlan\na,b,7\n", "--capacity 10 --weight-column none", "ab1", ""),
        ("u,v,count\na,b,2\n", "--capacity 10", "ab2", "--count-column count"),
        ("u,v,weight,count\na,b,0.6,2\n", "--count-column none", "ab6", "'count' are not used"),
        ("u,v,weight,quantity\na,b,0.6,2.5\n", "", "ab6", "'quantity' are not used"),
        ("u,v,weight,demand\na,b,1,0.6\n", "--weight-column demand", "ab6", ""),
        ("u,v,weight,src_capacity\na,b,0.6,5\n", "--weight-column weight", "ab6", "capacities"),
        ("id,u,v,weight,note\n1,a,b,0.6,x\n", "", "ab6", ""),
        ("id,u,v,weight\n#1,a,b,0.6\n", "", "", "skipped as a comment"),
        ("src_ip,dst_ip,rate,note\na,b,0.6,x\n", "", "ab6", ""),
        ("caller,callee,weight\na,b,0.6\n", "", "ab6", "--ends caller,callee"),
        ("x,caller,callee,mb\nz,a,b,6\n", "--ends callee,caller --capacity 10", "ba6", "'mb'"),
        ("u,v,w\na,b,.6\nb,a,60%\nb,a,.6\nb,a,.1\n", "--merge-directions", "ab6 ba6 ba1", ""),
        ("a::b::{'w': Fraction(3, 5), 'at': <X at 0x1>}\n", "", "ab6", ""),
        ("# by hand\na\tb\t{'x': 'q, r', 'weight': np.int64(6)}\n", "--capacity 10", "ab6", ""),
        ("% asym positive\n1 2 2\n2 3\n", "--capacity 10", "121 121 231", "1/10"),
        ("p edge 2 1\nn 1 5\ne 1 2 0.6\n", "", "126", "capacities"),
        ("{" + NODES + ', "links": [{"source": 1, "target": 0, "w": 0.6}]}', "", "ba6", "position"),
        ('{"edges": [["a", "b"]], "weights": [0.6]}', "", "ab6", ""),
        ('{"edges": [["a", "b", 0.6]], "capacities": {"a": 2}}', "", "ab6", "capacities"),
        ('[{"source": "a", "target": "b", "data": {"weight": 0.6}}]', "", "ab6", "data.weight"),
    ],
    ids=lambda value: repr(value)[:40],
)
def test_readings(wecol, file, content, words, edges, note):
    """`edges` has the two ends and the weight in tenths."""
    path = file(content, "input")
    options = ReadOptions.among(vars(build_parser().parse_args(["info", "-", *words.split()])))
    document = read_document(str(path), options)
    assert [f"{u}{v}{10 * w}" for u, v, w in document.instance.edges] == edges.split()
    assert note in " ".join(document.notes) if note else not document.notes
    assert wecol("solve", path, *words.split(), "--json").record["notes"] == document.notes
    assert wecol("solve", path, *words.split(), "--strict").code == (2 if note else 0)


@pytest.mark.parametrize("write", [nx.write_graphml, nx.write_gml])
def test_numbers_at_vertices_and_on_the_graph_are_named(wecol, write):
    graph = nx.Graph([("a", "b", {"weight": 1})], capacity=7)
    graph.nodes["a"]["ports"] = 5
    write(graph, "graph")
    notes = wecol("solve", "graph", "--json").record["notes"]
    assert [note.partition(" is not")[0] for note in notes] == [
        "the vertices' 'ports'",
        "the graph's 'capacity'",
    ]


PATH = nx.path_graph(3)


@pytest.mark.parametrize(
    "content",
    [
        "\n".join(nx.generate_graphml(PATH)),
        "\n".join(nx.generate_gml(PATH)),
        json.dumps(nx.node_link_data(PATH, edges="edges")),
        nx.to_graph6_bytes(PATH),
        "p edge 3 2\ne 1 2\ne 2 3\n",
        "p edge 3 3\ne 1 2\ne 2 3\ne 2 1\n",
        "% sym unweighted\n1 2\n2 3\n",
        "%%MatrixMarket matrix coordinate pattern symmetric\n3 3 2\n2 1\n3 2\n",
        "Source,Target,Type\na,b,Undirected\nb,c,Undirected\n",
        ",a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0\n",
    ],
    ids=lambda value: repr(value)[:30],
)
def test_an_undirected_edge_is_sent_both_ways(wecol, file, content):
    record = wecol("info", file(content, "graph"), "--bipartite", "--json").record
    assert (record["vertices"], record["edges"], record["m"]) == (6, 4, 2)


@pytest.mark.parametrize("computed", [False, True])
def test_formulas_matter_only_where_they_are_used(wecol, computed):
    with xlsxwriter.Workbook("a.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row(1, 1, ["u", "v", "weight", "double"])
        sheet.write_row(2, 1, ["a", "b", 0.25])
        sheet.write_formula(2, 4, "=2*D3", None, 0.5 if computed else 0)
    assert wecol("info", "a.xlsx", "--json").record["n"] == "0.25"
    run = wecol("info", "a.xlsx", "--weight-column", "double", "--json")
    assert run.record["n"] == "0.5" if computed else "line 3: a formula" in run.err


def test_a_formula_without_any_value(wecol, file):
    path = file(as_xlsx([["u", "v", "load"], ["a", "b", "=1/2"]]), "a.xlsx")
    assert "line 2: a formula" in wecol("solve", path).err


def test_percent_cells_are_not_to_be_divided_by_100(wecol):
    assert "--capacity" not in wecol("solve", READING / "percent-cells.xlsx").err
    assert wecol("solve", READING / "percent-cells.xlsx", "--capacity", 100).code == 2


@pytest.mark.parametrize("command", ["solve", "info", "compare", "verify", "color"])
def test_every_command_says_what_it_read(wecol, file, command):
    path = file("src,dst,rate,vlan,color\na,b,60,7,1\n")
    words = [command, path, "--capacity", 100, *["--algorithm", "next-fit"] * (command == "color")]
    assert (
        "  Read 2 vertices and 1 edge: ends 'src', 'dst'; weights 'rate'; capacity 100; "
        "unused 'vlan'.\n"
    ) in wecol(*words).out
    assert "'vlan'" in wecol(*words, "--json").record["notes"][0]
    assert wecol(*words, "--strict")[:2] == (2, "")
