"""Which techniques take a turn in a round, in which order, and with what share of the work.

Usually the optimum is the lower bound at one vertex, and the work is to find a coloring that meets
it. So local search goes early, and where it sticks tells the others where to look.
"""

from dataclasses import dataclass
from enum import Enum, auto

from .techniques.column_generation import (
    ComponentCases,
    ComponentLP,
    VertexCases,
    VertexDive,
    VertexLP,
)
from .techniques.combinatorial import (
    CpSat,
    ExhaustiveSearch,
    MeetInTheMiddle,
    OddSets,
    Sweeps,
)
from .techniques.heuristic import (
    ColorByColor,
    KempeChains,
    MatchingLayers,
    MovesAndSwaps,
    OneColorFewer,
)
from .techniques.technique import Technique


class Situation(Enum):
    ORDINARY = auto()  # No two edges at a vertex fit in one color, as in ordinary edge coloring.
    PACKING = auto()  # All edges meet at one vertex, as in bin packing.
    WEIGHTED = auto()  # any other instance
    PROVING = auto()  # The answer is known on a solver's word, and only its proof is missing.


@dataclass(frozen=True, kw_only=True)
class Turn:
    """One turn in a round. In each situation, the technique gets its share of the round's work.

    A share of 2 is twice as much work as a share of 1, and with 0 there is no turn. While proving,
    a technique has a turn only if it also has a share for the instance's own situation.
    """

    technique: type[Technique]
    weighted: float = 0
    ordinary: float = 0
    packing: float = 0
    proving: float = 0

    def share(self, situation: Situation) -> float:
        return {
            Situation.WEIGHTED: self.weighted,
            Situation.ORDINARY: self.ordinary,
            Situation.PACKING: self.packing,
            Situation.PROVING: self.proving,
        }[situation]


EVERY_ROUND = [
    Turn(technique=KempeChains, ordinary=0.6),
    Turn(technique=OddSets, weighted=0.1, ordinary=0.3, proving=0.3),
    Turn(technique=MovesAndSwaps, weighted=2, packing=1),
    Turn(technique=ExhaustiveSearch, weighted=3, ordinary=0.6, packing=0.5),
    Turn(technique=MeetInTheMiddle, weighted=2, packing=20, proving=20),
    Turn(technique=Sweeps, ordinary=1, proving=3),
]

# These sit out the first rounds. They need NumPy or OR-Tools, which take longer to load than most
# instances take to solve.
LATER_ROUNDS = [
    Turn(technique=VertexLP, weighted=10, packing=10, proving=10),
    Turn(technique=MatchingLayers, weighted=3),
    Turn(technique=ColorByColor, weighted=12),
    Turn(technique=VertexDive, weighted=2, packing=2),
    Turn(technique=VertexCases, weighted=0.3, packing=16, proving=5),
    Turn(technique=ComponentLP, weighted=2, ordinary=0.2, proving=10),
    Turn(technique=Sweeps, weighted=0.2, proving=3),  # after the LPs, whose proofs are simpler
    Turn(technique=ComponentCases, weighted=2, ordinary=0.2, proving=10),
    Turn(technique=CpSat, weighted=0.7, ordinary=5, packing=0.1),
    Turn(technique=OneColorFewer, weighted=1, packing=0.3),
]

# These work on kinds of edge. Where there are many copies of few kinds, they are much the quickest.
FIRST_IF_MANY_COPIES = {VertexLP, VertexDive, ComponentLP, ComponentCases}
