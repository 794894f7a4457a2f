"""BPPLIB and OR-Library bin packing, as parallel edges between two vertices."""

from itertools import islice

from wecol_ref.core.errors import InputError
from wecol_ref.messages import message_of, option

from ..cells import looks_numeric
from ..files import numbered_words
from ..limits import MAX_DECLARED_ITEMS, declared_count, require_count
from ..model import ReadOptions, Records, plain_records

_IF_SIZES = "if every line is a size, use " + option("format", "items")


def read_bpplib(text: str, options: ReadOptions) -> list[Records]:
    """The number of lines to come, the capacity, then a weight and perhaps a demand per line."""
    if options.format == "bpplib":
        return [_bpplib(text)]
    # A bare list of sizes looks the same.
    try:
        records = _bpplib(text)
    except InputError as error:
        raise InputError("as BPPLIB, " + message_of(error) + "; " + _IF_SIZES) from None
    if options.capacity is not None:
        records.notes.append(
            "read as BPPLIB, with the number of items and a capacity on the first two lines; "
            + option("format", "bpplib")
            + " confirms that; "
            + _IF_SIZES
        )
    return [records]


def _bpplib(text: str) -> Records:
    lines = list(numbered_words(text))
    if len(lines) < 2 or len(lines[0][1]) != 1 or len(lines[1][1]) != 1:
        raise InputError("line 1: expected the number of items, and the capacity on the next line")
    (count_line, [count]), (_, [capacity]), *rows = lines
    require_count(len(rows), declared_count(count, "items", count_line), "items", count_line)
    items: list[tuple[int, str]] = []
    for line, (weight, *rest) in rows:
        room = MAX_DECLARED_ITEMS - len(items)
        items += [(line, weight)] * declared_count(" ".join(rest) or "1", "copies", line, room)
    return _two_vertices(items, capacity, "")


def read_orlib(text: str, options: ReadOptions) -> list[Records]:
    """The number of problems; then for each a name, `capacity items best`, and the weights."""
    lines = numbered_words(text)
    first_line, first = next(lines, (1, []))
    declared = declared_count(" ".join(first), "problems", first_line)
    problems = []
    for name_line, name in lines:
        line, header = next(lines, (name_line, []))
        if len(header) != 3 or (len(name) == 1 and looks_numeric(name[0])):
            raise InputError(
                f"line {name_line}: expected a problem's name, then its capacity, number of items "
                "and best known value on one line; check the number of items before it"
            )
        count = declared_count(header[1], "items", line)
        items = [(number, " ".join(words)) for number, words in islice(lines, count)]
        require_count(len(items), count, "items", line)
        problems.append(_two_vertices(items, header[0], " ".join(name)))
    require_count(len(problems), declared, "problems", first_line)
    return problems


def _two_vertices(items: list[tuple[int, str]], capacity: str, name: str) -> Records:
    weights, lines = [weight for _, weight in items], [line for line, _ in items]
    ends = ["a"] * len(items), ["b"] * len(items)
    return plain_records(*ends, weights, lines, capacity=capacity, name=name)
