"""Which column or attribute holds the ends, the weight and the color."""

import re
from collections.abc import Callable, Sequence
from itertools import islice

from ..errors import InputError
from .cells import looks_numeric

_END_NAMES = (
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
_WEIGHT_NAMES = ("weights", "w", "value", "rate", "demand")
_ID_NAMES = ("id", "edge", "index")
_ROW_NUMBER_NAMES = ("", "key", "unnamed0", *_ID_NAMES)


def plain(name: str) -> str:
    """'Source Node', 'source_id' and 'Rate (Gb/s)' become 'source', 'source' and 'rate'."""
    word = re.sub(r"[(\[].*|[\W_]", "", name[:200].casefold())
    return re.sub(r"(?<=.)(node|vertex|switch)?(id|name)?$|^edge(?=.)", "", word)


def end_columns(header: Sequence[str]) -> tuple[int, int] | None:
    names = [plain(name) for name in header]
    for first, second in _END_NAMES:
        if first in names and second in names:
            return names.index(first), names.index(second)
    return None


def is_end_name(name: str) -> bool:
    return any(plain(name) in pair for pair in _END_NAMES)


def color_column(header: Sequence[str]) -> int | None:
    names = ("color", "colour", "colors", "colours")
    found = [column for column, name in enumerate(header) if plain(name) in names]
    if len(found) > 1:
        raise InputError("two columns are named color; rename one")
    return found[0] if found else None


def id_column(header: Sequence[str]) -> int | None:
    return next((i for i, name in enumerate(header) if name and plain(name) in _ID_NAMES), None)


def is_weight_name(name: str) -> bool:
    return plain(name) in ("weight", *_WEIGHT_NAMES)


def weight_column(
    candidates: dict[int, str],
    cells: Callable[[int], Sequence[object]],
    wanted: str | None,
    notes: list[str],
) -> int | None:
    """The column, among the named candidates, that holds the weights. None: there is none."""
    if wanted is not None:
        return _wanted_column(candidates, wanted)
    found = [column for column, name in candidates.items() if plain(name) == "weight"]
    found = found or [column for column, name in candidates.items() if is_weight_name(name)]
    if not found:
        numeric = [column for column in candidates if _mostly_numeric(cells(column))]
        found = [column for column in numeric if plain(candidates[column]) not in _ROW_NUMBER_NAMES]
        if len(found) == 1:
            notes.append(f"weights are taken from {candidates[found[0]]!r}, the one numeric column")
        elif not found and candidates:
            unused = ", ".join(map(repr, candidates.values()))
            notes.append(f"not read as weights: {unused}; --weight-column picks one")
    if len(found) > 1:
        names = " or ".join(repr(candidates[column]) for column in found)
        raise InputError(
            f"the weights could be {names}; pick one with --weight-column NAME, "
            "or give --weight-column none"
        )
    return found[0] if found else None


def _wanted_column(candidates: dict[int, str], wanted: str) -> int | None:
    folded = wanted.strip().casefold()
    found = [column for column, name in candidates.items() if name == wanted]
    found = found or [c for c, name in candidates.items() if name.strip().casefold() == folded]
    if len(found) == 1:
        return found[0]
    if not found and folded == "none":
        return None
    choices = ", ".join(map(repr, [*candidates.values(), "none"]))
    problem = "two columns are" if found else "no column is"
    raise InputError(f"{problem} named {wanted!r}; --weight-column can be {choices}")


def _mostly_numeric(cells: Sequence[object]) -> bool:
    filled = list(islice((str(cell) for cell in cells if cell is not None and cell != ""), 1000))
    return bool(filled) and 2 * sum(map(looks_numeric, filled)) >= len(filled)


def attribute_weights(
    attributes: Sequence[dict[str, object]], wanted: str | None, notes: list[str]
) -> list[object] | None:
    """The weights of edges that each carry named attributes, as in the graph formats."""
    names = list(dict.fromkeys(name for entry in attributes for name in entry))

    def cells(column: int) -> list[object]:
        return [entry.get(names[column]) for entry in attributes]

    candidates = {
        column: str(name) for column, name in enumerate(names) if color_column([str(name)]) is None
    }
    column = weight_column(candidates, cells, wanted, notes) if attributes else None
    return None if column is None else cells(column)
