"""What the readers take and give."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field

from ..certificate import Certificate
from ..instance import Instance
from ..weights import WeightLike


@dataclass(frozen=True)
class ReadOptions:
    format: str | None = None
    capacity: WeightLike | None = None
    weight_column: str | None = None
    bipartite: bool = False
    drop_loops: bool = False
    snap: bool = False
    encoding: str | None = None


@dataclass
class Table:
    """Rows of cells as the user wrote them, each with the line on which it starts."""

    rows: list[list[str]]
    lines: list[int]
    delimiter: str = ","
    header: list[str] | None = None
    notes: list[str] = field(default_factory=list)


@dataclass
class Coloring:
    """A coloring as read, with whatever came along that can be checked."""

    colors: list[Hashable]
    certificate: Certificate | None = None
    claimed_num_colors: int | None = None
    claimed_certified_bound: int | None = None
    places: Sequence[str] = ()  # for each color, such as "line 7"
    ends: Sequence[tuple[str, str]] = ()
    weights: Sequence[str] = ()
    ids: Sequence[str] = ()


@dataclass
class EdgeList:
    """Edges by column, not yet checked. `weights` is None where the input has none.

    Edge i is reported as "`unit` `places[i]`", such as "line 7".
    """

    us: Sequence[Hashable]
    vs: Sequence[Hashable]
    weights: Sequence[object] | None
    places: Sequence[object]
    unit: str = "line"
    vertices: Sequence[Hashable] = ()
    capacity: str | None = None
    directed: bool = False
    two_sided: bool = False
    name: str = ""
    notes: list[str] = field(default_factory=list)
    table: Table | None = None
    coloring: Coloring | None = None


@dataclass
class Document:
    """One instance from a file. `kept` lists the rows that became edges, if not all did."""

    name: str
    instance: Instance
    notes: list[str]
    two_sided: bool = False
    table: Table | None = None
    kept: Sequence[int] | None = None
    coloring: Coloring | None = None
