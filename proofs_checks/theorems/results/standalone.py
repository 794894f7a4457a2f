"""Results as one file for a referee, in which the proofs cannot change what is claimed."""

import re
import textwrap
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from wecol_io.files import require_writable
from wecol_ref import InputError

from ..checking import NO_ASSUMPTIONS, source
from .script import Theorem, checker_sources, claim, proof


def require_coq_file(path: str) -> None:
    """Refuses, before any work is done, a file that could not be written or compiled."""
    if not re.fullmatch(r"[A-Za-z][A-Za-z0-9_]*\.v", Path(path).name):
        raise InputError(
            f"{path}: Coq takes a file's name for that of a module; use a letter, "
            "then letters, digits or underscores, and then .v, as in Result_1.v"
        )
    require_writable(path)


def standalone(theorems: Sequence[Theorem], name: str) -> str:
    """The text of the file `name`.v, which is the only name under which it compiles."""
    if len(theorems) > 1:
        theorems = [replace(theorem, suffix=f"_{n}") for n, theorem in enumerate(theorems, 1)]
    parts = [
        _preface(name),
        "(** * Part 1. The definitions *)\n",
        source("Problem"),
        "(** * Part 2. The instance, the coloring and the claim *)\n",
        "Import Problem.\n",
        *map(claim, theorems),
        *_all_claims(theorems),
        "(** * Part 3. The checkers, the proofs that they are sound, and their runs *)\n",
        'Module Proofs.\nSet Warnings "-require-in-module".\n',
        *checker_sources(theorems),
        *map(proof, theorems),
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
