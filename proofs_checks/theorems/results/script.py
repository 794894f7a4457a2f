"""A stored result as a theorem in Coq, which the verified checkers prove or fail to prove."""

import textwrap
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from wecol_io.model import Coloring, Document
from wecol_ref import Instance
from wecol_ref.core.proof import Proof

from ..checking import OUR_IMPORT, needed_by, source
from . import terms
from .terms import Checker, definition, number, quoted


class Call(NamedTuple):
    """One run of a verified checker, on a `part` of the result, such as "coloring"."""

    part: str
    checker: Checker
    arguments: list[str]


@dataclass(frozen=True)
class Result:
    """A coloring, and any proof that so many colors are needed.

    Attributes:
        document: The instance.
        coloring: With one color for each edge.
        suffix: It tells the names of a batch's results apart.
    """

    document: Document
    coloring: Coloring
    suffix: str = ""

    @property
    def proofs(self) -> dict[str, Proof]:
        given = {"certificate": self.coloring.certificate, "refutation": self.coloring.refutation}
        return {part: proof for part, proof in given.items() if proof}

    @property
    def lower_bound(self) -> int | None:
        """The best that its proofs claim."""
        edges = len(self.document.instance)
        return max((terms.claimed_bound(p, edges) for p in self.proofs.values()), default=None)

    @property
    def num_colors(self) -> int:
        return len(set(self.coloring.colors) - {None})

    def whole_weights(self) -> tuple[str, list[str]]:
        """The capacity and the weights, as terms."""
        return _whole_weights(self.document.instance, f"the_capacity{self.suffix}")

    def about_weights(self) -> list[str]:
        """What the numbers in the list of edges mean."""
        return [
            "The edges are in the order of the file. Each has two ends, and a weight as a part of",
            "the capacity below. The vertices have these numbers:",
        ]

    def calls(self) -> list[Call]:
        """The checkers that the theorem rests on, in the order in which they run."""
        return [self.coloring_call(), *self.proof_calls(f"the_capacity{self.suffix}")]

    def coloring_call(self) -> Call:
        """The check that the coloring is proper."""
        names = [f"the_{name}{self.suffix}" for name in ("capacity", "edges", "coloring")]
        return Call("coloring", terms.COLORING, names)

    def proof_calls(self, capacity: str) -> list[Call]:
        """The check of each proof, at the term `capacity`."""
        calls = []
        for part, proof in self.proofs.items():
            checker, arguments = terms.checker_call(proof, len(self.document.instance))
            calls.append(Call(part, checker, [capacity, f"the_edges{self.suffix}", *arguments]))
        return calls

    def claims(self) -> list[str]:
        """The theorem says that all of these hold."""
        proper = f"proper the_capacity{self.suffix} the_edges{self.suffix}"
        coloring = f"the_coloring{self.suffix}"
        claims = [f"{proper} {coloring}", f"distinct {coloring} = {self.num_colors}"]
        if (bound := self.lower_bound) is not None:
            claims.append(f"forall other, {proper} other -> {number(bound)} <= distinct other")
        return claims

    def tactics(self) -> list[str]:
        """The proof of the claims from what the checkers have accepted."""
        steps = [f"split; [exact coloring_holds{self.suffix} |].", "rewrite <- count_colors_sound."]
        if not self.proofs:
            return [*steps, "vm_compute. reflexivity."]
        steps += ["split; [vm_compute; reflexivity |].", "intros other Fits."]
        steps += [f"pose proof ({part}_holds{self.suffix} other Fits)." for part in self.proofs]
        return [*steps, "lia."]


def library(result: Result) -> tuple[str, str]:
    """The name and text of the checkers that it needs, which other results can use too."""
    return _library_name(result), "\n".join([source("Proper"), *_checker_sources([result])])


def script(result: Result) -> str:
    """It imports its library, and prints a verdict on each part, up to the first that is false."""
    imports = f"Require Import Wecol.{_library_name(result)}.\n"
    return "\n".join([imports, _instance(result), _proof(result), _assumptions([result])])


