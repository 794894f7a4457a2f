"""`verify --coq` and `--coq-file`. A script stands in for Coq where Coq itself must fail."""

import json
import os
import re
import signal
import subprocess
import time
from fractions import Fraction

import pytest
from support import COQC, WECOL, needs_coq

from proofs_checks.theorems import checking
from wecol_ref import verification
from wecol_ref.core import certificate

TRIANGLE = {"edges": [["a", "b", "0.6"], ["b", "c", "0.6"], ["c", "a", "0.6"]]}
CERTIFICATE = {"values": [1, 1, 1], "limit": 1}
SWEEP = {"type": "sweep", "too_few": 2, "order": [0, 1, 2]}
CASE_TREE = {
    "type": "case-tree",
    "too_few": 2,
    "vertices": [0, 1, 2],
    "kinds": [[0], [1], [2]],
    "steps": [
        {"split": [0, 1]},
        {"values": [0, 0, 0, 1], "cuts": []},
        {"values": [1, 1, 1], "cuts": [{"kinds": [0, 1], "penalty": 0}]},
    ],
}
# Three weights that miss 1 by a hair, with a common denominator of over 600 bits.
HAIRS = [Fraction(1, 2**521 - 1), Fraction(1, 2**107 - 1)]
ALMOST_FULL = {"edges": [["a", "b", str(weight)] for weight in (*HAIRS, 1 - 2 * HAIRS[1])]}
OVERFULL = {"edges": [["a", "b", str(weight)] for weight in (*HAIRS, 1 - HAIRS[1])]}


def on_triangle(**proofs):
    return TRIANGLE, {"colors": [1, 2, 3], **proofs}


@pytest.fixture
def batch(file):
    def write(*pairs):
        return [
            file("\n".join(json.dumps(pair[side]) for pair in pairs), name)
            for side, name in enumerate(("instances.jsonl", "results.jsonl"))
        ]

    return write


@pytest.fixture
def fake_coq(tmp_path, monkeypatch):
    """Leaves only this program on the PATH."""

    def install(script, name="coqc"):
        (folder := tmp_path / "bin").mkdir()
        (folder / name).write_text(f"#!/bin/sh\nPATH='{os.environ['PATH']}'\n{script}\n")
        (folder / name).chmod(0o755)
        monkeypatch.setenv("PATH", str(folder))

    return install


def compiled(path):
    return subprocess.run([*COQC, path.name], cwd=path.parent, capture_output=True, text=True)


@needs_coq
@pytest.mark.parametrize(
    ("part", "proof", "spoiled"),
    [
        ("certificate", CERTIFICATE, {"values": [2, 1, 1]}),
        pytest.param("refutation", SWEEP, {"order": [0, 1]}, marks=pytest.mark.slow),
        pytest.param(
            "refutation", CASE_TREE, {"steps": CASE_TREE["steps"][:2]}, marks=pytest.mark.slow
        ),
    ],
    ids=["certificate", "sweep", "case-tree"],
)
@pytest.mark.ci
def test_each_kind_is_accepted_and_rejected_when_spoiled(wecol, batch, part, proof, spoiled):
    files = batch(on_triangle(**{part: proof}), on_triangle(**{part: proof | spoiled}))
    run = wecol("verify", *files, "--optimal", "--coq", "--json")
    good, bad = run.records
    assert (good["coq"], good["coq_lower_bound"], good["certified_optimal"]) == (
        "accepted",
        3,
        True,
    )
    assert (bad["coq"], bad["coq_lower_bound"], run.code) == ("rejected", None, 1)
    assert bad["coq_explanation"] == f"Coq rejects the {part}."


@needs_coq
@pytest.mark.slow
@pytest.mark.ci
def test_colorings_without_a_proof(wecol, batch):
    cases = [
        (TRIANGLE, ["red", -2, "blue *)"], "accepted"),
        (TRIANGLE, ["red", "blue", "red"], "rejected"),
        (TRIANGLE, [1, None, 2], "rejected"),
        (TRIANGLE, [1, 2, 3, None], "rejected"),
        ({"edges": []}, [], "accepted"),
        (ALMOST_FULL, [1, 1, 1], "accepted"),
        (OVERFULL, [1, 1, 1], "rejected"),
    ]
    files = batch(*((instance, {"colors": colors}) for instance, colors, _ in cases))
    records = wecol("verify", *files, "--coq", "--json").records
    assert [record["coq"] for record in records] == [answer for _, _, answer in cases]
    assert records[0]["coq_lower_bound"] is None
    assert "only that the coloring is proper" in records[0]["coq_explanation"]


