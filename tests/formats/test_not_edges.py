"""Text that is no list of edges, or whose weights cannot be read, is refused for its real cause."""

import csv
import shlex
import warnings
from dataclasses import replace
from itertools import product

import pytest
from support import ROOT

from wecol import InputError, InputNote, from_rows
from wecol.cli.main import build_parser
from wecol_io.model import ReadOptions
from wecol_io.reading import read_document

READING = ROOT / "tests" / "reading"
LEAST = "--colors", 2, "--least-capacity"
DELIMITERS = ",", ";", "\t", " "


def table(rows, delimiter=","):
    return "".join(delimiter.join(map(str, row)) + "\n" for row in rows)


def layouts(header, rows):
    """With each delimiter, with and without the header, and with the columns in reverse."""
    for delimiter, top, step in product(DELIMITERS, ([header], []), (1, -1)):
        yield table([row[::step] for row in [*top, *rows]], delimiter)


@pytest.mark.parametrize("words", [(), LEAST, ("--capacity", 2000), ("--capacity", "max")])
@pytest.mark.parametrize(
    ("header", "names", "sizes"),
    [
        (("player", "rating"), "ann bob cy dee", "700 783 843 953"),
        (("Datei", "Bytes"), "./a ./b ./c ./d", "3 5 8 2"),
        (("nr", "elo"), "1 2 3 4", "700 783 843 953"),
        (("job", "cpu"), "ann bob cy dee", "0.5 0.25 0.75 1"),
        (("file", "disk"), "ann bob cy dee", "700MB 1.2GB 4KiB 700MB"),
        (("song", "runs"), "ann bob cy dee", "4:36 20:44 1:02:03 4:36"),
        (("gift", "paid"), "ann bob cy dee", "$5 $7 $12 $5"),
    ],
)
def test_names_and_sizes_are_no_graph(wecol, file, header, names, sizes, words):
    for text in layouts(header, list(zip(names.split(), sizes.split(), strict=True))):
        run = wecol("solve", file(text, "input"), *words)
        assert (run.code, "--format items" in run.err) == (2, True), text


@pytest.mark.parametrize("words", [LEAST, ("--capacity", 2000)])
@pytest.mark.parametrize("names", ["ann bob cy dee", "1 2 3 4"])
def test_nor_are_they_if_two_sizes_are_equal(wecol, file, names, words):
    rows = list(zip(names.split(), (700, 700, 843, 953), strict=True))
    for text in layouts(("player", "rating"), rows):
        run = wecol("solve", file(text, "input"), *words)
        assert (run.code, "--format items" in run.err) == (2, True), text
        if not names[0].isdigit():
            assert wecol("solve", "input", *words, "--format", "items", "--json").code == 0


@pytest.mark.parametrize("text", ["4\t./a\n4\t./b\n800\t./c\n", "a,4\nb,4\nc,n/a\nd,9\n"])
def test_nor_if_the_equal_sizes_are_small(wecol, file, text):
    assert "--format items" in wecol("solve", file(text), *LEAST).err
    assert wecol("solve", file(text), *LEAST).code == 2
    assert wecol("solve", file(text), "--json").record["num_colors"] == 2


def test_nor_with_a_number_for_each_row(wecol, file):
    run = wecol("solve", file("1,ann,700\n2,bob,783\n3,cy,843\n"), *LEAST)
    assert (run.code, "--format items" in run.err) == (2, True)


@pytest.mark.parametrize(
    ("text", "words", "is_doubted"),
    [
        ("C`\n", "", False),
        ("p edge 4 2\ne 1 2\ne 3 4\n", "", False),
        ('{"edges": [["ann", 700], ["bob", 783]]}', "", False),
        ("source,target\nann,700\nbob,783\n", "", False),
        ("ann,700\nbob,783\n", "--ends 1,2", False),
        ("ann,700\nbob,783\n", "--bipartite", True),
        ("0 1\n2 3\n4 5\n", "", True),
        ("a b\nc d\n", "", True),
        ("10 20 0.5\n30 40 0.5\n", "", True),
    ],
)
def test_a_real_matching_is_solved(wecol, file, text, words, is_doubted):
    run = wecol("solve", file(text, "input"), *words.split(), "--json")
    assert (run.record["num_colors"], "no two edges meet" in run.err) == (1, is_doubted)


