"""Large, dense networks at full load: fill one color at a time, with as little waste as can be.

While many edges wait, one color can be filled almost to the brim at every vertex. It begins as a
few layers, each a matching of edges of like weight, whose weights add up to the capacity. These
weights are its template. Then it is annealed: a layer is released, and the best matching of waiting
edges, by gains with noise that cools, takes its place.

Waste costs more at a vertex that has little room to spare. Templates with few layers are preferred,
so that the light edges, which pack easily, remain for the last colors. Local search does those.
"""

import math
import random
from array import array
from itertools import accumulate
from statistics import median

from wecol_ref import Instance
from wecol_ref.graph_structure import bipartition

from ..base import costs
from ..base.budget import Budget
from ..base.kernel_basics import RANDOM_MODULUS
from ..base.kernels import Kernel, ints, zeros
from ..base.parts import on_grid
from . import color_by_color_kernel as loop

KERNEL = Kernel(loop.fill_color)

_FEWEST_COLORS, _FEWEST_EDGES, _FEWEST_FULL_VERTICES = 6, 200, 10
_FULL_VERTEX = 0.9  # of the room in all its colors

_LEAST_WORK_PER_EDGE = 4e-5
_SHARES_FOR_THE_LAST_COLORS = 2  # Each other color has one.
_SHARE_FOR_TRIALS = 0.3  # of a color's work
_TRIAL_STEPS_PER_VERTEX, _TRIAL_HEAT = 300, 0.3

_MOST_LAYERS, _GREEDY_LAYERS = 8, 5
_TEMPLATE_DRAWS, _FULL_TEMPLATE = 50, 0.97

# A vertex that has a whole capacity less to spare than most has e to this power as its price.
_PRICE_SLOPE = 4
_HEAVY_BONUS = 0.1  # in capacities, at a vertex that has an edge above 1/2 for each color left
# A trial pays for each edge this part of the amount by which the mean weight exceeds a light one.
_FEE, _LIGHT = 0.25, 0.15
_HOLE = 0.6  # of the mean weight
_SPACING = 2.2  # the range of the weights over their mean, roughly


