"""The JSON records of the solver's results."""

from collections.abc import Hashable, Sequence
from typing import TYPE_CHECKING

from wecol_io.parsers.json_results import refutation_record
from wecol_io.results.capacity_claims import overloads_at
from wecol_io.units import Measure
from wecol_ref import Instance
from wecol_ref.graph_structure import max_degree
from wecol_ref.text import rational_text
from wecol_ref.whole_weights import WholeWeights

if TYPE_CHECKING:
    from wecol_solvers import Conflict, LeastCapacity, MBounds, Solution


def solution_record(
    instance: Instance, solution: "Solution", name: str, graph6: str | None, notes: Sequence[str]
) -> dict[str, object]:
    """The record of a search for the fewest colors."""
    return {
        "name": name,
        "graph6": graph6,
        "max_degree": max_degree(instance),
        "status": solution.status,
        "num_colors": solution.num_colors,
        "lower_bound": solution.lower_bound,
        "evidence": solution.evidence,
        "colors": solution.colors,
        **lower_bound_record(solution),
        "notes": notes,
    }


def answer_record(
    k: int, answer: str, evidence: str | None, conflict: "Conflict | None"
) -> dict[str, object]:
    """What the question whether k colors suffice adds to the record of a solution."""
    edges = conflict and {
        "edges": list(conflict.edges),
        "minimal": conflict.is_minimal,
        "on_word_of": conflict.solution.on_word_of,
    }
    return {"k": k, "answer": answer, "answer_evidence": evidence, "conflict": edges}


def capacity_record(
    instance: Instance,
    result: "LeastCapacity",
    measure: Measure,
    name: str,
    graph6: str | None,
    notes: Sequence[str],
) -> dict[str, object]:
    """The record of a search for the least capacity."""
    return {
        "name": name,
        "graph6": graph6,
        "max_degree": max_degree(instance),
        "k": result.k,
        "status": result.status,
        "capacity_found": rational_text(result.capacity_found),
        "capacity_bound": rational_text(result.capacity_bound),
        "capacity_unit": measure.unit,
        "evidence": result.evidence,
        "num_colors": result.num_colors,
        "colors": result.colors,
        **lower_bound_record(result),
        **excess_record(measure, result.weights, result.colors),
        "notes": notes,
    }


def lower_bound_record(
    found: "Solution | MBounds | LeastCapacity", prefix: str = ""
) -> dict[str, object]:
    certificate, refutation = found.certificate, found.refutation
    return {
        prefix + "certificate": certificate
        and {"limit": certificate.limit, "values": certificate.values},
        prefix + "refutation": refutation and refutation_record(refutation),
        prefix + "on_word_of": found.on_word_of,
    }


def excess_record(
    measure: Measure, weights: WholeWeights, colors: Sequence[Hashable] | None
) -> dict[str, object]:
    """Where the `colors` exceed the capacity that was given. Without either, it is null."""
    given = measure.given
    if given is None or colors is None:
        return {"capacity_given": None, "capacity_excess": None, "overloads": None}
    overloads = overloads_at(weights, colors, given)
    return {
        "capacity_given": rational_text(given),
        "capacity_excess": rational_text(overloads[0].load - given) if overloads else "0",
        "overloads": [
            each._asdict()
            | {"load": rational_text(each.load), "excess": rational_text(each.load - given)}
            for each in overloads
        ],
    }
