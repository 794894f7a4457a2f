"""What a column's name suggests."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import permutations

_END_PAIRS = (
    ("u", "v"),
    ("source", "target"),
    ("from", "to"),
    ("src", "dst"),
    ("src", "dest"),
    ("src", "tgt"),
    ("source", "destination"),
    ("source", "dest"),
    ("source", "sink"),
    ("origin", "destination"),
    ("input", "output"),
    ("ingress", "egress"),
    ("sender", "receiver"),
    ("tail", "head"),
    ("node1", "node2"),
    ("vertex1", "vertex2"),
    ("nodea", "nodeb"),
)
_SIDE_WORDS = frozenset({*_END_PAIRS, ("in", "out")})
_TWIN_WORDS = frozenset({("1", "2"), ("a", "b"), ("a", "z"), ("left", "right"), ("i", "j")})

END_NAMES = frozenset(name for pair in _END_PAIRS for name in pair)
WEIGHT_NAMES = frozenset({"weight", "weights", "w", "value", "rate", "demand"})
SIZE_NAMES = frozenset(
    {"size", "sizes", "length", "len", "width", "volume", "bandwidth", "load", "traffic"}
)
COUNT_NAMES = frozenset(
    {"count", "counts", "quantity", "qty", "copies", "multiplicity", "pieces", "pcs"}
)
COLOR_NAMES = frozenset({"color", "colour", "colors", "colours"})
ID_NAMES = frozenset({"id", "edge", "index"})
ROW_NUMBER_NAMES = frozenset({"", "key", "unnamed0", *ID_NAMES})
ITEM_NAMES = frozenset({"item", "name", "sku", "part", "product", "piece", "article", "label"})
# Numbers, but not weights.
LABEL_WORDS = frozenset({"id", "vlan", "port", "year", "timestamp"})
# Things that people number.
THING_WORDS = frozenset({"node", "vertex", "switch", "host", "machine", "room", "class", "no"})
UNIT_WORDS = frozenset({"unit", "units", "uom"})
CAPACITY_WORDS = frozenset({"capacity", "capacities", "cap", "limit"})
DATA_WORDS = frozenset(
    {*WEIGHT_NAMES - {"w"}, *SIZE_NAMES, *COUNT_NAMES, *UNIT_WORDS, *CAPACITY_WORDS}
    | {"price", "cost", "profit", "amount", "height", "duration", "time", "date", "priority"}
)
_TOTAL_NAMES = frozenset({"total", "totals", "grandtotal", "subtotal", "sum"})


@lru_cache(maxsize=1024)
def plain(name: str) -> str:
    """'Source Node', 'source_id' and 'Rate (Gb/s)' become 'source', 'source' and 'rate'."""
    word = re.sub(r"[(\[].*|[\W_]", "", name[:200].casefold())
    return re.sub(r"(?<=.)(node|vertex|switch)?(id|name)?$|^edge(?=.)", "", word)


@lru_cache(maxsize=1024)
def words(name: str) -> tuple[str, ...]:
    """
    >>> words("srcRack"), words("Host 2"), words("rate_mbps")
    (('src', 'rack'), ('host', '2'), ('rate', 'mbps'))
    """
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name[:200])
    return tuple(re.findall(r"[^\W\d_]+|\d+", spaced.casefold()))


def is_count_name(name: str) -> bool:
    """'order_qty' is one, but 'packet_count' counts something other than edges."""
    return plain(name) in COUNT_NAMES or not {"qty", "quantity"}.isdisjoint(words(name))


def is_unit_name(name: str) -> bool:
    """Some programs write 'RateUnits' as 'rateunits'."""
    return not UNIT_WORDS.isdisjoint(words(name)) or plain(name).endswith(tuple(UNIT_WORDS))


def unit_owner(name: str) -> str:
    """The plain name of the column that a column of units says it is for.

    >>> unit_owner("PortRateUnits"), unit_owner("unit_of_length"), unit_owner("Unit")
    ('portrate', 'length', '')
    """
    return re.sub(r"^(units?|uom)(of)?|(units?|uom)$", "", plain(name))


def is_total(label: str) -> bool:
    return plain(label) in _TOTAL_NAMES


def known_pairs(header: Sequence[str]) -> list[tuple[int, int]]:
    """The positions of each usual pair of ends, such as source and target, the likeliest first."""
    at: dict[str, list[int]] = {}
    for position, name in enumerate(header):
        at.setdefault(plain(name), []).append(position)
    return [
        (us[min(turn, len(us) - 1)], vs[min(turn, len(vs) - 1)])
        for first, second in _END_PAIRS
        if (us := at.get(first)) and (vs := at.get(second))
        for turn in range(max(len(us), len(vs)))
    ]


def sided_pairs(header: Sequence[str]) -> list[tuple[int, int]]:
    """Names that differ only in a word for the side, such as src_rack and dst_rack."""
    return list(_differing_by(_SIDE_WORDS, header))


def twin_pairs(header: Sequence[str]) -> list[tuple[int, int]]:
    """Names that only suggest two things of one kind, such as team1 and team2."""
    return list(_differing_by(_TWIN_WORDS, header))


def _differing_by(
    swaps: frozenset[tuple[str, str]], header: Sequence[str]
) -> Iterator[tuple[int, int]]:
    for (i, one), (j, other) in permutations(enumerate(map(words, header[:100])), 2):
        if len(one) == len(other):
            differences = [pair for pair in zip(one, other, strict=True) if pair[0] != pair[1]]
            if len(differences) == 1 and differences[0] in swaps:
                yield i, j