def last_colors(count: int) -> int:
    """How many of `count` colors are left to local search."""
    return min(4 + count // 12, 8)


def suits(instance: Instance, count: int) -> bool:
    """Whether it is large, and most edges join vertices that nearly fill `count` colors."""
    if count < _FEWEST_COLORS or len(instance) < _FEWEST_EDGES:
        return False
    sizes, capacity = on_grid(instance.sizes, instance.capacity, round_up=True)
    loads = (sum(map(sizes.__getitem__, edges)) for edges in instance.incident)
    is_full = [load >= _FULL_VERTEX * count * capacity for load in loads]
    ends = zip(sizes, instance.tails, instance.heads, strict=True)
    between_full = sum(size for size, u, v in ends if is_full[u] and is_full[v])
    return sum(is_full) >= _FEWEST_FULL_VERTICES and 2 * between_full >= sum(sizes)


def fill_colors(
    instance: Instance, count: int, budget: Budget, rng: random.Random
) -> list[int] | None:
    """Fills the colors from `count` down, and leaves 0 on the edges for the `last_colors`.

    The more `budget`, the less waste. It takes most of it, and gives None if that is too little.
    """
    if budget.left < _LEAST_WORK_PER_EDGE * len(instance):
        return None
    budget.spend(costs.FILLING_PER_EDGE * len(instance))
    filler, colors, last = Filler(instance, rng), [0] * len(instance), last_colors(count)
    for color in range(count, last, -1):
        work = budget.left / (color - last + _SHARES_FOR_THE_LAST_COLORS)
        if (edges := filler.next_color(color, work, budget)) is None:
            return None
        for edge in edges:
            colors[edge] = color
    return colors


class Filler:
    """Takes one color after another out of the edges. Weightless edges are left out."""

    def __init__(self, instance: Instance, rng: random.Random) -> None:
        sizes, capacity = on_grid(instance.sizes, instance.capacity, round_up=True)
        incident = [
            sorted(filter(sizes.__getitem__, edges), key=sizes.__getitem__, reverse=True)
            for edges in instance.incident
        ]
        vertices, edges = len(incident), len(sizes)
        fixed_side = ints([loop.EITHER_SIDE]) * vertices
        sides = bipartition(instance)
        for side, members in zip((loop.ROW, loop.COLUMN), sides or ((), ()), strict=True):
            for vertex in members:
                fixed_side[vertex] = side

        self._rng = rng
        self._active: list[int] = []  # the vertices at which edges wait
        self._loads = [sum(map(sizes.__getitem__, each)) for each in incident]
        self._state = loop.FillState(random=rng.randrange(1, RANDOM_MODULUS))
        self._pool = loop.Pool(
            vertices=vertices,
            capacity=capacity,
            rounds_per_layer=1 if sides else 3,  # A random cut misses half of the edges.
            size=ints(sizes),
            ends=ints(map(sum, zip(instance.tails, instance.heads, strict=True))),
            fixed_side=fixed_side,
            first=ints(accumulate(map(len, incident), initial=0)),
            degree=ints(map(len, incident)),
            incident=ints(edge for each in incident for edge in each),
            price=zeros(vertices, "d"),
            bonus=zeros(vertices, "d"),
        )
        self._color = loop.Color(
            template=zeros(_MOST_LAYERS + 1),
            has_edge=zeros(edges),
            degree=zeros(vertices),
            incident=zeros(2 * edges),
            room=ints([capacity]) * vertices,
        )
        self._round = loop.Round(
            order=zeros(vertices),
            side=zeros(vertices),
            released=zeros(vertices),
            most=zeros(vertices),
        )
        self._problem = loop.Assignment(
            offer_edge=zeros(edges),
            offer_row=zeros(edges),
            offer_column=zeros(edges),
            offer_gain=zeros(edges, "d"),
            first_offer=zeros(vertices),
            end_of_offers=zeros(vertices),
            taken=zeros(vertices),
            dual=zeros(vertices, "d"),
            distance=array("d", [loop.FAR]) * vertices,
            reached_by=zeros(vertices),
            reached=zeros(vertices),
        )

    def next_color(self, colors_left: int, work: float, budget: Budget) -> list[int] | None:
        """The edges of one more color, for about so much `work`. None if `budget` runs out."""
        pool, state, end = self._pool, self._state, budget.spent + work
        self._active = [vertex for vertex, degree in enumerate(pool.degree) if degree]
        if not self._active:
            return []
        budget.spend(costs.FILLING_PER_CELL * pool.vertices)
        self._set_prices(colors_left)
        mean_size = sum(self._loads) / sum(pool.degree)
        state.spacing = _SPACING * mean_size * len(self._active) / sum(pool.degree)
        state.hole = _HOLE * mean_size

        fee = _FEE * max(0, mean_size - _LIGHT * pool.capacity)
        template = self._best_template(fee, budget.slice(_SHARE_FOR_TRIALS * work))
        steps = max(1, int((end - budget.spent) / costs.KERNEL_STEP))
        return self._take_color() if self._fill(template, steps, 1, budget) else None

    def _set_prices(self, colors_left: int) -> None:
        pool = self._pool
        usual_load = median(self._loads[vertex] for vertex in self._active)
        for vertex in self._active:
            excess = (self._loads[vertex] - usual_load) / pool.capacity
            pool.price[vertex] = math.exp(max(-2, min(3, _PRICE_SLOPE * excess)))
            heavy = loop.first_that_fits(pool, vertex, pool.capacity // 2) - pool.first[vertex]
            pool.bonus[vertex] = _HEAVY_BONUS * pool.capacity * (heavy / colors_left) ** 2

    def _best_template(self, fee: float, budget: Budget) -> list[int]:
        """By short trials. The first template sets no limits, so its layers are greedy."""
        best = template = [self._pool.capacity] * _GREEDY_LAYERS
        best_score, steps = -math.inf, _TRIAL_STEPS_PER_VERTEX * len(self._active)
        while self._fill(template, steps, _TRIAL_HEAT, budget):
            if (score := self._state.worth - fee * self._state.edges) > best_score:
                best, best_score = template, score
            template = self._random_template()
        return best

    def _random_template(self) -> list[int]:
        """The sizes of random waiting edges that nearly fill a color, as limits on its layers."""
        pool, rng = self._pool, self._rng
        for _ in range(_TEMPLATE_DRAWS):
            heaviest = pool.size[pool.incident[pool.first[rng.choice(self._active)]]]
            sizes = [heaviest] if rng.getrandbits(1) else []
            while sum(sizes) < _FULL_TEMPLATE * pool.capacity and len(sizes) < _MOST_LAYERS:
                vertex = rng.choice(self._active)
                place = pool.first[vertex] + rng.randrange(pool.degree[vertex])
                sizes.append(pool.size[pool.incident[place]])
            if sum(sizes) <= pool.capacity:
                break
        # A layer falls a little short of its limit. The last one, and one more, take what fits.
        limits = [size + int(self._state.spacing) for size in sorted(sizes, reverse=True)]
        return [*limits[:-1], pool.capacity, pool.capacity]

    def _fill(self, template: list[int], steps: int, heat: float, budget: Budget) -> bool:
        """Fills the color afresh, and anneals it for so many steps. Whether it came to the end."""
        state = self._state
        self._color.template[: len(template)] = ints(template)
        state.layers, state.annealing, state.heat, state.round = len(template), steps, heat, 0
        budget.spend(costs.FILLING_TRIAL)
        status = KERNEL.run(budget, state, self._pool, self._color, self._round, self._problem)
        return status == loop.FILLED

    def _take_color(self) -> list[int]:
        """Takes its edges out of the pool, and lists each at both ends."""
        pool, color, taken = self._pool, self._color, []
        for vertex in self._active:
            first = pool.first[vertex]
            for edge in color.incident[first : first + color.degree[vertex]]:
                pool.degree[vertex] -= 1
                place, end = pool.incident.index(edge, first), first + pool.degree[vertex]
                pool.incident[place:end] = pool.incident[place + 1 : end + 1]
                self._loads[vertex] -= pool.size[edge]
                taken.append(edge)
        return taken
