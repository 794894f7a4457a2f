"""No key of a result passes `wecol verify` unread."""

import copy
import json
import sys
from fractions import Fraction
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import ROOT

from wecol_io.results.fit_search import FitSearch
from wecol_ref import Instance, brute_force_coloring, brute_force_m, write_instance

TRIANGLE = "u,v,weight\na,b,0.6\nb,c,0.6\na,c,0.3\n"  # m and the optimum are 2
RATES = "u,v,rate\na,b,60G\nb,c,70G\na,c,80G\n"
PETERSEN = "IheA@GUAo\n"
# First-fit takes 3 bins, heaviest first or not. 2 suffice.
STAR = "".join(f"hub,{leaf},{w}\n" for leaf, w in enumerate([0.4, 0.4, 0.3, 0.3, 0.3, 0.3]))

CLAIM_NOTHING = {
    *("format_version", "name", "notes", "id", "type", "protocol", "mistake"),
    *("seconds", "tried", "file", "proofs"),
}
LISTED = {
    *("on_word_of", "m_on_word_of", "optimum_on_word_of", "conflict.on_word_of"),
    *("algorithm", "colorers.algorithm", "colorers.num_colors"),
}


def more(number):
    return number + 1


def less(number):
    return number - 1


def doubled(amount):
    return str(2 * Fraction(amount))


def other_proof(word):
    return "refutation" if word == "certificate" else "certificate"


def all_zero(numbers):
    return [0] * len(numbers)


# For each key that is checked, how to get from a true value to a false one of the same form.
FALSIFY = {
    "colors": lambda colors: [1] * len(colors),
    "num_colors": more,
    "lower_bound": lambda bound: bound + 9,
    "status": lambda word: "optimal" if word == "feasible" else "infeasible",
    "evidence": other_proof,
    "graph6": lambda code: "Bw",
    "max_degree": more,
    "certificate.limit": lambda limit: 99 * limit,
    "certificate.values": all_zero,
    "refutation.too_few": less,
    "refutation.order": lambda order: order[:3],
    "refutation.vertices": lambda vertices: vertices[:1],
    "refutation.kinds": lambda kinds: kinds[:3],
    "refutation.steps": lambda steps: steps[:-1],
    "answer": lambda word: "no" if word == "yes" else "yes",
    "answer_evidence": other_proof,
    "conflict.edges": lambda edges: edges[:1],
    "capacity_found": doubled,
    "capacity_bound": doubled,
    "capacity_unit": lambda unit: "M",
    "gap": lambda gap: str(Fraction(gap) + Fraction(1, 10**9)),
    "capacity_given": doubled,
    "capacity_excess": doubled,
    "overloads.vertex": lambda vertex: "nowhere",
    "overloads.color": more,
    "overloads.edges": lambda edges: edges[:1],
    "overloads.load": doubled,
    "overloads.excess": doubled,
    "m": less,
    "m_lower": more,
    "m_upper": less,
    "m_evidence": other_proof,
    "m_vertex": lambda vertex: "a",
    "m_certificate.limit": lambda limit: 99 * limit,
    "m_certificate.values": all_zero,
    "n": doubled,
    "t": more,
    "classes": lambda classes: [*classes, "bipartite"],
    "guarantees": lambda most: {name: count - 1 for name, count in most.items()},
    "optimum": less,
    "optimum_lower": more,
    "optimum_upper": less,
    "colorers.guarantee": less,
    "tags": lambda tags: [*tags, "simple-tree"],
    "ratio": doubled,
    "broken": lambda broken: not broken,
    "reference": more,
}
# These say what the instance is, in a file that holds one. In the output of `info` they are counts.
INSTANCE = {"edges", "vertices", "capacity"}
# These are falsified by tests of their own, as it takes more than another value.
BY_THEMSELVES = {"k", "conflict.minimal", "against", "refutation.type"}


def keys_of(record, prefix=""):
    """The path of each key, at any depth, with the object that has it."""
    for key, value in record.items():
        path = prefix + key
        members = value if isinstance(value, list) else [value]
        is_whole = key in CLAIM_NOTHING or path in FALSIFY
        if members and all(isinstance(member, dict) for member in members) and not is_whole:
            yield from keys_of(members[0], "" if path == "stress" else f"{path}.")
        else:
            yield path, record, key


@pytest.fixture
def judge(wecol):
    def run(instance, record, *options):
        Path("judged.json").write_text(json.dumps(record))
        files = [instance, "judged.json"] if instance else ["judged.json"]
        return wecol("verify", *files, "--json", *options)

    return run


@pytest.fixture
def triangle(file):
    return file(TRIANGLE)