@needs_coq
def test_the_file_stands_alone_and_names_stay_text(wecol, batch, tmp_path, monkeypatch):
    names = ["*) Axiom no : False. (*", 'one " quote', "é\n(* 名\\"]
    edges = [[u, v, "0.6"] for u, v in zip(names, names[1:] + names[:1], strict=True)]
    files = batch(({"edges": edges}, {"colors": names}))
    (path := tmp_path / "alone" / "Result.v").parent.mkdir()
    with monkeypatch.context() as without_coq:
        without_coq.setenv("PATH", "")
        assert wecol("verify", *files, "--coq-file", path).code == 0
    done = compiled(path)
    assert done.stdout.endswith("Closed under the global context\n"), done.stderr
    text = path.read_text(encoding="utf-8")
    assert "名" in text
    assert "[Edge 0 1 0.6; Edge 1 2 0.6; Edge 2 0 0.6]" in text
    path.write_text(text.replace("list Z := [1; 2; 3]", "list Z := [1; 2; 1]"), encoding="utf-8")
    assert compiled(path).returncode == 1


@needs_coq
@pytest.mark.slow
def test_one_file_holds_a_batch_with_every_checker(wecol, batch, tmp_path):
    weaker = SWEEP | {"too_few": 1}
    files = batch(
        on_triangle(certificate=CERTIFICATE, refutation=weaker),
        on_triangle(refutation=CASE_TREE),
        ({"edges": []}, {"colors": [], "certificate": {"values": [], "limit": 1}}),
    )
    assert wecol("verify", *files, "--coq", "--optimal", "--coq-file", "All.v").code == 0
    done = compiled(tmp_path / "All.v")
    assert done.stdout.endswith("Closed under the global context\n"), done.stderr
    bounds = re.findall(
        r"^  \(forall other, .* -> (\d+) <=", (tmp_path / "All.v").read_text(), re.M
    )
    assert bounds == ["3", "3", "0"]


@pytest.mark.parametrize("name", ["my-result.v", "1st.v", "a.b.v", "Result.txt", "no/Folder.v"])
def test_a_file_that_coq_could_not_compile_is_refused(wecol, batch, tmp_path, name):
    run = wecol("verify", *batch(on_triangle()), "--coq-file", name)
    assert (run.code, run.out, name in run.err) == (2, "", True)
    assert not (tmp_path / name).exists()


def test_without_coq_only_that_option_fails(wecol, batch, monkeypatch):
    monkeypatch.setenv("PATH", "")
    files = batch(on_triangle(certificate=CERTIFICATE))
    run = wecol("verify", *files, "--coq")
    assert (run.code, run.out, "apt-get install coq" in run.err) == (2, "", True)
    run = wecol("verify", *files, "--optimal", "--json")
    assert (run.code, run.record["coq"]) == (0, None)
    assert wecol("verify", *files, "--time-limit", 5).code == 2


def test_rocq_without_its_standard_library_is_told_what_to_install(wecol, batch, fake_coq):
    error = "Error: Cannot find a physical path bound to logical path\nZArith with prefix Stdlib."
    fake_coq(f"echo '{error}' >&2; exit 1")
    for words in ("verify", *batch(on_triangle())), ("prove", "harmonic-weight"):
        run = wecol(*words, "--coq")
        assert (run.code, run.out, "libcoq-stdlib" in run.err) == (2, "", True)


@pytest.mark.parametrize(
    ("script", "reason"),
    [
        ("exec sleep 30", "raise --time-limit"),
        ("echo ' = true : bool'; printf 'Error:\\nStack overflow.' >&2; exit 1", "Stack overflow."),
        ('echo \'Error: Unable to unify "true" with "false".\' >&2; exit 1', "Unable to unify"),
        ("kill -9 $$", "status -9"),
        ("exit 0", "free of assumptions"),
        ("echo 'Axioms: no : False'", "no : False"),
    ],
    ids=["time-out", "stack", "our-own-proof", "killed", "silent", "axiom"],
)
def test_a_failure_of_coq_is_no_pass_and_no_rejection(wecol, batch, fake_coq, script, reason):
    fake_coq(script)
    words = "verify", *batch(on_triangle(certificate=CERTIFICATE)), "--coq", "--time-limit"
    seconds = 0.1 if "sleep" in script else "inf"
    run = wecol(*words, seconds, "--json")
    assert (run.code, run.record["coq"], run.record["coq_lower_bound"]) == (3, "undecided", None)
    assert reason in " ".join(wecol(*words, seconds).out.split())


