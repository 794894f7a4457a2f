import hashlib
from collections import Counter
from itertools import islice

import pytest

from proofs_checks import corpus_cases
from proofs_checks.kit.corpus import edition_1
from proofs_checks.kit.corpus.builders import planted
from proofs_checks.kit.corpus.editions import fixed_cases
from proofs_checks.kit.corpus.generators import DEMANDING, generators_of
from proofs_checks.kit.corpus.random_cases import random_case, random_case_of
from proofs_checks.kit.corpus.selection import PROBLEMS, Selection, is_of_problem
from proofs_checks.kit.expectations import Expectations
from proofs_checks.kit.runner.plan import Plan
from wecol_ref import InputError, InternalError, brute_force_coloring, brute_force_m, read_instance


def digest(cases):
    text = repr([(case.id, case.capacity, case.vertices, case.edges) for case in cases])
    return hashlib.sha256(text.encode()).hexdigest()[:16]


def default_run(edition, problem, expect):
    return Plan(Expectations.parse(expect), Selection(problem), edition).cases(0, None)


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
    monkeypatch.setattr(edition_1, "unproved_cases", lambda: corpus_cases()[:2])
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
    assert digest(cases) == "8de904d97f734f40"


def test_edition_2_keeps_its_cases():
    cases = [case for problem in PROBLEMS for case in fixed_cases(2, problem, True)]
    cases += [random_case_of(problem, 0, number) for problem in PROBLEMS for number in range(99)]
    assert digest(cases) == "2a87cceb2b904c7c"


@pytest.mark.parametrize(
    ("edition", "released"), [(1, "2f46c01755a64b60"), (2, "4739845252c79bcf")]
)
def test_a_default_run_of_a_released_edition_sends_what_it_did(edition, released):
    """The digests are of commit 9e9ab2d's runs, order included."""
    expects = "at-most:9*m", "optimal"
    runs = (default_run(edition, problem, expect) for problem in PROBLEMS for expect in expects)
    assert digest(case for run in runs for case in run) == released


def test_edition_3_keeps_its_cases():
    cases = [case for problem in PROBLEMS for case in fixed_cases(3, problem, True)]
    cases += [
        generator.case(0, number) for generator in generators_of("weighted") for number in range(9)
    ]
    assert digest(cases) == "d9db92d2533f8c19"


@pytest.mark.parametrize(
    ("problem", "expect"), [("weighted", "optimal"), ("bin-packing", "proper")]
)
def test_edition_3_has_all_of_edition_2_and_no_id_twice(problem, expect):
    old, new = (default_run(edition, problem, expect) for edition in (2, 3))
    assert set(old) < set(new)
    assert len({case.id for case in new}) == len(new)


def test_brute_force_agrees_with_the_planted_optima():
    checked = 0
    for generator in generators_of("weighted"):
        for case in (generator.case(1, number) for number in range(12)):
            assert is_of_problem(case, generator.problem), case.id
            if case.optimum and len(case.edges) <= 12:
                assert len(set(brute_force_coloring(case.instance))) == case.optimum, case.id
                checked += 1
    assert checked > 100


def test_an_improper_planted_coloring_is_refused():
    with pytest.raises(InternalError, match="planted"):
        planted("overfull", 10, [((0, 1, 6), 1), ((0, 1, 6), 1)])


def test_cases_that_may_be_slow_come_last_and_reach_far():
    plan = Plan(Expectations.parse("optimal"), Selection("edge-coloring"))
    cases = plan.cases(0, 40)
    slow = list(map(plan.may_be_slow, cases))
    assert slow == sorted(slow)
    assert 128 < max(len(case.edges) for case in cases) <= 150


def test_fresh_cases_are_of_every_shape_and_new():
    plan = Plan(Expectations.parse("proper"), Selection(), time_limit=1)
    fresh = list(islice(plan.fresh_cases(0, 90), 90))
    generators = {case.id.rsplit("-", 2)[0] for case in fresh if DEMANDING in case.tags}
    assert generators == {generator.name for generator in generators_of("weighted")}
    assert {case.id for case in fresh}.isdisjoint(case.id for case in plan.cases(0, 90))
