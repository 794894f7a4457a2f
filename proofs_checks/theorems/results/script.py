"""A result's theorem as text: a script for Coq to run at once, or one file for a referee.

In both, the claim comes before the proofs, so that they cannot change what is claimed.
"""

import re
import textwrap
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import replace
from pathlib import Path

from wecol_io.files import require_writable
from wecol_io.model import Document, StoredResult
from wecol_ref import InputError

from ..checking import NO_ASSUMPTIONS, OUR_IMPORT, needed_by, source
from .coq_terms import definition, list_of, numbers, quoted
from .theorem import Call, Theorem, theorem_of


def library(theorem: Theorem) -> tuple[str, str]:
    """The name and text of the checkers that it needs, which other results can use too."""
    return _library_name(theorem), "\n".join([source("Problem"), *_checker_sources([theorem])])


def script(theorem: Theorem) -> str:
    """It imports its library, and prints a verdict on each part, up to the first that is false."""
    imports = f"Require Import Wecol.{_library_name(theorem)}.\n"
    stated = f"Module Stated.\nImport Problem.\n{_claim(theorem)}End Stated.\nImport Stated.\n"
    return "\n".join([imports, stated, _proof(theorem), "Print Assumptions the_result.\n"])


def _library_name(theorem: Theorem) -> str:
    return "_".join(dict.fromkeys(call.checker.file for call in theorem.calls())) + "_Whole"


def _checker_sources(theorems: Sequence[Theorem]) -> list[str]:
    """One after another, after `Problem.v`, these need no imports of ours."""
    files = dict.fromkeys(call.checker.file for theorem in theorems for call in theorem.calls())
    needed = needed_by(f"From Wecol Require {' '.join(files)}.\n")
    return [OUR_IMPORT.sub("", source(name)) for name in needed if name != "Problem"]


def _claim(theorem: Theorem) -> str:
    """The instance, the coloring and what is claimed of them, in the terms of `Problem.v` alone."""
    claims = " /\\\n  ".join(each.statement for each in theorem.conjuncts())
    lines = [_instance(theorem), _coloring(theorem)]
    if theorem.has_unproved_no:
        lines.append("(* The result's answer no is not claimed: nothing in it proves that. *)")
    return "\n".join([*lines, f"Definition the_claim{theorem.suffix} : Prop :=\n  {claims}.\n"])


def _instance(theorem: Theorem) -> str:
    document, instance = theorem.document, theorem.document.instance
    edges = zip(instance.tails, instance.heads, theorem.amounts.weights(), strict=True)
    capacities = theorem.capacities().items()
    lines = [
        f"(* From {quoted(document.name)}: {quoted(document.summary)}",
        "   The edges are in the order of the file. Each has two ends, and its weight as the file",
        "   has it. Where units differ, each is multiplied in. The vertices have these numbers:",
        *_legend(enumerate(instance.vertices)),
        "*)",
        *theorem.amounts.definitions(),
        *(definition(f"{name}{theorem.suffix} : Q", f"{term}%Q") for name, term in capacities),
        definition(
            f"the_edges{theorem.suffix} : list edge",
            list_of(f"Edge {u} {v} {weight}" for u, v, weight in edges),
        ),
    ]
    return "\n".join(lines) + "\n"


def _legend(names: Iterable[tuple[int, Hashable]]) -> list[str]:
    return [f"     {position} is {quoted(name)}" for position, name in names]


def _coloring(theorem: Theorem) -> str:
    labels = theorem.result.colors
    lines = []
    if None in labels and len(labels) == len(theorem.document.instance):
        lines.append("(* Some edges have no color, so this list is too short. *)")
        labels = [label for label in labels if label is not None]
    colors = [label for label in labels if isinstance(label, int)]
    if len(colors) < len(labels):
        legend = list(enumerate(dict.fromkeys(labels), 1))
        lines += ["(* The colors have these numbers:", *_legend(legend), "*)"]
        color_of = {label: color for color, label in legend}
        colors = [color_of[label] for label in labels]
    lines.append(definition(f"the_coloring{theorem.suffix} : list Z", numbers(colors)))
    return "\n".join(lines) + "\n"


def _proof(theorem: Theorem) -> str:
    """The runs of the checkers, on the instance in steps, and the theorem that follows."""
    suffix = theorem.suffix
    *first, last = (each.tactics for each in theorem.conjuncts())
    lines = [
        definition(f"the_step{suffix} : Q", f"{theorem.step()}%Q"),
        f"Definition whole_capacity{suffix} := in_steps the_step{suffix} the_capacity{suffix}.",
        f"Definition whole_edges{suffix} := edges_in_steps the_step{suffix} the_edges{suffix}.",
        f"Strategy expand [whole_capacity{suffix} whole_edges{suffix}].\n",
        *(_run(call, suffix) for call in theorem.calls()),
        f"Theorem the_result{suffix} : the_claim{suffix}.",
        "Proof.",
        *(f"  split. {{ {tactics} }}" for tactics in first),
        f"  {last}",
        "Qed.\n",
    ]
    return "\n".join(lines)


