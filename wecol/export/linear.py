"""A 0-1 model in CPLEX's LP format and in free MPS. OR-Tools' writers would print only 6 digits."""

from collections.abc import Iterable, Iterator

from wecol_ref.textbook_model import Row, TextbookModel

_TERMS_PER_LINE = 6  # Some readers limit the length of a line.


def lp_lines(model: TextbookModel, comments: Iterable[str]) -> Iterator[str]:
    names, rows = _names_and_rows(model)

    def expression(terms: list[tuple[int, int]]) -> str:
        words = [f"{factor:+} {names[variable]}" for factor, variable in terms]
        return _wrapped(words) or f"0 {names[0]}"

    yield from (f"\\ {comment}" for comment in comments)
    yield "Minimize"
    yield f" colors: {expression(model.objective())}"
    yield "Subject To"
    for row in rows:
        yield f" {row.name}: {expression(row.terms)} {row.sense} {row.bound}"
    yield "Binaries"
    yield f" {_wrapped(names)}"
    yield "End"


def mps_lines(model: TextbookModel, comments: Iterable[str]) -> Iterator[str]:
    names, rows = _names_and_rows(model)
    columns: list[list[tuple[str, int]]] = [[] for _ in names]
    for factor, variable in model.objective():
        columns[variable].append(("colors", factor))
    right_sides = []

    yield from (f"* {comment}" for comment in comments)
    yield "NAME wecol"
    yield "ROWS"
    yield " N colors"
    for row in rows:
        yield f" {'E' if row.sense == '=' else 'L'} {row.name}"
        for factor, variable in row.terms:
            columns[variable].append((row.name, factor))
        if row.bound:
            right_sides.append(f" rhs {row.name} {row.bound}")
    yield "COLUMNS"
    for name, column in zip(names, columns, strict=True):
        yield "\n".join(f" {name} {row} {factor}" for row, factor in column or [("colors", 0)])
    yield "RHS"
    yield from right_sides
    yield "BOUNDS"
    yield from (f" BV bound {name}" for name in names)
    yield "ENDATA"


def _names_and_rows(model: TextbookModel) -> tuple[list[str], Iterable[Row]]:
    """Readers want a variable and a row, even if there are no edges or no colors."""
    rows = model.rows() if model.sizes else [Row("nothing", [], "<=", 0), *model.rows()]
    return model.variable_names() or ["unused"], rows


def _wrapped(words: list[str]) -> str:
    starts = range(0, len(words), _TERMS_PER_LINE)
    return "\n  ".join(" ".join(words[start : start + _TERMS_PER_LINE]) for start in starts)
