"""Optima above the LP bound come with a refutation, which `wecol verify` checks from the file."""

import json
import random
from fractions import Fraction

import networkx as nx
import pytest
from support import bundle

from solvers import colorable, solve
from wecol_ref import CaseTree, Instance, Sweep, check_refutation, families

# Three bins would do by the LP, and brute force needs four.
ITEMS = (4, 6, 6, 9, 16, 29, 32, 37, 40, 62)
ROWS = "u,v,weight\n" + "".join(f"a,b,{size}/81\n" for size in ITEMS)


@pytest.mark.parametrize("seed", range(3))
def test_a_flower_snark_of_404_vertices_in_any_order(seed):
    edges = list(families.snark(50).instance.edges)
    random.Random(seed).shuffle(edges)
    solution = solve(Instance(edges), work_limit=10)
    assert (solution.optimum, solution.evidence, solution.certificate) == (4, "refutation", None)
    assert isinstance(solution.refutation, Sweep)
    assert check_refutation(Instance(edges), solution.refutation).lower_bound == 4


def test_a_packing_above_its_lp_bound():
    instance = bundle(*(Fraction(size, 81) for size in ITEMS))
    for solution in solve(instance), colorable(instance, 3).solution:
        assert isinstance(solution.refutation, CaseTree)
        assert check_refutation(instance, solution.refutation).lower_bound == 4


def test_when_time_runs_out_the_answer_comes_with_the_evidence_that_there_is():
    instance = families.snark(3).instance
    solutions = [solve(instance, work_limit=0.0005 * 1.5**step) for step in range(12)]
    assert [*dict.fromkeys(each.evidence for each in solutions)] == ["none", "solver", "refutation"]
    assert {each.optimum for each in solutions if each.evidence != "none"} == {4}


def test_a_proof_can_be_declined():
    solution = solve(families.snark(3).instance, certify=False)
    assert (solution.optimum, solution.evidence) == (4, "solver")


def test_a_certificate_is_preferred_where_the_lp_has_one():
    for size in 1, 2, 3:
        assert solve(families.ngo_vu(size).instance).evidence == "certificate"


@pytest.fixture(params=["sweep", "case-tree"])
def stored(request, wecol, file):
    """A function that verifies a fresh result, after any change to it."""
    is_sweep = request.param == "sweep"
    path = file("IheA@GUAo\n", "petersen.g6") if is_sweep else file(ROWS)
    result = wecol("solve", path, "--json").record
    assert (result["evidence"], result["certificate"]) == ("refutation", None)
    assert result["refutation"]["type"] == request.param

    def verified(*flags, **changes):
        changed = (
            result | {"refutation": result["refutation"] | changes.pop("inside", {})} | changes
        )
        return wecol("verify", path, file(json.dumps(changed), "result.json"), *flags)

    return verified


def test_verify_takes_a_refutation_for_proof_of_the_optimum(stored):
    run = stored("--optimal", "--json")
    keys = "certified_lower_bound", "certified_optimal", "certificate", "refutation"
    assert (run.code, *map(run.record.get, keys)) == (0, 4, True, None, "valid")
    assert "The refutation proves that at least 4 are needed, so this is optimal" in stored().out


def test_verify_rejects_a_false_or_missing_refutation(stored):
    false = stored("--json", inside={"too_few": 4})
    assert (false.code, false.record["refutation"]) == (1, "invalid")
    assert false.record["certified_lower_bound"] is None
    for weaker in stored(inside={"too_few": 2}), stored(refutation=None):
        assert (weaker.code, "claims a certified bound of 4" in weaker.out) == (1, True)


def test_verify_keeps_to_its_effort(stored):
    run = stored("--effort", 5)
    assert (run.code, "raise --effort" in " ".join(run.out.split())) == (3, True)


@pytest.mark.parametrize(
    "change",
    [
        {"type": "drup"},
        {"too_few": "many"},
        {"order": 7, "steps": 7},
        {"order": [0.5], "steps": [{"split": [1]}]},
        {"order": [None], "steps": [{"values": [1], "cuts": [3]}]},
    ],
)
def test_a_misshapen_refutation_is_bad_input(stored, change):
    run = stored(inside=change)
    assert (run.code, "result.json" in run.err, "refutation" in run.err) == (2, True, True)


def test_a_small_obstruction_in_a_wide_graph():
    """Petersen's graph less a vertex needs four colors, whatever hangs on its three loose ends."""
    wide = nx.relabel_nodes(nx.random_regular_graph(3, 200, seed=1), str)
    graph = nx.union(wide, petersen := nx.petersen_graph())
    graph.add_edges_from(zip(wide["0"], petersen[0], strict=True))
    graph.remove_nodes_from(["0", 0])
    solution = solve(Instance((u, v, 1) for u, v in graph.edges), work_limit=20)
    assert (solution.optimum, solution.evidence) == (4, "refutation")


def sequence_lengths():
    rng = random.Random(1)
    return [max(1, min(32768, int(rng.lognormvariate(9, 0.8)))) for _ in range(2048)]


def test_sequence_lengths_are_packed_within_one_of_a_checked_bound():
    solution = solve(bundle(*(Fraction(size, 32768) for size in sequence_lengths())), work_limit=1)
    assert solution.certificate
    assert solution.num_colors - solution.lower_bound <= 1


def test_the_volume_bound_stands_with_no_time_at_all():
    """Also where the heaviest vertex is not the one with the most edges."""
    sizes = sequence_lengths()
    rows = [("a", "b", Fraction(size, 32768)) for size in sizes] + [("c", "d", 0.01)] * 3000
    solution = solve(Instance(rows), time_limit=0)
    assert solution.certificate.claimed_bound >= -(-sum(sizes) // 32768)


def test_the_volume_bound_stands_if_a_finer_one_cannot_be_checked(monkeypatch):
    monkeypatch.setattr("solvers.incumbent.DEFAULT_EFFORT", 0)
    items, bounds = bundle(*[0.8] * 4, *[0.25] * 9), []
    solve(items, work_limit=0.01, progress=lambda low, _: bounds.append(low))
    assert bounds[:2] == [1, 6]  # The weights add up to 5.45, and wasted room would show 7.
