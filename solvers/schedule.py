"""Which techniques take a turn in a round, in which order, and with what share of the work.

Usually the optimum is the lower bound at one vertex, and the work is to find a coloring that meets
it. So local search goes early, and where it sticks tells the others where to look.
"""

from dataclasses import dataclass
from enum import Enum, auto

from .techniques.component_cases import ComponentCases
from .techniques.component_lp import ComponentLP
from .techniques.cp_sat import CpSat
from .techniques.exhaustive_search import ExhaustiveSearch
from .techniques.kempe_chains import KempeChains
from .techniques.layers import Layers
from .techniques.moves_and_swaps import MovesAndSwaps
from .techniques.odd_sets import OddSets
from .techniques.one_color_fewer import OneColorFewer
from .techniques.randomized_restarts import RandomizedRestarts
from .techniques.sweeps import Sweeps
from .techniques.technique import Technique
from .techniques.textbook import Textbook
from .techniques.vertex_cases import VertexCases
from .techniques.vertex_dive import VertexDive
from .techniques.vertex_lp import VertexLP


class Situation(Enum):
    ORDINARY = auto()  # No two edges at a vertex fit in one color, as in ordinary edge coloring.
    PACKING = auto()  # All edges meet at one vertex, as in bin packing.
    WEIGHTED = auto()  # any other instance
    PROVING = auto()  # The answer is known on a solver's word, and only its proof is missing.


@dataclass(frozen=True, kw_only=True)
class Row:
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
    Row(technique=Textbook, weighted=1, ordinary=1, packing=1),
    Row(technique=KempeChains, ordinary=0.6),
    Row(technique=OddSets, weighted=0.1, ordinary=0.3, proving=0.3),
    Row(technique=MovesAndSwaps, weighted=2, packing=1),
    Row(technique=ExhaustiveSearch, weighted=3, ordinary=0.6, packing=0.5),
    Row(technique=RandomizedRestarts, weighted=1, packing=0.5),
    Row(technique=Sweeps, ordinary=1, proving=3),
]

# These sit out the first rounds. They need NumPy or OR-Tools, which take longer to load than most
# instances take to solve.
LATER_ROUNDS = [
    Row(technique=VertexLP, weighted=10, packing=10, proving=10),
    Row(technique=Layers, weighted=6),
    Row(technique=VertexDive, weighted=2, packing=6),
    Row(technique=VertexCases, weighted=0.3, packing=12, proving=5),
    Row(technique=ComponentLP, weighted=2, ordinary=0.2, proving=10),
    Row(technique=Sweeps, weighted=0.2, proving=3),  # after the LPs, whose proofs are simpler
    Row(technique=ComponentCases, weighted=2, ordinary=0.2, proving=10),
    Row(technique=CpSat, weighted=0.7, ordinary=5, packing=0.1),
    Row(technique=OneColorFewer, weighted=1, packing=0.3),
]

# These work on kinds of edge. Where there are many copies of few kinds, they are much the quickest.
FIRST_IF_MANY_COPIES = {VertexLP, VertexDive, ComponentLP, ComponentCases}
