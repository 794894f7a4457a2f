"""What a lower bound rests on, as JSON."""

from typing import TYPE_CHECKING

from wecol_io.parsers.json_results import refutation_record

if TYPE_CHECKING:
    from wecol_solvers import LeastCapacity, MBounds, Solution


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
