"""What a test case consists of, in the protocol's terms: numbered vertices and integer weights.

The oracle and the expectations need no more than this. `Case` adds what needs them in turn.
"""

from dataclasses import dataclass, field
from functools import cached_property
from typing import TypeAlias

from wecol_ref import Instance
from wecol_ref.core.instance import from_columns

Row: TypeAlias = tuple[int, int, int]  # u, v, weight


@dataclass(frozen=True)
class CaseData:
    """`m`, `optimum` and the optimal `colors` are taken as they are, where given.

    In wecol's own cases they have passed the core: when it is drawn for a generated case, and in
    the tests for a fixed one.
    """

    id: str
    capacity: int
    vertices: int
    edges: tuple[Row, ...] = field(repr=False)
    m: int | None = None
    optimum: int | None = None
    colors: tuple[int, ...] | None = field(default=None, repr=False)
    tags: tuple[str, ...] = ()
    mistake: str = ""

    @cached_property
    def instance(self) -> Instance:
        """The same graph with weights in [0, 1]. Vertices without edges are left out."""
        us, vs, sizes = ([row[part] for row in self.edges] for part in range(3))
        return from_columns(us, vs, [(size, self.capacity) for size in sizes])
