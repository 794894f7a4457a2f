"""What the user is told about a finished instance: a summary, and signs of a misreading."""

from collections.abc import Hashable, Sequence

from wecol_ref.core.instance import Instance
from wecol_ref.messages import option
from wecol_ref.text import counted

from .cells import likeness
from .columns.contents import listed
from .columns.roles import unused_columns
from .directions import all_listed_both_ways
from .model import Document, ReadOptions, Roles
from .scaling import Scale


def size_in_words(document: Document) -> str:
    instance = document.instance
    if document.records.items:
        return counted(len(instance), "item")
    vertices = counted(len(instance.vertices), "vertex", "vertices")
    sides = " on two sides" if document.two_sided else ""
    return f"{vertices}{sides} and {counted(len(instance), 'edge')}"


def summary(document: Document, scale: Scale, uses_colors: bool) -> str:
    """The line that starts with "Read"."""
    records, roles, size = document.records, document.roles, size_in_words(document)
    if records.items:
        size += ", as edges between 2 vertices"
    elif len(document.instance) < len(document.origin.rows):
        size += f" of the {len(document.origin.rows):,} listed"
    parts = []
    if records.named or records.table:
        parts += [f"ends {listed([*roles.ends])}"] if roles.ends else []
        named = {
            "weights": roles.weight,
            "units": roles.unit,
            "counts": roles.count,
            "times": roles.time,
        }
        parts += [f"{role} {column.name!r}" for role, column in named.items() if column]
    if roles.weight is None:
        parts.append("each edge is one unit")
    parts.append("no capacity" if scale.is_absent else f"capacity {scale.text}")
    unused = unused_columns(records, roles)
    if roles.color and roles.color.sample and not uses_colors:
        unused.append(roles.color)
    if unused:
        parts.append(f"unused {listed(unused)}")
    return f"Read {size}: {'; '.join(parts)}."


def remarks(
    instance: Instance, roles: Roles, scale: Scale, options: ReadOptions, two_sided: bool
) -> list[str]:
    """What the finished instance suggests about the reading."""
    notes = []
    if len(instance) and roles.weight is None and options.weight_column is None:
        notes.append(f"no weights are given, so every edge weighs {1 / scale.divisor}")
    if len(instance) and not any(instance.sizes):
        commas = "; a decimal comma needs quotes where commas part the cells"
        notes.append("every weight is 0" + (commas if scale.records.table else ""))
    if not two_sided and all_listed_both_ways(instance.tails, instance.heads, instance.sizes):
        notes.append(
            "every edge is listed in both directions, and each listing is read as an edge; "
            + option("merge_directions", True)
            + " reads the two as one"
        )
    return notes + _look_alikes(instance.vertices)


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
