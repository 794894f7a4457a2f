"""What the jobs send one another."""

from enum import Enum, auto
from typing import NamedTuple, TypeAlias

from wecol_ref import Instance, InternalError
from wecol_ref.core.instance import from_columns

from ..base.budget import Budget
from ..incumbent import Goal, Standing
from ..roles import Role
from ..search_log import Usage


class Assignment(NamedTuple):
    """The first message to a worker. The instance's vertices are named by their numbers."""

    instance: Instance
    goal: Goal
    standing: Standing
    budget: Budget
    role: Role
    seed: int


class News(NamedTuple):
    """The sender's best so far. It includes all its earlier news."""

    standing: Standing
    technique: str = ""  # that made the latest find


class Timesheet(NamedTuple):
    """What each of a worker's techniques has taken so far, for the log."""

    usage: dict[str, Usage]


class Mark(Enum):
    """A point in the stream of messages."""

    MEETING = auto()  # The sender has said all that it has for this meeting.
    END = auto()  # Nothing more will come. The receiver's own link adds this.


Message: TypeAlias = News | Timesheet | Mark | InternalError


def without_names(instance: Instance) -> Instance:
    """Replace the vertices' names, which may be objects that another process cannot load.

    Args:
        instance: Any instance.

    Returns:
        The same edges in the same order, with each vertex named by its number.

    Examples:
        >>> without_names(Instance([("a", "b", 0.5), ("c", "a", 1)]))
        Instance([(0, 1, '1/2'), (2, 0, '1')])
    """
    ratios = [(size.numerator, size.denominator * instance.capacity) for size in instance.sizes]
    return from_columns(instance.tails, instance.heads, ratios, range(len(instance.vertices)))