def test_pairs_in_python_get_the_note():
    with pytest.warns(InputNote) as notes:
        assert len(from_rows(list(enumerate([80, 70, 60])))) == 3
    assert any("if they are items" in str(note.message) for note in notes)
    with warnings.catch_warnings(action="error"):
        from_rows([(0, 80, 0.5), (1, 70, 0.5)])


@pytest.mark.parametrize("top", ["", "Edges:\n"])
@pytest.mark.parametrize("names", ["012", "abc"])
@pytest.mark.parametrize(
    "form",
    [
        *("({}, {})", "({},{})", "({} {})", "('{}', '{}')", "({}, {}),", "<{}, {}>", "{{{}, {}}}"),
        *("({}, {}, 0.5)", "({}, {}) 0.5", "({}, {}): 0.5", "[{}, {}]", "[{} {}]", "{}: {}"),
        *("{} -> {}", "{} -- {}", "{} - {}", "{} <-> {}", "{} → {}", "{} => {}", "{}->{}"),
        *("{} -> {};", "{} -> {} 0.5", "{} -> {}, 0.5", "{}\t->\t{}", "{}->{} 0.5"),
        *("- {}, {}", "* {} {}", "{} & {}"),
    ],
)
def test_printed_pairs_and_arrows_are_quoted(wecol, file, form, names, top):
    lines = [form.format(u, v) for u, v in zip(names, names[1:] + names[0], strict=True)]
    run = wecol("solve", file(top + "\n".join(lines), "input"))
    assert (run.code, run.out) == (2, "")
    if not (top and form == "{}->{}"):  # Then the title is as little an edge as the rest.
        assert repr(lines[0])[1:6] in run.err


@pytest.mark.parametrize("words", [(), LEAST, ("--capacity", 10)])
@pytest.mark.parametrize("link", ["to", "and", "vs"])
def test_a_linking_word_is_no_vertex(wecol, file, link, words):
    path = file(f"0 {link} 1\n1 {link} 0\n2 {link} 1\n", "input")
    run = wecol("solve", path, *words)
    assert (run.code, f"'0 {link} 1'" in run.err, "--ends" in run.err) == (2, True, True)
    assert wecol("solve", path, "--ends", "1,3", "--json").record["num_colors"] == 3


@pytest.mark.parametrize(
    "text",
    [
        "source,target\n(0, 1)\n(1, 2)\n",
        "u,v,weight\n(0, 1),0.5\n(1, 2),0.5\n",
        "(0, 1) {'weight': 0.5}\n(1, 2) {'weight': 0.5}\n",
        "[(0, 1), (1, 2), (2, 0)]\n",
    ],
)
def test_printed_pairs_in_other_surroundings(wecol, file, text):
    run = wecol("solve", file(text, "input"))
    assert (run.code, "(0" in run.err) == (2, True)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("0 -> 1\n1 -> 2\n", "--ends 1,3"),
        ('"(0, 0)","(0, 1)"\n"(0, 1)","(1, 1)"\n', ""),
        ("(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}\n", ""),
        ("fe80:: fe81::\nfe81:: ::1\n", ""),
        ("-1 -2\n-2 a-b\n", ""),
        ("u,v\nC:,a\nC:,b\n", ""),
    ],
)
def test_names_may_have_punctuation(wecol, file, text, words):
    record = wecol("info", file(text, "input"), *words.split(), "--json").record
    assert (record["vertices"], record["edges"]) == (3, 2)


@pytest.mark.parametrize("header", [("name", "size"), ("song", "runs"), ("Titel", "Dauer")])
@pytest.mark.parametrize("size", ["20:44", "1:02:03", "700MB", "1.5GiB", "60kg", "1h30m", "$5"])
def test_a_unit_that_is_not_read_is_quoted(wecol, file, header, size):
    numbered = [(1, "a", size), (2, "b", size), (3, "c", size)]
    texts = [*layouts(header, [row[1:] for row in numbered]), table(numbered)]
    for text in *texts, table([("track", *header), *numbered]), f"{size}\n{size}\n":
        run = wecol("solve", file(text, "input"), "--format", "items", *LEAST)
        assert (run.code, f"weight {size!r}" in run.err) == (2, True), text


