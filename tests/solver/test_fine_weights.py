"""Few sizes with many digits: the lists of full patterns, and close calls in the kernels."""

import random
from fractions import Fraction
from itertools import combinations, product

import numpy as np
import pytest
from support import bundle

from solvers import Answer
from solvers.base.budget import Budget
from solvers.base.kernel_basics import State
from solvers.base.long_sizes import begin_empty, is_overfull, long_sizes, put_in
from solvers.exact.full_colors import FullColors
from solvers.lp.full_patterns import FullPatterns
from solvers.lp.pieces import Part, Pieces, vertex_part
from solvers.lp.pricing import Pricer
from wecol_ref import Instance


def work(amount=5):
    return Budget.start(0, amount)


def pieces_of(sizes, counts, capacity):
    kinds = tuple((kind,) for kind in range(len(sizes)))
    return Pieces(capacity, tuple(((0, size),) for size in sizes), tuple(counts), kinds)


def all_patterns(counts):
    for taken in product(*(range(count + 1) for count in counts)):
        yield tuple(kind for kind, copies in enumerate(taken) for _ in range(copies))


def test_long_sizes_tell_an_exact_fit_from_one_unit_over():
    rng = random.Random(0)
    for bits, over in product([1, 31, 32, 33, 64, 65, 700], [-1, 0, 1]):
        for sizes in [2**bits - 1] * 5, [rng.getrandbits(bits) + 1 for _ in range(5)]:
            exact = long_sizes(sizes, sum(sizes) - over, margin=1)
            begin_empty(exact)
            for item in range(5):
                put_in(State(), exact, item)
            assert is_overfull(exact) == (over == 1)


def test_the_halves_give_just_the_sets_between_two_loads():
    for seed in range(200):
        rng = random.Random(seed)
        top, kinds = rng.choice([9, 10**17]), rng.randint(1, 6)
        sizes = [rng.randint(1, top) for _ in range(kinds)]
        counts = [rng.choice([0, 1, 1, 1, 2, 4]) for _ in sizes]
        loads = {p: sum(sizes[kind] for kind in p) for p in all_patterns(counts)}
        least, most = sorted(rng.choices(list(loads.values()), k=2))
        least, most = least + rng.randint(0, 1), max(0, most - rng.randint(0, 1))
        full = FullPatterns(pieces_of(sizes, counts, max(1, most)), counts)
        found = [
            (full.pattern(each.counts), each.load) for each in full.between(least, most, work())
        ]
        assert sorted(found) == sorted(pair for pair in loads.items() if least <= pair[1] <= most)
        assert full.fullest(most, work()).load == max(x for x in loads.values() if x <= most)


def test_too_many_sets_or_patterns_are_declined():
    assert not FullPatterns(pieces_of(range(1, 42), [1] * 41, 99), [1] * 41).is_in_reach
    assert not FullPatterns(pieces_of([1, 2, 3], [2000] * 3, 99), [2000] * 3).is_in_reach
    full = FullPatterns(pieces_of(range(1, 17), [1] * 16, 999), [1] * 16)
    assert full.between(0, 999, work()) is None


@pytest.mark.parametrize("colors", [2, 3, 4])
def test_the_packing_is_the_most_even_one(colors):
    for seed in range(10):
        rng = random.Random(seed)
        sizes = [rng.randrange(10**16, 10**17) for _ in range(6)]

        def heaviest(packing, sizes=sizes):
            pairs = list(zip(sizes, packing, strict=True))
            return max(sum(size for size, c in pairs if c == color) for color in set(packing))

        items = bundle(*(Fraction(size, sum(sizes)) for size in sizes))
        search = FullColors(vertex_part(items, 0), colors)
        assert search.run(work()) is Answer.YES
        packings = ((0, *rest) for rest in product(range(colors), repeat=5))
        assert heaviest(search.colors) == min(map(heaviest, packings))


def test_a_search_that_is_cut_short_never_says_no():
    rng = random.Random(0)
    cuts = [[0, *sorted(rng.randrange(10**17) for _ in range(3)), 10**17] for _ in range(4)]
    items = bundle(*(Fraction(own[i + 1] - own[i], 10**17) for own in cuts for i in range(4)))
    answers = {FullColors(vertex_part(items, 0), 4).run(work(n * 2e-6)) for n in range(50, 150)}
    assert answers == {Answer.UNKNOWN, Answer.YES}


def test_prices_from_the_list_mind_cuts_and_pieces_that_are_apart():
    for seed in range(40):
        rng = random.Random(seed)
        sizes = [10**17 * rng.randint(1, 2) + rng.randint(0, 9) for _ in range(7)]
        counts = [rng.choice([1, 1, 2]) for _ in sizes]
        missing = -sum(size // 10**17 * n for size, n in zip(sizes, counts, strict=True)) % 3
        sizes, counts = [*sizes, 10**17], [*counts, missing]
        total = sum(size * n for size, n in zip(sizes, counts, strict=True))
        capacity, (a, b) = total // 3 + 4, rng.choices(range(7), k=2)
        cut, duals = tuple(rng.sample(range(7), 3)), [rng.randint(1, 9) for _ in range(9)]
        worth = [
            sum(duals[kind] for kind in p) - duals[8] * (sum(map(p.count, cut)) // 2)
            for p in all_patterns(counts)
            if total - 2 * capacity <= sum(sizes[kind] for kind in p) <= capacity
            and (min(a, b), max(a, b)) not in combinations(p, 2)
        ]
        pricer = Pricer(pieces_of(sizes, counts, capacity).parted(a, b))
        pricer.set_cuts([cut])
        pricer.set_demands(counts, 3)
        assert pricer._list_patterns(work())
        priced = pricer.price(np.array(duals, float), work(), very_best=True)
        assert priced.most == pytest.approx(max([0, *worth]), abs=1e-6), seed


def test_pricing_on_a_graph_tells_what_fits_by_a_hair():
    for seed in range(60):
        rng = random.Random(seed)
        weights = [
            Fraction(rng.randint(1, 3), 6) + Fraction(rng.randint(-1, 2), 10**30) for _ in range(4)
        ]
        instance = Instance((*rng.sample(range(3), 2), rng.choice(weights)) for _ in range(8))
        pieces = Part(instance, range(8), range(len(instance.vertices))).pieces
        values = [rng.randint(1, 9) for _ in pieces.counts]
        fitting = filter(pieces.fit, all_patterns(pieces.counts))
        priced = Pricer(pieces).price(np.array(values, float), work(), very_best=True)
        assert priced.most == pytest.approx(max(sum(values[k] for k in p) for p in fitting)), seed
