"""What Coq proves is the file's own claim, whatever Python's scaling or the proof's text does."""

import json
import re
import subprocess
from pathlib import Path

import pytest
from support import COQC, needs_coq

from wecol_io.scaling import Scale

CLOSED = "Closed under the global context\n"
TRIANGLE = "u,v,weight\na,b,60\nb,c,60\nc,a,60\n"
NEEDS_THREE = {"colors": [1, 2, 3], "certificate": {"values": [1, 1, 1], "limit": 1}}


def path_of(*weights):
    return {"edges": [[i, i + 1, weight] for i, weight in enumerate(weights)]}


def lines(values):
    return "\n".join(map(json.dumps, values))


def coqc():
    return subprocess.run([*COQC, "Result.v"], capture_output=True, text=True)


def audit():
    """The further commands of the preface, as a referee would paste them."""
    commands = re.findall(r"^     (.*_audit\.v)$", Path("Result.v").read_text(), re.M)
    script = " && ".join(commands).replace("coqc", " ".join(COQC))
    assert len(commands) == 4
    return subprocess.run(["sh", "-c", script], capture_output=True, text=True)


@pytest.fixture
def tampered(wecol, file):
    """The file on two edges of 0.6, whose last result is false, with another text as part 3."""

    def write(proofs, results=1):
        instances = file(lines([path_of("0.6", "0.6")] * results), "in.jsonl")
        colorings = [{"colors": [1, 2]}] * (results - 1) + [{"colors": [1, 1]}]
        wecol("verify", instances, file(lines(colorings), "out.jsonl"), "--coq-file", "Result.v")
        text = Path("Result.v").read_text()
        start, end = text.index("Module Proofs.\n"), text.index("(** * Part 4")
        Path("Result.v").write_text(f"{text[:start]}Module Proofs.\n{proofs}\n{text[end:]}")

    return write


TRIVIAL = "Definition the_result := I."


@needs_coq
def test_another_proper_in_part_3_proves_nothing(wecol, file):
    instance, result = file(lines([path_of("0.6", "0.6")]), "in.json"), file("[1, 1]", "out.json")
    wecol("verify", instance, result, "--coq-file", "Result.v")
    another = """Module Another.
      Definition proper (C : Z) (es : list edge) (cs : list Z) := True.
      Definition check_coloring C es cs := negb (check_coloring C es cs).
      Definition check_coloring_sound C es cs (_ : check_coloring C es cs = true)
        : proper C es cs := I.
      End Another. Import Another.
    """
    last_line = "Proof. apply Coloring.tally_sound. Qed.\n"
    text = Path("Result.v").read_text()
    assert text.count(last_line) == 1
    Path("Result.v").write_text(text.replace(last_line, last_line + another))
    assert coqc().returncode == 1


@needs_coq
@pytest.mark.parametrize(
    ("proofs", "results"),
    [
        (f"Definition the_claim := True. {TRIVIAL}", 1),
        (f"Definition the_claim_2 := True. Definition the_claim := True. {TRIVIAL}", 2),
        (f"Module Result. Definition the_claim := True. End Result. {TRIVIAL}", 1),
        (f"Notation \"'Result.the_claim'\" := True : type_scope. {TRIVIAL}", 1),
        (
            f"{TRIVIAL} End Proofs. Module M. Definition the_claim := True. Module Result. "
            "Definition the_claim := True. End Result. End M. Import M. Fail",
            1,
        ),
    ],
    ids=["name", "name-in-a-batch", "module", "notation", "import"],
)
def test_part_3_cannot_change_the_claim(tampered, proofs, results):
    tampered(proofs, results)
    done = coqc()
    assert done.returncode == 1 and '"True" while it is expected' in " ".join(done.stderr.split())


@needs_coq
@pytest.mark.parametrize(
    "proofs",
    [
        "Axiom the_result : the_claim.",
        "Unset Guard Checking. Fixpoint loop (n : nat) : the_claim := loop n. "
        "Set Guard Checking. Definition the_result := loop O.",
    ],
    ids=["axiom", "no-guard"],
)
def test_an_assumption_shows_in_the_last_line(tampered, proofs):
    tampered(f"{proofs} Print Assumptions I.", results=2)
    done = coqc()
    assert done.stdout.startswith(CLOSED) and "Axioms:" in done.stdout
    assert not done.stdout.endswith(CLOSED)


@needs_coq
@pytest.mark.parametrize(
    "proofs",
    [
        f"End Proofs. Reset the_claim. Definition the_claim := True. Module Proofs. {TRIVIAL}",
        f"{TRIVIAL} End Proofs. Notation \"'Result.the_claim'\" := True. Fail",
    ],
    ids=["reset", "notation-outside"],
)
def test_the_audit_refuses_what_one_file_cannot(tampered, proofs):
    tampered(proofs)
    coqc()
    done = audit()
    assert done.returncode == 1 and "expected to have type" in " ".join(done.stderr.split())


