"""The inductions behind Next-Fit and Harmonic, on the steps of the literal reference."""

from collections.abc import Callable, Iterator
from fractions import Fraction

import z3

from .evidence import Obligation
from .size_classes import System
from .steps import Machine, follows_the_model, steps, true_load

m = z3.Int("m")

Bound = Callable[[z3.ArithRef], z3.ArithRef]  # a function of m


def consecutive(machine: Machine) -> Iterator[Obligation]:
    """The last closed bin and the open one weigh over 1 together, and stay so."""
    yield from follows_the_model(machine)
    previous = z3.Real("previous")
    for step in steps(machine):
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


def next_fit_closed(machine: Machine, bound: Bound) -> Iterator[Obligation]:
    """Over any number of types, Next-Fit closes at most `bound(m)` bins."""
    yield from follows_the_model(machine)
    closed, more_closed, halves, more_halves = z3.Ints("closed more_closed halves more_halves")
    weight, load, total, more_total = z3.Reals("closed_weight open_load total more_total")
    for step in steps(machine):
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


def closed_bins_count_one(machine: Machine) -> Iterator[Obligation]:
    """An open bin of k items weighs at most k times the class's largest; so it closes full."""
    yield from follows_the_model(machine)
    items = z3.Int("items")
    for step in steps(machine):
        size_class = machine.system.classes[step.size_class - 1]
        high = z3.RealVal(size_class.high)
        kept = true_load(step) <= (1 if step.opens else items + 1) * high
        full = size_class.value(items, step.load) >= 1 if step.closes else z3.BoolVal(True)
        premises = [*step.facts, items >= 0, step.load <= items * high]
        yield Obligation(step.name, premises, z3.And(size_class.holds(step.weight), kept, full))


def bin_value(system: System, ratio: Fraction, first_class: int = 1) -> Obligation:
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


def harmonic_closed(machine: Machine, bound: Bound) -> Iterator[Obligation]:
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
