"""A least capacity: why no less will do, and where a capacity that was given is exceeded."""

from collections.abc import Hashable, Sequence

from wecol_io.model import Document
from wecol_io.results.capacity_claims import at_capacity, overloads_at
from wecol_io.wording import edges_in_words, reason
from wecol_ref.core.proof import Proof
from wecol_ref.text import counted
from wecol_ref.whole_weights import WholeWeights

from ..console import say, say_wrapped

_OVERLOADS_SHOWN = 10


def say_bound(
    document: Document, weights: WholeWeights, k: int, bound: int, proof: Proof | None
) -> None:
    """Say why k colors need a capacity of `bound` steps.

    Args:
        document: The instance, in the terms of its file.
        weights: Its weights, in steps.
        k: The number of colors.
        bound: In steps.
        proof: A valid one for one step less, or None if an edge weighs as much as the bound.
    """
    if bound == 0:
        return
    text, step = document.measure.amount_text, weights.step
    if proof is None:
        where = edges_in_words(document, [weights.sizes.index(weights.heaviest)])
        why = f"one edge weighs {text(weights.heaviest * step)} ({where})"
    else:
        why = (
            f"every load is a multiple of {text(step)}, and {text((bound - 1) * step)} is too "
            f"little for {counted(k, 'color')}: "
            + reason(at_capacity(document, weights, bound - 1), proof)
        )
    say_wrapped(f"At least {text(bound * step)}: {why}.")


def say_excess(document: Document, weights: WholeWeights, colors: Sequence[Hashable]) -> None:
    """If the `document` has a capacity, say where the `colors` of its `weights` exceed it."""
    given, text = document.measure.given, document.measure.amount_text
    if given is None:
        return
    overloads = overloads_at(weights, colors, given)
    if not overloads:
        spare = given - weights.heaviest_load(colors) * weights.step
        say_wrapped(f"That is within the capacity of {text(given)}, with {text(spare)} to spare.")
        return
    excess, places = text(overloads[0].load - given), counted(len(overloads), "place")
    say_wrapped(f"That exceeds the capacity of {text(given)} by {excess}. It is over in {places}:")
    for vertex, color, edges, load in overloads[:_OVERLOADS_SHOWN]:
        at = "" if document.records.items else f" at vertex {vertex}"
        amounts = f"{text(load)}{at}, {text(load - given)} too much"
        say(f"    color {color} weighs {amounts} ({edges_in_words(document, edges)})")
    if len(overloads) > _OVERLOADS_SHOWN:
        say(f"    and {len(overloads) - _OVERLOADS_SHOWN:,} more, which --json lists")
