"""Weights in a list, an array, a dict or a Series, read as items to pack or as edges.

Whatever holds them first becomes a `Listing`. The packers read that as items, `from_rows` reads it
as edges, and `least_capacity` as whichever it is. So they all give the same notes and refusals.
"""

from collections import Counter
from collections.abc import Hashable, ItemsView, Iterable, Mapping, Sequence
from fractions import Fraction
from itertools import chain
from numbers import Integral
from typing import Any, NamedTuple, Unpack

from wecol_ref.arguments import READERS, wrong_kind
from wecol_ref.core.errors import InputError
from wecol_ref.core.instance import Instance
from wecol_ref.core.weights import WeightLike, as_weight
from wecol_ref.errors import give_note
from wecol_ref.whole_weights import WholeWeights, whole_weights

from ..model import Column, Document, ReadOptions, Records, Roles, plain_records
from ..scaling import SNAP_DENOMINATOR, bare_value, within_capacity
from ..terms import add_terms, keep_terms, terms_of
from .conversion import Scaling, built_instance, could_be_weight, entries_of, widened_floats
from .graphs import USUAL_NAME, undirected_graph
from .recognition import GRAPHS, Shape, is_collection, is_fractional, is_number, shape_of

_SIZES = "a list or a column of sizes, or a dict from names to sizes"
_ROWS = "rows (u, v, weight)"
_IF_A_TABLE = (
    "for a table of items, perhaps with counts, solve from_frame(frame, format='items') or "
    "read_instance(path, format='items'), and for edges use from_rows or from_graph"
)
_ROUNDING_ERROR = Fraction(1, 10**15)


class Listing(NamedTuple):
    """The entries of a collection, each with its key, or with its position if it has no key."""

    source: Any
    names: Sequence[Hashable]
    entries: Sequence[Any]

    @property
    def is_keyed_by_edges(self) -> bool:
        return shape_of(self.source) is Shape.MAPPING and all(map(_is_edge_key, self.names))

    @property
    def has_rows(self) -> bool:
        return bool(self.entries) and _is_row(self.entries[0])


def _listing(source: Any, argument: str, expected: str, advice: str = READERS) -> Listing:
    shape = shape_of(source)
    if shape is Shape.MAPPING:
        return Listing(source, list(source), entries_of(source.values()))
    if not is_collection(source):
        raise wrong_kind(argument, expected, source, advice)
    entries = entries_of(source)
    if shape is Shape.SERIES:
        return Listing(source, list(source.index), entries)
    # A set has no order, so a position would tell nothing.
    is_set = isinstance(source, set | frozenset)
    return Listing(source, entries if is_set else range(len(entries)), entries)


def _is_row(entry: object) -> bool:
    return is_collection(entry) or bool(_field_names(entry))


def _field_names(row: object) -> Sequence[str]:
    """Those of a named tuple, or of a row of a structured array."""
    return getattr(row, "_fields", None) or getattr(getattr(row, "dtype", None), "names", ()) or ()


def _is_edge_key(key: object) -> bool:
    return isinstance(key, tuple) and len(key) in (2, 3)


def _holds_counts(source: Any) -> bool:
    """A Counter, or a column with one of the names that `value_counts` gives."""
    name = source.name if hasattr(type(source), "value_counts") and hasattr(source, "name") else ""
    return isinstance(source, Counter) or str(name) in ("count", "proportion")


# As items.


def items_instance(
    weights: Any, capacity: WeightLike | None, snap: bool, if_above_one: str = ""
) -> tuple[Instance, Sequence[Hashable]]:
    """The items as edges from "a" to "b", and their names.

    `if_above_one` is the advice on a size above 1, where there is no capacity.

    >>> items_instance({"tent": 60, "stove": 40}, capacity=100, snap=False)
    (Instance([('a', 'b', '3/5'), ('a', 'b', '2/5')]), ['tent', 'stove'])
    """
    items = _required_items(weights)
    if capacity is None and not snap:
        instance = Instance(("a", "b", weight) for weight in _fractions(items, if_above_one))
        keep_terms(Document.bare("", instance), instance)  # With no ends, they show as items.
    else:
        instance = _built_items(items, ReadOptions(capacity=capacity, snap=snap))
    _note_rounding_errors(items, instance)
    positions = {name: position for position, name in enumerate(items.names)}
    if len(positions) == len(items.names):
        add_terms(instance, edge_keys=positions)
    return instance, items.names


