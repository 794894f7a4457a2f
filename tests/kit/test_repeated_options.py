"""An option that is given twice means both, or is one that can have only one value."""

import argparse
import json
import shlex
import sys
from pathlib import Path

import networkx as nx
import pytest
from support import ROOT

from proofs_checks.kit.corpus.selection import Selection
from proofs_checks.kit.expectations import Expectations
from proofs_checks.kit.oracle import Quantities, UnknownQuantity
from proofs_checks.kit.runner.plan import Plan
from wecol import (
    Case,
    GraphClass,
    InputError,
    InputNote,
    Instance,
    OnlineFirstFit,
    check_colorer,
    color,
    corpus_cases,
    stress,
)
from wecol.cli.main import build_parser

# The last value of each of these counts, so that a script's own can be overridden.
SINGLE_VALUED = {
    "how a file is read": "--format --capacity --ends --weight-column --count-column --encoding",
    "where output goes": "--output --junit --save-to --coq-file --smt-lib --counterexamples "
    "--write-baseline --write-known-failures",
    "the question": "--colors --gap --against --problem",
    "the method": "--algorithm --root --method --seed --edition --jobs --scheduler",
    "a budget": "--time-limit --work-limit --timeout --effort --max-tries --max-failures --repeats",
    "a size": "--generated --size --vertices --step --depth --min-m --max-m --max-edges "
    "--max-vertices --max-capacity --min-weight --max-weight",
}
QUICK = ("--json", "--max-edges", 5, "--generated", 20)
FIRST_FIT = ("--", sys.executable, ROOT / "examples" / "adapter.py")
WASTEFUL = (
    *("--", sys.executable, "-c"),
    "import json, sys\nfor m in map(json.loads, sys.stdin): "
    "print(json.dumps({'colors': list(range(len(m['edges'])))}), flush=True)",
)
TRIPLE = {"id": "triple", "capacity": 3, "vertices": 2, "edges": [[0, 1, 1]] * 3}
BOTH_CLASSES = ["simple", "bipartite"]


def each(flag, *values):
    return [word for value in values for word in (flag, value)]


def flags_that_keep_one_value(parser):
    for action in parser._actions:
        if isinstance(action, argparse._SubParsersAction):
            for command in action.choices.values():
                yield from flags_that_keep_one_value(command)
        elif action.option_strings and action.nargs != 0:
            args = argparse.Namespace(**{action.dest: action.default})
            for value in "first", "second":
                action(parser, args, [value] if action.nargs == "+" else value)
            if getattr(args, action.dest) != ["first", "second"]:
                yield action.option_strings[-1]


def test_every_flag_accumulates_or_is_listed_as_single_valued():
    parser, listed = build_parser(), set(" ".join(SINGLE_VALUED.values()).split())
    assert set(flags_that_keep_one_value(parser)) == listed
    parser.add_argument("--new")
    assert set(flags_that_keep_one_value(parser)) - listed == {"--new"}


@pytest.mark.parametrize("step", [1, -1])
def test_all_expectations_hold_and_a_failure_names_the_broken_one(wecol, step):
    expect = each("--expect", *["same-as:harmonic", "bound:harmonic"][::step])
    run = wecol("check", *QUICK, "--max-failures", 1, *expect, *FIRST_FIT)
    assert run.code == 1
    (failure,) = run.record["failures"]
    assert failure["broken"] == ["same-as:harmonic"]
    assert failure["reason"].startswith("same-as:harmonic: edge")
    replay = shlex.split(failure["replay"])
    assert {"same-as:harmonic", "bound:harmonic"} < set(replay)
    assert wecol(*replay[1:]).code == 1
    met = each("--expect", *["same-as:first-fit", "bound:harmonic"][::step])
    assert wecol("check", *QUICK, *met, *FIRST_FIT).code == 0


@pytest.mark.parametrize(
    ("expect", "options", "limit"),
    [
        (["optimal", "at-most:99"], {}, "cases that are small enough"),
        (["optimal", "at-most:99"], {"max_edges": 5}, "a smaller number of generated cases"),
        (["bound:cactus", "at-most:99"], {}, "cactus graphs"),
        (["bound:cactus", "at-most:99"], {"graph_classes": (GraphClass.CACTUS,)}, None),
        (["bound:first-fit", "at-most:99"], {}, None),
        (["optimal", "proper"], {}, None),
    ],
)
def test_an_expectation_that_narrows_the_others_is_named(expect, options, limit):
    notes = Plan(Expectations.parse(expect), Selection(**options)).notes_on_narrowing(None)
    start = f"beside {expect[0]}, this run tests at-most:99 only on {limit}"
    assert [note.startswith(start) for note in notes] == ([True] if limit else [])


