"""Files that invite a misreading get the right answer, or a message that says what to do."""

import csv
import gzip
import io
import json
import shlex
import zipfile
from fractions import Fraction

import networkx as nx
import openpyxl
import pandas as pd
import pytest
import xlsxwriter
from support import ROOT

from wecol.cli.console import with_flags
from wecol.cli.main import build_parser
from wecol_io.model import ReadOptions
from wecol_io.reading import read_document
from wecol_ref import InputError, from_frame, from_matrix, from_networkx, from_rows, read_instance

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


def in_every_format(text):
    """The table's suffix and content, in each format that can hold it."""
    rows = list(csv.reader(text.splitlines(), delimiter=";" if ";" in text else ","))
    writers = ANY_TABLE | (HEADED if rows[0][0].isalpha() else {})
    writers |= GRAPHS if rows[0][0] in ("u", "source", "src") else {}
    return {suffix: write(rows) for suffix, write in writers.items()}


@each(TABLES)
def test_the_same_table_in_other_formats(wecol, file, row):
    for suffix, content in in_every_format((READING / row["file"]).read_text()).items():
        run = wecol("solve", file(content, f"a.{suffix}"), *shlex.split(row["args"]), "--json")
        require_met(run, row["colors"], row["message_names"])


def frame(text):
    return pd.read_csv(io.StringIO(text))


@pytest.mark.parametrize("gap", ["", "-", "?", "-1", "any", "NA"])
def test_colors_that_were_fixed_in_advance_get_a_note(wecol, file, gap):
    text = f"u,v,weight,color\na,b,0.5,2\nb,c,0.5,{gap}\nc,d,0.5,1\n"
    message = "gives a color to 2 of 3 edges"
    for suffix, content in in_every_format(text).items():
        run = wecol("info", file(content, f"a.{suffix}"), "--strict")
        assert (run.code, message in run.err) == (2, True), suffix
    with pytest.raises(InputError, match=message):
        from_frame(frame(text), strict=True)
    with pytest.raises(InputError, match=message):
        from_networkx(as_graph(list(csv.reader(text.splitlines()))), strict=True)


@pytest.mark.parametrize(
    "words",
    [
        "solve FILE -o out.csv",
        "color FILE --algorithm first-fit -o out.csv",
        "compare FILE",
        "verify FILE colors.txt",
        "draw FILE colors.txt -o out.svg",
        "check --add FILE -- true",
    ],
)
def test_each_command_that_passes_over_fixed_colors_says_so(wecol, file, tmp_path, words):
    file('{"edges": [["a", "b", 1], ["b", "c", 1]], "colors": [2, null]}', "FILE")
    file("1\n2\n", "colors.txt")
    command, *rest = words.split()
    run = wecol(command, "--strict", *rest)
    assert (run.code, "are not kept" in run.err) == (2, True)
    assert not list(tmp_path.glob("out.*"))


def test_to_verify_a_missing_color_is_a_wrong_coloring(wecol):
    run = wecol("verify", READING / "partly-colored.csv", "--capacity", 100, "--strict")
    assert (run.code, run.err) == (1, "")


@pytest.mark.parametrize(
    "rows", ["a,b,1,1,\nb,c,1,1,\n", "a,b,1,1,1\nb,c,1,0,\n", "a,b,1,1,red\nb,a,1,1,\n"]
)
def test_no_note_if_all_edges_or_none_have_a_color(wecol, file, rows):
    words = "--count-column", "qty", "--merge-directions", "--strict"
    assert wecol("solve", file("u,v,weight,qty,color\n" + rows), *words).code == 0


@pytest.mark.parametrize("name", ["PortRateUnits", "portrateunits", "RATEUNIT", "unit_of_portrate"])
def test_a_unit_beside_the_rate(file, name):
    text = f"u,v,PortRate,{name}\na,b,1,G\nb,c,400,M\n"
    for suffix, content in in_every_format(text).items():
        path = file(content, f"a.{suffix}")
        assert list(read_instance(path, capacity="2G").weights) == [Fraction(1, 2), Fraction(1, 5)]
        with pytest.raises(InputError, match="have a unit"):
            read_instance(path, capacity=1000)