def written_records(wecol, file):
    """What each command writes about an instance, with that instance's file unless it holds it."""
    triangle, petersen = file(TRIANGLE), file(PETERSEN, "petersen.g6")
    star, rates = file(STAR, "star.csv"), file(RATES, "rates.csv")
    for instance, *words in [
        (triangle, "solve"),
        (triangle, "solve", "--colors", 1),
        (triangle, "solve", "--colors", 2),
        (petersen, "solve", "--colors", 3),
        (petersen, "solve", "--colors", 3, "--method", "cp-sat"),
        (star, "solve", "--colors", 2, "--time-limit", 0),
        (rates, "solve", "--colors", 2, "--least-capacity", "--capacity", "100G"),
        (triangle, "color", "--algorithm", "first-fit"),
    ]:
        yield instance, wecol(*words, instance, "--json").record
    yield petersen, wecol("solve", file(2 * PETERSEN, "batch.g6"), "--json").records[1]
    stored = ROOT / "tests/stored/v1"  # No quick run ends in a case tree.
    yield stored / "petersen.json", json.loads((stored / "case-tree.json").read_text())
    for command in "info", "compare":  # They write no coloring, so they are judged beside one.
        yield triangle, wecol(command, triangle, "--json").record | {"colors": [1, 2, 1]}

    wecol("corpus", "export", "cases", "--max-edges", 2)
    yield None, json.loads(Path("cases/equal-rows.json").read_text())
    limits = "--max-tries", 20, "--max-edges", 5, "--min-m", 2
    yield (
        None,
        wecol("stress", "--algorithm", "next-fit", *limits, "--save-to", "s", "--json").record,
    )
    yield None, json.loads(next(Path("s").glob("*.json")).read_text())
    write_instance(Instance([("a", "b", 1), ("b", "c", 1)]), "own.json", [1, 2])
    yield None, json.loads(Path("own.json").read_text())


def test_each_key_that_is_written_is_checked_or_listed_or_claims_nothing(wecol, file, judge):
    falsified = set()
    for instance, record in written_records(wecol, file):
        honest = judge(instance, record)
        assert (honest.code, honest.record["problems"]) == (0, []), record
        listed = " ".join(honest.record["unchecked_claims"])
        for place, (path, owner, key) in enumerate(keys_of(record)):
            is_known = key in CLAIM_NOTHING or path in {*LISTED, *BY_THEMSELVES, *INSTANCE}
            if owner[key] in (None, []):
                assert f"'{path}'" not in listed
            elif path in LISTED:
                assert f"{path}'" in listed
            elif not is_known:
                forged = copy.deepcopy(record)
                list(keys_of(forged))[place][1][key] = FALSIFY[path](owner[key])
                assert judge(instance, forged).code == 1, (path, forged)
                falsified.add(path)
    assert falsified == set(FALSIFY)


def test_files_without_a_coloring_are_refused_or_hold_only_an_instance(wecol, triangle, judge):
    for command in "info", "compare":
        assert judge(triangle, wecol(command, triangle, "--json").record).code == 2
    wecol("generate", "snark", "-o", "made.json")
    program = "import sys\nfor _ in sys.stdin: print('{\"colors\": []}', flush=True)"
    wecol("check", "--save-to", "failed", "--max-edges", 2, "--", sys.executable, "-c", program)
    for path in Path("made.json"), next(Path("failed").iterdir()):
        record = json.loads(path.read_text())
        assert {key for key in record if record[key]} <= CLAIM_NOTHING | INSTANCE
        assert wecol("verify", path).code == 2


def test_a_table_gains_only_its_color_column(wecol, file, triangle):
    for words in ["solve", "--colors", 2], ["color", "--algorithm", "first-fit"]:
        wecol(*words, triangle, "-o", "out.csv")
        header, *rows = Path("out.csv").read_text().splitlines()
        assert (header, wecol("verify", "out.csv").code) == ("u,v,weight,color", 0)
        assert (
            wecol("verify", file("\n".join([header, *(r[:-1] + "1" for r in rows)]), "x.csv")).code
            == 1
        )


@pytest.mark.parametrize(
    ("k", "change"),
    [
        (1, {"k": 2, "answer": "no"}),
        (2, {"k": 2, "answer": "no"}),
        (2, {"k": 1, "answer": "yes"}),
        (2, {"answer": "unknown"}),
        (1, {"answer": "unknown", "answer_evidence": None, "conflict": None}),
        (2, {"answer": "maybe"}),
        (1, {"k": None}),
        (1, {"conflict": {"edges": [0]}}),
        (1, {"conflict": {"edges": [0, 2]}}),
        (1, {"conflict": {"edges": [0, 1, 3]}}),
        (1, {"conflict": {"edges": [0, 1, -1]}}),
        (1, {"conflict": {"edges": [0, 0]}}),
        (1, {"conflict": {"edges": [0, 1, 2], "minimal": True}}),
        (2, {"conflict": {"edges": [0, 1]}}),
        (2, {"m": 1}),
        (2, {"optimum": 1}),
        (2, {"edges": 4}),
        (2, {"vertices": 4}),
    ],
    ids=str,
)
def test_a_false_claim_exits_1(wecol, triangle, judge, k, change):
    record = wecol("solve", triangle, "--colors", k, "--json").record
    run = judge(triangle, record | change, "--optimal")
    assert (run.code, run.record["proper"], bool(run.record["problems"])) == (1, True, True)


