"""Files from each released format version. Never rewrite them."""

import sys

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
