"""Seeded random instances with `size` edges and weights in thousandths."""

import math
import random
from collections.abc import Iterable, Iterator
from itertools import islice

from ..arguments import checked_seed, checked_whole
from ..core.errors import InputError
from ..core.instance import Instance, from_columns
from .known import require_size


def random_multigraph(size: int, vertices: int | None = None, seed: int = 0) -> Instance:
    """A random graph in which each edge joins two different vertices, chosen uniformly.

    Args:
        size: How many edges, from 1 up.
        vertices: How many vertices to choose from, from 2 up. By default it is 2 more than the
            square root of `size`, rounded down.
        seed: The same seed gives the same instance, in any version of Python.

    Examples:
        >>> random_multigraph(40, vertices=5, seed=1)
        <Instance with 5 vertices and 40 edges>
    """
    size = checked_whole("size", size)
    seed = checked_seed(seed)
    rng, count = random.Random(seed), _vertex_count(size, vertices)

    def pair() -> tuple[str, str]:
        u = _below(rng, count)
        return f"v{u}", f"v{(u + 1 + _below(rng, count - 1)) % count}"

    return _weighted((pair() for _ in range(size)), rng)


def random_clos(size: int, vertices: int | None = None, seed: int = 0) -> Instance:
    """Random flows of 0.1 to 0.7 from input to output switches, each with an equal share.

    Args:
        size: How many edges, from 1 up.
        vertices: How many switches the two sides have together, from 2 up. By default it is 2 more
            than the square root of `size`, rounded down.
        seed: The same seed gives the same instance, in any version of Python.
    """
    size = checked_whole("size", size)
    seed = checked_seed(seed)
    rng, side = random.Random(seed), _vertex_count(size, vertices) // 2

    def permutations() -> Iterator[tuple[str, str]]:
        while True:
            outputs = sorted(range(side), key=lambda _: rng.random())
            yield from ((f"in{u}", f"out{v}") for u, v in enumerate(outputs))

    return _weighted(islice(permutations(), size), rng, 100, 700)


def random_tree(size: int, vertices: int | None = None, seed: int = 0) -> Instance:
    """A random tree with parallel edges; with `size` + 1 vertices, a simple one.

    Args:
        size: How many edges, from 1 up.
        vertices: The most vertices, from 2 up. By default it is 2 more than the square root of
            `size`, rounded down.
        seed: The same seed gives the same instance, in any version of Python.
    """
    size = checked_whole("size", size)
    seed = checked_seed(seed)
    rng, count = random.Random(seed), min(_vertex_count(size, vertices), size + 1)
    pairs = [(f"v{_below(rng, child)}", f"v{child}") for child in range(1, count)]
    return _weighted(pairs + [pairs[_below(rng, count - 1)] for _ in range(size - count + 1)], rng)


def random_cactus(size: int, seed: int = 0) -> Instance:
    """Random bridges and cycles of 3 to 5 edges, each hung on an earlier vertex.

    Args:
        size: How many edges, from 1 up.
        seed: The same seed gives the same instance, in any version of Python.
    """
    size = checked_whole("size", size)
    seed = checked_seed(seed)
    require_size(size, size)
    rng, count = random.Random(seed), 1
    pairs: list[tuple[str, str]] = []
    while len(pairs) < size:
        top, new = _below(rng, count), 1 + _below(rng, 4)
        walk = [top, *range(count, count + new)]
        if new > 1:
            walk.append(top)  # which closes a cycle
        pairs += [(f"v{walk[i]}", f"v{walk[i + 1]}") for i in range(len(walk) - 1)]
        count += new
    return _weighted(pairs[:size], rng)


def _vertex_count(size: int, vertices: int | None) -> int:
    vertices = None if vertices is None else checked_whole("vertices", vertices)
    require_size(size, max(size, vertices or 0))
    if vertices is not None and vertices < 2:
        raise InputError(f"an edge needs 2 vertices, not {vertices}")
    return vertices or math.isqrt(size) + 2


def _below(rng: random.Random, count: int) -> int:
    """Of the generator's methods, only `random` is promised to repeat in later Pythons."""
    return int(rng.random() * count)


def _weighted(
    pairs: Iterable[tuple[str, str]], rng: random.Random, low: int = 1, high: int = 1000
) -> Instance:
    us, vs = zip(*pairs, strict=True)
    return from_columns(us, vs, [(low + _below(rng, high - low + 1), 1000) for _ in us])
