"""The runs of section 4.1 reach crowded edges, and notice blocks or packings that are unfit."""

from collections import Counter

import pytest

from proofs_checks.claims.correspondence import block_runs
from proofs_checks.claims.evidence import Broken
from proofs_checks.theorems.trials import model_trials


def crowded_shape(rows):
    degree = Counter(end for u, v, _ in rows for end in (u, v))
    ears = len(rows) - len(degree) + 1
    crowded = [{u, v} for u, v, _ in rows if degree[u] + degree[v] - 2 > ears + 1]
    if len(crowded) < 2:
        return "edge" if crowded else None
    return "star" if set.intersection(*crowded) else "triangle"


def test_the_stored_runs_have_each_shape_of_crowded_edges():
    shapes = {
        crowded_shape([trial.rows[edge] for edge in edges])
        for trial in model_trials.simple_graphs()
        for _, edges in model_trials.blocks_and_packings(trial)[0]
    }
    assert shapes == {None, "edge", "star", "triangle"}


@pytest.mark.parametrize("size", [1, 100])
def test_a_crowded_block_has_the_shape_of_its_name(size):
    for shape, pairs in model_trials.crowded_blocks(size).items():
        assert crowded_shape([(u, v, 1) for u, v in pairs]) == shape


def merged(blocks):
    return [(blocks[0][0], [edge for _, edges in blocks for edge in edges])]


def each_edge_alone(blocks):
    return [(top, [edge]) for top, edges in blocks for edge in edges]


def unchanged(given):
    return given


def rebinned(number):
    return lambda packings: {v: {e: number(e) for e in bins} for v, bins in packings.items()}


@pytest.mark.parametrize(
    ("of_blocks", "of_packings", "refusal"),
    [
        (lambda blocks: blocks[1:], unchanged, "do not share out its edges"),
        (lambda blocks: blocks[::-1], unchanged, "do not go from the top down"),
        (each_edge_alone, unchanged, "do not go from the top down"),
        (merged, unchanged, "are not all biconnected"),
        (unchanged, rebinned(lambda _: 1), "are not packed in m bins"),
        (unchanged, rebinned(lambda edge: edge), "are not packed in m bins"),
    ],
    ids=["left out", "bottom up", "split", "merged", "overfull", "too many bins"],
)
def test_what_misses_a_hypothesis_is_refused(monkeypatch, of_blocks, of_packings, refusal):
    def faulty(trial, root):
        blocks, packings = model_trials.blocks_and_packings(trial, root)
        return of_blocks(blocks), of_packings(packings)

    monkeypatch.setattr(block_runs, "blocks_and_packings", faulty)
    with pytest.raises(Broken, match=refusal):
        block_runs.block_listings()


def test_two_cycles_are_not_one_block():
    triangles = [(v + a, v + b, 1) for v in (0, 3) for a, b in ((0, 1), (1, 2), (2, 0))]
    assert block_runs._is_biconnected(triangles[:3])
    assert not block_runs._is_biconnected(triangles)