def answering(verdicts):
    printed = "".join(f" = {verdict} : bool " for verdict in verdicts)
    return f'case "$*" in *Result.v) echo "{printed}"; exit 1;; esac'


def test_coq_overrules_a_core_that_accepts_a_false_bound(wecol, batch, fake_coq, monkeypatch):
    fake_coq(answering(["true", "true", "false"]))
    monkeypatch.setattr(certificate, "_limit_holds", lambda *_: True)
    files = batch(on_triangle(certificate={"values": [2, 2, 2], "limit": 1}))
    run = wecol("verify", *files, "--coq", "--json")
    assert (run.code, run.record["certificate"]) == (1, "invalid")
    assert run.record["certified_lower_bound"] is None


def test_coq_overrules_a_core_that_misses_an_overload(wecol, batch, fake_coq, monkeypatch):
    fake_coq(answering(["true", "false"]))
    monkeypatch.setattr(verification, "overloads", lambda *_: [])
    run = wecol("verify", *batch((TRIANGLE, [1, 1, 1])), "--coq", "--json")
    assert (run.code, run.record["proper"], run.record["coq"]) == (1, False, "rejected")


def test_rocq_will_do_and_judges_what_the_core_leaves_undecided(wecol, batch, fake_coq):
    fake_coq(f'[ "$1" = compile ] && echo {checking.NO_ASSUMPTIONS}', name="rocq")
    run = wecol("verify", *batch(on_triangle(refutation=SWEEP)), "--coq", "--effort", 0, "--json")
    assert (run.code, run.record["refutation"], run.record["coq"]) == (3, "undecided", "accepted")


@pytest.mark.parametrize("interrupt", [signal.SIGINT, signal.SIGTERM])
@pytest.mark.parametrize("command", ["verify", "prove"])
def test_an_interrupt_leaves_no_process_and_no_file(batch, fake_coq, tmp_path, command, interrupt):
    (scratch := tmp_path / "scratch").mkdir()
    (pids := tmp_path / "pids").mkdir()
    fake_coq(f"touch {pids}/$$; exec sleep 60")
    subjects = batch(on_triangle()) if command == "verify" else ["harmonic-weight"]
    child = subprocess.Popen(
        [*WECOL, command, *subjects, "--coq"],
        env=os.environ | {"TMPDIR": str(scratch)},
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    while child.poll() is None and not any(pids.iterdir()):
        time.sleep(0.02)
    child.send_signal(interrupt)
    assert child.wait() == 130
    assert list(scratch.iterdir()) == []
    for pid in pids.iterdir():
        with pytest.raises(ProcessLookupError):
            os.kill(int(pid.name), 0)


@pytest.fixture
def diamond(tmp_path, monkeypatch):
    """A script that needs Left and Right, which both need Base, on a machine with two cores."""
    imports = "From Wecol Require Base.\n"
    for name, text in {"Base": "", "Left": imports, "Right": imports}.items():
        (tmp_path / f"{name}.v").write_text(text)
    monkeypatch.setattr(checking, "SOURCES", tmp_path)
    monkeypatch.setattr(os, "cpu_count", lambda: 2)
    return "From Wecol Require Left Right.\n"


def test_files_run_once_after_their_imports_and_else_at_once(fake_coq, diamond):
    """Neither of Left and Right ends before the other has begun."""
    fake_coq("""for file; do :; done; echo $file >> log
        case $file in Left.v|Right.v) until [ $(wc -l < log) = 3 ]; do sleep 0.01; done;; esac
        cat log""")
    with checking.coq() as session:
        first, *both, last = session.run("Top", diamond, time.monotonic() + 60).split()
    assert (first, sorted(both), last) == ("Base.v", ["Left.v", "Right.v"], "Top.v")


def test_a_refusal_reaches_the_files_that_import_it(fake_coq, diamond):
    fake_coq('case "$*" in *Base.v) echo Wrong. >&2; exit 1;; esac')
    with checking.coq() as session, pytest.raises(checking.Refused, match=r"Base\.v: Wrong"):
        session.provide("Top", diamond)


def test_a_library_outlasts_a_deadline_but_a_script_does_not(fake_coq, tmp_path):
    log, go = tmp_path / "log", tmp_path / "go"
    fake_coq(f"until [ -e {go} ]; do sleep 0.01; done; for file; do :; done; echo $file >> {log}")
    with checking.coq() as session:
        for ask, name in (session.provide, "Library"), (session.run, "Script"):
            with pytest.raises(checking.OutOfTime):
                ask(name, "", time.monotonic())
        go.touch()
        session.provide("Library", "")
    assert log.read_text() == "Library.v\n"
