"""What the readers take and give. A parser gives `Records`, and `build` makes them a `Document`."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from fractions import Fraction
from functools import cached_property
from itertools import chain, islice
from typing import Any, NamedTuple, Self

from wecol_ref.arguments import require_name, require_one_capacity, require_switches, wrong_kind
from wecol_ref.core.instance import Instance
from wecol_ref.core.proof import Proof
from wecol_ref.core.weights import WeightLike

from .display import spelling
from .json_text import plain_data
from .units import Measure

_SAMPLE_CELLS = 1000


@dataclass(frozen=True)
class ReadOptions:
    format: str | None = None
    capacity: WeightLike | None = None
    weight_column: str | None = None
    bipartite: bool = False
    drop_loops: bool = False
    snap: bool = False
    encoding: str | None = None
    ends: str | Sequence[Hashable] | None = None
    count_column: str | None = None
    merge_directions: bool = False
    strict: bool = False
    judges_own_colors: bool = False  # Otherwise any colors in the file go unused.
    least_capacity: bool = False  # The capacity is the question, so no weight is too heavy.
    weight_argument: str = "weight_column"  # Messages call it what the caller did.

    def __post_init__(self) -> None:
        require_one_capacity(self.capacity)
        require_switches(
            bipartite=self.bipartite,
            drop_loops=self.drop_loops,
            snap=self.snap,
            merge_directions=self.merge_directions,
            strict=self.strict,
        )
        if self.format is not None:
            require_name("format", self.format, "items")
        if self.encoding is not None:
            require_name("encoding", self.encoding, "utf-8")
        for name in "weight_column", "count_column":
            if not isinstance(column := getattr(self, name), Hashable):
                raise wrong_kind(name, "the name of a column", column)

    @classmethod
    def among(cls, values: Mapping[str, Any]) -> Self:
        """From a function's or the command line's arguments, which have the same names.

        One that could be given a `coloring`, and is not, judges the file's own colors.
        """
        given = {
            option.name: values[option.name] for option in fields(cls) if option.name in values
        }
        return cls(**given, judges_own_colors="coloring" in values and not values["coloring"])

    @property
    def has_capacity(self) -> bool:
        """One is given or asked for, which suggests that the input has weights."""
        return self.capacity is not None or self.least_capacity

    @cached_property
    def leave_a_simple_graph_alone(self) -> bool:
        rest = replace(self, format=None, strict=False, drop_loops=False, judges_own_colors=False)
        return rest == ReadOptions()


@dataclass
class Table:
    """Rows of cells as the user wrote them, each with the line on which it starts.

    `uncomputed` has the columns that hold a formula without a value, each with its first line.
    """

    rows: list[list[str]]
    lines: list[int]
    delimiter: str = ","
    header: list[str] | None = None
    notes: list[str] = field(default_factory=list)
    uncomputed: dict[int, int] = field(default_factory=dict)

    def quoted(self, row: list[str]) -> str:
        """The start of a row, for a message."""
        return repr(self.delimiter.join(row).strip()[:60])


@dataclass(eq=False)
class Column:
    """A column of a table, or an attribute in a graph. `fault` says why it cannot be used."""

    name: str
    cells: Callable[[], Iterable[Any]]  # called late: most columns of a long file are only sampled
    fault: str = ""

    @classmethod
    def of(cls, name: str, cells: Iterable[Any]) -> Self:
        return cls(name, lambda: cells)

    @cached_property
    def sample(self) -> list[str]:
        """The first cells that are not blank, as text."""
        return list(islice(filter(None, map(spelling, self.cells())), _SAMPLE_CELLS))

    def text(self, row: int) -> str:
        return spelling(next(islice(self.cells(), row, None), None)).strip()

    def texts(self) -> list[str]:
        return [cell if isinstance(cell, str) else spelling(cell) for cell in self.cells()]


def attribute_columns(owners: Sequence[Mapping[Any, Any]]) -> list[Column]:
    """A column for each attribute of these edges or vertices. A nested one is `outer.inner`."""
    columns = []
    for key in dict.fromkeys(chain.from_iterable(owners)):
        cells = [owner.get(key) for owner in owners]
        columns.append(Column.of(str(key), cells))
        if dict in set(map(type, cells)):
            inner = attribute_columns([cell if isinstance(cell, dict) else {} for cell in cells])
            columns += [Column(f"{key}.{column.name}", column.cells) for column in inner]
    return columns


@dataclass
class Roles:
    """The column that plays each part. Items to pack have no ends."""

    ends: tuple[Column, Column] | None = None
    weight: Column | None = None
    unit: Column | None = None
    count: Column | None = None
    color: Column | None = None
    direction: Column | None = None
    time: Column | None = None

    def used(self) -> list[Column]:
        single = self.weight, self.unit, self.count, self.color, self.direction, self.time
        return [*(self.ends or ()), *filter(None, single)]


class CapacityClaim(NamedTuple):
    """The least capacity for `k` colors lies from `bound` to `found`, which are in `unit`."""

    k: int
    found: Fraction
    bound: Fraction
    unit: str
    scale: Fraction = Fraction(1)  # what the stated amounts were divided by to get these two


class Result(ABC):
    """What a solver returns, or a file holds. One with `colors` serves as that coloring."""

    @abstractmethod
    def to_dict(self) -> dict[str, Any]:
        """Plain data for JSON, under the keys that the command writes."""


@dataclass
class StoredResult(Result):
    """A result as it was read. Nothing in it has been checked.

    Attributes:
        colors: In the order of its file.
        proofs: Of a lower bound, under their keys "certificate" and "refutation".
        m_proofs: Of a lower bound on m, likewise.
        stated: Every key of its JSON, with numbers as they were written.
        status: Such as "optimal", or empty.
        evidence: Such as "certificate", or empty.
        lower_bound: On the number of colors.
        k: The question of `solve --colors`: do k colors suffice?
        answer: To that question: "yes", "no", "unknown", or empty.
        capacity: What it claims, if it is a least capacity.
        records: The rows on which its colors stand, if any.
        notes: On how its file was read.
    """

    colors: list[Hashable] = field(repr=False)
    proofs: dict[str, Proof] = field(default_factory=dict, repr=False)
    m_proofs: dict[str, Proof] = field(default_factory=dict, repr=False)
    stated: Mapping[str, Any] = field(default_factory=dict, repr=False)
    status: str = ""
    evidence: str = ""
    lower_bound: int | None = None
    k: int | None = None
    answer: str = ""
    capacity: CapacityClaim | None = None
    records: "Records | None" = field(default=None, repr=False, compare=False)
    notes: list[str] = field(default_factory=list, repr=False)

    @property
    def num_colors(self) -> int:
        """How many colors it has, whatever it says."""
        return len(set(self.colors) - {None})

    @property
    def proof(self) -> Proof | None:
        """Its certificate, or else its refutation."""
        return next(iter(self.proofs.values()), None)

    def to_dict(self) -> dict[str, Any]:
        """The keys of its file. A table has only `colors`."""
        stated = {key: plain_data(value) for key, value in self.stated.items()}
        return stated | {"colors": list(self.colors)}


@dataclass
class Records:
    """All that a source holds, by column. Row i is reported as "`noun` `places[i]`": "line 7"."""

    columns: list[Column]
    places: Sequence[object]
    noun: str = "line"
    stated: Roles = field(default_factory=Roles)  # the roles that the format itself gives
    named: bool = True  # False if the columns' names are not the user's
    items: bool = False  # each row is an item to pack
    as_names: Callable[[Iterable[Any]], list[Any]] = list  # from an end's cells to vertices
    vertices: Sequence[Hashable] = ()
    vertex_columns: list[Column] = field(default_factory=list)
    graph_columns: list[Column] = field(default_factory=list)
    capacity: str | None = None
    directed: bool | Sequence[bool] | None = None  # for all rows or for each; None if not said
    two_sided: bool = False
    name: str = ""
    graph6: str | None = None  # the line of graph6 or sparse6, if that is the source
    notes: list[str] = field(default_factory=list)
    table: Table | None = None
    result: StoredResult | None = None  # the file's own

    def place(self, row: int) -> str:
        return f"{self.noun} {self.places[row]}"


def plain_records(
    us: Sequence[Hashable],
    vs: Sequence[Hashable],
    weights: Sequence[object] | None,
    places: Sequence[object],
    **rest: Any,
) -> Records:
    """For a format that has two ends, perhaps a weight, and no other column."""
    weight = None if weights is None else Column.of("weight", weights)
    stated = Roles((Column.of("u", us), Column.of("v", vs)), weight)
    return Records(stated.used(), places, stated=stated, named=False, **rest)


def graph_records(
    us: Sequence[Hashable],
    vs: Sequence[Hashable],
    attributes: Sequence[Mapping[Any, Any]],
    places: Sequence[object],
    **rest: Any,
) -> Records:
    """For a format in which each edge has two ends and any attributes."""
    ends = Column.of("source", us), Column.of("target", vs)
    return Records([*ends, *attribute_columns(attributes)], places, stated=Roles(ends), **rest)


@dataclass
class Origin:
    """How rows became edges. An entry is a row, or one copy of a row that has a count."""

    rows: Sequence[int]  # each entry's row
    edges: Sequence[int | None]  # each entry's edge: None for a dropped loop, shared if merged


class Written(NamedTuple):
    """The weights and the capacity as the user wrote them, before any scaling."""

    cells: Sequence[str]  # each row's weight
    rows: Sequence[int]  # each edge's row
    capacity: str
    unit: str  # of an amount that has none of its own
    snapped: Mapping[str, tuple[int, int]]  # the fraction of the capacity that a cell is taken for


@dataclass
class Document:
    """One instance from a file, and how it was read."""

    name: str
    instance: Instance
    notes: list[str]
    summary: str
    records: Records
    roles: Roles
    origin: Origin
    two_sided: bool = False
    table: Table | None = None  # the user's rows, if a coloring can be written into them
    result: StoredResult | None = None  # the file's own
    measure: Measure = field(default_factory=Measure)
    written: Written | None = None  # None if it has no rows

    @classmethod
    def bare(cls, name: str, instance: Instance, graph6: str | None = None) -> Self:
        """With no rows and no summary."""
        edges, records = range(len(instance)), Records([], (), graph6=graph6)
        return cls(name, instance, [], "", records, Roles(), Origin(edges, edges))

    def forget_rows(self) -> None:
        """Free the memory that the cells of a long file take."""
        self.records, self.roles, self.table = Records([], ()), Roles(), None
        self.written = None
