"""The hard families with their weights in a given range, at any size.

A recipe is a shape, which says where the edges go, and a list, which says what the edges between
two vertices weigh. Each case carries a good coloring, with about as many colors as its size.
"""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache, partial
from itertools import count
from typing import TypeAlias

from ..case import Case
from ..corpus.builders import Colored
from ..corpus.derived import from_colored
from ..corpus.edition_4 import centre_last, thinned
from ..weight_range import SizeRange

# From a size and the most edges, to a case, or to None if that would have more.
Recipe: TypeAlias = Callable[[int, int], Case | None]
# From a number of bins, to sizes in their order of arrival, each with its bin from 0 up.
_List: TypeAlias = Callable[[int], list[tuple[int, int]]]

_MOST_PER_COLOR = 300
_KINDS_IN_A_BIN, _CHOICES_IN_A_CLASS = 3, 4


def recipes_within(sizes: SizeRange, is_packing: bool, is_simple: bool) -> list[Recipe]:
    """For one class of sizes."""
    if sizes.heaviest * _MOST_PER_COLOR < sizes.capacity:
        return []
    wasteful = _most_wasteful(sizes, sizes.capacity)
    uniform = [wasteful] * sizes.per_color
    mixed = _wasteful_bin((sizes,) * _KINDS_IN_A_BIN, sizes.capacity)
    lists: list[_List] = [partial(_repeated, uniform, None), partial(_interrupted, sizes)]
    lists.append(partial(_zigzag, sizes))
    lists += [] if list(mixed) == uniform else _orders(mixed)
    if is_packing:
        return [partial(_packing, sizes.capacity, each) for each in lists]
    recipes: list[Recipe] = [partial(_thin_tree, sizes.capacity, wasteful)]
    if not is_simple:
        recipes += _on_hubs(sizes.capacity, lists)
    if wasteful < sizes.heaviest:  # The edges have room to grow by a hair.
        recipes.append(partial(_heaviest_first, recipes[0 if is_simple else 1]))
    if not is_simple or sizes.per_color == 1:
        recipes.append(partial(_spoiled_hubs, sizes))
    return recipes


def recipes_across(classes: Sequence[SizeRange], is_packing: bool) -> list[Recipe]:
    """For several classes at one vertex, where each class wastes what the next would fill."""
    once = tuple(classes)
    twice = tuple(each for each in classes for _ in range(2))
    bins = dict.fromkeys(_wasteful_bin(each, classes[0].capacity) for each in (once, twice))
    lists = [order for sizes in bins if sizes for order in _orders(sizes)]
    if is_packing:
        return [partial(_packing, classes[0].capacity, each) for each in lists]
    return _on_hubs(classes[0].capacity, lists)


