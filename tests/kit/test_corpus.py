import hashlib
from collections import Counter

import pytest

from proofs_checks import corpus_cases
from proofs_checks.kit.corpus import building
from proofs_checks.kit.corpus.editions import fixed_cases
from proofs_checks.kit.corpus.problems import random_case_of
from proofs_checks.kit.corpus.random_cases import random_case
from proofs_checks.kit.corpus.selection import PROBLEMS
from wecol_ref import InputError, brute_force_coloring, brute_force_m, read_instance


def test_its_size_and_spread():
    cases = corpus_cases()
    tags = Counter(tag for case in cases for tag in case.tags)
    assert len({case.id for case in cases}) == len(cases) >= 300
    assert min(tags["greedy-misses"], tags["optimum-above-m"]) >= 50
    assert all(case.mistake for case in cases)
    with pytest.raises(InputError, match="tag"):
        corpus_cases(tags=["nope"])


def test_brute_force_agrees_with_the_small_cases():
    for case in corpus_cases(max_edges=12):
        assert len(set(brute_force_coloring(case.instance))) == case.optimum, case.id
        assert brute_force_m(case.instance) == case.m, case.id


def test_it_rebuilds(wecol):
    assert wecol("corpus", "rebuild").code == 0


def test_a_rebuild_notices_a_difference(wecol, monkeypatch):
    monkeypatch.setattr(building, "drafts", lambda: corpus_cases()[:2])
    assert wecol("corpus", "rebuild").code == 4


def test_export_gives_files_that_the_other_commands_read(wecol, tmp_path):
    listed = wecol("corpus", "list", "--tag", "state", "--json").records
    wecol("corpus", "export", "cases", "--tag", "state")
    assert {path.stem for path in (tmp_path / "cases").iterdir()} == {row["id"] for row in listed}
    for row in listed:
        path = tmp_path / "cases" / f"{row['id']}.json"
        assert len(read_instance(path)) == len(row["edges"])
        assert wecol("verify", path, "--json").record["num_colors"] == row["optimum"]


def test_released_ids_keep_their_cases():
    """Users' known-failure lists rest on this. New cases go after these."""
    cases = [*corpus_cases()[:379], *(random_case(0, number) for number in range(300))]
    text = repr([(case.id, case.capacity, case.vertices, case.edges) for case in cases])
    assert hashlib.sha256(text.encode()).hexdigest()[:16] == "8de904d97f734f40"


def test_edition_2_keeps_its_cases():
    cases = [case for problem in PROBLEMS for case in fixed_cases(2, problem, True)]
    cases += [random_case_of(problem, 0, number) for problem in PROBLEMS for number in range(99)]
    text = repr([(case.id, case.capacity, case.vertices, case.edges) for case in cases])
    assert hashlib.sha256(text.encode()).hexdigest()[:16] == "2a87cceb2b904c7c"
