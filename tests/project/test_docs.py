"""The manual's examples run, and its tables say what the code says."""

import doctest
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from support import ROOT

from proofs_checks.claims.ledger import CLAIMS
from wecol_io.json_text import json_values
from wecol_io.parsers.json_results import json_refutation
from wecol_ref import COLORERS, Instance, check_refutation

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]

PACKAGES = ["wecol", "proofs_checks", "solvers", "wecol_io", "wecol_ref"]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(), re.MULTILINE | re.DOTALL)


def anchors(page):
    headings = re.findall(r"^#+ (.+)", page.read_text(), re.MULTILINE)
    return [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


def pages_with(language):
    pages = [page for page in PAGES if blocks(page, language)]
    return pytest.mark.parametrize("page", pages, ids=lambda page: page.name)


@pytest.fixture
def checkout(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)
    monkeypatch.setenv("COLUMNS", "100")


@pages_with("pycon")
def test_python_sessions(page, checkout):
    test = doctest.DocTestParser().get_doctest(
        "\n".join(blocks(page, "pycon")), {"__name__": "__main__"}, page.name, None, 0
    )
    assert doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test).failed == 0


@pages_with("console")
def test_shell_sessions(page, checkout):
    for step in re.split(r"^\$ ", "".join(blocks(page, "console")), flags=re.MULTILINE)[1:]:
        command, _, expected = step.partition("\n")
        done = subprocess.run(command, shell=True, capture_output=True, text=True)
        assert done.returncode == ("IMPROPER" in expected), done.stderr
        assert doctest.OutputChecker().check_output(expected, done.stdout, doctest.ELLIPSIS), (
            done.stdout
        )


@pages_with("python")
def test_test_files(page, pytester):
    if page.name == "methods.md":
        pytest.skip("its example is no test file, and tests/solver/test_schedule.py runs it")
    for number, source in enumerate(blocks(page, "python")):
        pytester.makepyfile(**{f"test_example_{number}": source})
    assert pytester.runpytest_subprocess().ret == 0


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for name, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text()):
        target = page.parent / name if name else page
        assert target.exists()
        assert not anchor or anchor in anchors(target)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_files_that_it_names_exist(page):
    folders = "|".join([*PACKAGES, "benchmarks", "examples", "tests"])
    paths = re.findall(rf"`((?:{folders})/[\w/.-]*)`", page.read_text())
    assert [path for path in paths if not (ROOT / path).exists()] == []


def test_the_architecture_has_every_folder_and_only_files_that_exist():
    page = (ROOT / "docs" / "background" / "architecture.md").read_text()
    folders = [path.parent for name in PACKAGES for path in (ROOT / name).rglob("__init__.py")]
    assert [folder for folder in folders if f"{folder.name}/`" not in page] == []
    for folder, job in re.findall(r"^\| `([\w/]+/)` \|(.+)", page, re.MULTILINE):
        for name in re.findall(r"`(\w+\.py)`", job):
            assert (ROOT / folder / name).exists()


def test_the_case_tree_in_the_manual_is_valid():
    (text,) = blocks(ROOT / "docs" / "reference" / "evidence.md", "json")
    triangle = Instance([("a", "b", 0.6), ("b", "c", 0.6), ("c", "a", 0.6)])
    assert check_refutation(triangle, json_refutation(*json_values(text))).lower_bound == 3


def test_every_colorer_is_in_the_manual_and_the_ledger():
    page = (ROOT / "docs" / "reference" / "colorers.md").read_text()
    for name, colorer in COLORERS.items():
        assert f"| `{name}` | {colorer.graph_class} | {colorer.guarantee} |" in page
        assert name in CLAIMS or f"online-{name}" in CLAIMS
