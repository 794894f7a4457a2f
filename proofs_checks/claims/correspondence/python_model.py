"""Model.v again, on whole numbers, for inputs too long for Coq and for the literal colorers.

It shares no code with the colorers, and is itself held to the colorings that Coq computed.
Its shortcuts are to skip colors that an earlier search found too full, and to extend a top once.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from functools import partial

from wecol_ref.core.instance import Size

from ...theorems.coq_answers import visits
from ...theorems.trials.common import Row, Trial
from ...theorems.trials.model_trials import RootedBlock, blocks_and_packings

_Loads = dict[int, int]  # by color or by bin


def harmonic_type(capacity: int, types: int, size: Size) -> int:
    return types if size * types <= capacity else capacity // size


def pack(capacity: int, types: int, items: Iterable[tuple[Hashable, int]]) -> list[int]:
    opened: dict[tuple[Hashable, int], int] = {}
    loads: _Loads = {}
    bins = []
    for kind, size in items:
        group = kind, harmonic_type(capacity, types, size)
        if group not in opened or loads[opened[group]] + size > capacity:
            opened[group] = len(loads) + 1
        loads[opened[group]] = loads.get(opened[group], 0) + size
        bins.append(opened[group])
    return bins


class _Vertices:
    def __init__(self) -> None:
        self.loads: dict[Hashable, _Loads] = defaultdict(dict)
        self._least: dict[tuple[Hashable, int], int] = {}

    def least_with_load(self, most: int, *ends: Hashable) -> int:
        """The least color with at most this load at each end. An empty color counts as -1."""
        color = 1
        for end in ends:
            least = self._least.get((end, most), 1)  # No load ever falls.
            while self.loads[end].get(least, -1) > most:
                least += 1
            self._least[end, most] = least
            color = max(color, least)
        at_u, at_v = self.loads[ends[0]], self.loads[ends[-1]]
        while at_u.get(color, -1) > most or at_v.get(color, -1) > most:
            color += 1
        return color

    def put(self, u: Hashable, v: Hashable, size: int, color: int) -> int:
        for end in u, v:
            self.loads[end][color] = self.loads[end].get(color, 0) + size
        return color


def online(trial: Trial, types: int) -> list[int]:
    at, colors = _Vertices(), []
    opened: dict[tuple[int, int, int], int] = {}
    for u, v, size in trial.rows:
        group = min(u, v), max(u, v), harmonic_type(trial.capacity, types, size)
        if group not in opened or at.loads[u][opened[group]] + size > trial.capacity:
            opened[group] = at.least_with_load(-1, u, v)
        colors.append(at.put(u, v, size, opened[group]))
    return colors


def _first_fit(capacity: int, rows: Sequence[Row], order: Iterable[int]) -> list[int]:
    at, colors = _Vertices(), [0] * len(rows)
    for edge in order:
        u, v, size = rows[edge]
        colors[edge] = at.put(u, v, size, at.least_with_load(capacity - size, u, v))
    return colors


def first_fit(trial: Trial) -> list[int]:
    return _first_fit(trial.capacity, trial.rows, range(len(trial.rows)))


def first_fit_decreasing(trial: Trial) -> list[int]:
    order = sorted(range(len(trial.rows)), key=lambda edge: -trial.rows[edge][2])
    return _first_fit(trial.capacity, trial.rows, order)


def _color_forest(
    trial: Trial, root: int | None, type_of: Callable[[int], int], reserved: int
) -> list[int]:
    at, colors = _Vertices(), [0] * len(trial.rows)
    opened: dict[Hashable, dict[int, int]] = {}  # by vertex, and then by type
    for u, child, bundle in visits(trial.rows, root):
        if child is None:
            opened[u] = {i: i for i in range(1, reserved + 1)}
            continue
        for edge in bundle:
            size = trial.rows[edge][2]
            color = opened[u].get(type_of(size))
            if color is None or at.loads[u].get(color, 0) + size > trial.capacity:
                for reserved_color in opened[u].values():  # An open color is not empty.
                    at.loads[u].setdefault(reserved_color, 0)
                color = opened[u][type_of(size)] = at.least_with_load(-1, u)
            colors[edge] = at.put(u, child, size, color)
        opened[child] = {i: c for i, c in opened[u].items() if reserved or c in at.loads[child]}
    return colors


def tree_harmonic(trial: Trial, root: int | None = None, *, types: int) -> list[int]:
    return _color_forest(trial, root, partial(harmonic_type, trial.capacity, types), types)


def tree_repaired(trial: Trial, root: int | None = None) -> list[int]:
    def split_type(size: int) -> int:
        return 9 if size * 42 <= trial.capacity else harmonic_type(trial.capacity, 8, size)

    first = _color_forest(trial, root, partial(harmonic_type, trial.capacity, 7), 0)
    second = _color_forest(trial, root, split_type, 0)
    return first if len(set(first)) <= len(set(second)) else second


def _extend(bins: dict[int, int], colors: list[int]) -> None:
    color_of = {number: colors[edge] for edge, number in bins.items() if colors[edge]}
    taken, missing = {colors[edge] for edge in bins}, 1
    for edge, number in bins.items():
        if not colors[edge]:
            while missing in taken:
                missing += 1
            colors[edge] = color_of.setdefault(number, missing)
            taken.add(colors[edge])


def _color_block(rows: Sequence[Row], edges: Sequence[int], colors: list[int]) -> None:
    at, degree = _Vertices(), Counter(end for edge in edges for end in rows[edge][:2])
    for edge in edges:
        if colors[edge]:
            at.put(*rows[edge], colors[edge])
    for edge in sorted(edges, key=lambda edge: -degree[rows[edge][0]] - degree[rows[edge][1]]):
        if not colors[edge]:
            colors[edge] = at.put(*rows[edge], at.least_with_load(-1, *rows[edge][:2]))


def color_by_blocks(
    trial: Trial, blocks: Sequence[RootedBlock], packings: dict[int, dict[int, int]]
) -> list[int]:
    in_one_color = _Vertices()
    colors = [in_one_color.put(*row, 1) for row in trial.rows]
    if all(loads[1] <= trial.capacity for loads in in_one_color.loads.values()):
        return colors
    colors, to_extend = [0] * len(trial.rows), dict(packings)
    for top, edges in blocks:
        _extend(to_extend.pop(top, {}), colors)
        _color_block(trial.rows, edges, colors)
    return colors


def by_blocks(trial: Trial) -> list[int]:
    return color_by_blocks(trial, *blocks_and_packings(trial))


def pack_trial(trial: Trial, types: int) -> list[int]:
    """With the kinds that the Coq model is given."""
    return pack(trial.capacity, types, ((u % 3, size) for u, _, size in trial.rows))


PYTHON_MODELS: dict[str, Callable[..., list[int]]] = {
    "pack_next_fit": partial(pack_trial, types=1),
    "pack_harmonic": partial(pack_trial, types=12),
    "next-fit": partial(online, types=1),
    "harmonic": partial(online, types=12),
    "first-fit": first_fit,
    "first-fit-decreasing": first_fit_decreasing,
    "tree-next-fit": partial(tree_harmonic, types=1),
    "tree-harmonic": partial(tree_harmonic, types=12),
    "tree-repaired": tree_repaired,
    **dict.fromkeys(("simple-tree", "cactus", "few-cycles"), by_blocks),
}
