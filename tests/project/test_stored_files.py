"""Files that each release wrote open whole. Never rewrite them."""

import json
import shutil
import sys
from fractions import Fraction
from pathlib import Path

import pytest
from stored.commands import FLOWS_FILE, PROGRAM, SMALL, words_of
from stored.write import FIRST_FIT, PYTEST_FILE
from support import ROOT

from wecol import check_colorer, color, read_instance

V1 = ROOT / "tests" / "stored" / "v1"
FILES = ROOT / "tests" / "stored" / "9cd2124" / "files"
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


@pytest.fixture
def run(wecol, tmp_path):
    """Runs a command line among copies of the stored files."""
    shutil.copytree(FILES, tmp_path, dirs_exist_ok=True)
    Path("program.py").write_text(PROGRAM)
    return lambda line: wecol(*words_of(line))


def stored(pattern):
    (path,) = FILES.glob(pattern)
    return path.relative_to(FILES).as_posix()


def proved(colors):
    return {"num_colors": colors, "certified_lower_bound": colors, "certified_optimal": True}


LEAST = {"k": 2, "capacity_found": "115", "capacity_bound": "115", "certified_optimal": True}
OVERLOAD = {"vertex": "ams", "color": 1, "edges": [0, 2], "load": "115", "excess": "15"}
VERDICTS = {
    f"{FLOWS_FILE} solve.json": proved(3) | {"certificate": "valid", "unchecked_claims": []},
    f"{FLOWS_FILE} no.json": proved(3),
    f"{FLOWS_FILE} yes.json": {"num_colors": 3, "certified_lower_bound": 2},
    f"{FLOWS_FILE} color.json": {"num_colors": 3, "certified_lower_bound": None},
    f"{FLOWS_FILE} solve.xlsx": {"num_colors": 3},
    "petersen.csv sweep.json": proved(4) | {"refutation": "valid"},
    "tangle.csv case-tree.json": proved(7) | {"refutation": "valid"},
    "petersen.csv unproved.json": {"num_colors": 4, "certified_lower_bound": 3},
    "petersen.csv unknown.json": {"num_colors": 4, "certified_lower_bound": 3},
    "petersen.csv word.json": {"num_colors": 4, "certified_optimal": False},
    "graphs.g6 batch.json": proved(3),
    "flows.csv capacity.json": LEAST | {"overloads": None},
    f"{FLOWS_FILE} over.json": LEAST | {"capacity_excess": "15", "overloads": [OVERLOAD]},
    "petersen.csv capacity-sweep.json": {"capacity_bound": "2", "refutation": "valid"},
    "capacity.csv --capacity 115G": {"num_colors": 2},
    "capacity.xlsx --capacity 115G": {"num_colors": 2},
    "corpus/hair-over-53-bit.json": {"num_colors": 2},
    "corpus/no-edges.json": {"num_colors": 0},
    stored("wecol-stress/*.json"): {"num_colors": 3},
    stored("wecol-stress/proofs/*.json"): proved(2),
    stored("stress-m/*.json"): {"num_colors": 3},
    stored("stress-m/proofs/*.json"): proved(2),
} | {
    f"{table} --capacity 100G": {"num_colors": 3}
    for table in ("solve.csv", "solve.tsv", "solve.xlsx", "color.csv", "color.xlsx")
}


@pytest.mark.parametrize("files", VERDICTS)
def test_results_verify(run, files):
    verdict, expected = run(f"verify {files} --json"), VERDICTS[files]
    assert (verdict.code, len(verdict.records)) == (0, 2 if "batch" in files else 1), verdict
    for record in verdict.records:
        assert (record["proper"], record["problems"]) == (True, [])
        assert {key: record[key] for key in expected} == expected


def test_a_solvers_word_stays_unchecked(run):
    assert run("verify petersen.csv word.json --json").record["unchecked_claims"]
    assert run("verify petersen.csv word.json --optimal").code == 3


@pytest.mark.parametrize("name", ["solve.csv", "solve.tsv", "solve.xlsx", "capacity.xlsx"])
def test_a_table_keeps_its_names_and_units(run, name):
    edges = [("ams", "ber", 60), ("ber", "cph", 70), ("cph", "ams", 55), ("cph", "dub", 30)]
    instance = read_instance(name, capacity="100G")
    assert [(u, v, weight * 100) for u, v, weight in instance.edges] == edges


