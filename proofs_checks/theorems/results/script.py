"""A stored result as a theorem in Coq, which the verified checkers prove or fail to prove."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from wecol_io.model import Document, StoredResult
from wecol_ref.core.proof import Proof

from ..checking import OUR_IMPORT, needed_by, source
from . import terms
from .amounts import Amounts
from .terms import Checker, definition, number, quoted


class Call(NamedTuple):
    """One run of a verified checker, on a `part` of the result, such as "coloring"."""

    part: str
    checker: Checker
    arguments: list[str]


class Claim(NamedTuple):
    """One line of the theorem, and its proof from what the checkers have accepted."""

    statement: str
    tactics: str


@dataclass(frozen=True)
class Theorem:
    """That a result's coloring is proper, and that its proofs' bounds and its answer hold.

    Attributes:
        document: The instance.
        result: With one color for each edge.
        suffix: It tells the names of a batch's results apart.
    """

    document: Document
    result: StoredResult
    suffix: str = ""

    @property
    def proofs(self) -> dict[str, Proof]:
        """Those that it rests on."""
        return self.result.proofs

    @property
    def lower_bound(self) -> int | None:
        """The best that its proofs claim."""
        edges = len(self.document.instance)
        return max((terms.claimed_bound(p, edges) for p in self.proofs.values()), default=None)

    @property
    def answer(self) -> str | None:
        """The "yes" or "no" of `solve --colors`, if the theorem has it.

        A no that neither a proof supports nor the coloring contradicts is left out.
        """
        k, answer = self.result.k, self.result.answer
        if k is None or answer not in ("yes", "no"):
            return None
        is_open = answer == "no" and (self.lower_bound or 0) <= k < self.result.num_colors
        return None if is_open else answer

    @property
    def has_unproved_no(self) -> bool:
        return self.result.answer == "no" and self.answer is None

    @cached_property
    def amounts(self) -> Amounts:
        return Amounts(self.document, self.suffix)

    def capacities(self) -> dict[str, str]:
        """The rationals that the claims speak of, by name."""
        return {"the_capacity": self.amounts.capacity()}

    def step(self) -> str:
        """A rational of which every weight should be a multiple. Coq checks that."""
        instance = self.document.instance
        steps = number(instance.capacity)
        if denominators := sorted({size.denominator for size in instance.sizes} - {1}):
            steps = f"(fold_right Z.lcm 1%Z {terms.numbers(denominators)}%Z)"  # too long to write
        return f"(the_capacity{self.suffix} / inject_Z {steps})"

    def calls(self) -> list[Call]:
        """The checkers that the theorem rests on, in the order in which they run."""
        calls = [*self.coloring_calls(), *self.proof_calls(f"whole_capacity{self.suffix}")]
        if self.answer == "yes":
            calls.append(Call("answer", terms.COUNT, [f"the_coloring{self.suffix}", self._k]))
        elif self.answer == "no":
            calls.append(Call("answer", terms.TOO_FEW, [self._k, number(self.lower_bound or 0)]))
        return calls

    def coloring_calls(self) -> list[Call]:
        """The checks that the weights are whole in steps, and that the coloring is then proper."""
        scaling = [f"{name}{self.suffix}" for name in ("the_step", "the_edges")]
        names = [f"{name}{self.suffix}" for name in ("whole_capacity", "whole_edges")]
        return [
            Call("scaling", terms.SCALING, scaling),
            Call("coloring", terms.COLORING, [*names, f"the_coloring{self.suffix}"]),
        ]

    def proof_calls(self, capacity: str) -> list[Call]:
        """The check of each proof, at the term `capacity`, which is in steps."""
        calls = []
        for part, proof in self.proofs.items():
            checker, arguments = terms.checker_call(proof, len(self.document.instance))
            calls.append(Call(part, checker, [capacity, f"whole_edges{self.suffix}", *arguments]))
        return calls

    def claims(self) -> list[Claim]:
        """The theorem says that all of these hold."""
        suffix = self.suffix
        count = "rewrite same_distinct, <- count_colors_sound."
        claims = [
            self.proper_claim(),
            Claim(
                f"distinct the_coloring{suffix} = {self.result.num_colors}",
                f"{count} vm_compute. reflexivity.",
            ),
        ]
        proper = f"proper the_capacity{suffix} the_edges{suffix} other"
        by_bounds = (
            f"apply (to_steps scaling_holds{suffix}) in Fits. {self.bounds_on_other()} "
            "rewrite same_distinct in *. lia."
        )
        if (bound := self.lower_bound) is not None:
            needed = f"(forall other, {proper} -> {number(bound)} <= distinct other)"
            claims.append(Claim(needed, f"intros other Fits. {by_bounds}"))
        if self.answer == "yes":
            yes = f"distinct the_coloring{suffix} <= {self._k}"
            claims.append(Claim(yes, f"rewrite same_distinct. exact answer_holds{suffix}."))
        elif self.answer == "no":
            no = f"~ (exists other, {proper} /\\ distinct other <= {self._k})"
            claims.append(Claim(no, f"intros (other & Fits & Few). {by_bounds}"))
        return claims

    def proper_claim(self) -> Claim:
        """The coloring fits the capacity."""
        suffix = self.suffix
        capacity, coloring = f"the_capacity{suffix}", f"the_coloring{suffix}"
        return Claim(
            f"proper {capacity} the_edges{suffix} {coloring}",
            f"exact (from_steps {capacity} {coloring} scaling_holds{suffix} "
            f"coloring_holds{suffix}).",
        )

    def bounds_on_other(self) -> str:
        """Tactics that apply each proof's bound to the coloring `other`, which `Fits`."""
        return " ".join(f"pose proof ({p}_holds{self.suffix} other Fits)." for p in self.proofs)

    @property
    def _k(self) -> str:
        return number(self.result.k or 0)


def library(theorem: Theorem) -> tuple[str, str]:
    """The name and text of the checkers that it needs, which other results can use too."""
    return _library_name(theorem), "\n".join([source("Problem"), *checker_sources([theorem])])


def script(theorem: Theorem) -> str:
    """It imports its library, and prints a verdict on each part, up to the first that is false."""
    imports = f"Require Import Wecol.{_library_name(theorem)}.\n"
    stated = f"Module Stated.\nImport Problem.\n{claim(theorem)}End Stated.\nImport Stated.\n"
    return "\n".join([imports, stated, proof(theorem), "Print Assumptions the_result.\n"])


def _library_name(theorem: Theorem) -> str:
    return "_".join(dict.fromkeys(call.checker.file for call in theorem.calls())) + "_Whole"


def checker_sources(theorems: Sequence[Theorem]) -> list[str]:
    """One after another, after `Problem.v`, these need no imports of ours."""
    files = dict.fromkeys(call.checker.file for theorem in theorems for call in theorem.calls())
    needed = needed_by(f"From Wecol Require {' '.join(files)}.\n")
    return [OUR_IMPORT.sub("", source(name)) for name in needed if name != "Problem"]


def claim(theorem: Theorem) -> str:
    """The instance, the coloring and what is claimed of them, in the terms of `Problem.v` alone."""
    claims = " /\\\n  ".join(each.statement for each in theorem.claims())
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
            terms.list_of(f"Edge {u} {v} {weight}" for u, v, weight in edges),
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
    lines.append(definition(f"the_coloring{theorem.suffix} : list Z", terms.numbers(colors)))
    return "\n".join(lines) + "\n"


def proof(theorem: Theorem) -> str:
    """The runs of the checkers, on the instance in steps, and the theorem that follows."""
    suffix = theorem.suffix
    *first, last = (each.tactics for each in theorem.claims())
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
