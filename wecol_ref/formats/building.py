"""From an unchecked edge list to an instance: sides, loops, capacity, snapping and faults."""

import operator
from collections.abc import Hashable, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import TypeAlias, TypeVar

from ..errors import InputError
from ..instance import Instance
from ..weights import as_rational, parse_ratio, rational_text
from .cells import likeness
from .model import Document, EdgeList, ReadOptions

SNAP_DENOMINATOR = 10_000
SNAP_DISTANCE = Fraction(1, 10**12)
_FAULTS_SHOWN = 10

_Ratio: TypeAlias = tuple[int, int]
_Cell = TypeVar("_Cell")


def build(edges: EdgeList, options: ReadOptions) -> Document:
    """Raises one InputError that names every faulty row."""
    notes = list(edges.notes)
    us, vs, vertices = edges.us, edges.vs, edges.vertices
    weights = edges.weights
    if weights is None:
        weights = ["1"] * len(us)
        if us:
            notes.append("no weights are given, so every edge weighs 1")
    faults = [(row, "an end is missing; name both vertices") for row in _blank_rows(us, vs)]

    two_sided = options.bipartite or edges.two_sided
    if two_sided:
        us, vs, vertices = _on_side("in", us), _on_side("out", vs), ()
    elif edges.directed:
        notes.append(
            "the input is directed and is colored as undirected; "
            "to load sending and receiving apart, use --bipartite"
        )

    kept, coloring, places = None, edges.coloring, edges.places
    if any(map(operator.eq, us, vs)):
        loops = [row for row, u in enumerate(us) if u == vs[row] and u != ""]
        if options.drop_loops and not faults:
            notes.append(f"dropped {len(loops)} loop{'s' * (len(loops) > 1)}")
            vertices = [*vertices, *(us[row] for row in loops)]
            kept = sorted(set(range(len(us))).difference(loops))
            if coloring and len(coloring.colors) == len(us):
                coloring = replace(coloring, colors=_rows(coloring.colors, kept))
            us, vs = _rows(us, kept), _rows(vs, kept)
            weights, places = _rows(weights, kept), _rows(places, kept)
        elif not options.drop_loops:
            remedy = "use --drop-loops, or --bipartite if the two ends are different switches"
            faults += [(row, f"a loop at {us[row]!r}; {remedy}") for row in loops]

    if edges.capacity is not None and options.capacity is not None:
        notes.append(f"--capacity replaces the file's own capacity of {edges.capacity}")
    capacity = edges.capacity if options.capacity is None else options.capacity
    ratios = _ratios(weights, capacity, options.snap, faults, notes)
    if faults:
        raise InputError(_report(faults, edges.unit, places))
    instance = Instance._from_columns(us, vs, ratios, vertices)
    if len(instance) and not any(instance.sizes):
        notes.append("every weight is 0; a decimal comma needs quotes where commas part the cells")
    notes += _look_alikes(instance.vertices)
    return Document(edges.name, instance, notes, two_sided, edges.table, kept, coloring)


def _look_alikes(vertices: Sequence[Hashable]) -> list[str]:
    """One vertex under two spellings would quietly make the instance easier."""
    names = [vertex for vertex in vertices if isinstance(vertex, str)]
    joined = "".join(names)
    if joined.isascii() and joined == joined.lower() and " " not in joined and "." not in joined:
        return []
    first: dict[str, str] = {}
    for name in names:
        if (twin := first.setdefault(likeness(name), name)) != name:
            return [f"{twin!a} and {name!a} look alike, and are read as two vertices"]
    return []


def side_name(side: str, name: Hashable) -> Hashable:
    """A vertex's name under --bipartite: `in:a` for text, and ("in", 3) for other values."""
    return f"{side}:{name}" if isinstance(name, str) else (side, name)


def _on_side(side: str, names: Sequence[Hashable]) -> list[Hashable]:
    renamed = {name: side_name(side, name) for name in set(names)}
    return [renamed[name] for name in names]


def _rows(column: Sequence[_Cell], rows: Sequence[int]) -> list[_Cell]:
    return [column[row] for row in rows]


def _blank_rows(us: Sequence[Hashable], vs: Sequence[Hashable]) -> list[int]:
    if "" not in us and "" not in vs:
        return []
    return [row for row, ends in enumerate(zip(us, vs, strict=True)) if "" in ends]


def _ratios(
    weights: Sequence[object],
    capacity: object,
    snap: bool,
    faults: list[tuple[int, str]],
    notes: list[str],
) -> list[_Ratio]:
    """Each weight over the capacity. Every distinct spelling is worked on once."""
    spellings = [weight if isinstance(weight, str) else _spelling(weight) for weight in weights]
    ratio: dict[str, _Ratio] = {}
    fault: dict[str, str] = {}
    for text in dict.fromkeys(spellings):
        try:
            ratio[text] = parse_ratio(text)
        except InputError as error:
            empty = "the weight is empty; fill it in or remove the edge"
            fault[text] = f"weight {error}" if text.strip() else empty

    divisor = _divisor(capacity, ratio)
    if divisor != 1:
        up, down = divisor.denominator, divisor.numerator
        ratio = {text: (top * up, bottom * down) for text, (top, bottom) in ratio.items()}
    if snap:
        moved = {text: near for text in ratio if (near := _snapped(Fraction(*ratio[text])))}
        notes.append(f"snapped {sum(text in moved for text in spellings)} weights")
        ratio |= moved
    for text, (top, bottom) in ratio.items():
        if top < 0:
            fault[text] = f"weight {text} is negative; weights start at 0"
        elif top > bottom:
            fault[text] = (
                f"weight {text} is above {rational_text(divisor)}; "
                "give the link's capacity with --capacity C, or use --capacity max"
            )
    if fault:
        faults += [(row, fault[text]) for row, text in enumerate(spellings) if text in fault]
        return []
    return list(map(ratio.__getitem__, spellings))


def _spelling(weight: object) -> str:
    """A float prints as its shortest decimal, which is what it means here."""
    return "" if weight is None else str(weight)


def _divisor(capacity: object, ratios: dict[str, _Ratio]) -> Fraction:
    if capacity is None:
        return Fraction(1)
    if capacity == "max":
        positive = (Fraction(*ratio) for ratio in ratios.values() if ratio[0] > 0)
        return max(positive, default=Fraction(1))
    try:
        divisor = as_rational(capacity)
    except InputError as error:
        raise InputError(f"the capacity must be a number or 'max': {error}") from None
    if divisor <= 0:
        raise InputError(f"the capacity must be above 0, not {capacity}")
    return divisor


def _snapped(weight: Fraction) -> _Ratio | None:
    near = weight.limit_denominator(SNAP_DENOMINATOR)
    return near.as_integer_ratio() if 0 < abs(near - weight) <= SNAP_DISTANCE else None


def _report(faults: list[tuple[int, str]], unit: str, places: Sequence[object]) -> str:
    shown = [f"{unit} {places[row]}: {text}" for row, text in sorted(faults)[:_FAULTS_SHOWN]]
    if len(faults) == 1:
        return shown[0]
    more = [f"and {len(faults) - len(shown)} more"] if len(faults) > len(shown) else []
    return "\n  ".join([f"{len(faults)} faults", *shown, *more])
