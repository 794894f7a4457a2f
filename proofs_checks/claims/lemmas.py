"""The lemmas that Z3 proves, on the steps of the literal reference.

The inductions behind Next-Fit and Harmonic come first. They bound the bins at one vertex, and the
rest go from there to the colors of a graph.
"""

import operator
from collections.abc import Callable, Iterator
from fractions import Fraction

import z3

from wecol_ref.expressions import Arithmetic
from wecol_ref.registry import Guarantee

from . import steps
from .evidence import Obligation
from .size_classes import HARMONIC_12, NEXT_FIT, WeightingSystem
from .steps import StateMachine, follows_the_model, steps_of, true_load

m, t, colors = z3.Ints("m t colors")

Bound = Callable[[z3.ArithRef], z3.ArithRef]  # a function of m

# Every term is real, so that a division is exact.
_ON_Z3_TERMS: Arithmetic = {
    "number": z3.RealVal,
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "ceil": lambda term: -z3.ToReal(z3.ToInt(-term)),
}


def bound_term(bound: str) -> z3.ArithRef:
    """A bound such as "ceil(9n/4)" as Z3's term, in which n is real and m, t and y are whole."""
    return Guarantee(bound).expression.evaluate(
        lambda name: z3.Real(name) if name == "n" else z3.ToReal(z3.Int(name)), _ON_Z3_TERMS
    )


def consecutive(machine: StateMachine) -> Iterator[Obligation]:
    """The last closed bin and the open one weigh over 1 together, and stay so."""
    yield from follows_the_model(machine)
    previous = z3.Real("previous")
    for step in steps_of(machine):
        if step.closes:
            yield Obligation(step.name, step.facts, step.load + step.recorded > 1)
        elif not step.opens:
            premises = [*step.facts, previous + step.load > 1]
            yield Obligation(step.name, premises, previous + step.recorded > 1)


def _paired(closed: z3.ArithRef, weight: z3.ArithRef, load: z3.ArithRef) -> z3.BoolRef:
    """Closed bins pair off, each pair over 1; an odd one pairs with the open bin."""
    pairs = closed / 2
    even = z3.If(closed == 0, weight >= 0, weight > pairs)
    return z3.And(closed >= 0, z3.If(closed % 2 == 0, even, weight + load > pairs + 1))


def _outweighs(closed: z3.ArithRef, halves: z3.ArithRef, total: z3.ArithRef) -> z3.BoolRef:
    """The weight is above a whole number that is at least half of the closed bins."""
    return z3.And(
        closed >= 0,
        2 * halves >= closed,
        halves >= 0,
        total >= halves,
        z3.Implies(closed > 0, total > halves),
    )


def next_fit_closed(machine: StateMachine, bound: Bound) -> Iterator[Obligation]:
    """Over any number of types, Next-Fit closes at most `bound(m)` bins."""
    yield from follows_the_model(machine)
    closed, more_closed, halves, more_halves = z3.Ints("closed more_closed halves more_halves")
    weight, load, total, more_total = z3.Reals("closed_weight open_load total more_total")
    for step in steps_of(machine):
        if step.opens and not step.closes:
            premises, after = [closed == 0, weight == 0], (closed, weight)
        else:
            premises = [_paired(closed, weight, step.load)]
            after = (closed + 1, weight + step.load) if step.closes else (closed, weight)
        yield Obligation(step.name, step.facts + premises, _paired(*after, step.recorded))
    yield Obligation(
        "a type with c closed bins weighs over ceil(c/2)",
        [_paired(closed, weight, load), load >= 0],
        _outweighs(closed, (closed + 1) / 2, weight + load),
    )
    yield Obligation(
        "types add up",
        [_outweighs(closed, halves, total), _outweighs(more_closed, more_halves, more_total)],
        _outweighs(closed + more_closed, halves + more_halves, total + more_total),
    )
    yield Obligation(
        "m bins hold the whole weight",
        [_outweighs(closed, halves, total), total <= m, m >= 1],
        closed <= bound(m),
    )


def closed_bins_count_one(machine: StateMachine) -> Iterator[Obligation]:
    """An open bin of k items weighs at most k times the class's largest; so it closes full."""
    yield from follows_the_model(machine)
    items = z3.Int("items")
    for step in steps_of(machine):
        size_class = machine.system.classes[step.size_class - 1]
        high = z3.RealVal(size_class.high)
        kept = true_load(step) <= (1 if step.opens else items + 1) * high
        full = size_class.value(items, step.load) >= 1 if step.closes else z3.BoolVal(True)
        premises = [*step.facts, items >= 0, step.load <= items * high]
        yield Obligation(step.name, premises, z3.And(size_class.holds(step.weight), kept, full))


def bin_value(system: WeightingSystem, ratio: Fraction, first_class: int = 1) -> Obligation:
    """No items from `first_class` on that fit in one bin count more than `ratio`."""
    premises, weights, values = [], [], []
    for number, size_class in list(enumerate(system.classes, 1))[first_class - 1 :]:
        items, weight = z3.Int(f"items{number}"), z3.Real(f"weight{number}")
        low, high = z3.RealVal(size_class.low), z3.RealVal(size_class.high)
        heavy_enough = z3.Or(items == 0, weight > items * low) if size_class.low else items >= 0
        premises += [items >= 0, weight >= 0, weight <= items * high, heavy_enough]
        weights.append(weight)
        values.append(size_class.value(items, weight))
    return Obligation(
        f"{system.name}: a bin of classes from {first_class} counts at most {ratio}",
        [*premises, z3.Sum(weights) <= 1],
        z3.Sum(values) <= z3.RealVal(ratio),
    )


def harmonic_closed(machine: StateMachine, bound: Bound) -> Iterator[Obligation]:
    """Over any number of types, Harmonic closes at most `bound(m)` bins."""
    ratio = machine.system.ratio
    yield from closed_bins_count_one(machine)
    yield bin_value(machine.system, ratio)
    closed, value = z3.Int("closed"), z3.Real("value")
    yield Obligation(
        "closed bins count 1 each, out of what m bins can hold",
        [closed <= value, value <= z3.RealVal(ratio) * m, m >= 1],
        closed <= bound(m),
    )


def online_colors(
    system: WeightingSystem, bound: Callable[[z3.ArithRef, z3.ArithRef], z3.ArithRef]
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


def _classes_at_a_vertex(machine: steps.StateMachine) -> Iterator[Obligation]:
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


def _slack(system: WeightingSystem) -> z3.ArithRef:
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
