"""What each job plays when several work on one instance, as data.

All jobs play the schedule. They differ in their seeds, and in how they weigh its shares.
"""

from collections.abc import Mapping
from typing import NamedTuple

from .schedule import Situation


class Role(NamedTuple):
    """A leaning towards some techniques.

    Attributes:
        name: What the log calls it.
        weights: For each situation, the factors on the schedule's shares, by the technique's name.
            What is not listed has the factor 1, and with 0 a technique has no turn.
    """

    name: str
    weights: Mapping[Situation, Mapping[str, float]]


EVERYTHING = Role("everything", {})

# Job 1 has run `textbook` before the others start, and a second run would find nothing new.
COLORINGS = Role(
    "colorings",
    {
        Situation.WEIGHTED: {
            "textbook": 0,
            "local_search": 4,
            "layers": 2,
            "one_color_fewer": 4,
            "exhaustive_search": 0.3,
            "vertex_lp": 0.3,
            "component_lp": 0.3,
            "component_cases": 0.3,
            "cp_sat": 0.3,
        },
        Situation.PACKING: {"textbook": 0, "vertex_dive": 3, "vertex_cases": 0.5},
        Situation.ORDINARY: {"textbook": 0, "kempe": 8, "sweep": 2, "cp_sat": 0.2},
    },
)

BOUNDS = Role(
    "bounds",
    {
        Situation.WEIGHTED: {
            "textbook": 0,
            "local_search": 0.3,
            "layers": 0,
            "one_color_fewer": 0,
            "vertex_cases": 4,
            "component_lp": 3,
            "component_cases": 3,
            "sweep": 4,
        },
        Situation.PACKING: {"textbook": 0, "vertex_dive": 0.2, "vertex_cases": 3},
        Situation.ORDINARY: {"textbook": 0, "kempe": 0.3, "component_lp": 8, "component_cases": 8},
    },
)

# Job 1 plays the first, job 2 the second, and so on round the list.
ROLES = [EVERYTHING, COLORINGS, BOUNDS]

# Each job's seed is so much above the one before, so that runs with nearby seeds share none.
SEED_STEP = 1_000_003

# Job 1 works alone for so many nominal seconds. Most searches are over by then.
WORK_ALONE = 0.05

# Under a work limit, a job stops to exchange news each time that its work has grown by this factor.
GROWTH_BETWEEN_MEETINGS = 1.5
