"""From the bins at one vertex to the colors of a graph."""

from collections.abc import Callable, Iterator
from fractions import Fraction

import z3

from . import steps
from .evidence import Obligation
from .packing_lemmas import (
    Bound,
    bin_value,
    closed_bins_count_one,
    harmonic_closed,
    m,
    next_fit_closed,
)
from .size_classes import HARMONIC_12, NEXT_FIT, System

t, colors = z3.Ints("t colors")


def online_colors(
    system: System, bound: Callable[[z3.ArithRef, z3.ArithRef], z3.ArithRef]
) -> Iterator[Obligation]:
    """A new color is at most one more than the other colors at the edge's two ends."""
    most_closed = 2 * m - 2 if system is NEXT_FIT else z3.RealVal(system.ratio) * m
    machine = steps.ALGORITHM_1 if system is NEXT_FIT else steps.ALGORITHM_2
    closed_bound = next_fit_closed if system is NEXT_FIT else harmonic_closed
    yield from closed_bound(machine, lambda _: most_closed)
    premises, others = [m >= 1, t >= 1], []
    for end in "uv":
        closed, opened = z3.Ints(f"closed_{end} open_{end}")  # once the edge has its new color
        premises += [closed <= most_closed, opened <= len(system.classes) * t]
        others.append(closed + opened - 1)
    premises.append(colors <= z3.Sum(others) + 1)
    yield Obligation("the least color empty at both ends", premises, colors <= bound(m, t))


def tightness_is_out_of_reach() -> Iterator[Obligation]:
    """Section 3.3 needs 1.693m - e closed bins and ends with 3.386m - e colors; m = 10^10 e."""
    yield from online_colors(HARMONIC_12, lambda m, t: z3.Q(782, 231) * m + 24 * t)
    e, closed = z3.Ints("epsilon closed")
    small = [e >= 1, m >= 10**5 * e, t >= 1, m >= 10**5 * t]
    yield Obligation(
        "its first step cannot be made",
        [*small, closed <= z3.Q(391, 231) * m],
        closed < z3.Q(1693, 1000) * m - e,
    )
    yield Obligation(
        "no instance with small t reaches its count",
        [*small, colors <= z3.Q(782, 231) * m + 24 * t],
        colors < z3.Q(3386, 1000) * m - e,
    )


def tree_next_fit(bound: Bound) -> Iterator[Obligation]:
    """After the first color that it inherits, a vertex's colors are a run of Next-Fit."""
    yield from next_fit_closed(steps.ALGORITHM_3, lambda m: 2 * m - 2)
    closed = z3.Int("closed")
    premises = [closed <= 2 * m - 2, colors <= 1 + closed + 1]
    yield Obligation(
        "the first color, the closed ones and the open one", premises, colors <= bound(m)
    )


def _classes_at_a_vertex(machine: steps.Machine) -> Iterator[Obligation]:
    """In each class, every color counts 1 here but the first inherited and the open one."""
    system, reserved = machine.system, machine.shape == "reserving"
    yield from closed_bins_count_one(machine)
    yield bin_value(system, system.ratio)
    first, full, last = z3.Ints("items_in_first full_bins items_in_open")
    value = z3.Real("value")
    for number, size_class in enumerate(system.classes, 1):
        held = z3.Or(last > 0, reserved)
        slack = z3.RealVal(size_class.slack)
        yield Obligation(
            f"{system.name}: the colors of class {number} at a vertex",
            [
                z3.And(first >= 0, full >= 0, last >= 0, z3.Implies(first + full > 0, last > 0)),
                value >= full + size_class.value(first + last, z3.RealVal(0)),
                colors == z3.If(first > 0, 1, 0) + full + z3.If(held, 1, 0),
            ],
            colors <= value + (z3.If(last > 0, slack, 1) if reserved and number == 1 else slack),
        )


def _slack(system: System) -> z3.ArithRef:
    return z3.RealVal(sum(size_class.slack for size_class in system.classes))


def tree_harmonic(bound: Bound) -> Iterator[Obligation]:
    """The slacks add up to 17.96. An unused color of type 1 adds 1, but then bins count less."""
    yield from _classes_at_a_vertex(steps.ALGORITHM_4)
    without_type_1 = Fraction(47, 33)
    yield bin_value(HARMONIC_12, without_type_1, first_class=2)
    slack = _slack(HARMONIC_12)
    cases = {
        "with an edge of type 1": [m >= 1, colors <= z3.RealVal(HARMONIC_12.ratio) * m + slack],
        "without one": [m >= 2, colors <= z3.RealVal(without_type_1) * m + slack + 1],
        "when m is 1, so that no color closes": [m == 1, colors <= 12],
    }
    for name, premises in cases.items():
        yield Obligation(f"a vertex {name}", premises, colors <= bound(m))


def tree_repaired(bound: Bound) -> Iterator[Obligation]:
    premises = [m >= 1]
    for machine in steps.FIRST_RUN, steps.SECOND_RUN:
        yield from _classes_at_a_vertex(machine)
        system = machine.system
        premises.append(colors <= z3.RealVal(system.ratio) * m + _slack(system))
    yield Obligation("the better of the two runs", premises, colors <= bound(m))