@pytest.mark.parametrize("top", ["", "name size\n"])
def test_units_that_white_space_has_parted_from_their_numbers(wecol, file, top):
    run = wecol("solve", file(top + "a 700 MB\nb 1.2 GB\n"), "--format", "items", *LEAST)
    assert (run.code, "MB" in run.err) == (2, True)


@pytest.mark.parametrize("words", [(), ("--capacity", 2)])
@pytest.mark.parametrize("name", ["week", "round", "Spieltag"])
def test_a_number_that_is_no_weight(wecol, file, name, words):
    rows = [(name, "home", "away"), (1, "A", "B"), (2, "B", "C"), (3, "C", "A")]
    for step in 1, -1:
        command = "solve", file(table(row[::step] for row in rows)), "--ends", "home,away"
        assert "--weight-column none" in wecol(*command, *words).err
        assert wecol(*command, "--weight-column", "none", "--json").record["num_colors"] == 3


@pytest.mark.parametrize(
    ("text", "line"),
    [
        ("120\t./a\n80\t./b\n200\t.\n", 3),
        ("120 src/a\n80 src/b\n204 src/\n", 3),
        ("50\t/v/a/x\n120\t/v/a\n80\t/v/b\n", 2),
        ("path,kb\nC:\\d,210\nC:\\d\\a,120\nC:\\d\\b,80\n", 2),
        ("a;120\nb;80\nc;100\nGesamt;300\n", 4),
        ("all,300\na,120\nb,80\nc,100\n", 1),
        ("120\n80\n100\n300\n", 4),
    ],
)
def test_an_item_that_includes_the_others(wecol, file, text, line):
    command = "solve", file(text, "input"), "--format", "items"
    assert f"line {line} looks like a total" in wecol(*command, *LEAST).err
    assert f"line {line}: this row looks like a total" in wecol(*command, "--capacity", 119).err


@pytest.mark.parametrize("text", ["120\t./a\n80\t./ab\n70\t./b/c\n", "a,20\nb,30\nc,50\n"])
def test_items_that_include_no_others(wecol, file, text):
    assert wecol("solve", file(text, "input"), "--format", "items", *LEAST, "--strict").code == 0


@pytest.mark.parametrize(
    ("text", "words", "cause"),
    [
        ("src,dst,traffic\na,b,700MB\nb,c,300MB\n", LEAST, "700MB"),
        ("src,dst,duration\na,b,7:00\nb,c,3:00\n", LEAST, "7:00"),
        ("name,duration\na,PT3M\nb,PT4M\n", ("--format", "items", *LEAST), "PT3M"),
        ("ann: 700\nbob: 783\n", LEAST, "--format items"),
        ("u,v,home_goals,away_goals\na,b,1,2\n", (), "--weight-column none"),
        ("u,v,day\na,b,01.02.2024\n", (), "--weight-column none"),
    ],
)
def test_the_cause_is_named(wecol, file, text, words, cause):
    run = wecol("solve", file(text), *words)
    assert (run.code, cause in run.err) == (2, True)


def weight_columns(path, words):
    """The column of weights under each capacity with which the file can be read."""
    options = ReadOptions.among(vars(build_parser().parse_args(["solve", "-", *words])))
    capacities = None, 1, 2, 100, 10**7, "max", "100G", "1T"
    for capacity, is_asked in product(capacities, (False, True)):
        try:
            asked = replace(options, capacity=capacity, least_capacity=is_asked)
            weight = read_document(str(path), asked).roles.weight
        except InputError:
            continue
        # A format without weights may fill in ones.
        yield weight.name if weight and set(weight.sample) != {"1"} else None


def test_the_capacity_never_changes_which_column_is_the_weight(file):
    rows = csv.DictReader((READING / "expected.csv").read_text().splitlines())
    samples = [(READING / row["file"], shlex.split(row["args"])) for row in rows]
    samples += [(path, []) for path in (ROOT / "tests" / "cases").iterdir()]
    for path, words in samples:
        assert len(set(weight_columns(path, words))) <= 1, path.name
    for text, words, column in [
        ("u,v,count\na,b,2\n", [], None),
        ("u,v,qty,mb\na,b,2,0.5\n", [], "mb"),
        ("u,v,speed,share\na,b,10G,0.5\n", [], "speed"),
        ("word,count\na,2\n", ["--format", "items"], "count"),
    ]:
        assert set(weight_columns(file(text), words)) == {column}
