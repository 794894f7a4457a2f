"""One line that says what was read."""

from ...core.instance import Instance
from ...support.printable import counted
from ..model import Origin, Records, Roles
from .contents import listed
from .roles import unused_columns
from .scaling import Scale


def summary(
    instance: Instance,
    records: Records,
    roles: Roles,
    scale: Scale,
    origin: Origin,
    two_sided: bool,
    uses_colors: bool,
) -> str:
    vertices = counted(len(instance.vertices), "vertex", "vertices")
    if two_sided:
        vertices += " on two sides"
    size = f"{vertices} and {counted(len(instance), 'edge')}"
    if records.items:
        size = f"{counted(len(instance), 'item')}, as edges between 2 vertices"
    elif len(instance) < len(origin.rows):
        size += f" of the {len(origin.rows):,} listed"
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
