"""graph6 and sparse6, one graph on each line, as McKay's description of the formats has them."""

import re
from collections.abc import Iterator

from ...core.errors import InputError
from ..limits import MAX_DECLARED_ITEMS, declared_count
from ..model import ReadOptions, Records, plain_records
from ..source import numbered_words

_CODE = re.compile(r"(?:>>(?:graph|sparse)6<<)?(:?)(~~[?-~]{6}|~[?-~]{3}|[?-}])([?-~]*)")
_MAX_CHARACTERS = MAX_DECLARED_ITEMS // 6  # A character can stand for six edges.
_SIX_BITS = {63 + value: f"{value:06b}" for value in range(64)}


def is_graph6(line: str) -> bool:
    code = _CODE.fullmatch(line)
    if not code:
        return False
    count = _vertex_count(code[2])
    return bool(code[1]) or len(code[3]) == (count * (count - 1) // 2 + 5) // 6


def read_graph6(text: str, options: ReadOptions) -> Iterator[Records | InputError]:
    """A faulty line yields its error, so that it does not cost the graphs after it."""
    for line, words in numbered_words(text, ("#", ">A", ">Z")):  # geng's progress lines
        try:
            yield _graph(" ".join(words), line, scaled=options.capacity is not None)
        except InputError as error:
            yield error


def _graph(word: str, line: int, scaled: bool) -> Records:
    code = _CODE.fullmatch(word)
    if not code or not is_graph6(word):
        raise InputError(f"line {line}: {word[:40]!r} is not graph6 or sparse6; is the line whole?")
    count = declared_count(str(_vertex_count(code[2])), "vertices", line)
    declared_count(str(len(word)), "characters in one graph", line, _MAX_CHARACTERS)
    decode = _sparse_pairs if code[1] else _dense_pairs
    pairs = sorted(decode(code[3].translate(_SIX_BITS), count))
    names = list(map(str, range(count)))
    return plain_records(
        [names[u] for u, _ in pairs],
        [names[v] for _, v in pairs],
        None if scaled else ["1"] * len(pairs),  # Unit weights deserve a note only if scaled.
        [line] * len(pairs),
        vertices=names,
        directed=False,
        name=str(line),
    )


def _vertex_count(digits: str) -> int:
    return int(digits[{1: 0, 4: 1, 8: 2}[len(digits)] :].translate(_SIX_BITS), 2)


def _dense_pairs(bits: str, count: int) -> Iterator[tuple[int, int]]:
    """One bit for each pair: (0, 1), (0, 2), (1, 2), (0, 3) and so on."""
    for v in range(count):
        start = v * (v - 1) // 2
        u = bits.find("1", start, start + v)
        while u >= 0:
            yield u - start, v
            u = bits.find("1", u + 1, start + v)


def _sparse_pairs(bits: str, count: int) -> Iterator[tuple[int, int]]:
    """Each group is a bit that advances v, and a vertex: a later one to jump to, or v's partner."""
    width, v = 1 + max(1, (count - 1).bit_length()), 0
    for start in range(0, len(bits) - width + 1, width):
        v += bits[start] == "1"
        u = int(bits[start + 1 : start + width], 2)
        if max(u, v) >= count:  # the padding
            return
        if u > v:
            v = u
        else:
            yield u, v
