"""What a technique is. docs/methods.md shows how to add one."""

import random
from abc import ABC, abstractmethod
from typing import ClassVar

from ..base.budget import Budget
from ..findings import Findings
from ..incumbent import Incumbent


class Technique(ABC):
    """One way to find a coloring or a bound. The driver makes one of each for a search.

    It reads the question from `best`, and offers what it finds to `best`, which has the core check
    it. It knows no other technique: what they have to tell one another is in `findings`. A module
    that needs OR-Tools is imported in `turn`, as most searches end before that.
    """

    name: ClassVar[str]  # in the log

    def __init__(self, best: Incumbent, findings: Findings, rng: random.Random) -> None:
        self.best, self.findings, self.rng = best, findings, rng

    @abstractmethod
    def turn(self, budget: Budget) -> None:
        """Work until `budget.left` is 0, or return earlier. Charge the work with `budget.spend`."""
