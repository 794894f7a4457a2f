"""The arithmetic in the proofs of the skeleton colorers, and a check of what those proofs assume.

docs/reference/colorers.md has the proofs, with the same step numbers. The counting that gives each
lemma its premises, and joins the lemmas, is not machine-checked.
"""

import math
import random
from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import pairwise

import z3

from wecol_ref import COLORERS, Instance
from wecol_ref.colorers import first_fit, skeleton

from .evidence import Obligation, require
from .lemmas import bound_term

# The edge uv weighs a, and `at_u` and `at_v` of the r colors are blocked at its ends. Counts are
# real wherever a lemma does not need them whole, since Z3 decides products of reals.
a, m, n, r, at_u, at_v = z3.Reals("a m n r at_u at_v")

_HAS_ROOM = at_u + at_v < r
_WEIGHT_BOUND = r * (1 - a) * (1 - a) < n * (2 - 3 * a)


def _weight_at(blocked: z3.ArithRef) -> z3.BoolRef:
    """An end carries uv, and over 1 - a in each blocked color."""
    return z3.And(a > 0, a <= 1, blocked >= 0, a + blocked * (1 - a) <= n)


def _full_at_v(degree: z3.ArithRef) -> z3.BoolRef:
    """Beside uv, v has `degree` edges of at least a, each in a color of its own."""
    with_blocked = a + at_v * (1 - a) + (degree - at_v) * a
    return z3.And(a > 0, at_v >= 0, a + degree * a <= n, with_blocked <= n)


def _weight_bound() -> Obligation:
    premises = [_weight_at(at_u), _full_at_v(r), 2 * a < 1, z3.Not(_HAS_ROOM)]
    return Obligation("the weight bound", premises, _WEIGHT_BOUND)


def feige_singh() -> Iterator[Obligation]:
    given = [n > 0, r >= z3.RealVal(skeleton.FEIGE_SINGH_RATIO) * n]
    yield Obligation("1. uv is light", [*given, _full_at_v(r)], 2 * a < 1)
    yield _weight_bound()
    yield Obligation("2. the weight bound fails", [*given, a > 0, 2 * a < 1], z3.Not(_WEIGHT_BOUND))
    yield Obligation(
        "3. r is within the guarantee",
        [n > 0, r == bound_term(f"ceil({skeleton.FEIGE_SINGH_RATIO} * n)")],
        r <= bound_term(COLORERS["feige-singh"].guarantee),
    )


def shannon_skeleton() -> Iterator[Obligation]:
    N = z3.Real("N")
    degree = skeleton.SHANNON_DEGREE * N
    given = [n > 0, n <= N, r == skeleton.SHANNON_COLORS * N]
    yield Obligation("1. Shannon's theorem applies", given, 3 * degree / 2 <= r)
    yield Obligation("2. uv is light", [*given, _full_at_v(degree)], 2 * a < 1)
    yield Obligation("3. blocked at u", [*given, 2 * a < 1, _weight_at(at_u)], at_u < 2 * N)
    yield Obligation("4. blocked at v", [*given, 2 * a < 1, _full_at_v(degree)], at_v < N)
    yield Obligation("5. the sum", [*given, at_u < 2 * N, at_v < N], _HAS_ROOM)
    yield Obligation(
        "5. r is within the guarantee",
        [*given, bound_term("ceil(n)") == N],
        r <= bound_term(COLORERS["shannon-skeleton"].guarantee),
    )


def _score_at_v(weight: z3.ArithRef) -> z3.ArithRef:
    return z3.If(weight > 1 - a, 2, z3.If(weight >= a, 1, 0))


def _score_at_u(weight: z3.ArithRef) -> z3.ArithRef:
    """The classes L, M, S and X."""
    below_m = z3.If(weight >= a, 4, z3.If(weight > z3.RealVal(skeleton.HEAVY), 1, 0))
    return z3.If(weight > 1 - a, 9, z3.If(weight > z3.Q(2, 3) - a, 5, below_m))


def _total(score: Callable[[z3.ArithRef], z3.ArithRef], edges: list[z3.ArithRef]) -> z3.ArithRef:
    return z3.Sum([score(weight) for weight in edges])


