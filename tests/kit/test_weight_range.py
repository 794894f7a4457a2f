"""Limits on the weights, and the user's own starting instances."""

import json
import shlex
import sys
from fractions import Fraction
from pathlib import Path

import pytest
from support import ROOT

from wecol import (
    InputError,
    InputNote,
    Instance,
    OnlineFirstFit,
    check_colorer,
    corpus_cases,
    stress,
)

FIRST_FIT = "--", sys.executable, ROOT / "examples" / "adapter.py"
QUICK = "--json", "--max-edges", 4, "--generated", 10
RANGES = [("1/4", None), (None, 0.3), ("0.31", "1/3"), ("1/2", "1/2")]


def watched(weights):
    class Watched(OnlineFirstFit):
        def add_edge(self, u, v, weight):
            weights.add(weight)
            return super().add_edge(u, v, weight)

    return Watched


def are_within(weights, least, most):
    return Fraction(least or 0) <= min(weights) and max(weights) <= Fraction(str(most or 1))


@pytest.mark.parametrize(("least", "most"), RANGES)
def test_all_that_is_sent_played_or_shrunk_is_in_the_range(least, most):
    weights, limits = set(), {"min_weight": least, "max_weight": most, "max_edges": 14}
    check_colorer(watched(weights), "bound:first-fit", generated=30, **limits)
    with pytest.raises(AssertionError, match="OVER-GUARANTEE"):
        check_colorer(watched(weights), "at-most:m", **limits)
    assert stress(watched(weights), "m", max_tries=200, **limits).ratio > 1
    assert are_within(weights, least, most)
    assert len(weights) > 20 or least == most


def test_the_corpus_is_selected_by_weight(wecol):
    listed = wecol("corpus", "list", "--json", "--min-weight", "1/4", "--max-weight", "60%").records
    wanted = [
        case.id
        for case in corpus_cases()
        if all(Fraction(1, 4) <= weight <= Fraction(3, 5) for _, _, weight in case.instance.edges)
    ]
    assert [case["id"] for case in listed] == wanted


@pytest.mark.parametrize("function", [check_colorer, stress])
@pytest.mark.parametrize(
    ("limits", "message"),
    [
        ({"min_weight": 25}, "min_weight must be a part of the capacity"),
        ({"max_weight": "half"}, "max_weight must be"),
        ({"min_weight": 0.6, "max_weight": 0.5}, "no weight is at least"),
        ({"max_weight": 0.5, "problem": "edge-coloring"}, "every weight is 1"),
    ],
)
def test_unusable_limits_are_refused(function, limits, message):
    with pytest.raises(InputError, match=message):
        function(OnlineFirstFit, **limits)


def test_a_baseline_records_the_range(wecol):
    def check(*options):
        return wecol("check", *QUICK, *options, *FIRST_FIT)

    assert check("--min-weight", "1/4", "--write-baseline", "base.json").code == 0
    assert check("--min-weight", "0.25", "--baseline", "base.json").code == 0
    assert "min-weight was 0.25 and is now not given" in check("--baseline", "base.json").err
    old = json.loads(Path("base.json").read_text())
    del old["options"]["min_weight"], old["options"]["max_weight"]
    Path("base.json").write_text(json.dumps(old))
    assert check("--min-weight", "1/4", "--baseline", "base.json").code == 2


def test_a_list_records_the_range_and_a_replay_carries_it(wecol):
    def check(*options):
        return wecol("check", *QUICK, "--expect", "optimal", *options, *FIRST_FIT)

    limit = "--min-weight", "1/3"
    check(*limit, "--write-known-failures", "known.json")
    same = check(*limit, "--known-failures", "known.json")
    assert (same.code, same.err) == (0, "")
    assert "a run on weights from 1/3 to 1" in check("--known-failures", "known.json").err
    replay = check(*limit, "--max-failures", 1).record["failures"][0]["replay"]
    assert "--min-weight 1/3" in replay
    assert wecol(*shlex.split(replay)[1:]).code == 1


def test_stress_starts_from_ones_own_instances():
    def wasteful_on_one_weight(instance):
        is_hit = any(weight == Fraction(17, 101) for _, _, weight in instance.edges)
        first_fit = OnlineFirstFit()
        return range(len(instance)) if is_hit else [first_fit.add_edge(*e) for e in instance.edges]

    start = Instance([("a", "b", "17/101")] * 5)
    assert stress(wasteful_on_one_weight, max_tries=8).ratio < 5
    assert stress(wasteful_on_one_weight, max_tries=8, instances=[start]).ratio >= 5


@pytest.mark.parametrize(
    ("limits", "message"),
    [
        ({"min_weight": "1/2"}, "instance-1: not tried: it is outside"),
        ({"min_m": 2}, "instance-1: does not count"),
        ({"max_tries": 1}, "instance-1: not tried: the search ended"),
    ],
)
def test_a_start_that_is_not_used_is_reported(limits, message):
    starts = [Instance([(0, 1, 1)] * 2), Instance([(0, 1, 0.1)])]
    with pytest.warns(InputNote, match=message):
        stress("first-fit", instances=starts, **{"max_tries": 4} | limits)


def test_the_command_reads_and_reports_its_starts(wecol, file):
    path = file("u,v,weight\na,b,40\na,b,40\na,b,60\na,b,60\n", "mine.csv")
    command = "stress", "--json", "--max-tries", 1, "--capacity", 100, "first-fit"
    assert wecol(*command, "--add", path).record["ratio"] == "1.5"
    assert "mine.csv: not tried" in wecol(*command, "--add", path, "--max-weight", "1/2").err
    assert wecol(*command).code == 2