def test_the_command_and_python_tell_of_narrowing(wecol):
    expect, told = ["bound:cactus", "at-most:99"], "tests at-most:99 only on cactus graphs"
    assert told in wecol("check", *QUICK, *each("--expect", *expect), *FIRST_FIT).err
    with pytest.warns(InputNote, match=told):
        check_colorer(lambda graph: color(graph, "cactus"), expect, max_edges=3, generated=0)


def test_a_list_of_expectations_in_python():
    case = Case.from_rows("triple", 3, [(0, 1, 1)] * 3)
    case.check([1, 1, 2], ["proper", "at-most:m+1", lambda opt: 2 * opt])
    with pytest.raises(AssertionError, match=r"triple: at-most:m: .*; optimal: it uses 2"):
        case.check([1, 1, 2], ["optimal", "at-most:m+1", "at-most:m"])
    with pytest.raises(AssertionError, match="triple: <lambda> #1: it uses 2"):
        case.check([1, 1, 2], [lambda m: m, lambda m: 2 * m])
    with pytest.raises(AssertionError, match=r"NOT-OPTIMAL on .*: optimal: "):
        check_colorer(lambda graph: range(len(graph)), ("optimal", "at-most:99"), generated=0)
    for faulty, message in ([], "is empty"), (["proper", "best"], "cannot expect 'best'"):
        with pytest.raises(InputError, match=message):
            case.check([1, 1, 1], faulty)


def test_an_undecided_expectation_is_no_pass_and_hides_no_failure(monkeypatch):
    def unknown(self, name):
        raise UnknownQuantity(name)

    monkeypatch.setattr(Quantities, "__call__", unknown)
    case = Case.from_rows("triple", 3, [(0, 1, 1)] * 3)
    with pytest.warns(InputNote, match="at-most:opt: proper, but we could not prove opt"):
        case.check([1, 1, 1], ["at-most:9", "at-most:opt"])
    with pytest.raises(AssertionError, match="same-as:first-fit"):
        case.check([1, 1, 2], ["at-most:opt", "same-as:first-fit"])


def is_simple_and_bipartite(edges):
    graph = nx.Graph([edge[:2] for edge in edges])
    return len(graph.edges) == len(edges) and nx.is_bipartite(graph)


@pytest.mark.parametrize(
    "options",
    [
        {"graph_class": BOTH_CLASSES},
        {"graph_class": "simple", "expect": ["bound:feige-singh", "at-most:99"]},
        {"expect": ["bound:tree-harmonic", "bound:cactus"]},
    ],
)
def test_cases_and_their_shrinking_stay_in_every_class(options):
    seen = []

    def fails_late(instance):
        seen.append(instance.edges)
        is_late = len(seen) > 150 and len(instance) > 3
        return [] if is_late else color(instance, "few-cycles")

    with pytest.raises(AssertionError, match="IMPROPER"):
        check_colorer(fails_late, max_edges=8, generated=300, **options)
    assert all(map(is_simple_and_bipartite, seen))


def test_adversaries_and_stress_stay_in_every_class():
    streams = []

    class Watched(OnlineFirstFit):
        def __init__(self):
            super().__init__()
            streams.append([])

        def add_edge(self, u, v, weight):
            streams[-1].append((u, v))
            return super().add_edge(u, v, weight)

    limits = {"graph_class": BOTH_CLASSES, "max_edges": 12}
    check_colorer(Watched, "bound:first-fit", generated=10, **limits)
    checked = len(streams)
    stress(Watched, "m", max_tries=200, **limits)
    assert 0 < checked < len(streams)
    assert all(map(is_simple_and_bipartite, streams))


def test_the_commands_keep_to_every_class(wecol):
    classes = each("--graph-class", *BOTH_CLASSES)
    wanted = [case.id for case in corpus_cases() if is_simple_and_bipartite(case.edges)]
    assert [case["id"] for case in wecol("corpus", "list", "--json", *classes).records] == wanted
    assert [case.id for case in corpus_cases(graph_class=iter(BOTH_CLASSES))] == wanted
    worst = wecol("stress", "--json", *classes, "--max-tries", 20, "--algorithm", "next-fit")
    assert is_simple_and_bipartite(worst.record["edges"])
    run = wecol("check", *QUICK, *classes, "--expect", "optimal", "--max-failures", 1, *WASTEFUL)
    (failure,) = run.record["failures"]
    assert is_simple_and_bipartite(failure["edges"])
    assert "--graph-class bipartite --graph-class simple" in failure["replay"]
    with pytest.raises(InputError, match="no graph class is named 'planar'"):
        corpus_cases(graph_class=["planar", "simple"])


def test_a_case_of_ones_own_outside_the_classes_is_reported(wecol, file):
    saved = file(json.dumps(TRIPLE))
    run = wecol("check", "--graph-class", "simple", "--replay", saved, *FIRST_FIT)
    assert "triple: replayed, though it is outside" in run.err
    small = {"max_edges": 2, "generated": 0, "instances": [Instance([(0, 1, 1)] * 2)]}
    with pytest.warns(InputNote, match="1 of your instances, such as instance-0"):
        check_colorer(OnlineFirstFit, graph_class="simple", **small)


