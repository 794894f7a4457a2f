import io
from fractions import Fraction

import openpyxl
import pytest

from wecol_ref import InputError, InputNote, Instance, read_instance

CLEAN = "u,v,weight\né,b,0.5\nb,c,0.25\nb,c,1\n"
EXPECTED = Instance([("é", "b", 0.5), ("b", "c", 0.25), ("b", "c", 1)])


@pytest.mark.parametrize(
    "content",
    [
        *(CLEAN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252")),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace(",", "\t"),
        CLEAN.replace(",", "|"),
        CLEAN.replace(",", "   "),
        CLEAN.replace(",", " , "),
        CLEAN.replace(",", ";").replace(".", ","),
        CLEAN.replace("\n", ",,\n,,,,\n\n"),
        "sep=;\n" + CLEAN.replace(",", ";"),
        "Flows, March 2026\n\n" + CLEAN,
        "# made by hand\n" + CLEAN + "# b,c,1\n% end\n",
        "# " + CLEAN,
        "é,b,0.5\nb,c,0.25\nb,c,1",
        "Flows\né,b,0.5\nb,c,0.25\nb,c,1",
        "é b 0,5\nb c 0,25\nb c 1,0",
        "é b .5 # first\nb c 25e-2\nb\tc 1",
        '"u","v","weight"\n"é" , "b","0,5"\n"b","c",1/4\nb,c,100%\n',
        "Rate (Gb/s),Note,TO,From\n0.5,x,b,é\n0.25,,c,b\n1,z,c,b\n",
        ",src,dst,megabytes\n0,é,b,0.5\n1,b,c,0.25\n2,b,c,1\n",
        "source_id,target_id,value,weight\né,b,9,0.5\nb,c,9,0.25\nb,c,9,1\n",
        "é b {'weight': 0.5}\nb c {'id': 1, 'weight': 0.25, 'x': 2}\nb c {'weight': 1}\n",
        "left,right,demand\né,b,0.5\nb,c,0.25\nb,c,1\n",
    ],
    ids=repr,
)
def test_ordinary_files_read_as_the_clean_one(file, content):
    assert read_instance(file(content, "edges.txt")) == EXPECTED


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "no rows"),
        ("u,v,weight\na,b,\n", "line 2: the weight is empty"),
        ("a,b,0.5\nb,c\n", "line 2: the weight is empty"),
        ("a,b\nb,c,0.5\n", "line 1: the weight is empty"),
        ("u,v,weight\n\n,b,1\n", "line 3: an end is missing"),
        ("u,v,weight\na,b,0,5\n", "line 2: 4 cells for 3 columns"),
        ("a,b,0,5\nb,c,0,25\n", "line 1: with 4 columns"),
        ("a,b,NaN\nb,c,0.5\n", "line 1: 'NaN'"),
        ("u,v,weight\na,b,inf\n", "line 2: weight 'inf'"),
        ("u,v,weight\na,b,-0.5\n", "line 2: weight -0.5 is negative"),
        ("u,v,weight\na,b,2\n", "line 2: .*capacity=C"),
        ("u,v,weight\na,a,1\n", "line 2: .*drop_loops=True"),
        ('u,v,weight\n"a\nb",c,1\nc,d,7\n', "line 4"),
        ('u,v,weight\n"a,b,1\nb,c,1\n', "line 2: a quoted cell"),
        ("u,v,weight\n#tag,b,1\nb,c,1\n", "line 2: .*comment or an edge"),
        ("u,v,bytes,packets\na,b,1,1\n", "'bytes' or 'packets'.*weight_column="),
        ("u,v,weight,Weight\na,b,1,0\n", "weight_column="),
        ("source,weight,note\na,1,b\n", "the two ends"),
        ("u,weight\na,1\n", "the two ends"),
        ("u,v,weight\na,#N/A,1\n", "line 2: an end is missing"),
        ("u,v\nv,w\n", "line 2: .*header"),
        ("u,v,weight\na,b,1\nu,v,weight\n", "line 3"),
        (b"\x1f\x8b\x08\x00\x00\x00\x00\x00\x00\x03abc", "not"),
    ],
)
def test_faulty_or_ambiguous_files_name_the_cause(file, content, message):
    with pytest.raises(InputError, match=f"edges.csv: .*{message}"):
        read_instance(file(content))


