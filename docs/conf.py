"""Sphinx's settings for `make docs`.

The pages are plain Markdown. What only a site needs is added to them here, as they are read.
"""

import re
import shutil
from pathlib import Path

from sphinx.application import Sphinx

import wecol

project = "wecol"
release = wecol.__version__

# The source is the whole checkout, so that a link means the same in a file and on the site.
root_doc = "README"
include_patterns = ["README.md", "docs/*/*.md"]
exclude_patterns = [".*", "build"]
extensions = ["myst_parser", "sphinx.ext.autodoc", "sphinx.ext.napoleon"]
myst_heading_anchors = 3
smartquotes_action = "D"  # Only dashes, so that quoted values can be copied.

default_role = "py:obj"  # `solve` in a docstring is a link, and `(u, v)` is code.
autodoc_member_order = "bysource"
autodoc_typehints = "none"  # The docstrings say it in words.
napoleon_use_ivar = True
toc_object_entries_show_parents = "hide"

html_theme = "furo"
html_title = f"wecol {release}"
html_copy_source = False
html_show_copyright = False

_TABLE = re.compile(r"^\| (\w+) \|.*\n\|---.*\n((?:\|.*\n)+)", re.MULTILINE)
_PAGE_IN_TABLE = re.compile(r"^\| \[(.+?)\]\((docs/\w+/[\w-]+)\.md\)", re.MULTILINE)
_PARAGRAPH_OF_NAMES = re.compile(r"(?<=\n\n)(?:`[\w.]+`,?\s)+$", re.MULTILINE)


def navigation(readme: str) -> str:
    """The README's tables of pages, as the groups of the site's sidebar."""
    groups = []
    for caption, rows in _TABLE.findall(readme):
        pages = "\n".join(f"{title} <{page}>" for title, page in _PAGE_IN_TABLE.findall(rows))
        groups.append(f"\n```{{toctree}}\n:hidden:\n:caption: {caption}\n\n{pages}\n```\n")
    return "".join(groups)


def entry(name: str) -> str:
    """The directive that shows the docstring of `solve` or of `families.snark`."""
    module, _, member = name.rpartition(".")
    value = getattr(getattr(wecol, module) if module else wecol, member)
    home = getattr(wecol, module).__name__ if module else "wecol"
    if isinstance(value, type):
        # A named tuple's members would only repeat its fields.
        options = "" if issubclass(value, tuple) else "   :members:\n"
        return f".. autoclass:: {home}.{member}\n{options}"
    if callable(value):
        return f".. autofunction:: {home}.{member}\n"
    return f".. py:data:: {name}\n   :module: wecol\n"


def entries(names: re.Match[str]) -> str:
    directives = "\n".join(map(entry, re.findall(r"[\w.]+", names[0])))
    return f"```{{eval-rst}}\n{directives}```\n"


def extend_page(app: Sphinx, page: str, source: list[str]) -> None:
    if page == root_doc:
        source[0] += navigation(source[0])
    elif page == "docs/reference/api":
        source[0] = _PARAGRAPH_OF_NAMES.sub(entries, source[0])


def add_front_page(app: Sphinx, error: Exception | None) -> None:
    if error is None:
        shutil.copy(Path(app.outdir, f"{root_doc}.html"), Path(app.outdir, "index.html"))


def setup(app: Sphinx) -> None:
    app.connect("source-read", extend_page)
    app.connect("build-finished", add_front_page)