def standalone(results: Sequence[Result]) -> str:
    """The library and the script in one file, for any number of results."""
    if len(results) > 1:
        results = [replace(result, suffix=f"_{n}") for n, result in enumerate(results, 1)]
    parts = [
        _preface(results),
        "(** * Part 1. The definitions *)\n",
        source("Proper"),
        "(** * Part 2. The instance *)\n",
        *map(_instance, results),
        "(** * Part 3. The checkers, and the proofs that they are sound *)\n",
        *_checker_sources(results),
        "(** * Part 4. The result, and the theorem *)\n",
        *map(_proof, results),
        _assumptions(results),
    ]
    return "\n".join(parts)


def _preface(results: Sequence[Result]) -> str:
    theorems = textwrap.indent("\n".join(map(_statement, results)), "     ")
    return f"""\
(* A result on weighted edge coloring, written by `wecol verify --coq-file`. The claim is:

{theorems}

   To check it, run `coqc` or `rocq compile` on this file. The claim holds if Coq reports no error,
   and its output ends with "Closed under the global context", which means that no axiom is used.

   Read part 1, which defines `proper` and `distinct`, part 2, which has the instance, and the
   theorem's statement in part 4, at the end of the file. The rest is proof, which Coq checks. *)
"""


def _library_name(result: Result) -> str:
    return "_".join(dict.fromkeys(call.checker.file for call in result.calls())) + "_Whole"


def _checker_sources(results: Sequence[Result]) -> list[str]:
    """One after another, after `Proper.v`, these need no imports of ours."""
    files = dict.fromkeys(call.checker.file for result in results for call in result.calls())
    needed = needed_by(f"From Wecol Require {' '.join(files)}.\n")
    return [OUR_IMPORT.sub("", source(name)) for name in needed if name != "Proper"]


def _instance(result: Result) -> str:
    document, instance = result.document, result.document.instance
    name = f"the_capacity{result.suffix}"
    capacity, weights = result.whole_weights()
    edges = zip(instance.tails, instance.heads, weights, strict=True)
    lines = [
        f"(* From {quoted(document.name)}: {quoted(document.summary)}",
        *(f"   {line}" for line in result.about_weights()),
        *_legend(enumerate(instance.vertices)),
        "*)",
        definition(f"{name} : Z", capacity),
        definition(
            f"the_edges{result.suffix} : list edge",
            terms.list_of(f"({u},{v},{weight})" for u, v, weight in edges),
        ),
    ]
    return "\n".join(lines) + "\n"


def _whole_weights(instance: Instance, capacity_name: str) -> tuple[str, list[str]]:
    """Where the common denominator is too long to write for each edge, Coq works it out."""
    ratios = [size.as_integer_ratio() for size in instance.sizes]
    denominators = sorted({bottom for _, bottom in ratios} - {1})
    if not denominators:
        return number(instance.capacity), [number(top) for top, _ in ratios]
    capacity = f"fold_right Z.lcm 1 {terms.numbers(denominators)}"
    return capacity, [f"{number(top)}*({capacity_name}/{number(bottom)})" for top, bottom in ratios]


def _legend(names: Iterable[tuple[int, Hashable]]) -> list[str]:
    return [f"     {position} is {quoted(name)}" for position, name in names]


def _coloring(result: Result) -> str:
    labels = result.coloring.colors
    lines = []
    if None in labels and len(labels) == len(result.document.instance):
        lines.append("(* Some edges have no color, so this list is too short. *)")
        labels = [label for label in labels if label is not None]
    colors = [label for label in labels if isinstance(label, int)]
    if len(colors) < len(labels):
        legend = list(enumerate(dict.fromkeys(labels), 1))
        lines += ["(* The colors have these numbers:", *_legend(legend), "*)"]
        color_of = {label: color for color, label in legend}
        colors = [color_of[label] for label in labels]
    lines.append(definition(f"the_coloring{result.suffix} : list Z", terms.numbers(colors)))
    return "\n".join(lines) + "\n"


def _statement(result: Result) -> str:
    return f"Theorem the_result{result.suffix} :\n  " + " /\\\n  ".join(result.claims()) + "."


def _proof(result: Result) -> str:
    steps = (f"  {tactic}" for tactic in result.tactics())
    theorem = "\n".join([_statement(result), "Proof.", *steps, "Qed.\n"])
    runs = (_run(call, result.suffix) for call in result.calls())
    return "\n".join([_coloring(result), *runs, theorem])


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


def _assumptions(results: Sequence[Result]) -> str:
    return "".join(f"Print Assumptions the_result{result.suffix}.\n" for result in results)
