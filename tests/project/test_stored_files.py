"""Files from each released format version. Never rewrite them."""

import sys

import pytest
from support import ROOT

V1 = ROOT / "tests" / "stored" / "v1"
ONE_COLOR = "import sys\nfor line in sys.stdin: print('{\"colors\": [1, 1]}', flush=True)"


def test_version_1(wecol):
    verdict = wecol("verify", V1 / "instance.json", V1 / "result.json", "--json")
    assert (verdict.code, verdict.record["certified_lower_bound"]) == (0, 3)
    assert wecol("verify", V1 / "case.json", "--json").record["num_colors"] == 2
    kept = ("--replay", V1 / "case.json", "--known-failures", V1 / "known-failures.json")
    run = wecol("check", "--json", *kept, "--", sys.executable, "-c", ONE_COLOR)
    assert run.record["known_failures"] == 1


def test_a_baseline_and_a_list_with_kinds(wecol):
    one_color = ("--", sys.executable, "-c", ONE_COLOR)
    replay = ("check", "--json", "--replay", V1 / "case.json")
    run = wecol(*replay, "--known-failures", V1.parent / "v2" / "known-failures.json", *one_color)
    assert (run.record["known_failures"], run.record["edition"]) == (1, 2)
    adapter = ("--", sys.executable, ROOT / "examples" / "adapter.py")
    for version in V1, V1.parent / "v2":
        run = wecol(*replay, "--baseline", version / "baseline.json", *adapter)
        assert (run.code, run.record["better"]) == (0, ["equal-rows"])
    run = wecol("check", "--baseline", V1.parent / "v2" / "baseline.json", *adapter)
    assert (run.code, "seed was 5 and is now 0, generated was 0" in run.err) == (2, True)


@pytest.mark.parametrize("name", ["sweep.json", "case-tree.json"])
def test_refutations(wecol, name):
    verdict = wecol("verify", V1 / "petersen.json", V1 / name, "--json", "--optimal")
    assert (verdict.code, verdict.record["certified_lower_bound"]) == (0, 4)