def test_an_honest_no_with_its_proof_leaves_nothing_unchecked(wecol, file, triangle, judge):
    for instance, k in (triangle, 1), (file(PETERSEN, "petersen.g6"), 3):
        run = judge(instance, wecol("solve", instance, "--colors", k, "--json").record, "--optimal")
        assert (run.code, run.record["unchecked_claims"]) == (0, [])


def test_a_no_needs_its_proof_to_reach_above_k(file, judge):
    heavy = file("a,b,1\nb,c,1\nc,a,1\n")
    no = {"colors": [1, 2, 3], "k": 2, "answer": "no"}
    assert judge(heavy, no | {"certificate": {"values": [1, 1, 0], "limit": 1}}).code == 1
    run = judge(heavy, no)
    assert run.code == 0
    assert run.record["unchecked_claims"] == [
        "it answers no for 2 colors, and no certificate proves that"
    ]


@pytest.mark.parametrize(
    "claims",
    [{"k": 2, "answer": "no"}, {"status": "optimal"}, {"lower_bound": 3}, {"m": 3}],
    ids=str,
)
def test_what_only_a_search_refutes_is_listed_without_effort(file, judge, claims):
    record = {"colors": [1, 1, 2, 2, 2, 3], **claims}
    assert judge(file(STAR), record).code == 1
    run = judge(file(STAR), record, "--effort", 0)
    assert (run.code, len(run.record["unchecked_claims"])) == (0, 1)


def test_a_proof_of_m_is_about_one_vertex(file, judge):
    heavy = file("a,b,1\nb,c,1\nc,a,1\n")
    for order, code in ([0, 1], 0), ([0], 1), ([0, 1, 2], 1):
        sweep = {"type": "sweep", "too_few": 1, "order": order}
        assert judge(heavy, {"colors": [1, 2, 3], "m_refutation": sweep}).code == code


def test_a_refutation_of_an_unknown_type_is_refused(triangle, judge):
    refutation = {"type": "hunch", "too_few": 1, "order": [0, 1]}
    assert judge(triangle, {"colors": [1, 2, 1], "refutation": refutation}).code == 2


def test_the_reference_of_a_find_is_what_it_is_against(file, judge):
    heavy = file("a,b,1\nb,c,1\nc,a,1\n")
    for against, code in ("m", 0), ("opt", 1), ("2m - 2", 0):
        run = judge(heavy, {"colors": [1, 2, 3], "stress": {"against": against, "reference": 2}})
        assert (run.code, bool(run.record["unchecked_claims"])) == (code, against == "2m - 2")


def test_a_least_capacity_is_for_its_own_k_and_its_own_capacity(wecol, file, judge):
    rates = file(RATES)
    words = "--colors", 2, "--least-capacity", "--capacity", "100G", "--json"
    record = wecol("solve", rates, *words).record
    for options in [], ["--capacity", "500000M"]:
        run = judge(rates, record, *options)
        assert (run.code, run.record["unchecked_claims"]) == (0, [])
    for change in {"k": 1}, {"k": 3}, {"overloads": []}, {"evidence": "heaviest-edge"}:
        assert judge(rates, record | change).code == 1
    assert judge(rates, record | {"m": 1}).record["unchecked_claims"] == ["its key 'm'"]


def test_an_unknown_key_is_listed_at_any_depth(wecol, triangle, judge):
    record = wecol("solve", triangle, "--colors", 1, "--json").record | {"gap": None}
    record["conflict"]["smallest"] = record["certificate"]["tight"] = True
    run = judge(triangle, record)
    assert run.code == 0
    assert run.record["unchecked_claims"] == [
        f"its key {path!r}" for path in ("certificate.tight", "conflict.smallest", "gap")
    ]


def test_another_program_may_mean_something_else_by_a_key(triangle, judge):
    theirs = {"n": 3, "t": 0.02, "k": 2, "answer": 2, "algorithm": "mine", "status": "ok"}
    run = judge(triangle, {"colors": [1, 2, 1], **theirs})
    assert (run.code, len(run.record["unchecked_claims"])) == (0, 5)


def test_a_result_in_the_instance_is_listed_when_another_is_judged(file, judge):
    case = file(json.dumps({"edges": [[0, 1, 1]], "colors": [1], "m": 7}), "case.json")
    assert judge(case, [1]).record["unchecked_claims"] == [
        "the result in the instance's own file (colors, m)"
    ]


PAIRS = st.sampled_from([(u, v) for u in range(4) for v in range(4) if u != v])
WEIGHTS = st.fractions(0, 1, max_denominator=10)


@given(st.lists(st.tuples(PAIRS, WEIGHTS), max_size=7))
def test_the_search_agrees_with_brute_force(rows):
    instance = Instance((u, v, weight) for (u, v), weight in rows)
    search = FitSearch(instance, range(len(instance)), [], effort=10**9)
    optimum, m = len(set(brute_force_coloring(instance))), brute_force_m(instance)
    for count in range(-1, len(instance) + 1):
        assert search.optimum_at_most(count) is (optimum <= count)
        assert search.m_at_most(count) is (m <= count)
