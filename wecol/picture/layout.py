"""Where the vertices go: so that distances in the picture follow distances in the graph.

We lower the stress from many starts, and keep the clearest result. Some starts are held to a
symmetry of the graph, turned into a rotation. That is what gives Petersen's graph its pentagram.
"""

import random
from collections.abc import Iterable, Sequence
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Pair: TypeAlias = tuple[int, int]
Points: TypeAlias = NDArray[np.complex128]
_Distances: TypeAlias = NDArray[np.float64]

_STARTS, _STEPS, _SYMMETRY_TRIES = 8, 120, 60


def in_two_columns(left: Sequence[int], right: Sequence[int]) -> dict[int, complex]:
    return {
        vertex: complex(x, 1 - 2 * i / (len(side) - 1) if len(side) > 1 else 0)
        for x, side in ((-1, left), (1, right))
        for i, vertex in enumerate(side)
    }


def by_structure(vertices: Sequence[int], pairs: Iterable[Pair]) -> dict[int, complex]:
    """Within the square from -1 to 1, and the same on every run."""
    if len(vertices) < 3:
        return in_two_columns(vertices[:1], vertices[1:])
    rank, rng = {vertex: i for i, vertex in enumerate(vertices)}, random.Random(0)
    links = np.array(sorted((rank[u], rank[v]) for u, v in pairs), int).reshape(-1, 2)
    distances = _distances(len(vertices), links)
    drawings: list[tuple[float, Points]] = []
    for order, turn in _rotations(distances, rng).items():
        for _ in range(_STARTS):
            points = _relaxed(distances, turn, order, rng)
            # On a circle no vertex can lie on an edge, which matters in a dense graph.
            circle = np.exp(2j * np.pi * np.angle(points).argsort().argsort() / len(points))
            charms = [(points, min(order, 6)), (circle, 1)]
            if order > 2:
                charms.append((_untwisted(points, distances, turn), 2 * min(order, 6)))
            drawings += [(_clutter(each, links, distances) / charm, each) for each, charm in charms]
    points = min(drawings, key=lambda drawing: drawing[0])[1]
    points *= 1j * np.conj(points[np.argmax(np.round(abs(points), 6))])  # The farthest is on top.
    if np.ptp(points.imag) > 1.5 * np.ptp(points.real):
        points *= 1j
    points -= complex(*((side.max() + side.min()) / 2 for side in (points.real, points.imag)))
    scaled = points / max(abs(points.real).max(), abs(points.imag).max())
    return dict(zip(vertices, scaled.tolist(), strict=True))


def _distances(size: int, links: NDArray[np.int_]) -> _Distances:
    """Separate components are a step farther apart than any two joined vertices."""
    steps = np.full((size, size), np.inf)
    steps[links[:, 0], links[:, 1]] = steps[links[:, 1], links[:, 0]] = 1
    np.fill_diagonal(steps, 0)
    for middle in range(size):
        steps = np.minimum(steps, steps[:, [middle]] + steps[middle])
    return np.where(np.isinf(steps), steps[np.isfinite(steps)].max() + 1, steps)


def _rotations(distances: _Distances, rng: random.Random) -> dict[int, list[int]]:
    """By their order, symmetries whose cycles are equally long, but for one fixed vertex."""
    found = {1: list(range(len(distances)))}
    for _ in range(_SYMMETRY_TRIES):
        if turn := _symmetry(distances, rng):
            lengths = sorted(len(_cycle(turn, vertex)) for vertex in turn)
            if lengths[1] == lengths[-1] and lengths[0] in (1, lengths[1]):
                found.setdefault(lengths[1], turn)
    return found


def _symmetry(distances: _Distances, rng: random.Random) -> list[int] | None:
    """Send each vertex to any that keeps all distances so far. This may come to a dead end."""
    profiles = np.sort(distances)
    possible = (profiles[:, None] == profiles).all(axis=2)
    turn = []
    for vertex, images in enumerate(possible):
        if not images.any():
            return None
        turn.append(image := rng.choice(np.flatnonzero(images).tolist()))
        possible &= distances[:, [vertex]] == distances[image]
    return turn


def _cycle(turn: Sequence[int], start: int) -> list[int]:
    cycle = [start]
    while turn[cycle[-1]] != start:
        cycle.append(turn[cycle[-1]])
    return cycle


def _relaxed(distances: _Distances, turn: list[int], order: int, rng: random.Random) -> Points:
    """Each vertex moves towards where the others want it; then `turn` is made a rotation again."""
    pulls = np.divide(1, distances**2, where=distances > 0, out=np.zeros_like(distances))
    angle = rng.choice([step for step in range(1, order + 1) if np.gcd(step, order) == 1])
    back = np.exp(-2j * np.pi * angle / order)
    points = np.array([complex(rng.gauss(0, 1), rng.gauss(0, 1)) for _ in turn])
    for _ in range(_STEPS):
        gaps = points[:, None] - points
        wanted = points + distances * gaps / (abs(gaps) + 1e-9)
        moved = (points + (pulls * wanted).sum(axis=1) / pulls.sum(axis=1)) / 2
        points = np.zeros_like(moved)
        for _ in range(order):
            points, moved = points + moved / order, back * moved[turn]
    return np.asarray(points - points.mean())


def _untwisted(points: Points, distances: _Distances, turn: list[int]) -> Points:
    """The rings of a rotation, each turned so that the edges between rings are short."""
    rings = np.array([min(_cycle(turn, vertex)) for vertex in range(len(turn))])
    spokes = (distances == 1) & (rings[:, None] != rings)
    for _ in range(25):  # With many more, rounding errors would grow and break the symmetry.
        points = abs(points) * np.exp(1j * np.angle(4 * points + spokes @ points))
    return points


def _clutter(points: Points, links: NDArray[np.int_], distances: _Distances) -> float:
    """The stress at the best scale, raised for crossings and for vertices that hide something."""
    apart = distances > 0
    gaps = abs(points[:, None] - points)[apart]
    if gaps.min() < 1e-6:
        return np.inf
    stretch = gaps / distances[apart]
    stress = 1 - stretch.mean() ** 2 / (stretch**2).mean()
    starts, spans = points[links[:, [0]]], points[links[:, [1]]] - points[links[:, [0]]]
    along = (points - starts) / spans
    offsets = abs((along - np.clip(along.real, 0, 1)) * spans)
    np.put_along_axis(offsets, links, np.inf, axis=1)
    hidden = (offsets < 0.02 * gaps.max()).sum() + (gaps < 0.07 * gaps.max()).sum()
    splits = along.imag[:, links[:, 0]] * along.imag[:, links[:, 1]] < -1e-9
    crossings = (splits & splits.T).sum() / 2
    return float((stress + 0.01) * (1 + hidden / 2 + crossings / max(1, len(links))))
