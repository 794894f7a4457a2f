"""One step of the shipped code from an arbitrary state, as a list of cases for Z3.

Nothing here restates the rule. The code runs on an unknown weight, with unknown loads in its open
bins or with none open, and each path that it takes becomes a case.
"""

from collections.abc import Callable, Hashable, Iterator
from typing import Any, NamedTuple

import z3

from wecol_ref import HarmonicPacker, OnlineHarmonic, OnlineNextFit
from wecol_ref.fast import trees as multigraph_tree

from .evidence import Obligation, require
from .size_classes import HARMONIC_7, NEXT_FIT, SPLIT_TAIL, System
from .symbolic import Unknowns


class Machine(NamedTuple):
    """Shipped code that places items. `start` gives its open bins and its step."""

    name: str
    system: System
    start: Callable[[], tuple[dict[Any, Any], Callable[[Any], int]]]


class Step(NamedTuple):
    name: str
    facts: list[z3.BoolRef]
    size_class: int  # by the proofs' own definition
    opens: bool  # the item goes to a new bin
    closes: bool  # and that closes one
    weight: z3.ArithRef
    load: z3.ArithRef  # of the class's open bin before the step
    recorded: z3.ArithRef  # what the code has noted as the load afterwards


def packer(system: System) -> Machine:
    def start() -> tuple[dict[Any, Any], Callable[[Any], int]]:
        rule = HarmonicPacker(types=1) if system is NEXT_FIT else HarmonicPacker()
        return rule._open, lambda weight: rule._place(weight, "kind")

    return Machine(f"{system.name} packer", system, start)


def online(system: System) -> Machine:
    def start() -> tuple[dict[Any, Any], Callable[[Any], int]]:
        rule, ends = OnlineNextFit() if system is NEXT_FIT else OnlineHarmonic(), [0, 1]

        def place(weight: Any) -> int:
            ends.reverse()
            return rule._place(ends[0], ends[1], weight)

        return rule._open, place

    return Machine(f"online {system.name}", system, start)


def tree(system: System) -> Machine:
    def start() -> tuple[dict[Any, Any], Callable[[Any], int]]:
        repairs = dict(zip((HARMONIC_7, SPLIT_TAIL), multigraph_tree.REPAIR_CLASSES, strict=True))
        classes = repairs.get(system) or multigraph_tree.harmonic_classes(len(system.classes))
        visit = multigraph_tree.Visit(1, {}, {})
        return visit._open, lambda weight: visit._put(classes(weight, 1), weight)

    return Machine(f"tree {system.name}", system, start)


def steps(machine: Machine) -> list[Step]:
    return [step for warm in (False, True) for step in _steps(machine, warm)]


def _steps(machine: Machine, warm: bool) -> Iterator[Step]:
    classes = machine.system.classes
    unknowns = Unknowns(["weight", *(f"load{i}" for i in range(1, len(classes) + 1))])
    weight, *loads = unknowns.values

    def run() -> tuple[int, bool, Any]:
        bins, place = machine.start()
        own_bin = [place(c.high) for c in classes if warm]
        require(len(bins) == len(own_bin), f"{machine.name} has not one open bin for each class")
        for key, number, load in zip(list(bins), own_bin, loads, strict=False):
            bins[key] = number, load
        before: dict[Hashable, Any] = dict(bins)
        chosen, size_class = place(weight), machine.system.number(weight)
        changed = [key for key in bins if bins[key] is not before.get(key)]
        require(len(changed) == 1, f"{machine.name} does not change exactly one bin")
        require(bins[changed[0]][0] == chosen, f"{machine.name} does not keep its bin open")
        require(
            not warm or changed[0] == list(before)[size_class - 1],
            f"{machine.name} puts an item of class {size_class} with another class",
        )
        opens = not warm or chosen != own_bin[size_class - 1]
        require(not opens or chosen not in own_bin, f"{machine.name} opens a bin that is in use")
        return size_class, opens, bins[changed[0]][1]

    for path, (size_class, opens, recorded) in enumerate(unknowns.paths(run), 1):
        action = ("closes a bin" if opens else "fits") if warm else "is the first"
        yield Step(
            f"{machine.name}, path {path}: class {size_class} {action}",
            [*unknowns.ranges, *map(unknowns.formula, unknowns.facts)],
            size_class,
            opens,
            opens and warm,
            unknowns.variables[0],
            unknowns.variables[size_class],
            unknowns.term(recorded.form),
        )


def true_load(step: Step) -> z3.ArithRef:
    return step.weight if step.opens else step.load + step.weight


def fits_exactly(machine: Machine) -> Iterator[Obligation]:
    """The code's loads are the true ones, none is over 1, and a bin closes only when it must."""
    for step in steps(machine):
        must = step.load + step.weight > 1 if step.closes else z3.BoolVal(True)
        conclusion = z3.And(step.recorded == true_load(step), step.recorded <= 1, must)
        yield Obligation(f"{step.name}, exactly", step.facts, conclusion)