def weights_of(weights: Any) -> list[Fraction]:
    """For the packers that have no capacity, and give each item's bin in order."""
    return _fractions(_required_items(weights))


def _required_items(weights: Any) -> Listing:
    listing = _listing(weights, "weights", _SIZES, _IF_A_TABLE)
    if (items := _items(listing)) is not None:
        return items
    raise InputError(
        f"weights must be {_SIZES}, not rows such as {listing.entries[0]!r}; {_IF_A_TABLE}"
    )


def _items(listing: Listing) -> Listing | None:
    """The same listing with a size for each entry, if it has sizes or pairs of a name and one."""
    if not listing.has_rows:
        return None if listing.entries and isinstance(listing.entries[0], Mapping) else listing
    if shape_of(listing.source) is Shape.MAPPING:
        return None
    rows = [entries_of(row) if _is_row(row) else [] for row in listing.entries]
    widths = set(map(len, rows))
    if widths == {1}:
        return listing._replace(entries=[size for (size,) in rows])
    if widths == {2}:
        firsts, seconds = map(list, zip(*rows, strict=True))
        if isinstance(listing.source, ItemsView) and any(map(could_be_weight, seconds)):
            return Listing(listing.source, firsts, seconds)
        for names, sizes in (firsts, seconds), (seconds, firsts):
            if all(isinstance(name, str) for name in names) and all(map(is_number, sizes)):
                return Listing(listing.source, names, sizes)
    return None


def _fractions(items: Listing, if_above_one: str = "") -> list[Fraction]:
    """Sizes that are parts of a bin. Plain numbers need no building, which a census would feel."""
    try:
        weights = list(map(as_weight, items.entries))
    except InputError:
        for name, size in zip(items.names, items.entries, strict=True):
            if could_be_weight(size) and (bare_value(size) or 0) > 1:
                advice = if_above_one or "divide by the capacity, or write pack(sizes, capacity=C)"
                raise InputError(f"item {name!r}: weight {size} is above 1; {advice}") from None
    else:
        for note in _notes_on_items(items, Fraction(1)):
            give_note(note)
        return weights
    return list(_built_items(items, ReadOptions()).weights)


def _built_items(items: Listing, options: ReadOptions) -> Instance:
    column, places = Column.of("weight", items.entries), list(map(repr, items.names))
    records = Records([column], places, "item", Roles(weight=column), named=False, items=True)
    return built_instance(records, options, doubts=_notes_on_items(items, options.capacity))


def _notes_on_items(items: Listing, capacity: WeightLike | None) -> list[str]:
    notes = widened_floats(items.entries)
    if _holds_counts(items.source) or _could_map_sizes_to_counts(items, capacity):
        notes.append(
            "the values look like counts, and each is read as the size of one item; if it maps "
            "sizes to counts, give Counter(dict(d)).elements(), and if not, a list of the values"
        )
    return notes


def _could_map_sizes_to_counts(items: Listing, capacity: WeightLike | None) -> bool:
    """Cutting orders are often written {size: count}."""
    keys: Sequence[Any] = items.names
    if not isinstance(items.source, Mapping | ItemsView):
        return False
    if not all(map(is_number, [*keys, *items.entries])) or any(map(is_fractional, items.entries)):
        return False
    largest = bare_value(capacity)
    if not all(key > 0 and (largest is None or key <= largest) for key in keys):
        return False
    return any(map(is_fractional, keys)) or sum(map(int, keys)) > sum(map(float, items.entries))


def _note_rounding_errors(items: Listing, instance: Instance) -> None:
    """A float such as 0.1 + 0.2 is a hair above what was meant, and that can cost a bin."""
    for name, size, weight in zip(items.names, items.entries, instance.weights, strict=True):
        if isinstance(size, float) and weight.denominator > SNAP_DENOMINATOR:
            simple = weight.limit_denominator(SNAP_DENOMINATOR)
            if simple and 0 < weight - simple <= _ROUNDING_ERROR:
                give_note(
                    f"item {name!r}: {size} is taken exactly, and is a hair above {simple} of a "
                    "bin, which can cost a bin; snap=True rounds it"
                )
                return


