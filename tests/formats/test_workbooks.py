"""A workbook is written whole, or refused."""

import sys

import pytest

from wecol import InputError, Instance, read_instance, write_instance
from wecol_io.parsers import xlsx


def named(name):
    return Instance([(name, "b", 0.5), ("b", "c", 0.25)])


@pytest.mark.parametrize(
    "name", ["x" * 32_767, "a\tb", "a\nb", "a\x7f\x85\ufffdb", "😀", "=1+1", "#N/A", "<&>"], ids=len
)
def test_what_a_cell_can_hold_reads_back(tmp_path, name):
    write_instance(named(name), tmp_path / "a.xlsx")
    assert read_instance(tmp_path / "a.xlsx") == named(name)


@pytest.mark.parametrize(
    "name",
    [
        "x" * 32_768,
        "😀" * 16_384,
        "#" + "x" * 32_766,  # It gets an apostrophe in front.
        *(f"a{part}b" for part in ["\uffff", "\ufffe", "\ud800", "\x01", "\x0b", "_x000D_"]),
    ],
    ids=lambda name: ascii(name[:9]),
)
def test_what_it_cannot_hold_leaves_the_old_file(tmp_path, name):
    path = tmp_path / "a.xlsx"
    path.write_text("old")
    with pytest.raises(InputError, match=r"cannot hold .* in row 2"):
        write_instance(named(name), path)
    assert path.read_text() == "old"


def test_a_long_remark_in_the_users_own_rows(wecol, file, tmp_path):
    run = wecol("solve", file(f"u,v,weight,remark\na,b,1,{'x' * 40_000}\n"), "-o", "a.xlsx")
    assert (run.code, "32,767" in run.err, (tmp_path / "a.xlsx").exists()) == (2, True, False)


@pytest.mark.parametrize(
    ("limit", "room"), [("_MAX_ROWS", 3), ("_MAX_COLUMNS", 3), ("MAX_SHEET_CELLS", 9)]
)
def test_a_table_that_is_too_large(tmp_path, monkeypatch, limit, room):
    monkeypatch.setattr(xlsx, limit, room)
    write_instance(named("a"), tmp_path / "a.xlsx")
    monkeypatch.setattr(xlsx, limit, room - 1)
    with pytest.raises(InputError, match="cannot hold"):
        write_instance(named("a"), tmp_path / "a.xlsx")


def test_a_workbook_that_would_be_too_large_to_read(tmp_path, monkeypatch):
    monkeypatch.setattr(xlsx, "MAX_UNPACKED_XLSX_BYTES", 1000)
    with pytest.raises(InputError, match="read again"):
        write_instance(named("a"), tmp_path / "a.xlsx")


def test_long_numbers_stay_different_colors(wecol, tmp_path):
    clash = Instance([("a", "b", 1), ("b", "c", 1)])
    write_instance(clash, tmp_path / "a.xlsx", colors=[10**20, 10**20 + 1])
    assert wecol("verify", "a.xlsx").code == 0


def test_the_coloring_is_printed_if_a_sheet_cannot_be_drafted(wecol, file, monkeypatch):
    monkeypatch.setattr("tempfile.tempdir", "no-such-folder")
    run = wecol("solve", file("u,v,weight\nalpha,beta,1\n"), "-o", "a.xlsx")
    assert (run.code, "beta" in run.out, "temporary folder" in run.err) == (2, True, True)


def test_the_coloring_is_printed_if_openpyxl_is_broken(wecol, file, tmp_path, monkeypatch):
    (tmp_path / "openpyxl.py").write_text("raise AttributeError('a clash')")
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.delitem(sys.modules, "openpyxl", raising=False)
    run = wecol("solve", file("u,v,weight\nalpha,beta,1\n"), "-o", "a.xlsx")
    assert (run.code, "beta" in run.out, "a clash" in run.err) == (2, True, True)
