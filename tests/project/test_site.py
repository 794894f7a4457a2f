"""The manual as a site. `make docs` builds it in CI, and fails on any warning."""

import re
import subprocess
import sys

import pytest
from support import ROOT

import wecol


def test_the_readme_lists_every_page():
    rows = re.findall(r"^\| \[.+?\]\(docs/(.+?)\)", (ROOT / "README.md").read_text(), re.MULTILINE)
    pages = (ROOT / "docs").rglob("*.md")
    assert sorted(ROOT / "docs" / row for row in rows) == sorted(pages)


@pytest.mark.slow
def test_it_has_every_name_and_loads_only_its_own_files(tmp_path):
    build = [sys.executable, "-m", "sphinx", "-qW", "-c", ROOT / "docs", ROOT, tmp_path]
    subprocess.run(build, check=True)
    reference = (tmp_path / "docs" / "reference" / "api.html").read_text()
    missing = {name for name in wecol.__all__ if f'id="wecol.{name}"' not in reference}
    assert missing == {"families", "strategies"}

    for page in tmp_path.rglob("*.html"):
        text = page.read_text()
        loaded = re.findall(r'(?:\bsrc|<link [^>]*\bhref)="([^"#?]+)', text)
        linked = re.findall(r'<a [^>]*\bhref="(?!https:)([^"#?]+)', text)
        assert loaded
        assert [url for url in loaded + linked if not (page.parent / url).exists()] == []
    for style in tmp_path.rglob("*.css"):
        assert not re.search(r"""(url\(|@import )["']?(https?:)?//""", style.read_text())