# As edges.


def from_rows(
    rows: Iterable[Sequence[Any]] | Mapping[Any, Any], **options: Unpack[Scaling]
) -> Instance:
    """Make an instance of rows `(u, v, weight)`.

    Args:
        rows: One row for each edge. Rows `(u, v)` each weigh 1, and in `(u, v, data)` the weight
            is `data["weight"]`. Or a dict from `(u, v)` to the weight.

    Keyword Args:
        capacity: What every weight is divided by: a number, a rate such as "100G", or "max".
        bipartite: Make two vertices of each name, one that sends and one that receives.
        drop_loops: Leave out each edge from a vertex to itself, which is otherwise an error.
        snap: Round a weight to the simple fraction that lies within 1e-12 of it.
        merge_directions: Read u-v and v-u with the same weight as one edge.
        strict: Raise an error in place of any `InputNote` warning.

    Returns:
        The edges in the order of the rows.

    Raises:
        InputError: A row is no edge or is a loop, or a weight is not between 0 and the capacity.

    Examples:
        >>> from_rows([("a", "a", 25), ("a", "b", 40)], capacity=100, bipartite=True)
        Instance([('in:a', 'out:a', '1/4'), ('in:a', 'out:b', '2/5')])
    """
    reading = ReadOptions(**options)
    return _built_edges(_listing(rows, "rows", _ROWS), reading)


def _built_edges(listing: Listing, options: ReadOptions) -> Instance:
    keys: Sequence[Any] = listing.names if listing.is_keyed_by_edges else []
    rows, notes = listing.entries, []
    if keys:
        rows = [(*key[:2], weight) for key, weight in zip(keys, rows, strict=True)]
    elif rows and shape_of(listing.source) is Shape.MAPPING:
        raise wrong_kind("rows", _ROWS, listing.source, READERS)
    elif hasattr(listing.source, "toarray"):
        raise InputError("a sparse matrix has no rows (u, v, weight); give it to from_matrix")
    table = [_cells(name, row) for name, row in zip(listing.names, rows, strict=True)]
    us, vs = [_end(row[0]) for row in table], [_end(row[1]) for row in table]
    weights = [_weight(name, row) for name, row in zip(listing.names, table, strict=True)]
    if set(map(len, table)) == {2}:
        weights = [1] * len(table)
        notes.append(
            f"no weights are given, so each pair, such as {tuple(table[0])!r}, is read as an edge "
            "of one unit; if they are items, use pack or least_capacity with a dict from names to "
            "sizes; for ((u, v), weight) give dict(rows), and for a matrix use from_matrix"
        )
    elif not keys and _could_be_matrix(table, rows, options):
        notes.append(
            "the rows are read as edges, but could be a matrix; from_matrix takes one, "
            "and rows (u, v, {'weight': w}) are edges beyond doubt"
        )
    elif not keys and _end_in_keys(table):
        notes.append(
            "the third entries are read as weights, but look like a multigraph's keys; "
            "from_graph takes the graph itself"
        )
    if keys and _holds_counts(listing.source):
        notes.append(
            "each count is read as the weight of one edge; dict(counter) confirms that, "
            "and counter.elements() gives parallel edges"
        )
    is_weighted = any(weight is not None for weight in weights)
    records = plain_records(us, vs, weights if is_weighted else None, listing.names, noun="edge")
    return built_instance(records, options, keys, notes + widened_floats(weights))


def _cells(name: Hashable, row: Any) -> list[Any]:
    cells = entries_of(row) if _is_row(row) else []
    if _field_names(row)[:1] in (("Index",), ("index",)):  # from itertuples() or to_records()
        raise InputError(
            "the rows start with a frame's index; leave it out, or give the frame to from_frame"
        )
    is_in_order = len(cells) == 2 or (len(cells) == 3 and not isinstance(row, set | frozenset))
    if is_in_order and isinstance(cells[0], Hashable) and isinstance(cells[1], Hashable):
        return cells
    raise InputError(f"edge {name}: expected (u, v, weight), got {row!r}; {READERS}")