def _run(call: Call, suffix: str) -> str:
    """Coq's machine keeps the value of a constant, so the checker runs only once.

    `Strategy` has Coq compare the verdict with the call by its definition, and not by a slow run.
    """
    verdict, accepted = f"{call.part}_verdict{suffix}", f"{call.part}_accepted{suffix}"
    holes = " ".join("_" for _ in call.arguments)
    return f"""\
{definition(verdict, " ".join([call.checker.function, *call.arguments]))}
Strategy expand [{verdict}].
Compute {verdict}.
Lemma {accepted} : {verdict} = true.
Proof. vm_compute. reflexivity. Qed.
Definition {call.part}_holds{suffix} := {call.checker.theorem} {holes} {accepted}.
"""


def require_coq_file(path: str) -> None:
    """Refuses, before any work is done, a file that could not be written or compiled."""
    if not re.fullmatch(r"[A-Za-z][A-Za-z0-9_]*\.v", Path(path).name):
        raise InputError(
            f"{path}: Coq takes a file's name for that of a module; use a letter, "
            "then letters, digits or underscores, and then .v, as in Result_1.v"
        )
    require_writable(path)


def standalone(results: Iterable[tuple[Document, StoredResult]], name: str) -> str:
    """The text of the file `name`.v, which is the only name under which it compiles."""
    theorems = [theorem_of(document, result) for document, result in results]
    if len(theorems) > 1:
        theorems = [replace(theorem, suffix=f"_{n}") for n, theorem in enumerate(theorems, 1)]
    parts = [
        _preface(name),
        "(** * Part 1. The definitions *)\n",
        source("Problem"),
        "(** * Part 2. The instance, the coloring and the claim *)\n",
        "Import Problem.\n",
        *map(_claim, theorems),
        *_all_claims(theorems),
        "(** * Part 3. The checkers, the proofs that they are sound, and their runs *)\n",
        'Module Proofs.\nSet Warnings "-require-in-module".\n',
        *_checker_sources(theorems),
        *map(_proof, theorems),
        *_all_proofs(theorems),
        _ending(name),
    ]
    return "\n".join(parts)


def _preface(name: str) -> str:
    audit = f"{name}_audit.v"
    return f"""\
(* A result on weighted edge coloring, written by `wecol verify --coq-file`.

   Read part 1, which defines `proper` and `distinct`, part 2, which has the instance and ends with
   `the_claim`, and the few lines of part 4, at the end of the file. Part 3 is proof, which Coq
   checks. It comes after the claim and in a module of its own, so that its names and notations
   have no bearing on the claim. Keep the file's name, which part 4 uses, and run

     coqc {name}.v

   or `rocq compile` in place of `coqc`. It must report no error, and its last line must be

     {NO_ASSUMPTIONS}

   That means that the proof uses no axiom and switches off none of Coq's checks. Coq reports no
   error for those, but lists them in place of that line. The lines before it do not matter.

   A part 3 that was written to deceive could still undo the earlier parts with `Reset`, or keep
   part 4 from running. To rule that out without reading it, go on with these commands. They hold
   the compiled theorem against a fresh copy of parts 1 and 2:

     sed '/^Module Proofs/,$d' {name}.v > {audit}
     echo 'Require {name}. Definition audit : the_claim := {name}.the_result.' >> {audit}
     echo 'Print Assumptions audit.' >> {audit}
     coqc {audit}

   That must report no error, and print the same line and nothing else. *)
"""


def _all_claims(theorems: Sequence[Theorem]) -> list[str]:
    """A batch has one theorem too, so that one line of output answers for all of it."""
    if len(theorems) == 1:
        return []
    claims = " /\\ ".join(f"the_claim{theorem.suffix}" for theorem in theorems)
    return [textwrap.fill(f"Definition the_claim : Prop := {claims}.", 100) + "\n"]


def _all_proofs(theorems: Sequence[Theorem]) -> list[str]:
    if len(theorems) == 1:
        return []
    steps = "".join(f"  apply (conj the_result{theorem.suffix}).\n" for theorem in theorems[:-1])
    last = f"  exact the_result{theorems[-1].suffix}.\n"
    return [f"Theorem the_result : the_claim.\nProof.\n{steps}{last}Qed.\n"]


def _ending(name: str) -> str:
    """No later definition can hide a name that begins with that of the file."""
    return f"""\
(** * Part 4. The theorem *)

End Proofs.

Theorem the_result : {name}.the_claim.
Proof. exact Proofs.the_result. Qed.
Print Assumptions {name}.the_result.
"""
