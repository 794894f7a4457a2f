"""Edition 4 catches the faults of a port that only a large and varied case shows."""

from collections import defaultdict, deque
from functools import partial
from itertools import pairwise

import pytest
from kit.test_corpus import digest

from proofs_checks import corpus_cases
from proofs_checks.kit.corpus.editions import CROWDED, fixed_cases
from proofs_checks.kit.corpus.selection import PROBLEMS, Selection, graph_classes_named
from proofs_checks.kit.expectations import Expectations
from proofs_checks.kit.runner import running
from proofs_checks.kit.runner.plan import Plan
from proofs_checks.kit.under_test import PythonCode
from wecol import GraphClass, InputError, color, verify

SLOW = pytest.mark.slow
ROOMY = 2**64


def wrapped(number, bits):
    """As a signed integer of so many bits."""
    return (number + 2 ** (bits - 1)) % 2**bits - 2 ** (bits - 1)


def next_fit(case, colors=ROOMY, edges=ROOMY):
    """Each pair takes colors above all at its ends. Its two numberings wrap at these sizes."""
    highest, current, answer = defaultdict(int), {}, [0] * len(case.edges)
    for edge, (u, v, size) in enumerate(case.edges):
        pair = frozenset((u, v))
        color, load = current.get(pair, (0, case.capacity + 1))
        if load + size > case.capacity:
            color, load = max(highest[u], highest[v]) + 1, 0
            highest[u] = highest[v] = color
        current[pair] = color, load + size
        answer[edge % edges] = color % colors
    return answer


def tree_colorer(case, bins_below_the_root=ROOMY, queue=ROOMY):
    """Breadth first by first-fit. A child's table for sorting and the queue have fixed sizes."""
    around, loads, colors = defaultdict(list), defaultdict(dict), {}
    for edge, (u, v, _) in enumerate(case.edges):
        around[u].append((edge, v))
        around[v].append((edge, u))
    reached, queued = set(), 0
    for root in around:
        waiting = deque([] if root in reached or queued >= queue else [root])
        reached.add(root)
        while waiting:
            u = waiting.popleft()
            is_mixed = len({case.edges[edge][2] for edge, _ in around[u]}) > 2
            for edge, v in (each for each in around[u] if each[0] not in colors):
                size = case.edges[edge][2]
                color = next(c for c in range(ROOMY) if loads[u].get(c, 0) + size <= case.capacity)
                for end in u, v:
                    loads[end][color] = loads[end].get(color, 0) + size
                colors[edge] = color % bins_below_the_root if u != root and is_mixed else color
                if v not in reached and (queued := queued + 1) < queue:
                    reached.add(v)
                    waiting.append(v)
                reached.add(v)
    return [colors.get(edge, 0) for edge in range(len(case.edges))]


def first_fit_that_forgets(case, bins):
    """Once there are more than so many bins, what goes into an early one is not added to it."""
    rooms, colors = [], []
    for _, _, size in case.edges:
        place = next((at for at, room in enumerate(rooms) if room >= size), len(rooms))
        rooms += [case.capacity] * (place == len(rooms))
        rooms[place] -= size * (len(rooms) <= bins or place >= bins)
        colors.append(place)
    return colors