@pytest.mark.parametrize("content", ['u,v,weight\na,b,"1,500"\n', "u;v;weight\na;b;1.500\n"])
def test_a_mark_that_may_separate_thousands_is_refused(file, content):
    with pytest.raises(InputError, match="decimals or thousands"):
        read_instance(file(content), capacity=2000)


@pytest.mark.parametrize(
    ("content", "note", "weight"),
    [
        ("source,target\na,b\n", "every edge weighs 1", 1),
        ("u,v,megabytes\na,b,0.5\n", "'megabytes'", 0.5),
        ("u,v,weight,note\na,b,0,5\n", "every weight is 0", 0),
        ("u,v,Weight (%)\na,b,1\n", "capacity=100", 1),
        ("u,v,id\na,b,0\n", "not read as weights: 'id'", 1),
        ("Source,Target,Type,Weight\na,b,Directed,1\n", "bipartite=True", 1),
    ],
)
def test_choices_are_noted(file, content, note, weight):
    with pytest.warns(InputNote, match=note):
        assert read_instance(file(content)) == Instance([("a", "b", weight)])


@pytest.mark.parametrize(("one", "other"), [("Oslo", "OSLO"), ("a b", "a\xa0b"), ("7", "7.0")])
def test_names_that_look_alike_are_noted(file, one, other):
    with pytest.warns(InputNote, match="look alike"):
        assert len(read_instance(file(f"u,v,weight\nx,{one},1\nx,{other},1\n")).vertices) == 3


def test_vertices_may_be_named_like_columns(file):
    assert read_instance(file("u,v,0.5\nv,w,0.5\n")) == Instance([("u", "v", 0.5), ("v", "w", 0.5)])


def test_options(file):
    path = file("u,v,bytes,packets\na,a,30,1\na,b,10,2\n")
    two_sided = read_instance(path, weight_column="Bytes", capacity="max", bipartite=True)
    assert two_sided == Instance([("in:a", "out:a", 1), ("in:a", "out:b", "1/3")])
    dropped = read_instance(path, weight_column="packets", capacity="5/2", drop_loops=True)
    assert dropped == Instance([("a", "b", 0.8)])
    assert read_instance(path, weight_column="none", drop_loops=True).weights == (1,)
    for capacity in 0, "-1", "big":
        with pytest.raises(InputError, match="capacity"):
            read_instance(path, weight_column="bytes", capacity=capacity)


def test_nothing_snaps_unless_asked(file):
    path = file(f"a,b,{0.1 / 1.2}\na,b,0.1234567\n")
    assert read_instance(path).weights[0] > Fraction(1, 12)
    assert read_instance(path, snap=True).weights == (Fraction(1, 12), Fraction("0.1234567"))


def test_another_code_page(file):
    instance = read_instance(file("u,v,weight\nюя,нет,1\n".encode("cp1251")), encoding="cp1251")
    assert instance.vertices == ("юя", "нет")


def workbook(*sheets):
    book, buffer = openpyxl.Workbook(), io.BytesIO()
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    book.save(buffer)
    return buffer.getvalue()


def test_xlsx(file):
    rows = [
        ["Flows"],
        [],
        ["From", "To", "Rate"],
        ["é", "b", 0.5],
        ["b", "c", "1/4"],
        ["b", "c", 1],
    ]
    assert read_instance(file(workbook([["read me"]], rows), "edges.xlsx")) == EXPECTED
    with pytest.raises(InputError, match="sheets"):
        read_instance(file(workbook(rows, rows), "edges.xlsx"))
    with pytest.raises(InputError, match="line 7: the weight is empty"):
        read_instance(file(workbook([*rows, ["x", "y"]]), "edges.xlsx"))