def _end(cell: Hashable) -> Hashable:
    """NaN stands for a missing name. As it equals nothing, each would be a vertex of its own."""
    return "" if type(cell) not in (str, int) and is_number(cell) and cell != cell else cell


def _weight(name: Hashable, row: Sequence[Any]) -> object:
    data = row[2] if len(row) == 3 else None
    if not isinstance(data, Mapping):
        return data
    if data and USUAL_NAME not in data:
        raise InputError(
            f"edge {name}: {data!r} has no 'weight'; give rows (u, v, weight), "
            "or name the attribute in from_graph(graph, weight=NAME)"
        )
    return data.get(USUAL_NAME)


def _could_be_matrix(table: list[list[Any]], rows: Sequence[Any], options: ReadOptions) -> bool:
    """Three rows of three numbers could, if every one of them could be a weight."""
    if len(table) != 3 or not all(len(row) == 3 and all(map(is_number, row)) for row in table):
        return False
    if _is_unlike_edges(table, are_tuples=isinstance(rows[0], tuple)):
        return True
    # So could any triangle on numbered vertices, so this doubt is too weak to refuse the rows.
    return not options.strict and within_capacity(chain.from_iterable(table), options)


def _is_unlike_edges(square: list[list[Any]], are_tuples: bool) -> bool:
    """People write edges as tuples, or else number their vertices from 0 or 1."""
    ends = {cell for row in square for cell in row[:-1]}
    if any(map(is_fractional, ends)) or all(row[i] == 0 for i, row in enumerate(square)):
        return True
    if are_tuples or any(is_fractional(row[-1]) for row in square):
        return False
    is_symmetric = square == list(map(list, zip(*square, strict=True)))
    return is_symmetric or ends not in (set(range(len(ends))), set(range(1, len(ends) + 1)))


def _end_in_keys(table: Sequence[Sequence[Any]]) -> bool:
    """NetworkX numbers the edges between two vertices from 0."""
    seen: Counter[tuple[Hashable, Hashable]] = Counter()
    for u, v, *rest in table:
        if not (rest and isinstance(rest[0], Integral) and rest[0] == seen[u, v]):
            return False
        seen[u, v] += 1
    return len(seen) < len(table)


# As either, where the capacity is the question.


def weights_without_capacity(edges: Any) -> tuple[WholeWeights, Sequence[Hashable]]:
    """What `least_capacity` is given, in the user's units, and a name for each edge.

    >>> weights, names = weights_without_capacity([("shelf", 60), ("door", 80)])
    >>> weights.sizes, weights.step, names
    ((3, 4), Fraction(20, 1), ['shelf', 'door'])
    """
    if isinstance(edges, Instance):
        return whole_weights(edges), range(len(edges))
    options = ReadOptions(least_capacity=True)
    if shape_of(edges) in GRAPHS:
        instance, names = undirected_graph(edges, options)
    else:
        expected = f"{_ROWS}, a list or a column of sizes, a graph or an Instance"
        advice = f"{READERS}; the readers take weights of any size with capacity='max'"
        listing = _listing(edges, "edges", expected, advice)
        instance, names = _items_or_edges(listing, options)
    terms = terms_of(instance)
    # A result has no unit, so "50%" is 1/2 there, as it is in an Instance.
    return whole_weights(instance, terms.capacity / (100 if terms.unit == "%" else 1)), names


def _items_or_edges(listing: Listing, options: ReadOptions) -> tuple[Instance, Sequence[Hashable]]:
    items = None if listing.is_keyed_by_edges else _items(listing)
    if items is None:
        return _built_edges(listing, options), listing.names
    instance = _built_items(items, options)
    if _could_be_edges(items, are_pairs=items.names is not listing.names):
        give_note(
            "the entries are read as items with a name and a size, but could be edges; "
            "for edges give rows (u, v, weight), and for items the plain sizes"
        )
    return instance, items.names


def _could_be_edges(items: Listing, are_pairs: bool) -> bool:
    """Each name is two ends. Or, in pairs, a name turns up twice, as a vertex would."""
    names = set(items.names)
    if names and all(map(_is_edge_key, names)):
        return True
    return are_pairs and (len(names) < len(items.names) or not names.isdisjoint(items.entries))
