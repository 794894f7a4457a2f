"""Items and grids in JSON."""

from itertools import chain
from typing import Any

from wecol_ref.core.errors import InputError

from ..cells import is_amount
from ..display import spelling
from ..model import Column, ReadOptions, Records, Table, attribute_columns
from ..vocabulary import SIZE_NAMES, WEIGHT_NAMES, is_count_name, plain
from .grids import Grid, grid_records, table_grid
from .json_graphs import add_graph_keys, vertex_name
from .tables import table_records

_LABEL_KEYS = ("labels", "names", "nodes", "vertices", "index", "columns")


def json_items(value: Any, options: ReadOptions) -> Records:
    """A list of sizes, rows or objects; or an object with one such list, or with parallel ones.

    An object from names to sizes, or to objects, may stand for a list.
    """
    holder = value if isinstance(value, dict) else {"size": value}
    lists = {key: entry for key, entry in holder.items() if isinstance(entry, list)}
    if holder and not lists:
        return _named_items(holder)
    if len(set(map(len, lists.values()))) != 1:
        raise InputError("expected a list of items, or lists of one length for sizes and counts")
    (key, entries), *parallel = lists.items()
    if parallel:
        records = Records([Column.of(*pair) for pair in lists.items()], range(len(entries)))
    elif entries and all(isinstance(entry, dict) for entry in entries):
        records = Records(attribute_columns(entries), range(len(entries)))
    elif entries and all(isinstance(entry, list) and entry for entry in entries):
        records = table_records(_table(entries), options)
    else:
        name = key if plain(key) in SIZE_NAMES | WEIGHT_NAMES else "size"
        records = Records([Column.of(name, entries)], range(len(entries)))
    records.items, records.noun = True, "item"
    add_graph_keys(records, holder, lists)
    return records


def _named_items(holder: dict[str, Any]) -> Records:
    """`{"shelf": 60}` or `{"shelf": {"size": 60}}`, alone or under a key beside the capacity."""
    objects = {key: entry for key, entry in holder.items() if isinstance(entry, dict)}
    notes = []
    if any(map(_is_field, chain.from_iterable(objects.values()))):
        items, used = objects, [*objects]
    elif len(objects) > 1:  # One for each column, such as "size" and "count".
        names = dict.fromkeys(chain.from_iterable(objects.values()))
        items = {name: {key: objects[key].get(name) for key in objects} for name in names}
        used = [*objects]
    elif objects:
        ((key, items),) = objects.items()
        used = [key]
    else:
        items = {key: holder[key] for key in holder if key not in ("capacity", "format_version")}
        used = [*items]
        if field := next(filter(_is_field, items), None):
            raise InputError(
                f"an object with {field!r} looks like one item; put the items in a list"
            )
        if "capacity" in holder:
            notes.append('"capacity" is read as the capacity, and not as an item')

    if items and all(is_amount(name) and not isinstance(items[name], dict) for name in items):
        notes.append(
            "the keys are read as names and the values as sizes; "
            'for sizes with counts, write [{"size": 60, "count": 2}]'
        )
    rows = [entry if isinstance(entry, dict) else {"size": entry} for entry in items.values()]
    columns = attribute_columns(
        [{"name": name, **row} for name, row in zip(items, rows, strict=True)]
    )
    records = Records(columns, list(map(repr, items)), "item", items=True, notes=notes)
    add_graph_keys(records, holder, used)
    return records


def _is_field(key: str) -> bool:
    return plain(key) in SIZE_NAMES | WEIGHT_NAMES - {"w"} or is_count_name(key)


def json_grid(value: Any, options: ReadOptions) -> Records:
    """A list of rows, alone or in an object beside its labels; or an object of objects."""
    if isinstance(value, dict) and value and all(isinstance(row, dict) for row in value.values()):
        outputs = list(dict.fromkeys(key for row in value.values() for key in row))
        inputs = list(value)
        if not set(inputs).isdisjoint(outputs):  # as a graph's adjacency, which leaves out zeros
            inputs = outputs = list(dict.fromkeys([*inputs, *outputs]))
        cells = [[spelling(value.get(u, {}).get(v)) for v in outputs] for u in inputs]
        return grid_records(Grid(cells, inputs, outputs), options)

    holder = value if isinstance(value, dict) else {"matrix": value}
    keys = [key for key, rows in holder.items() if _is_rows(rows)]
    if len(keys) != 1:
        raise InputError("expected one list of rows, such as [[0, 5], [7, 0]]")
    table = _table(holder[keys[0]])
    labels = {key: holder[key] for key in _LABEL_KEYS if isinstance(holder.get(key), list)}
    if labels:
        inputs, outputs = (
            list(map(vertex_name, labels.get(key, next(iter(labels.values())))))
            for key in ("index", "columns")
        )
        if len(inputs) != len(table.rows):
            raise InputError(f"{len(inputs)} labels for {len(table.rows)} rows; give each row one")
        records = grid_records(Grid(table.rows, inputs, outputs), options)
    else:
        records = table_grid(table, options)
    records.noun = "row"
    add_graph_keys(records, holder, [*keys, *labels])
    return records


def _is_rows(value: Any) -> bool:
    return isinstance(value, list) and bool(value) and all(isinstance(r, list) and r for r in value)


def _table(rows: list[list[Any]]) -> Table:
    return Table([list(map(spelling, row)) for row in rows], list(range(len(rows))))
