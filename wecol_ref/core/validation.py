"""Every proof is validated here first, and the checkers see only the copy that is made here.

Python lets a caller put anything in a proof's fields: a dict for a tuple, a bool for a number, a
NumPy integer that overflows, a subclass that answers differently each time that it is asked. The
copy has nothing but our own classes, tuples, and built-in integers from 0 up. Types are compared
with `is`, since `isinstance` would let subclasses in.

The instance is the question and not the evidence, so it is taken as it is.
"""

from typing import Any

from .case_tree import MAX_DEPTH, CaseTree, Leaf, Split
from .certificate import Certificate
from .color_value import Cut
from .effort import Effort, Invalid, OutOfEffort, require_at_most
from .instance import Instance
from .sweep import Sweep

MAX_DIGITS = 4000  # of a number in a certificate. Python prints none of over 4,300.

# Of a case tree:
MAX_STEPS = 100_000
MAX_KINDS = 2000
MAX_VERTICES = 200
MAX_CUTS = 1000  # in one leaf
MAX_LEAF_VALUE = 2**62

_TOO_LONG = 10**MAX_DIGITS
_BYTES_PER_ITEM = 40


def frozen_certificate(certificate: Certificate, instance: Instance) -> Certificate:
    _require_type(certificate, Certificate)
    values = _first_items(certificate.values, len(instance) + 1, "its values")
    limit = certificate.limit
    if len(values) != len(instance):
        count = len(values) if len(values) < len(instance) else f"over {len(instance)}"
        raise Invalid(f"it has {count} values for {len(instance)} edges")
    numbers = (*values, limit)
    if not _are_whole(numbers) or limit == 0:
        raise Invalid("its values must be whole numbers from 0 up, and its limit one from 1 up")
    if max(numbers) >= _TOO_LONG:
        raise OutOfEffort(f"it has a number of over {MAX_DIGITS:,} digits")
    return Certificate(values, limit)


def frozen_sweep(sweep: Sweep, instance: Instance, effort: Effort) -> Sweep:
    _require_type(sweep, Sweep)
    order = _distinct_below(len(instance), sweep.order, "the edges of a sweep", effort)
    return Sweep(_too_few(sweep.too_few, len(order)), order)


def frozen_case_tree(tree: CaseTree, instance: Instance, effort: Effort) -> CaseTree:
    _require_type(tree, CaseTree)
    vertices = _distinct_below(
        len(instance.vertices), tree.vertices, "the vertices of a case tree", effort
    )
    require_at_most(MAX_VERTICES, len(vertices), "vertices")
    kinds = tuple(
        _distinct_below(len(instance), kind, "the edges of a case tree", effort)
        for kind in _items(tree.kinds, MAX_KINDS, "kinds", effort)
    )
    edges = [edge for kind in kinds for edge in kind]
    if len(set(edges)) < len(edges):
        raise Invalid("the edges of a case tree must all differ")
    steps = tuple(_step(step, effort) for step in _items(tree.steps, MAX_STEPS, "steps", effort))
    return CaseTree(_too_few(tree.too_few, len(edges)), vertices, kinds, steps)


def _step(step: Any, effort: Effort) -> Split | Leaf:
    """Whether a step's kinds exist depends on its case, so the checker looks at that."""
    most_kinds = MAX_KINDS + MAX_DEPTH
    if type(step) is Split:
        pair = _items(step[:3], 3, "kinds in a split", effort)
        _require_below(most_kinds, pair, "the kinds of a split")
        if len(pair) != 2:
            raise Invalid("a split must name two kinds")
        return Split(*pair)
    if type(step) is not Leaf or len(step) != 2:
        raise Invalid("each step must be a Split or a Leaf")
    values = _items(step.values, most_kinds, "values in a leaf", effort)
    _require_below(MAX_LEAF_VALUE, values, "values and penalties")
    cuts = []
    for cut in _items(step.cuts, MAX_CUTS, "cuts in a leaf", effort):
        if type(cut) is not Cut or len(cut) != 2:
            raise Invalid("each cut must be a Cut")
        _require_below(MAX_LEAF_VALUE, (cut.penalty,), "values and penalties")
        kinds = _distinct_below(most_kinds, cut.kinds, "the kinds of a cut", effort)
        cuts.append(Cut(kinds, cut.penalty))
    return Leaf(values, tuple(cuts))


def _too_few(count: int, edges: int) -> int:
    _require_below(edges, (count,), "counts of colors that are too few for its edges")
    return count


def _require_type(proof: object, exactly: type[Certificate | Sweep | CaseTree]) -> None:
    if type(proof) is not exactly:
        raise Invalid(f"it must be a {exactly.__name__} itself, and not of a subclass")
    if not all(hasattr(proof, name) for name in exactly.__match_args__):
        raise Invalid("it lacks some of its fields")


def _first_items(container: Any, count: int, what: str) -> tuple[Any, ...]:
    """Only the first ones, because a range can be endless for all practical purposes."""
    kind = type(container)
    if not (kind is tuple or kind is list or kind is range):
        raise Invalid(f"{what} must be in a tuple, a list or a range")
    if kind is range and max(abs(container.start), abs(container.step)) >= MAX_LEAF_VALUE:
        raise Invalid(f"{what} are in a range of very long numbers, and must be written out")
    return tuple(container[:count])


def _items(container: Any, most: int, what: str, effort: Effort) -> tuple[Any, ...]:
    items = _first_items(container, most + 1, f"its {what}")
    _pay_for_copy(items, effort)
    require_at_most(most, len(items), what)
    return items


def _distinct_below(end: int, container: Any, what: str, effort: Effort) -> tuple[int, ...]:
    # Among end + 1 numbers, one is sure to be wrong. So no more need to be looked at.
    numbers = _first_items(container, end + 1, what)
    _pay_for_copy(numbers, effort)
    _require_below(end, numbers, what)
    if len(set(numbers)) < len(numbers):
        raise Invalid(f"{what} must all differ")
    return numbers


def _pay_for_copy(items: tuple[Any, ...], effort: Effort) -> None:
    """One list may stand in many places, so a copy can be far larger than the original."""
    effort.spend(3 + len(items) / 5)
    effort.keep(_BYTES_PER_ITEM * (3 + len(items)))


def _require_below(end: int, numbers: tuple[Any, ...], what: str) -> None:
    if not _are_whole(numbers) or (numbers and max(numbers) >= end):
        raise Invalid(f"{what} must be whole numbers from 0 up and below {end}")


def _are_whole(numbers: tuple[Any, ...]) -> bool:
    return all(type(number) is int and number >= 0 for number in numbers)
