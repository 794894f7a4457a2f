"""graph6 and sparse6, one graph on each line, as McKay's description of the formats has them."""

import re
from collections.abc import Iterable, Iterator
from functools import cache, lru_cache
from itertools import combinations, compress
from typing import NamedTuple

from wecol_ref.core.errors import InputError
from wecol_ref.core.instance import Instance, from_columns

from ..files import numbered_words
from ..limits import MAX_DECLARED_ITEMS, declared_count
from ..model import ReadOptions, Records, plain_records

_CODE = re.compile(r"(?:>>(?:graph|sparse)6<<)?(:?)(~~[?-~]{6}|~[?-~]{3}|[?-}])([?-~]*)")
_MAX_CHARACTERS = MAX_DECLARED_ITEMS // 6  # A character can stand for six edges.
_FEW_VERTICES = 16
_SIX_BITS = {63 + value: f"{value:06b}" for value in range(64)}


def is_graph6(line: str) -> bool:
    return _fields(line) is not None


def _fields(word: str) -> tuple[bool, int, str] | None:
    """Whether it is sparse6, its number of vertices, and its edges. None unless it is whole."""
    if not (code := _CODE.fullmatch(word)):
        return None
    is_sparse, count, edges = bool(code[1]), _vertex_count(code[2]), code[3]
    is_whole = is_sparse or len(edges) == (count * (count - 1) // 2 + 5) // 6
    return (is_sparse, count, edges) if is_whole else None


class Graph6Line(NamedTuple):
    """One graph, not yet decoded. If it is faulty, that does not cost the graphs after it."""

    line: int
    word: str

    @property
    def name(self) -> str:
        return str(self.line)

    @property
    def code(self) -> str:
        """Without the header that the first line of a file may have."""
        return self.word.rpartition("<<")[2]

    def decoded(self) -> tuple[list[str], list[str], list[str]]:
        """The first ends, the second ends, and all vertices."""
        line, word = self
        if not (fields := _fields(word)):
            raise InputError(
                f"line {line}: {word[:40]!r} is not graph6 or sparse6; is the line whole?"
            )
        is_sparse, count, edges = fields
        if not is_sparse and count <= _FEW_VERTICES:
            return _tiny_graph(edges.translate(_SIX_BITS), count)
        declared_count(str(count), "vertices", line)
        declared_count(str(len(word)), "characters in one graph", line, _MAX_CHARACTERS)
        bits, names = edges.translate(_SIX_BITS), list(map(str, range(count)))
        pairs = sorted((_sparse_pairs if is_sparse else _dense_pairs)(bits, count))
        return [names[u] for u, _ in pairs], [names[v] for _, v in pairs], names

    def records(self, options: ReadOptions) -> Records:
        us, vs, names = self.decoded()
        # Unit weights deserve a note only if they are scaled.
        weights = ["1"] * len(us) if options.capacity is None else None
        places = [self.line] * len(us)
        return plain_records(
            us, vs, weights, places, vertices=names, directed=False, graph6=self.code
        )

    def plain_instance(self) -> Instance | None:
        """What the records give without options, but sooner. None for sparse6, which has loops."""
        if ":" in self.word:
            return None
        us, vs, names = self.decoded()
        return from_columns(us, vs, [(1, 1)] * len(us), names)


def graph6_lines(texts: Iterable[str]) -> Iterator[Graph6Line]:
    before = 0
    for text in texts:
        for line, words in numbered_words(text, ("#", ">A", ">Z")):  # geng's progress lines
            yield Graph6Line(before + line, " ".join(words))
        before += text.count("\n")


@lru_cache(64)
def _vertex_count(digits: str) -> int:
    return int(digits[{1: 0, 4: 1, 8: 2}[len(digits)] :].translate(_SIX_BITS), 2)


@cache
def _complete_graph(count: int) -> tuple[list[int], list[str], list[str], list[str]]:
    """For each pair its bit and its two ends, and then the vertices."""
    pairs = list(combinations(range(count), 2))
    places = [v * (v - 1) // 2 + u for u, v in pairs]
    return places, [str(u) for u, _ in pairs], [str(v) for _, v in pairs], [*map(str, range(count))]


def _tiny_graph(bits: str, count: int) -> tuple[list[str], list[str], list[str]]:
    """As by `_dense_pairs`, in a third of the time, for the graphs that come by the million."""
    places, us, vs, names = _complete_graph(count)
    present = [bits[place] == "1" for place in places]
    return list(compress(us, present)), list(compress(vs, present)), names.copy()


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
        if bits[start] == "1":
            v += 1
        u = int(bits[start + 1 : start + width], 2)
        if max(u, v) >= count:  # the padding
            return
        if u > v:
            v = u
        else:
            yield u, v
