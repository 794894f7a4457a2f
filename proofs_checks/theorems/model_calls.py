"""For each colorer, its trials and the Coq term that runs the model on one."""

from collections.abc import Callable, Hashable, Iterable
from fractions import Fraction
from typing import NamedTuple

from wecol_ref import pack_exactly
from wecol_ref.colorers.first_fit import heaviest_first
from wecol_ref.graph_structure import blocks

from . import trials
from .trials import Row, Trial

_CHUNK = 100  # Coq's parser recurses on a long list.


class Call(NamedTuple):
    """`term` gives a list of integers, and `order` says which edge each one belongs to."""

    term: str
    order: list[int] | None = None


def _list(entries: Iterable[object]) -> str:
    texts = list(map(str, entries))
    chunks = (texts[start : start + _CHUNK] for start in range(0, len(texts), _CHUNK))
    return "(concat [" + "; ".join(f"[{'; '.join(chunk)}]" for chunk in chunks) + "])"


def _on_edges(function: str) -> Callable[[Trial], Call]:
    return lambda trial: Call(f"{function.format(C=trial.capacity)} {_list(trial.rows)}")


def _on_items(types: int) -> Callable[[Trial], Call]:
    return lambda t: Call(f"pack {t.capacity} {types} {_list((u % 3, w) for u, _, w in t.rows)}")


def _heaviest_first(trial: Trial) -> Call:
    order = heaviest_first(trial.instance)
    return Call(f"first_fit {trial.capacity} {_list(trial.rows[e] for e in order)}", order)


Visit = tuple[Hashable, Hashable | None, list[int]]  # a root, or a parent, a child and their edges


def visits(rows: Iterable[tuple[Hashable, Hashable, object]], root: Hashable = None) -> list[Visit]:
    """The breadth-first order, worked out apart from `color_forest`, which is held to it."""
    ends = [(u, v) for u, v, _ in rows]
    incident: dict[Hashable, list[int]] = {} if root is None else {root: []}
    for edge, pair in enumerate(ends):
        for end in pair:
            incident.setdefault(end, []).append(edge)
    found: list[Visit] = []
    parent: dict[Hashable, Hashable] = {}
    for start in incident:
        queue = [] if start in parent else [start]
        found += [(start, None, [])] * len(queue)
        parent.setdefault(start, start)
        for u in queue:
            below: dict[Hashable, list[int]] = {}
            for edge in incident[u]:
                other = ends[edge][1] if ends[edge][0] == u else ends[edge][0]
                if other != parent[u]:
                    below.setdefault(other, []).append(edge)
            found += [(u, child, edges) for child, edges in below.items()]
            parent |= dict.fromkeys(below, u)
            queue += below
    return found


def _on_forest(function: str) -> Callable[[Trial], Call]:
    def call(trial: Trial) -> Call:
        steps = visits(trial.rows)
        terms = (
            f"Root {u}" if v is None else f"Bundle {u} {v} {_list(trial.rows[e][2] for e in edges)}"
            for u, v, edges in steps
        )
        order = [edge for _, _, edges in steps for edge in edges]
        return Call(f"{function} {trial.capacity} {_list(terms)}", order)

    return call


def _by_blocks(trial: Trial) -> Call:
    """The model is given the blocks' tops, and the packings that the Python would be given."""
    instance, rows = trial.instance, trial.rows
    name, found = instance.vertices, blocks(instance)
    tops = {rows[e][:2]: name[block.top] for block in found for e in block.edges}
    bins: dict[Row, int] = {}
    for top in {block.top for block in found}:
        edges = instance.incident[top]
        packing = pack_exactly(Fraction(rows[e][2], trial.capacity) for e in edges)
        bins |= {
            (int(str(name[top])), *rows[e][:2]): b for e, b in zip(edges, packing, strict=True)
        }
    top_table = _list((0, *pair, top) for pair, top in tops.items())
    bin_table = _list((*key, number) for key, number in bins.items())
    return Call(
        f"color_by_blocks {trial.capacity} {_list(rows)} (look_up {top_table} 0) "
        f"(look_up {bin_table}) {_list(dict.fromkeys(name[block.top] for block in found))}"
    )


PREAMBLE = """
From Wecol Require Import Statements.
Set Printing Depth 1000000.
Definition look_up (entries : list (Z * Z * Z * Z)) : Z -> edge -> Z :=
  let t := fold_right (fun '(a, b, c, x) t => set t a b c x) no_entries entries in
  fun v '(a, b, _) => match get t v a b with Some x => x | None => 0 end.
"""

MODELS: dict[str, tuple[Callable[[], list[Trial]], Callable[[Trial], Call]]] = {
    "pack_next_fit": (trials.forests, _on_items(1)),
    "pack_harmonic": (trials.forests, _on_items(12)),
    "next-fit": (trials.multigraphs, _on_edges("online {C} 1")),
    "harmonic": (trials.multigraphs, _on_edges("online {C} 12")),
    "first-fit": (trials.multigraphs, _on_edges("first_fit {C}")),
    "first-fit-decreasing": (trials.multigraphs, _heaviest_first),
    "tree-next-fit": (trials.forests, _on_forest("algorithm_3")),
    "tree-harmonic": (trials.forests, _on_forest("algorithm_4")),
    "tree-repaired": (trials.forests, _on_forest("repaired")),
    "simple-tree": (trials.simple_trees, _by_blocks),
    "cactus": (trials.cacti, _by_blocks),
    "few-cycles": (trials.cacti, _by_blocks),
}
