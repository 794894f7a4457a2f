"""A message names an option as a flag in the command, and as an argument in Python."""

import ast
import inspect
import pickle
import re
import warnings

import pytest
from support import ROOT

import wecol
from wecol.cli.console import with_flags
from wecol.cli.main import main
from wecol_ref.messages import Message, message_of, option

READING = [name for name in inspect.signature(wecol.read_instance).parameters if name != "path"]
OPTIONS = [*READING, "online", "edition", "write_baseline"]
FLAG = re.compile(rf"(?<!\S)--({'|'.join(OPTIONS).replace('_', '-')})(?![\w-])")
ARGUMENT = re.compile(rf"\b({'|'.join(OPTIONS)})=")

FILES = [*sorted((ROOT / "tests/reading").iterdir()), *sorted((ROOT / "tests/cases").glob("bad*"))]
TEXTS = {
    "heavy.csv": "src,dst,load\na,b,60\n",
    "two-pairs.csv": "src,dst,from,to,weight\na,b,c,d,0.5\n",
    "unclear.csv": "p,q,r,s\na,b,c,d\n",
    "square.txt": "0 5 7\n3 0 2\n1 4 0\n",
    "counts.txt": "3 2\n1 2 0.5\n2 3 0.5\n",
    "list.json": "[1, 2]",
    "object.json": '{"a": {"b": 1}}',
}
CHOICES = [
    ({}, []),
    ({"capacity": 100, "strict": True}, ["--capacity", "100", "--strict"]),
    ({"weight_column": "nothing"}, ["--weight-column", "nothing"]),
    ({"ends": "no,thing"}, ["--ends", "no,thing"]),
]


@pytest.fixture
def paths(tmp_path):
    for name, text in TEXTS.items():
        (tmp_path / name).write_text(text)
    return [str(path) for path in (*FILES, *sorted(tmp_path.iterdir()))]


@pytest.mark.parametrize("arguments", [arguments for arguments, _ in CHOICES])
def test_no_flag_leaks_into_python(arguments, paths):
    said = []
    for path in paths:
        with warnings.catch_warnings(record=True, action="always") as notes:
            try:
                wecol.read_instance(path, **arguments)
            except wecol.InputError as error:
                said.append(str(error))
        said += [str(note.message) for note in notes]
    assert [text for text in said if FLAG.search(text)] == []
    assert any(map(ARGUMENT.search, said))


@pytest.mark.parametrize("flags", [flags for _, flags in CHOICES])
@pytest.mark.parametrize("command", ["info", "solve"])
def test_no_argument_leaks_into_the_command(command, flags, paths, capsys):
    for files in [paths] if command == "solve" else zip(paths):
        main([command, *files, *flags, "--json", "--time-limit", "0"])
    said = "".join(capsys.readouterr()).splitlines()
    assert [text for text in said if ARGUMENT.search(text)] == []
    assert any(map(FLAG.search, said))


def test_no_message_below_the_command_spells_a_flag_for_which_python_has_an_argument():
    found = []
    for package in "wecol_ref", "wecol_io", "solvers", "proofs_checks/kit":
        for path in (ROOT / package).rglob("*.py"):
            nodes = list(ast.walk(ast.parse(path.read_text())))
            docstrings = {node.value for node in nodes if isinstance(node, ast.Expr)}
            texts = [n for n in nodes if isinstance(n, ast.Constant) and n not in docstrings]
            found += [f"{path}:{n.lineno}" for n in texts if FLAG.search(str(n.value))]
    assert found == [], "write option(...), from wecol_ref/messages.py"


def test_options_survive_wrapping_and_pickling_and_the_users_text_stays():
    advice = [option("drop_loops", True), option("ends", ("a b", "--snap"))]
    error = wecol.InputError("a loop at --strict; use " + Message(" or ").join(advice))
    wrapped = pickle.loads(pickle.dumps(wecol.InputError("snap=.csv: " + message_of(error))))
    lead = "snap=.csv: a loop at --strict; use "
    assert str(wrapped) == lead + "drop_loops=True or ends=('a b', '--snap')"
    assert with_flags(message_of(wrapped)) == lead + "--drop-loops or --ends a b,--snap"
