"""From records to an instance, with a note on every choice and one error for all faulty rows."""

import operator
from collections.abc import Hashable, Sequence
from fractions import Fraction
from itertools import count

from wecol_ref.core.errors import InputError
from wecol_ref.core.instance import Instance, from_columns
from wecol_ref.errors import EndsError, WeightError
from wecol_ref.messages import Message, option

from .cells import color_label
from .columns.counts import entry_rows, read_counts
from .columns.ends import IF_ITEMS, Pair, are_ends_guessed, look_like_items
from .columns.roles import assign_roles
from .columns.stray_rows import doubt_totals, refuse_row_of_units
from .directions import Arcs, merged, note_direction, on_two_sides
from .model import Document, Origin, ReadOptions, Records, Roles, StoredResult
from .remarks import remarks, summary
from .scaling import Faults, Scale

_FAULTS_SHOWN = 10


def build(records: Records, options: ReadOptions) -> Document:
    notes = list(records.notes)
    roles = assign_roles(records, options, notes)
    refuse_row_of_units(records, roles)
    scale = Scale(records, options, notes)
    two_sided = (options.bipartite or records.two_sided) and not records.items
    if two_sided and options.merge_directions:
        raise InputError(
            "u-v and v-u are different edges when the ends are on two sides; "
            "leave out " + option("merge_directions", True)
        )
    us, vs = _ends(records, roles)
    faults = _missing_ends(us, vs)
    counts = read_counts(records, roles.count, faults) if roles.count else None
    loops = set() if two_sided else _loops(us, vs, counts, options, faults, notes)

    rows: Sequence[int] = range(len(us)) if counts is None else entry_rows(counts)
    origin = Origin(rows, range(len(rows)))
    live = [row for row in rows if row not in loops] if loops else rows
    other_faults = len(faults)
    ratios = scale.ratios(roles, live, faults)
    doubt_totals(records, roles, faults, notes)
    if faults:
        error = WeightError if len(faults) > other_faults else InputError
        raise error(_report(faults, records))

    vertices = [*records.vertices, *(us[row] for row in sorted(loops))]
    if loops:
        number = count()
        origin.edges = [None if row in loops else next(number) for row in rows]
    if live != range(len(us)):
        us, vs = [us[row] for row in live], [vs[row] for row in live]
    arcs = Arcs(us, vs, ratios, live)
    if two_sided:
        arcs, vertices = on_two_sides(arcs, records, roles, notes), []
    elif options.merge_directions:
        arcs = merged(arcs, origin)
    else:
        note_direction(records, roles, notes)
    # Colors can go into the user's table only if it has a row for each edge.
    table, edge_rows = records.table if len(arcs.rows) <= len(live) else None, arcs.rows

    instance = from_columns(arcs.us, arcs.vs, arcs.ratios, vertices)
    if roles.ends and _no_two_meet(instance):
        _doubt_matching(records, roles, roles.ends, options, notes)
    notes += remarks(instance, roles, scale, options, two_sided)
    document = Document(records.name, instance, notes, "", records, roles, origin, two_sided)
    document.table, document.result = table, _own_result(document)
    document.measure, document.written = scale.measure, scale.written._replace(rows=edge_rows)
    document.summary = summary(document, scale, options.judges_own_colors)
    # A capacity that the file itself states is that of its weights.
    is_scaled_by_option = roles.weight and options.capacity is not None
    if document.result and is_scaled_by_option and _looks_scaled_twice(instance, scale):
        notes.append(
            f"no weight is above 1, and the capacity {scale.text} divides them all; "
            "if they are already fractions of it, leave " + option("capacity") + " out"
        )
    if not options.judges_own_colors:
        _note_fixed_colors(document, notes)
    require_no_notes(notes, options)
    return document


def require_no_notes(notes: list[str], options: ReadOptions) -> None:
    if options.strict and notes:
        raise InputError(
            Message("\n  ").join([option("strict", True) + " allows no note:", *notes])
        )


def _ends(records: Records, roles: Roles) -> tuple[Sequence[Hashable], Sequence[Hashable]]:
    if roles.ends is None:
        return ["a"] * len(records.places), ["b"] * len(records.places)
    return records.as_names(roles.ends[0].cells()), records.as_names(roles.ends[1].cells())