@pytest.mark.parametrize(
    "markers",
    [
        "@pytest.mark.wecol(graph_class=['simple', 'bipartite'])",
        "@pytest.mark.wecol(graph_class='simple')\n@pytest.mark.wecol(graph_class='bipartite')",
    ],
)
def test_markers_keep_to_every_class(pytester, markers):
    overridden = "import pytest\npytestmark = pytest.mark.wecol(max_edges=1)"
    pytester.makepyfile(f"{overridden}\n{markers}\ndef test_it(wecol_case): pass")
    wanted = [c for c in corpus_cases(max_edges=3) if is_simple_and_bipartite(c.edges)]
    pytester.runpytest("--wecol-max-edges=3").assert_outcomes(passed=len(wanted))


def test_a_baseline_records_them_in_any_order(wecol):
    def check(expect, classes, flag="--baseline"):
        options = *each("--expect", *expect), *each("--graph-class", *classes)
        return wecol("check", *QUICK, *options, flag, "base.json", *FIRST_FIT)

    expect = ["bound:feige-singh", "bound:khan-singh", "at-most:9"]
    assert check(expect, BOTH_CLASSES, "--write-baseline").code == 0
    same = check(["proper", *expect[::-1], *expect], ["bipartite", "multigraph", *BOTH_CLASSES])
    assert (same.code, same.err) == (0, "")
    assert "graph-class was bipartite and simple" in check(expect, BOTH_CLASSES[1:]).err
    assert check(expect[1:], BOTH_CLASSES).code == 2
    same_cases = check(expect[:2], BOTH_CLASSES)
    assert (same_cases.code, "made expecting at-most:9" in same_cases.err) == (0, True)


def test_every_baseline_holds(wecol, file):
    options = {"graph_class": "multigraph", "expect": "one for all cases"}

    def baseline(name, colors, edition=3):
        content = {"edition": edition, "options": options, "baseline": {"fill-2": colors}}
        return file(json.dumps({"format_version": 2, **content}), name)

    def check(*paths):
        expect = each("--expect", "at-most:8", "at-most:9")
        return wecol("check", *QUICK, *expect, *each("--baseline", *paths), *WASTEFUL)

    tight, loose = baseline("tight.json", 1), baseline("loose.json", 2)
    assert check(loose).code == 0
    assert check(tight, loose).record["worse"] == check(loose, tight).record["worse"] == ["fill-2"]
    assert check(baseline("old.json", 2, edition=2), loose).code == 2


@pytest.fixture
def on_triple(wecol, file):
    """The program takes 3 colors where 1 is enough. A run needs a case that passes, too."""
    single = {**TRIPLE, "id": "single", "edges": [[0, 1, 1]]}
    saved = file(f"{json.dumps(single)}\n{json.dumps(TRIPLE)}")
    return lambda expect, *options: wecol(
        "check", *each("--expect", *expect), *options, "--replay", saved, *WASTEFUL
    )


def test_a_known_failure_excuses_only_the_expectations_that_it_broke(on_triple):
    both, read = ["at-most:1", "at-most:2"], ("--known-failures", "known.json")
    on_triple(both[1:], "--write-known-failures", "known.json")
    assert on_triple(["at-most:2", "at-most:3"], *read).code == 0
    assert "listed as breaking just at-most:2" in on_triple(both, *read).out
    on_triple(both[:1], "--write-known-failures", "other.json")
    assert "1 known failures" in on_triple(both, *read, "--known-failures", "other.json").out
    on_triple(both[::-1], "--graph-class", "bipartite", "--write-known-failures", "known.json")
    stored = json.loads(Path("known.json").read_text())
    assert (stored["expect"], stored["broken"]) == (both, {"triple": both})
    run = on_triple(both, *read)
    assert ("1 known failures" in run.out, "only those on bipartite" in run.err) == (True, True)
    assert "1 failed" in on_triple([*both, "optimal"], *read).out


def test_a_list_without_expectations_excuses_one_of_its_kind(on_triple, file):
    def listing(name, kind, **more):
        content = {"edition": 3, "known_failures": ["triple"], "kinds": {"triple": kind}, **more}
        return "--known-failures", file(json.dumps({"format_version": 2, **content}), name)

    read = listing("known.json", "over-guarantee")
    run = on_triple(["at-most:2", "at-most:3"], *read)
    assert ("1 known failures" in run.out, "which expectation" in run.err) == (True, True)
    assert "1 failed" in on_triple(["at-most:2", "optimal"], *read).out
    assert on_triple(["at-most:2"], *listing("crash.json", "crash"), *read).code == 2
    for faulty in {"expect": "optimal"}, {"broken": []}, {"broken": {"triple": "optimal"}}:
        assert on_triple(["optimal"], *listing("bad.json", "crash", **faulty)).code == 2