@pytest.mark.parametrize("name", ["generated.json", "generated.csv", "generated.xlsx"])
def test_instances(name):
    ends = ["ab", "ab", "bc", "bc", "ca", "ca"]
    assert list(read_instance(FILES / name).edges) == [(*pair, Fraction(3, 5)) for pair in ends]


def test_a_counterexample():
    weights = read_instance(FILES / "counterexamples" / "harmonic-bins.csv").weights
    assert weights == (Fraction("0.51"), Fraction("0.34"))


@pytest.mark.parametrize(
    ("pattern", "wrong"),
    [
        ("corpus/hair-over-53-bit.json", "one-color"),
        ("corpus/equal-rows.json", "one-color"),
        ("wecol-failures/*.json", "one-color"),
        ("not-optimal/*.json", "wasteful"),
        ("wecol-stress/*.json", "first-fit"),
    ],
)
def test_a_saved_case_replays_and_still_catches(run, pattern, wrong):
    case = json.loads((FILES / stored(pattern)).read_text())
    replay = f"check --replay {stored(pattern)} --json"
    assert run(f"{replay} -- PROGRAM first-fit").record["passed"] == 1
    caught = run(f"{replay} --expect optimal -- PROGRAM {wrong}")
    assert (caught.code, [failure["id"] for failure in caught.record["failures"]]) == (
        1,
        [case["id"]],
    )
    instance = read_instance(FILES / stored(pattern))
    assert instance.weights == tuple(Fraction(size, case["capacity"]) for *_, size in case["edges"])


def test_a_list_of_known_failures(run):
    listed = json.loads((FILES / "known-failures.json").read_text())["known_failures"]
    check = f"check {SMALL} --known-failures known-failures.json --json -- PROGRAM"
    same = run(f"{check} one-color")
    assert (same.code, same.record["known_failures"], same.record["edition"]) == (0, len(listed), 3)
    assert run(f"{check} first-fit").code == 1


@pytest.mark.parametrize(
    ("name", "flags"),
    [
        ("baseline.json", ""),
        ("baseline-of-a-class.json", "--graph-class simple --expect bound:first-fit"),
    ],
)
def test_a_baseline_of_the_command(run, name, flags):
    colors = json.loads((FILES / name).read_text())["baseline"]
    check = f"check {SMALL} {flags} --baseline {name} --json"
    same = run(f"{check} -- PROGRAM first-fit")
    assert (same.code, same.record["worse"], same.record["better"]) == (0, [], []), same
    assert same.record["passed"] >= len(colors)
    worse = run(f"{check} --max-failures 1 -- PROGRAM wasteful")
    assert (worse.code, worse.record["worse"][0] in colors) == (1, True)
    assert run(f"{check} --seed 1 -- PROGRAM first-fit").code == 2


def test_a_baseline_of_the_command_serves_in_python():
    options = {"generated": 0, "max_edges": 2, "baseline": FILES / "baseline.json"}
    check_colorer(lambda instance: color(instance, "first-fit"), **options)
    with pytest.raises(AssertionError, match="baseline"):
        check_colorer(lambda instance: range(1, len(instance) + 1), **options)


def test_a_baseline_of_pytest(pytester):
    baseline = FILES / "pytest-baseline.json"
    colors = json.loads(baseline.read_text())["baseline"]
    pytester.makepyfile(test_colorer=PYTEST_FILE.replace("COLORS", FIRST_FIT))
    same = pytester.runpytest(f"--wecol-baseline={baseline}")
    same.assert_outcomes(passed=len(colors))
    same.stdout.no_fnmatch_line("wecol:*baseline*")  # None is better, new or absent.
    pytester.makepyfile(test_colorer=PYTEST_FILE.replace("COLORS", "range(1, len(instance) + 1)"))
    worse = pytester.runpytest(f"--wecol-baseline={baseline}", "-x")
    worse.stdout.fnmatch_lines(["*it uses 2 colors, and used 1 in the baseline*"])