def _missing_ends(us: Sequence[Hashable], vs: Sequence[Hashable]) -> Faults:
    if "" not in us and "" not in vs:
        return []
    fault = "an end is missing; name both vertices, or remove the row if it is a total"
    return [(row, fault) for row, ends in enumerate(zip(us, vs, strict=True)) if "" in ends]


def _loops(
    us: Sequence[Hashable],
    vs: Sequence[Hashable],
    counts: Sequence[int] | None,
    options: ReadOptions,
    faults: Faults,
    notes: list[str],
) -> set[int]:
    """The rows that are dropped as loops."""
    if not any(map(operator.eq, us, vs)):
        return set()
    loops = [row for row, u in enumerate(us) if u == vs[row] != "" and (not counts or counts[row])]
    if not options.drop_loops:
        remedy = (
            "use "
            + option("drop_loops", True)
            + ", or "
            + option("bipartite", True)
            + " if the two ends are different switches"
        )
        faults += [(row, f"a loop at {us[row]!r}; " + remedy) for row in loops]
        return set()
    if loops:
        notes.append(f"dropped {len(loops)} {'loop' if len(loops) == 1 else 'loops'}")
    return set(loops)


def _no_two_meet(instance: Instance) -> bool:
    return 1 < len(instance) <= len(instance.vertices) // 2 and (
        len({*instance.tails, *instance.heads}) == 2 * len(instance)
    )


def _doubt_matching(
    records: Records, roles: Roles, ends: Pair, options: ReadOptions, notes: list[str]
) -> None:
    """Hardly anyone asks to color a matching, but every list of names and sizes looks like one.

    It is taken as it is from a format that holds only graphs, or from columns named as ends.
    """
    if not are_ends_guessed(records, options):
        return
    doubt = "no two edges meet, so the rows may not be edges at all; " + IF_ITEMS
    if not options.bipartite and look_like_items(ends, roles.weight is not None):
        names = tuple(end.name for end in ends)
        raise EndsError(doubt + "; if they are edges, give " + option("ends", names))
    notes.append(doubt)


def _looks_scaled_twice(instance: Instance, scale: Scale) -> bool:
    heaviest = Fraction(max(instance.sizes, default=0), instance.capacity)
    return scale.divisor > 1 and 0 < heaviest * scale.divisor <= 1


def _report(faults: Faults, records: Records) -> str:
    shown = [f"{records.place(row)}: " + text for row, text in sorted(faults)[:_FAULTS_SHOWN]]
    if len(faults) == 1:
        return shown[0]
    more = [f"and {len(faults) - len(shown)} more"] if len(faults) > len(shown) else []
    return Message("\n  ").join([f"{len(faults)} faults", *shown, *more])


def _own_result(document: Document) -> StoredResult | None:
    result, column = document.records.result, document.roles.color
    if result is None and column is not None:
        labels = list(map(color_label, column.texts()))
        result = StoredResult([labels[row] for row in document.origin.rows])
    return result


def _note_fixed_colors(document: Document, notes: list[str]) -> None:
    """Whoever colors some edges and not the rest expects those colors to stay."""
    if document.result is None:
        return
    colors, edges = document.result.colors, document.origin.edges
    if len(colors) != len(edges):  # A list in JSON may have a color for each edge, not each entry.
        edges = range(len(document.instance))
    real = _without_placeholders(colors)
    every = set(edges) - {None}
    colored = {edge for edge, color in zip(edges, colors, strict=False) if color in real} & every
    if colored and colored != every:
        name = document.roles.color.name if document.roles.color else "colors"
        notes.append(
            f"{name!r} gives a color to {len(colored):,} of {len(every):,} edges; colors cannot "
            "be fixed in advance, so these are not kept; remove them, or rename the column"
        )


def _without_placeholders(colors: Sequence[Hashable]) -> set[Hashable]:
    """Among numbered colors, -1 or "any" stands for none. So does "-" or "?" among names."""
    labels = set(colors) - {None}
    numbers: set[Hashable] = {label for label in labels if isinstance(label, int) and label >= 0}
    return numbers or {label for label in labels if any(map(str.isalnum, str(label)))}
