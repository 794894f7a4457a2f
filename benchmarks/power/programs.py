"""The sound programs, and what each promises. Each file has `color(capacity, vertices, edges)`."""

from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

# The most colors allowed, from the maximum degree and the optimum. The judge does not use the
# kit's expressions, so each promise is written here a second time.
ALLOWED = {
    "optimal": lambda delta, opt: opt,
    "at-most:delta": lambda delta, opt: delta,
    "at-most:delta+1": lambda delta, opt: delta + 1,
    "at-most:3*delta/2": lambda delta, opt: 3 * delta // 2,
    "at-most:2*delta-1": lambda delta, opt: 2 * delta - 1,
    "at-most:1.7*opt": lambda delta, opt: 17 * opt // 10,
    "at-most:11/9*opt+6/9": lambda delta, opt: (11 * opt + 6) // 9,
}


class Program(NamedTuple):
    path: str
    problem: str
    expect: str
    graph_class: str = "multigraph"

    @property
    def name(self) -> str:
        return Path(self.path).stem

    @property
    def is_held_out(self) -> bool:
        return self.path.startswith("held_out/")

    @property
    def is_exact(self) -> bool:
        return self.expect == "optimal"

    @property
    def source(self) -> str:
        return (Path(__file__).parent / self.path).read_text("utf-8")


PROGRAMS = [
    Program("textbook/konig.py", "edge-coloring", "at-most:delta", "bipartite"),
    Program("textbook/vizing.py", "edge-coloring", "at-most:delta+1", "simple"),
    Program("textbook/misra_gries.py", "edge-coloring", "at-most:delta+1", "simple"),
    Program("textbook/shannon.py", "edge-coloring", "at-most:3*delta/2"),
    Program("textbook/dsatur.py", "edge-coloring", "optimal"),
    Program("textbook/peeled_matchings.py", "edge-coloring", "optimal"),
    Program("textbook/first_fit.py", "bin-packing", "at-most:1.7*opt"),
    Program("textbook/best_fit.py", "bin-packing", "at-most:1.7*opt"),
    Program("textbook/first_fit_decreasing.py", "bin-packing", "at-most:11/9*opt+6/9"),
    Program("textbook/best_fit_decreasing.py", "bin-packing", "at-most:11/9*opt+6/9"),
    Program("textbook/branch_and_bound.py", "bin-packing", "optimal"),
    Program("textbook/bin_completion.py", "bin-packing", "optimal"),
    Program("textbook/memo_search.py", "bin-packing", "optimal"),
    Program("textbook/counts_dp.py", "bin-packing", "optimal"),
    Program("textbook/weighted_greedy.py", "weighted", "at-most:2*delta-1"),
    Program("textbook/backtracking.py", "weighted", "optimal"),
    Program("held_out/euler_splitting.py", "edge-coloring", "at-most:delta", "bipartite"),
    Program("held_out/multifan.py", "edge-coloring", "at-most:3*delta/2"),
    Program("held_out/tournament_tree.py", "bin-packing", "at-most:11/9*opt+6/9"),
    Program("held_out/reductions.py", "bin-packing", "optimal"),
    Program("held_out/pattern_cover.py", "bin-packing", "optimal"),
    Program("held_out/forward_checking.py", "weighted", "optimal"),
]


def loaded(source: str) -> Callable:
    """The function `color` of a program or a mutant, with fresh globals."""
    names: dict = {}
    exec(compile(source, "<program>", "exec"), names)
    return names["color"]