def _most_wasteful(sizes: SizeRange, room: int) -> int:
    """The lightest size of which a color holds no more than of the heaviest that fits in `room`."""
    per_color = sizes.capacity // min(room, sizes.heaviest)
    return sizes.nearest(sizes.capacity // (per_color + 1) + 1)


@lru_cache(maxsize=4096)
def _wasteful_bin(ranges: tuple[SizeRange, ...], room: int) -> tuple[int, ...]:
    """Sizes that fit in `room` together, and take the most bins if each is packed by itself.

    Each range gives one size at most. Without limits they are a hair over 1/2, 1/3 and 1/7.
    """
    if not ranges:
        return ()
    sizes, later = ranges[0], ranges[1:]
    options, heaviest = [_wasteful_bin(later, room)], min(room, sizes.heaviest)
    for _ in range(_CHOICES_IN_A_CLASS):
        if heaviest < max(sizes.lightest, sizes.capacity / _MOST_PER_COLOR):
            break
        size = _most_wasteful(sizes, heaviest)
        options.append((size,) * (room // size) + _wasteful_bin(later, room % size))
        heaviest = size - 1
    return max(options, key=lambda option: sum(1 / (sizes.capacity // size) for size in option))


def _orders(contents: Sequence[int]) -> list[_List]:
    return [partial(_repeated, contents, rising) for rising in (True, False)]


def _repeated(contents: Sequence[int], rising: bool | None, bins: int) -> list[tuple[int, int]]:
    items = [(size, place) for place in range(bins) for size in contents]
    return items if rising is None else sorted(items, key=lambda item: item[0], reverse=not rising)


def _interrupted(sizes: SizeRange, bins: int) -> list[tuple[int, int]]:
    """Next-fit's worst case: a light edge keeps the last heavy one out of each bin."""
    light = max(1, sizes.lightest)
    heavy = sizes.nearest((sizes.capacity - light) // sizes.per_color + 1)
    per_bin, lights_per_bin = sizes.capacity // heavy, sizes.capacity // light
    run = max(1, per_bin - 1)
    heavy_bins = bins * run * lights_per_bin // (run * lights_per_bin + per_bin)
    items = []
    for number in range(heavy_bins * per_bin):
        if number % run == 0:
            items.append((light, heavy_bins + number // run // lights_per_bin))
        items.append((heavy, number // per_bin))
    return items or [(heavy, 0)]


def _zigzag(sizes: SizeRange, bins: int) -> list[tuple[int, int]]:
    """Next-fit's worst case without light edges: full bins, whose edges come out of step.

    The larger a bin's first edge, the smaller its others. Each first edge comes two bins early, so
    any run of as many edges as a bin has is a hair too heavy.
    """
    parts = sizes.per_color + 1
    small = [sizes.capacity // parts - place for place in range(bins)]
    large = [sizes.capacity - (parts - 1) * size for size in small]
    if small[-1] < max(1, sizes.lightest) or large[-1] > sizes.heaviest:
        return _interrupted(sizes, bins)
    items = []
    for place in range(bins):
        ahead = (place + 2) % bins
        items += [(large[ahead], ahead), *[(small[place], place)] * (parts - 1)]
    return items


def _packing(capacity: int, list_of: _List, size: int, most_edges: int) -> Case | None:
    items = list_of(size)
    colored = (((0, 1, weight), place) for weight, place in items)
    return from_colored("packing", capacity, colored) if len(items) <= most_edges else None


def _on_hubs(capacity: int, lists: Iterable[_List]) -> list[Recipe]:
    """With many hubs for the most colors, and with few for a bound that counts neighbours."""
    return [partial(_hubs, capacity, each, few) for each in lists for few in (False, True)]


def _hubs(capacity: int, list_of: _List, few: bool, size: int, most_edges: int) -> Case | None:
    """Greedy's worst case, and the paper's for its Algorithm 2.

    Each hub first uses up the low colors, and then sends its share of the bins to the centre.
    """
    most_hubs = min(most_edges // len(list_of(size)), math.isqrt(size) + 1 if few else size)
    if most_hubs < min(size, 2):
        return None
    step = math.ceil(size / max(1, most_hubs))
    early: list[Colored] = []
    late: list[Colored] = []
    for hub, low in zip(count(1, 2), range(0, size, step)):
        share = range(low, min(low + step, size))
        rest = [color for color in range(size) if color not in share]
        if rest:
            early += [((hub, hub + 1, weight), rest[place]) for weight, place in list_of(len(rest))]
        late += [((hub, 0, weight), share[place]) for weight, place in list_of(len(share))]
    return from_colored("hubs", capacity, early + late)


def _thin_tree(capacity: int, weight: int, size: int, most_edges: int) -> Case | None:
    edges = (size * (capacity // weight)) ** 2
    return thinned(size, weight, capacity) if edges <= most_edges else None


def _heaviest_first(recipe: Recipe, size: int, most_edges: int) -> Case | None:
    case = recipe(size, most_edges)
    return tilted if case and (tilted := centre_last(case)).colors else None


def _spoiled_hubs(sizes: SizeRange, size: int, most_edges: int) -> Case | None:
    """First-fit's worst case: light edges spoil the low colors at each hub for the heavy ones."""
    light, capacity = max(1, sizes.lightest), sizes.capacity
    lights_per_bin = capacity // light
    light_bins = math.ceil(size / lights_per_bin)
    if light_bins >= size or size**3 * sizes.per_color > 2 * most_edges:
        return None
    vertices = count(1)

    def full(u: int, v: int, color: int) -> Iterator[Colored]:
        return (((u, v, sizes.heaviest), color) for _ in range(sizes.per_color))

    colored: list[Colored] = []
    for own in range(size):
        hub, others = next(vertices), [color for color in range(size) if color != own]
        for blocked in range(size):
            spoiler, color = next(vertices), others[blocked // lights_per_bin]
            for other in [each for each in range(size) if each != color][:blocked]:
                colored += full(spoiler, next(vertices), other)
            colored.append(((spoiler, hub, light), color))
        for color in others[light_bins:]:
            colored += full(hub, next(vertices), color)
        colored += full(hub, 0, own)
    return from_colored("spoiled-hubs", capacity, colored)
