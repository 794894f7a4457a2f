"""The colorers of section 4.1 give the model's colors, from blocks and packings that it accepts."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from functools import cache
from itertools import chain

from wecol_ref import COLORERS, color

from ...theorems.trials import model_trials
from ...theorems.trials.common import Row, Trial
from ...theorems.trials.model_trials import CAPACITY, RootedBlock, blocks_and_packings
from ..evidence import proved_m, require
from ..exhaustive import simple_graphs
from . import large_inputs, python_model
from .large_inputs import TrialWithM
from .model_runs import require_same


def _stays_connected(neighbours: dict[int, set[int]], without: int) -> bool:
    unreached = set(neighbours) - {without}
    queue = [unreached.pop()]
    for u in queue:
        queue += neighbours[u] & unreached
        unreached -= neighbours[u]
    return not unreached


def _is_biconnected(rows: Sequence[Row]) -> bool:
    neighbours = defaultdict(set)
    for u, v, _ in rows:
        neighbours[u].add(v)
        neighbours[v].add(u)
    if all(len(near) == 2 for near in neighbours.values()):  # On cycles, all vertices are alike.
        return _stays_connected(neighbours, without=rows[0][0])
    return all(_stays_connected(neighbours, without) for without in neighbours)


def _require_blocks(trial: Trial, blocks: Sequence[RootedBlock], root: int) -> None:
    """`blocks_of` and `rooted`, as Statements.v has them."""
    what = f"the blocks of {trial.name} from {root}"
    listed = sorted(chain.from_iterable(edges for _, edges in blocks))
    require(listed == list(range(len(trial.rows))), f"{what} do not share out its edges")
    seen = {root}
    for top, edges in blocks:
        rows = [trial.rows[edge] for edge in edges]
        ends = {end for u, v, _ in rows for end in (u, v)}
        require(top in ends and ends & seen <= {top}, f"{what} do not go from the top down")
        require(_is_biconnected(rows), f"{what} are not all biconnected")
        seen |= ends


def _require_packings(trial: Trial, packings: dict[int, dict[int, int]], m: int) -> None:
    """`packer`, at the vertices whose packings the model reads."""
    for vertex, bins in packings.items():
        loads: Counter[int] = Counter()
        for edge, number in bins.items():
            loads[number] += trial.rows[edge][2]
        fits = len(loads) <= m and max(loads.values()) <= trial.capacity
        require(fits, f"the edges at {vertex} of {trial.name} are not packed in m bins")


@cache
def _small_inputs() -> list[TrialWithM]:
    """Heavy edges have a bin each. Of the lighter ones, some that differ in color share a bin."""
    shapes = [*simple_graphs(5), *model_trials.SMALL_CROWDED_BLOCKS]
    trials = [
        Trial(CAPACITY, [(u, v, CAPACITY // share) for u, v in shape], name=f"{shape} at 1/{share}")
        for shape in shapes
        for share in (1, 2, 3)
    ]
    return [TrialWithM(trial, proved_m(trial.instance)) for trial in trials]


def _model_run(trial: Trial, m: int, root: int) -> list[int]:
    """The colors of the model's copy, on blocks and packings that must meet its hypotheses."""
    blocks, packings = blocks_and_packings(trial, root)
    _require_blocks(trial, blocks, root)
    _require_packings(trial, packings, m)
    return python_model.color_by_blocks(trial, blocks, packings)


def _ends(trial: Trial) -> list[int]:
    return list(dict.fromkeys(end for u, v, _ in trial.rows for end in (u, v)))


def block_listings() -> str:
    """The Python finds the blocks and packings that the theorem says exist."""
    for trial, m in _small_inputs():
        for root in _ends(trial):
            _model_run(trial, m, root)
    return (
        "the Python's blocks and packings from every root, on all simple graphs with up to 5 "
        f"vertices and on {len(model_trials.SMALL_CROWDED_BLOCKS)} crowded blocks, "
        "with weights of 1, 1/2 and 1/3"
    )


def _require_run(name: str, trial: Trial, m: int, root: int) -> list[int]:
    expected = _model_run(trial, m, root)
    what = f"unlike the model, on {trial.name} from {root}, {name}"
    require_same(what, color(trial.instance, name, root=root), expected)
    return expected


def block_colorings(name: str) -> str:
    """The theorem applies to each of these runs: it meets the hypotheses, and is the model's."""
    graph_class = COLORERS[name].graph_class
    small = [each for each in _small_inputs() if graph_class.contains(each.trial.instance)]
    for trial, m in small:
        for root in _ends(trial):
            _require_run(name, trial, m, root)
    large = large_inputs.for_block_colorer(graph_class)
    colorings = [_require_run(name, trial, m, trial.rows[-1][1]) for trial, m in large]
    extent = large_inputs.extent([trial for trial, _ in large], colorings)
    return (
        "the model's copy in Python against color, with blocks and packings that meet the "
        f"theorem's hypotheses, on {len(small)} small instances from every root and on {extent}"
    )
