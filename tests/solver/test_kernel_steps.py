"""The functions that the kernels are made of, each against a naive restatement."""

import random
from itertools import combinations, product

import networkx as nx
import numpy as np
import pytest

from solvers.base.budget import Budget
from solvers.base.kernel_basics import State, draw, struct
from solvers.base.kernels import ints, zeros
from solvers.exact import bin_completion_kernel as exact
from solvers.exact.bin_completion import Layout, dual_feasible_rows
from solvers.exact.bin_completion_kernel import SearchOptions, SearchState
from solvers.heuristics import kempe_kernel, local_search_kernel
from solvers.heuristics.kempe import KempeSearch
from solvers.heuristics.local_search import LocalSearch
from solvers.lp import pricing_kernel
from solvers.lp.pieces import Part
from solvers.lp.pricing import Pricer
from solvers.lp.pricing_kernel import Duals
from wecol_ref import Certificate, Instance

SEEDS = range(60)


def multigraph(rng, edges=9, weights=range(2, 9), capacity=10):
    pairs = (rng.sample(range(3), 2) for _ in range(edges))
    return Instance((u, v, f"{rng.choice(weights)}/{capacity}") for u, v in pairs)


def subsets(members):
    members = list(members)
    return (each for size in range(len(members) + 1) for each in combinations(members, size))


def test_draw_gives_the_published_ten_thousandth_number():
    state = State(random=1)
    numbers = [draw(state, 2**31) for _ in range(10_000)]
    assert numbers[-1] == 399268537  # as the C++ standard requires of minstd_rand


def test_a_default_that_would_be_ignored_is_refused():
    with pytest.raises(TypeError, match="default other than 0"):

        @struct
        class Wrong(State):
            step: int = 1