def harmonic_packer(case, bits):
    """The type of an item is a narrow integer, and its bins hold as many items as that says."""
    counts, rooms, current, colors = {}, {}, {}, []
    for position, (_, _, size) in enumerate(case.edges):
        kind = wrapped(case.capacity // size, bits) if size else 12
        kind = kind if 0 < kind < 12 else 12
        if kind not in current or (counts[kind] == kind if kind < 12 else rooms[kind] < size):
            current[kind], counts[kind], rooms[kind] = position, 0, case.capacity
        counts[kind] += 1
        rooms[kind] -= size
        colors.append(current[kind])
    return colors


def added(problem="weighted", graph_class=None, most_edges=None):
    """The cases that a default run has in edition 4, and did not have before."""
    selection = Selection(problem, graph_classes_named(graph_class), most_edges)
    old = {case.id for case in fixed_cases(3, problem, False)}
    return [case for case in Plan(Expectations(), selection).cases(0, 0) if case.id not in old]


def is_caught(program, cases):
    return any(not verify(case.instance, program(case)) for case in cases)


@pytest.mark.parametrize("bits", [8, 16, 32])
def test_a_type_that_overflows(bits):
    """Its packings stay proper, and differ from the sound packer's, as `same-as` would find."""
    cases = added("bin-packing", most_edges=20)
    sound, faulty = (partial(harmonic_packer, bits=each) for each in (64, bits))
    assert not is_caught(sound, cases)
    assert any(sound(case) != faulty(case) for case in cases)


@pytest.mark.parametrize("bits", [8, 16, 31])
@pytest.mark.parametrize("problem", ["weighted", "bin-packing"])
def test_a_weight_that_is_rounded_to_nothing(problem, bits):
    def joins_a_small_neighbour(case, bits):
        colors = next_fit(case)
        for edge, (before, now) in enumerate(pairwise(case.edges), 1):
            is_nothing = now[2] << bits < case.capacity
            if is_nothing and before[:2] == now[:2] and 1 < before[2] * 10 <= case.capacity:
                colors[edge] = colors[edge - 1]
        return colors

    cases = added(problem, most_edges=3)
    assert not is_caught(partial(joins_a_small_neighbour, bits=64), cases)
    assert is_caught(partial(joins_a_small_neighbour, bits=bits), cases)


@pytest.mark.parametrize("graph_class", ["simple-tree", "multigraph-tree"])
@pytest.mark.parametrize("bins", [128, 256, pytest.param(1024, marks=SLOW)])
def test_a_small_table_below_the_root(graph_class, bins):
    cases = added(graph_class=graph_class, most_edges=4 * bins + 200)
    assert not is_caught(tree_colorer, cases)
    assert is_caught(partial(tree_colorer, bins_below_the_root=bins), cases)


@pytest.mark.parametrize("bins", [128, 256, 1024])
def test_items_that_go_back_into_early_bins(bins):
    cases = added("bin-packing", most_edges=3 * bins)
    assert not is_caught(partial(first_fit_that_forgets, bins=ROOMY), cases)
    assert is_caught(partial(first_fit_that_forgets, bins=bins), cases)


@pytest.mark.parametrize("problem", ["weighted", pytest.param("edge-coloring", marks=SLOW)])
def test_a_queue_of_16_bits(problem):
    cases = [case for case in added(problem, "simple-tree") if "long" in case.tags]
    assert not is_caught(tree_colorer, cases)
    assert is_caught(partial(tree_colorer, queue=2**16), cases)


@SLOW
@pytest.mark.parametrize("problem", PROBLEMS)
@pytest.mark.parametrize("graph_class", GraphClass)
def test_numbers_that_wrap_in_every_class_and_problem(problem, graph_class):
    is_simple = graph_class in ("simple-tree", "cactus", "simple")
    if is_simple and problem == "bin-packing":
        pytest.skip("such a graph has one edge")
    cases = added(problem, graph_class)
    assert not is_caught(next_fit, cases)
    for bits in 8, 10, 15, 16:
        assert is_caught(partial(next_fit, edges=2**bits), cases)
        assert is_caught(partial(next_fit, colors=2**bits), cases) or (is_simple and bits > 10)
    assert max(len(case.instance.vertices) for case in cases) > 2**16 or problem == "bin-packing"


def test_a_program_that_is_too_slow_for_a_crowded_case_skips_it(monkeypatch):
    def never_ends(instance):
        while len(instance) > 9:
            pass
        return color(instance, "first-fit")

    monkeypatch.setattr(running, "_CROWDED_SECONDS", 0.05)
    monkeypatch.setattr(running, "_CROWDED_SECONDS_PER_EDGE", 0)
    cases = [case for case in added() if CROWDED in case.tags or len(case.edges) <= 9]
    report = running.run(PythonCode(never_ends, False), Plan(Expectations(), Selection()), cases)
    assert report.ok
    assert "2 skipped" in str(report)


def test_same_as_judges_a_crowded_case():
    case = added("bin-packing", most_edges=9000)[-1]
    colors = color(case.instance, "first-fit")
    case.check(colors, "same-as:first-fit")
    with pytest.raises(AssertionError, match="first-fit gives it"):
        case.check([*colors[:-1], 0], "same-as:first-fit")
    assert CROWDED in case.tags


def test_edition_4_keeps_its_cases():
    assert digest(c for each in PROBLEMS for c in fixed_cases(4, each, True)) == "745e3ea4c3aab1f6"


def test_the_corpus_of_any_edition(wecol):
    first, last = (corpus_cases(edition=edition, max_edges=9) for edition in (1, 4))
    assert last[: len(first)] == first
    options = "--edition", 4, "--tag", "tiny", "--graph-class", "simple", "--max-edges", 9
    listed = [case["id"] for case in wecol("corpus", "list", "--json", *options).records]
    assert listed == [case.id for case in last if case.id.startswith("tiny-") and "star" in case.id]
    assert wecol("corpus", "export", "cases", *options).code == 0
    with pytest.raises(InputError, match="editions 1 to 4"):
        corpus_cases(edition=5)


@pytest.mark.parametrize(("marker", "flags"), [(", edition=4", []), ("", ["--wecol-edition=4"])])
def test_wecol_case_of_any_edition(pytester, marker, flags):
    marked = f"@pytest.mark.wecol(tags=['tiny'], max_edges=9, max_weight=1{marker})"
    pytester.makepyfile(f"import pytest\n{marked}\ndef test_it(wecol_case): pass")
    pytester.runpytest(*flags, "--wecol-max-edges=9", "-k", "tiny-32-").assert_outcomes(passed=12)
