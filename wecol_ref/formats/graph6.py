"""graph6 and sparse6, one graph on each line, through NetworkX."""

import re
from collections.abc import Iterator

from ..errors import InputError
from ..extras import import_extra
from .limits import MAX_DECLARED_ITEMS, declared_count
from .model import EdgeList, ReadOptions
from .source import numbered_words

_CODE = re.compile(r"(?:>>(?:graph|sparse)6<<)?(:?)(~~[?-~]{6}|~[?-~]{3}|[?-}])([?-~]*)")
_MAX_CHARACTERS = MAX_DECLARED_ITEMS // 6  # A character can stand for six edges.


def is_graph6(line: str) -> bool:
    code = _CODE.fullmatch(line)
    if not code:
        return False
    count = _vertex_count(code[2])
    return bool(code[1]) or len(code[3]) == (count * (count - 1) // 2 + 5) // 6


def read_graph6(text: str, options: ReadOptions) -> Iterator[EdgeList | InputError]:
    """A faulty line yields its error, so that it does not cost the graphs after it."""
    import_extra("networkx", "formats", "reading graph6")
    for line, words in numbered_words(text, ("#", ">A", ">Z")):  # geng's progress lines
        try:
            yield _graph(" ".join(words), line)
        except InputError as error:
            yield error


def _graph(word: str, line: int) -> EdgeList:
    networkx = import_extra("networkx", "formats", "reading graph6")
    code = _CODE.fullmatch(word)
    if not code or not is_graph6(word):
        raise InputError(f"line {line}: {word[:40]!r} is not graph6 or sparse6; is the line whole?")
    count = declared_count(str(_vertex_count(code[2])), "vertices", line)
    declared_count(str(len(word)), "characters in one graph", line, _MAX_CHARACTERS)
    parse = networkx.from_sparse6_bytes if code[1] else networkx.from_graph6_bytes
    pairs = list(parse("".join(code.groups()).encode()).edges())
    return EdgeList(
        [str(u) for u, _ in pairs],
        [str(v) for _, v in pairs],
        ["1"] * len(pairs),
        [line] * len(pairs),
        vertices=list(map(str, range(count))),
        name=str(line),
    )


def _vertex_count(digits: str) -> int:
    count = 0
    for digit in digits[{1: 0, 4: 1, 8: 2}[len(digits)] :]:
        count = 64 * count + ord(digit) - 63
    return count