class Level:
    """The exact search as it begins its second color, with some random edges in the first."""

    def __init__(self, rng, instance):
        self.layout = layout = Layout(instance, 4, list(instance.sizes), instance.capacity)
        self.graph, self.path, self.sums = layout.graph, layout.empty_path(), layout.empty_sums()
        for edge in rng.sample(range(self.graph.edges), self.graph.edges // 4):
            self.path.color[edge] = 1
        self.remaining = [e for e in range(self.graph.edges) if not self.path.color[e]]
        self.state = SearchState(level=1)
        self.first = exact.heaviest_remaining(self.graph, self.path)
        options = SearchOptions(colors=4, rules=0)
        exact.open_level(self.state, options, self.graph, self.path, self.sums, self.first)
        start = self.graph.edges
        self.order = list(self.path.order[start : start + self.path.length[1]])

    def ends(self, edge):
        return self.graph.tail[edge], self.graph.head[edge]

    def load(self, edges, vertex):
        return sum(self.graph.size[edge] for edge in edges if vertex in self.ends(edge))

    def fits(self, edges):
        return all(self.load(edges, v) <= most for v, most in enumerate(self.graph.capacity))


def levels(**options):
    for seed in SEEDS:
        rng = random.Random(seed)
        yield rng, Level(rng, multigraph(rng, **options))


def test_a_level_lists_each_remaining_edge_once_and_the_heaviest_first():
    for _, level in levels():
        graph = level.graph
        assert sorted(level.order) == level.remaining
        assert level.order[0] == max(level.remaining, key=graph.size.__getitem__)
        for vertex, capacity in enumerate(graph.capacity):
            slack = 3 * capacity - level.load(level.remaining, vertex)
            assert level.path.slack[graph.vertices + vertex] == slack


def test_a_color_is_dominated_just_if_an_edge_can_be_added_or_traded_up():
    verdicts = set()
    for _, level in levels():
        graph, path = level.graph, level.path
        for rest in subsets(level.order[1:]):
            taken = {level.first, *rest}
            if not level.fits(taken):
                continue
            for edge in level.remaining:
                path.color[edge] = 2 if edge in taken else 0
            for vertex, capacity in enumerate(graph.capacity):
                path.room[graph.vertices + vertex] = capacity - level.load(taken, vertex)
                path.undecided[graph.vertices + vertex] = 0
            left_out = set(level.remaining) - taken
            better = [taken | {new} for new in left_out] + [
                taken - {old} | {new}
                for old, new in product(rest, left_out)
                if level.ends(old) == level.ends(new) and graph.size[new] > graph.size[old]
            ]
            verdict = any(
                exact.is_dominated(level.state, graph, path, 1, vertex)
                for vertex in range(1, graph.vertices)
            )
            assert verdict == any(map(level.fits, better))
            verdicts.add(verdict)
    assert verdicts == {False, True}


def test_only_the_first_remaining_copy_of_an_edge_may_be_taken():
    instance = Instance([(0, 1, 0.6)] * 3 + [(0, 1, 0.5), (0, 2, 0.5), (0, 2, 0.6), (1, 2, 1)])
    layout = Layout(instance, 4, list(instance.sizes), instance.capacity)
    path = layout.empty_path()

    def barred():
        edges = enumerate(layout.original_edges)
        return [old for e, old in edges if exact.earlier_copy_remains(layout.graph, path, e)]

    assert barred() == [1, 2]
    path.color[layout.original_edges.index(0)] = 1
    assert barred() == [2]


@pytest.mark.parametrize("capacity", [97, 1021, 99_991])
def test_the_listed_sums_are_the_true_ones_or_more_if_they_are_rounded(capacity):
    for rng, level in levels(weights=range(capacity // 9, capacity // 2), capacity=capacity):
        graph, sums = level.graph, level.sums
        for vertex in range(1, graph.vertices):
            level.path.slack[graph.vertices + vertex] = 0
        exact.list_sums(level.state, graph, level.path, sums, 1)
        for position, edge in enumerate(level.order):
            vertex, end = graph.head[edge], 2 * (graph.edges + position) + 1
            true = {level.load(each, vertex) for each in subsets(level.order[position + 1 :])}
            for total in true:
                assert total > capacity or exact.has_sum_between(sums, end, total, total)
            if sums.shift == 0:
                least, most = sorted(rng.choices(range(capacity), k=2))
                expected = any(least <= total <= most for total in true)
                assert exact.has_sum_between(sums, end, least, most) == expected


def test_a_row_is_broken_just_if_the_remaining_value_exceeds_the_colors_left():
    for rng, level in levels(edges=30):
        values = tuple(rng.randint(1, 3) for _ in range(30))
        rows = level.layout.rows([Certificate(values, 5)])
        remaining = sum(values[level.layout.original_edges[edge]] for edge in level.remaining)
        assert rows.first_row[1] == 1  # It is the one row about the whole graph.
        for left in range(15):
            is_broken = exact.breaks_a_row(level.state, level.path, rows, 0, left)
            assert is_broken == (remaining > 5 * left)


def test_no_color_exceeds_a_dual_feasible_function():
    for seed in SEEDS:
        sizes = dict(enumerate(random.Random(seed).choices(range(1, 61), k=7)))
        rows = dual_feasible_rows(sizes, capacity=60, count=0)
        assert rows
        for row, edges in product(rows, subsets(sizes)):
            if sum(sizes[edge] for edge in edges) <= 60:
                assert sum(row.values.get(edge, 0) for edge in edges) <= row.limit


def test_a_nogood_holds_only_for_the_same_edges_and_no_more_colors():
    rng = random.Random(0)
    level = Level(rng, multigraph(rng, edges=130))
    graph, path = level.graph, level.path
    nogoods = level.layout.empty_nogoods(slots=1)  # Every set collides.

    def is_nogood(colors_left):
        exact.note_remaining(graph, path, nogoods, 1)
        return exact.is_nogood(nogoods, 1, colors_left)

    assert not is_nogood(1)
    exact.record_nogood(nogoods, 1, 3)
    assert [is_nogood(left) for left in (2, 3, 4)] == [True, True, False]
    for edge in range(graph.edges):
        path.color[edge] = 1 - path.color[edge]
        assert not is_nogood(1)
        path.color[edge] = 1 - path.color[edge]


def test_a_kempe_swap_exchanges_two_colors_on_one_component():
    for seed in SEEDS:
        instance = Instance((u, v, 1) for u, v in nx.gnm_random_graph(8, 14, seed).edges)
        search = KempeSearch(instance, 9, seed)
        before = search.run(Budget.start(0, 1))
        graph, state = search._graph, search._state
        start = instance.tails[0]
        used = kempe_kernel.random_color(state, graph, start, True)
        free = kempe_kernel.random_color(state, graph, start, False)
        ends = list(zip(instance.tails, instance.heads, strict=True))
        both = nx.Graph(ends[e] for e, color in enumerate(before) if color in (used, free))
        chain = nx.node_connected_component(both, start)
        (far,) = (vertex for vertex in chain - {start} if both.degree[vertex] == 1)

        assert not kempe_kernel.swap_unless_it_ends_at(state, graph, start, used, free, far)
        assert list(graph.color) == before
        kempe_kernel.swap_chain(state, graph, start, used, free)
        swapped = {used: free, free: used}
        for edge, color in enumerate(before):
            expected = swapped.get(color, color) if ends[edge][0] in chain else color
            assert graph.color[edge] == expected
            assert [kempe_kernel.edge_with(graph, v, expected) for v in ends[edge]] == [edge, edge]


def test_the_best_move_is_the_cheapest_when_all_cells_are_added_up_afresh():
    kernel, fee, colors = local_search_kernel, 1.5, 3
    for seed in SEEDS:
        rng = random.Random(seed)
        instance = multigraph(rng, weights=range(3, 10), edges=12)
        search = LocalSearch(instance, colors, rng.choices([1, 2, 3], k=12), rng)
        state, graph, coloring = search._state, search._graph, search._coloring
        cells = search._cells
        for _ in range(graph.edges):
            kernel.place_next_edge(state, graph, coloring, cells, fee)
        for cell in range(len(cells.price)):
            cells.price[cell] = rng.randint(1, 5)

        def paid(changes, graph=graph, coloring=coloring, cells=cells, instance=instance):
            excess = [-instance.capacity] * len(cells.price)
            for edge, color in (dict(enumerate(coloring.color)) | changes).items():
                for row in {graph.tail_row[edge], graph.head_row[edge]} - {0}:
                    excess[row + color] += graph.size[edge]
            return sum(p * (e + fee) for p, e in zip(cells.price, excess, strict=True) if e > 0)

        cell = cells.suspects[0]
        own = cell % colors
        here = [e for e in range(12) if cell - own in (graph.tail_row[e], graph.head_row[e])]
        sampled = kernel.sample_edges(state, graph, coloring, cell)
        sample = coloring.sample[:sampled]
        assert set(sample) <= {edge for edge in here if coloring.color[edge] == own}
        moves = [{edge: color} for edge in sample for color in range(colors) if color != own]
        for edge, partner in product(sample, here):
            if coloring.color[partner] != own and graph.size[partner] < graph.size[edge]:
                moves.append({edge: coloring.color[partner], partner: own})
        move = kernel.best_move(state, graph, coloring, cells, cell, sampled, fee)
        made = {move.edge: move.color}
        if move.partner != kernel.NO_EDGE:
            made[move.partner] = own
        assert move.cost == min(map(paid, moves)) - paid({}) == paid(made) - paid({})


@pytest.mark.parametrize("width", [7, 3000])
def test_the_knapsack_table_bounds_the_best_pattern_and_equals_it_if_it_is_not_rounded(width):
    for seed in SEEDS:
        rng = random.Random(seed)
        instance = Instance((0, 1, f"{rng.randint(10, 60)}/101") for _ in range(7))
        pricer = Pricer(Part(instance, range(7), [0]).pieces)
        pricer._width = width
        chunks, knapsacks = pricer._chunks, pricer._empty_knapsacks()
        values = [float(rng.randint(1, 9)) for _ in range(chunks.chunks)]
        duals = Duals(value=values, share=values, penalty=[])
        for row in reversed(range(len(knapsacks.next_row))):
            pricing_kernel.fill_row(chunks, duals, knapsacks, row)
        fitting = (
            s for s in subsets(range(chunks.chunks)) if sum(chunks.size[i] for i in s) <= 101
        )
        best = max(sum(values[chunk] for chunk in each) for each in fitting)
        bound = pricing_kernel.root_bound(chunks, knapsacks)
        assert bound == best if knapsacks.unit == 1 else bound >= best


def test_taking_a_chunk_out_again_leaves_no_trace():
    instance = Instance([(0, 1, 0.3)] * 3 + [(0, 2, 0.4)])
    pricer = Pricer(Part(instance, range(4), [0, 1, 2]).pieces.parted(0, 1))
    pricer.set_cuts([(0, 1)])
    chunks, path = pricer._chunks, pricer._empty_path(cuts=1)
    pair = list(chunks.copies).index(2)
    pricing_kernel.add_chunk(chunks, pricer._kinds, path, pair, 1)
    assert (path.room, path.conflicts) == (ints([4, 4, 10]), ints([0, 1]))
    assert path.pieces_in_cut == ints([2])
    pricing_kernel.add_chunk(chunks, pricer._kinds, path, pair, -1)
    assert (path.room, path.conflicts, path.pieces_in_cut) == (ints([10] * 3), zeros(2), zeros(1))


@pytest.mark.parametrize("cuts", [[], [(0, 1, 2)]])
def test_the_very_best_pattern_equals_brute_force(cuts):
    for seed in SEEDS:
        rng = random.Random(seed)
        pieces = Part(multigraph(rng, edges=8), range(8), [0, 1, 2]).pieces
        pricer = Pricer(pieces)
        pricer.set_cuts(cuts)
        duals = np.array([rng.random() for _ in range(len(pieces.counts) + len(cuts))])

        def worth(pattern, duals=duals):
            pairs = sum(sum(kind in cut for kind in pattern) // 2 for cut in cuts)
            return sum(duals[kind] for kind in pattern) - duals[-1] * pairs

        every_piece = [kind for kind, count in enumerate(pieces.counts) for _ in range(count)]
        best = max(map(worth, filter(pieces.fit, subsets(every_piece))))
        priced = pricer.price(duals, Budget.start(0, 1), very_best=True)
        assert priced.most == pytest.approx(best)
        assert worth(priced.patterns[0]) == pytest.approx(best)