@pytest.mark.parametrize("size", ["2 5/8", "2-5/8", "2⅝", "2 ⅝", "2\xa05\u20448", "262 1/2%"])
def test_mixed_numbers(file, size):
    text, capacity, quarter = f"u,v,length\na,b,{size}\n", "10 1/2", [Fraction(1, 4)]
    for suffix, content in in_every_format(text).items():
        if (suffix, size[-1]) != ("txt", "%"):
            path = file(content, f"a.{suffix}")
            assert list(read_instance(path, capacity=capacity).weights) == quarter, suffix
    assert list(from_frame(frame(text), capacity=capacity).weights) == quarter
    assert list(from_rows([("a", "b", size)], capacity=capacity).weights) == quarter
    assert list(from_matrix([[size]], capacity=capacity).weights) == quarter


FLOWS, CUTS = "src,dst,rate\n{}a,b,60\nb,c,70\n{}", "part,length,qty\n{}x,60,2\ny,70,1\n{}"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        *((FLOWS.format(f"{row}\n", ""), "units") for row in (",,Gb/s", "-,-,Erlang", "id,id,[E]")),
        *(
            (CUTS.format(f"{row}\n", ""), "units")
            for row in (",mm,pcs", "name,(in),", ",,pcs", ",,-")
        ),
        *(
            (FLOWS.format("", f"{row}\n"), "a total")
            for row in ("Total,,130", ",Sum:,99", ",,130", "Total,all,130", "Gesamt,-,130")
        ),
        (FLOWS.format("", "Subtotal,,130\nc,d,5\n"), "a total"),
        *((CUTS.format("", f"{row}\n"), "a total") for row in ("Total,,3", ",130,3")),
    ],
)
def test_a_row_of_units_or_totals_is_named(file, text, cause):
    options = {"capacity": 100, "format": "items" if text.startswith("part") else None}
    formats, message = in_every_format(text), f"(looks like|if it is) (a row of )?{cause}"
    for suffix in "tsv", "csv.gz", "xlsx", "json":
        with pytest.raises(InputError, match=message):
            read_instance(file(formats[suffix], f"a.{suffix}"), **options)
    with pytest.raises(InputError, match=message):
        from_frame(frame(text), **options)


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
        ('{"a": 6, "b": 7, "total": 13}', "--format items --capacity 20", "item 'total': this row"),
        ("6\n7\n13\n", "--format items --capacity 10", "line 3: this row looks like a total"),
        ("u,v,w\na,sum,6\nb,c,1\n", "", "line 2: weight 6 is above 1"),
        ("u,v,w\na,b,1\nb,c,1\nc,d,2\n", "", "line 4: weight 2 is above 1"),
        ("u,v,w\na,b,high\n", "", "'high' is not a finite number"),
        ('{"name": "shelf", "size": 6}', "--format items --capacity 10", "looks like one item"),
        ('{"shelf": 6, "door": null}', "--format items --capacity 10", "item 'door'"),
        ('{"shelf": 6}', "--capacity 10", "--format items"),
        ("size\n1 9/8\n", "--format items --capacity 10", "no mixed number"),
        ("u,v,w\na,b,-1 1/2\n", "--capacity 10", "line 2"),
        ("% sym posweighted\n1 2 1 0.5\n", "--weight-column 4", "another role"),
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
        ("u,v,weight,qty\na,b,1,2.5e0\n", "", "line 2: count '2.5e0'"),
        ("u,v,weight,qty\na,b,1,\uff13\n", "", "line 2: count"),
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
        ("size,qty\n6,2.000e+00\n", ITEMS, "ab6 ab6", ""),
        ('{"id": 6, "m": "7"}', ITEMS, "ab6 ab7", ""),
        ('{"capacity": 10, "x": 6}', "--format items", "ab6", "not as an item"),
        ('{"capacity": 10, "items": {"x": 6, "y": 7}}', "--format items", "ab6 ab7", ""),
        ('{"x": {"size": 6, "qty": 2}, "y": {"size": 7, "qty": 1}}', ITEMS, "ab6 ab6 ab7", ""),
        ('{"parts": {"x": {"length": 6}, "y": {"length": 7}}}', ITEMS, "ab6 ab7", ""),
        ('{"size": {"x": 6, "y": 7}, "count": {"y": 1, "x": 2}}', ITEMS, "ab6 ab6 ab7", ""),
        ('{"6": 2, "7": 1}', ITEMS, "ab2 ab1", "keys are read as names"),
        ("1 1/2\n2\n", "--format items --capacity 5", "ab3 ab4", "as one size"),
        ("x 1 1/2 2\n", "--format items --capacity 5", "ab3 ab3", "as one size"),
        ("1 1/2 2", "--format items --capacity 5", "ab2 ab1 ab4", "as two sizes"),
        ("qty size\n2 1/2\n", "--format items --capacity 5", "ab1 ab1", ""),
        ("u v w\n1 2 1/2\n1 2 1 1/2\n", "--capacity 5", "121 123", ""),
        ("name,size\nx,1\nSubtotal,1\ny,2\n", ITEMS, "ab1 ab1 ab2", "line 3 looks like a total"),
        ("name,size\nx,1\ny,2\n,3\n", ITEMS, "ab1 ab2 ab3", "line 4 looks like a total"),
        ("u,v,w\na,b,.1\na,b,.2\nsum,b,.3\n", "", "ab1 ab2 sumb3", "line 4 looks like a total"),
        ("u,v,w\na,b,.1\na,b,.2\nsum,b,.4\n", "", "ab1 ab2 sumb4", ""),
        ("u,v,w\ns,t,.1\n", "", "st1", ""),
        ("u,v,rate,in\na,b,1,G\na,b,4,M\n", "--capacity 10", "ab1 ab4", "name it 'unit'"),
        ("u,v,rate,km,km_unit\na,b,1,5,m\na,b,4,5,km\n", "--capacity 10", "ab1 ab4", "'km' are"),
        (
            '{"edges": [["a", "b", 1], ["b", "c", 400]], "units": ["G", "M"]}',
            "--capacity 2G",
            "ab5 bc2",
            "",
        ),
        (
            '<graphml><graph><edge source="a" target="b"><data key="rate" unit="M">400</data>'
            "</edge></graph></graphml>",
            "--capacity 2G",
            "ab2",
            "",
        ),
        ("% sym positive\n1 2 2 7\n", "--capacity 10", "121 121", "1/10"),
        ("% sym unweighted\n1 2 1 0.7\n", "--capacity 10", "121", "1/10"),
        ("% sym posweighted\n1 2 6 7\n", "--capacity 10", "126", ""),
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
        ("u,v,count\na,b,2\n", "--capacity 10", "ab1 ab1", "--weight-column count"),
        ("u,v,weight,count\na,b,0.6,2\n", "--count-column none", "ab6", "'count' are not used"),
        ("u,v,weight,quantity\na,b,0.6,2.5\n", "", "ab6", "'quantity' are not used"),
        ("u,v,weight,demand\na,b,1,0.6\n", "--weight-column demand", "ab6", ""),
        ("u,v,weight,src_capacity\na,b,0.6,5\n", "--weight-column weight", "ab6", "capacities"),
        ("id,u,v,weight,note\n1,a,b,0.6,x\n", "", "ab6", ""),
        ("id,u,v,weight\n#1,a,b,0.6\n", "", "", "skipped as a comment"),
        ("note,u,v,weight\nx,a,b,0.6\n% y,a,c,1\n", "", "ab6", "line 3 is skipped as a comment"),
        ("#,u,v,w\n,a,b,.6\n,a,b,.6\n% y,a,c,1\n", "", "ab6 ab6", "line 4 is skipped"),
        ("u,v,weight\na,b,0.6\n# a,c,1\nb,c,1\n", "", "ab6 bc10", ""),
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
    notes = list(map(with_flags, document.notes))
    assert note in " ".join(notes) if note else not notes
    assert wecol("solve", path, *words.split(), "--json").record["notes"] == notes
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
    unused = "'vlan'" if command == "verify" else "'vlan', 'color'"
    assert (
        "  Read 2 vertices and 1 edge: ends 'src', 'dst'; weights 'rate'; capacity 100; "
        f"unused {unused}.\n"
    ) in wecol(*words).out
    assert "'vlan'" in wecol(*words, "--json").record["notes"][0]
    assert wecol(*words, "--strict")[:2] == (2, "")