SPELLINGS = {
    "whole": ("a b 60\nb c 40\n", ("--capacity", 100), "100", "60", "40"),
    "decimal": ("a b 0.60\nb c 4e-1\n", (), "1", "0.60", "4e-1"),
    "fraction": ("a b 2/6\nb c 1/1.5\n", (), "1", "(2/6)", "(1/1.5)"),
    "percent": ("a b 60%\nb c 40%\n", (), "1", "(60/100)", "(40/100)"),
    "largest": ("a b 7.5\nb c 0\n", ("--capacity", "max"), "7.5", "7.5", "0"),
    "one-unit": ("u,v,Gb/s\na,b,6\nb,c,4\n", ("--capacity", "10G"), "10", "6", "4"),
    "units": (
        "u,v,rate\na,b,0.6G\nb,c,400M\n",
        ("--capacity", "1G"),
        *("(1 * 1000000000)", "(0.6 * 1000000000)", "(400 * 1000000)"),
    ),
    "dropped-rows": (
        "u,v,weight,count\na,a,9,1\na,b,6,1\nb,a,6,1\nb,c,7,0\nb,c,4,1\nc,b,4,1\n",
        ("--capacity", 10, "--drop-loops", "--merge-directions"),
        *("10", "6", "4"),
    ),
    "snapped": (
        "a b 0.3333333333333334\nb c 2/3\n",
        ("--snap",),
        *("1", "(snapped 0.3333333333333334 (1/3))", "(2/3)"),
    ),
}


@pytest.mark.parametrize("name", SPELLINGS)
def test_the_file_has_the_users_own_numbers(wecol, file, name):
    text, options, capacity, first, second = SPELLINGS[name]
    run = wecol("verify", file(text), file("[1, 1]", "r.json"), *options, "--coq-file", "Result.v")
    assert run.code == 0, run.err
    written = " ".join(Path("Result.v").read_text().split())
    assert f"the_capacity : Q := {capacity}%Q." in written
    assert f"[Edge 0 1 {first}; Edge 1 2 {second}]" in written


@needs_coq
@pytest.mark.slow
@pytest.mark.parametrize("name", SPELLINGS)
@pytest.mark.parametrize("question", [(), ("--colors", 1, "--least-capacity")])
def test_coq_accepts_each_spelling_at_full_load(wecol, file, name, question):
    text, options, *_ = SPELLINGS[name]
    assert wecol("solve", file(text), *options, *question, "-o", "r.json").code == 0
    record = wecol("verify", file(text), "r.json", *options, "--coq", "--json").record
    assert (record["num_colors"], record["coq"]) == (1, "accepted")


@pytest.fixture
def halved_weights(monkeypatch):
    """A fault in the scaling, after which two edges of 60 fit in 100."""
    ratios = Scale.ratios
    monkeypatch.setattr(Scale, "ratios", lambda *given: [(a, 2 * b) for a, b in ratios(*given)])


@needs_coq
@pytest.mark.slow
@pytest.mark.ci
def test_a_fault_in_the_scaling_does_not_pass_coq(wecol, file, halved_weights):
    words = "verify", file(TRIANGLE), file("[1, 1, 1]", "r.json"), "--capacity", 100
    assert wecol(*words, "--coq-file", "Result.v").code == 0
    assert coqc().returncode == 1
    run = wecol(*words, "--coq", "--json")
    assert (run.code, run.record["coq"], run.record["proper"]) == (1, "rejected", False)


@needs_coq
@pytest.mark.slow
def test_nor_does_it_for_a_least_capacity(wecol, file, halved_weights):
    result = {"k": 3, "colors": [1, 2, 3], "capacity_found": "30", "capacity_bound": "30"}
    words = "verify", file(TRIANGLE), file(json.dumps(result), "r.json")
    assert wecol(*words).code == 0
    assert wecol(*words, "--coq", "--json").record["coq"] == "rejected"


@needs_coq
def test_nor_does_a_step_that_would_round_the_weights_down(wecol, file, monkeypatch):
    ratios = Scale.ratios
    monkeypatch.setattr(Scale, "ratios", lambda *given: [(1, 2) for _ in ratios(*given)])
    words = "verify", file(TRIANGLE), file("[1, 1, 1]", "r.json"), "--capacity", 100
    record = wecol(*words, "--coq", "--json").record
    assert (record["coq_explanation"], record["proper"]) == ("Coq rejects the scaling.", False)


@needs_coq
@pytest.mark.slow
@pytest.mark.ci
def test_a_false_answer_is_rejected_and_an_unproved_no_is_not_claimed(wecol, file):
    cases = [
        ([1, 2, 1], 2, "yes", "It proves the answer yes: a proper coloring has at most 2 colors."),
        ([1, 2, 1], 1, "yes", "Coq rejects the answer."),
        ([1, 2, 1], 2, "no", "Coq rejects the answer."),
        ([1, 2, 3], 2, "no", "It does not prove the answer no"),
    ]
    instances = file(lines([path_of("0.6", "0.6", "0.6")] * len(cases)), "in.jsonl")
    results = lines({"colors": colors, "k": k, "answer": answer} for colors, k, answer, _ in cases)
    records = wecol("verify", instances, file(results, "out.jsonl"), "--coq", "--json").records
    for record, (*_, words) in zip(records, cases, strict=True):
        assert words in record["coq_explanation"]


@needs_coq
@pytest.mark.slow
def test_an_honest_batch_names_k_and_passes_both_checks_of_the_preface(wecol, file):
    triangle = {"edges": [["a", "b", "0.6"], ["b", "c", "0.6"], ["c", "a", "0.6"]]}
    results = [NEEDS_THREE | {"k": 2, "answer": "no"}, NEEDS_THREE | {"k": 7, "answer": "yes"}]
    files = file(lines([triangle] * 2), "in.jsonl"), file(lines(results), "out.jsonl")
    assert wecol("verify", *files, "--coq-file", "Result.v").code == 0
    claims = Path("Result.v").read_text().partition("(** * Part 3")[0]
    no = "~ (exists other, proper the_capacity_1 the_edges_1 other /\\ distinct other <= 2)."
    assert no in claims and "distinct the_coloring_2 <= 7." in claims
    assert coqc().stdout.endswith(CLOSED)
    assert audit().stdout == CLOSED