def khan_singh() -> Iterator[Obligation]:
    heavy, ratio = z3.RealVal(skeleton.HEAVY), z3.Q(20, 9)
    given = [m >= 1, n > 0, n <= m, r >= ratio * m]

    # The heavy edges of one bin or one color, heaviest first, and then zeros.
    most, count, weight = math.ceil(1 / skeleton.HEAVY) - 1, z3.Int("count"), z3.Real("weight")
    yield Obligation(
        "the heavy edges in a bin", [weight > count * heavy, weight <= 1], count <= most
    )
    edges = z3.RealVector("edge", most)
    in_a_bin = z3.And(
        *(z3.Or(edge == 0, edge > heavy) for edge in edges),
        *(first >= second for first, second in pairwise(edges)),
        z3.Sum(edges) <= 1,
    )

    premises = [*given, a <= heavy, _weight_at(at_u), _weight_at(at_v)]
    yield Obligation("1. a light edge has room", premises, _HAS_ROOM)

    # Of the m bins at v, take one with the most edges of at least a.
    in_m_bins = _total(lambda edge: z3.If(edge >= a, m, 0), edges)
    premises = [*given, a > heavy, in_a_bin, r + 1 <= in_m_bins]
    yield Obligation("2. an edge that is left out is at most 1/3", premises, a <= z3.Q(1, 3))

    up_to_a_quarter = z3.And(a > heavy, a <= z3.Q(1, 4))
    yield _weight_bound()
    yield Obligation("3. the weight bound fails", [*given, up_to_a_quarter], z3.Not(_WEIGHT_BOUND))

    over_a_quarter = z3.And(a > heavy, z3.Not(up_to_a_quarter), a <= z3.Q(1, 3))
    score, is_blocked = _total(_score_at_v, edges), z3.Sum(edges) > 1 - a
    color_at_v = [in_a_bin, edges[0] >= a, *(z3.Or(edge == 0, edge >= a) for edge in edges)]
    few_at_v = at_v <= 3 * m - r - 1
    yield Obligation("4. a bin at v", [over_a_quarter, in_a_bin], score <= 3)
    yield Obligation(
        "4. a color at v", [over_a_quarter, *color_at_v], score >= z3.If(is_blocked, 2, 1)
    )
    yield Obligation("4. blocked at v", [2 * at_v + (r - at_v) + 1 <= 3 * m], few_at_v)

    by_weight, few_at_u = a <= z3.Q(4, 13), at_u <= z3.Q(13, 9) * m
    premises = [*given, by_weight, _weight_at(at_u)]
    yield Obligation("5. blocked at u, by weight", premises, few_at_u)
    by_score = z3.And(over_a_quarter, z3.Not(by_weight))
    score = _total(_score_at_u, edges)
    is_added = [z3.Or(edge == 0, z3.And(edge >= a, edge <= z3.Q(1, 3))) for edge in edges]
    color_at_u = [in_a_bin, z3.Sum([z3.If(added, 0, 1) for added in is_added]) <= 1]
    yield Obligation("5. a bin at u", [by_score, in_a_bin], score <= 13)
    yield Obligation("5. a blocked color at u", [by_score, *color_at_u, is_blocked], score >= 9)
    yield Obligation("5. blocked at u, by score", [9 * at_u <= 13 * m], few_at_u)

    yield Obligation("6. the sum", [*given, few_at_u, few_at_v], _HAS_ROOM)

    yield from _search(ratio)


def _search(ratio: z3.ArithRef) -> Iterator[Obligation]:
    """No r that `khan-singh` tries is over its guarantee, if only those below `ratio` m fail."""
    m, r, failed = z3.Ints("m r failed")
    given, is_within = [m >= 1, n >= 0, n <= m], r <= bound_term(COLORERS["khan-singh"].guarantee)
    first = z3.Or(r == 1, r == bound_term("ceil(n)"))
    later = z3.Or(r == failed + 1, r <= bound_term(f"ceil({skeleton.LONGEST_JUMP} * n)"))
    yield Obligation("7. the first try", [*given, first], is_within)
    yield Obligation("7. a later try", [*given, failed < ratio * m, later], is_within)


def _graphs() -> Iterator[Instance]:
    """Bipartite, with weights on and just over the thresholds of the proofs."""
    rng = random.Random(0)
    thresholds = [Fraction(0), skeleton.HEAVY, Fraction(1, 4), Fraction(4, 13), Fraction(1, 3)]
    weights = [*thresholds, *(each + Fraction(1, 10**30) for each in thresholds), Fraction(7, 10)]
    for size in range(1, 61):
        yield Instance(
            (rng.choice("abc"), rng.choice("xyz"), rng.choice(weights)) for _ in range(size)
        )


def _assumed(name: str, n: Fraction, failed_tries: int) -> tuple[int, int, Fraction]:
    """The skeleton's degree and colors, and the weight that its edges exceed, as in the lemmas."""
    whole_n, any_weight = max(1, math.ceil(n)), Fraction(-1)
    if name == "shannon-skeleton":
        return skeleton.SHANNON_DEGREE * whole_n, skeleton.SHANNON_COLORS * whole_n, any_weight
    if name == "khan-singh":
        return whole_n + failed_tries, whole_n + failed_tries, skeleton.HEAVY
    colors = max(1, math.ceil(skeleton.FEIGE_SINGH_RATIO * n))
    return colors, colors, any_weight


def skeletons_are_as_assumed(name: str) -> str:
    """Stops the shipped colorer each time that it has colored a skeleton, and inspects that."""
    tries: list[Instance] = []

    def inspect(graph: Instance, colors: Sequence[int], order: Iterable[int]) -> list[int]:
        order = list(order)
        in_order = [graph.weights[edge] for edge in order]
        require(in_order == sorted(graph.weights, reverse=True), "edges are not heaviest first")
        _require_skeleton(graph, colors, *_assumed(name, graph.n, tries.count(graph)))
        tries.append(graph)
        return first_fit.complete(graph, colors, order)

    for graph in _graphs():
        getattr(skeleton, name.replace("-", "_"))(graph, inspect)
    return f"{len(tries)} skeletons of seeded graphs are as the written proof assumes"


def _require_skeleton(
    graph: Instance, colors: Sequence[int], degree: int, palette: int, over: Fraction
) -> None:
    taken = [[edge for edge in edges if colors[edge]] for edges in graph.incident]
    for edges in taken:
        is_proper = len({colors[edge] for edge in edges}) == len(edges) <= degree
        require(is_proper, f"a vertex has skeleton edges of one color, or more than {degree}")
    require(max(colors) <= palette, f"the skeleton has a color above {palette}")
    for edge, weight in enumerate(graph.weights):
        if colors[edge]:
            require(weight > over, f"the skeleton has an edge of {weight}")
        elif weight > over:
            ends = taken[graph.tails[edge]], taken[graph.heads[edge]]
            heavier = [sum(graph.weights[other] >= weight for other in end) for end in ends]
            require(degree in heavier, f"an edge of {weight} is left out, but neither end is full")
