"""Each step of the literal reference from an arbitrary state, held to the step of the Coq model.

The vertices, the colors, the weight and all that the tables hold are unknown. Each path that the
code takes becomes an obligation: that it gives the model's color, and leaves the model's tables.
"""

import ast
import inspect
import sys
import textwrap
from collections.abc import Callable, Iterator, Mapping
from functools import cache, partial
from types import FunctionType
from typing import Any, NamedTuple

import z3

from wecol_ref.colorers import repair
from wecol_ref.colorers.algorithm_1 import Algorithm1
from wecol_ref.colorers.algorithm_2 import Algorithm2
from wecol_ref.colorers.algorithm_3 import Algorithm3
from wecol_ref.colorers.algorithm_4 import Algorithm4
from wecol_ref.colorers.first_fit import FirstFit
from wecol_ref.packing.harmonic import Harmonic
from wecol_ref.packing.next_fit import NextFit

from .evidence import Obligation, Undecided, require
from .size_classes import HARMONIC_7, HARMONIC_12, NEXT_FIT, SPLIT_TAIL, WeightingSystem
from .symbolic import Explorer, SymbolicDict, formula

_MOST_PATHS = 2000  # far more than any step has, so that code with endless cases is given up on

_SETTINGS = {"M", "types", "type_of", "bins"}  # fields that no step may change
_REBINDING = (ast.NamedExpr, ast.Global, ast.Nonlocal, ast.Try)
_INSPECTING = ("isinstance", "type", "id", "hasattr", "getattr")


class StateMachine(NamedTuple):
    """A class of the literal reference. `shape` is "packer", "online", "reserving" or "repair"."""

    name: str
    system: WeightingSystem
    make: Callable[[], Any]
    shape: str


NEXT_FIT_PACKER = StateMachine("Next-Fit", NEXT_FIT, NextFit, "packer")
HARMONIC_PACKER = StateMachine("Harmonic", HARMONIC_12, Harmonic, "packer")
ALGORITHM_1 = StateMachine("Algorithm 1", NEXT_FIT, Algorithm1, "online")
ALGORITHM_2 = StateMachine("Algorithm 2", HARMONIC_12, Algorithm2, "online")
ALGORITHM_3 = StateMachine("Algorithm 3", NEXT_FIT, Algorithm3, "reserving")
ALGORITHM_4 = StateMachine("Algorithm 4", HARMONIC_12, Algorithm4, "reserving")
FIRST_RUN = StateMachine("the repair's first run", HARMONIC_7, repair.first_run, "repair")
SECOND_RUN = StateMachine("the repair's second run", SPLIT_TAIL, repair.second_run, "repair")


class Step(NamedTuple):
    """One path of the code that places an item, as the packing lemmas see it."""

    name: str
    facts: list[z3.BoolRef]
    size_class: int  # by the proofs' own definition
    opens: bool  # the item goes to a new bin
    closes: bool  # and that closes one
    weight: z3.ArithRef
    load: z3.ArithRef  # of the class's open bin before the step
    recorded: z3.ArithRef  # what the code has noted as the load afterwards
    as_the_model: z3.BoolRef


class _PassedOver(BaseException):
    pass


class _SymbolicCall:
    """Calls a method of the literal reference with all of its state unknown.

    A search `next(c for c in count(1) if ...)` is run on one unknown candidate. If each candidate
    that it takes is free and each that it passes over is not, then it finds the least free color,
    however many colors there are.
    """

    def __init__(self, explorer: Explorer) -> None:
        self.candidate = explorer.integer("candidate")
        self.searched = self.passed_over = False
        self._explorer = explorer

    def run(self, method: Any, *arguments: object) -> Any:
        function, owner = method.__func__, method.__self__
        _require_plain_searches(function)
        before = _other_state(owner)
        names = {**function.__globals__, "count": self._count}
        twin = FunctionType(function.__code__, names, None, function.__defaults__)
        try:
            return twin(owner, *arguments)
        except _PassedOver:
            self.passed_over = True
        finally:
            if _other_state(owner) != before:
                raise Undecided("the code keeps state that the symbolic run cannot make unknown")

    def _count(self, start: int) -> Iterator[object]:
        if self.searched or type(start) is not int or start != 1:
            raise Undecided("the code does not search the colors just once, from 1 up")
        self.searched = True
        self._explorer.assume(self.candidate.formula >= 1)
        yield self.candidate
        raise _PassedOver


def _install(owner: object, state: Mapping[str, object]) -> None:
    """Replace the object's state. A field that is not replaced would be arbitrary in name only."""
    if extra := set(vars(owner)) ^ {*state, *_SETTINGS.intersection(vars(owner))}:
        raise Undecided(f"the symbolic run does not know the state in {', '.join(sorted(extra))}")
    vars(owner).update(state)


def _other_state(owner: object) -> list[object]:
    """All that could carry a count from one step to the next, apart from the unknown fields."""
    found: list[object] = [sorted(vars(owner)), sorted(vars(getattr(owner, "bins", owner)))]
    found += [(name, id(value)) for name, value in vars(owner).items() if name != "num_bins"]
    for name in type(owner).__module__, "wecol_ref.packing.harmonic", "wecol_ref.packing.next_fit":
        values = [v for key, v in vars(sys.modules[name]).items() if not key.startswith("__")]
        own = [v for v in values if getattr(v, "__module__", None) == name]
        members = [v for each in own for key, v in vars(each).items() if not key.startswith("__")]
        found += [(repr(v), repr(getattr(v, "__defaults__", None))) for v in values + members]
    return found


@cache
def _require_plain_searches(function: Callable[..., object]) -> None:
    """One candidate stands for all only if no turn of the loop depends on the turns before it."""
    nodes = list(ast.walk(ast.parse(textwrap.dedent(inspect.getsource(function)))))
    plain = [
        loop
        for call in nodes
        if isinstance(call, ast.Call) and ast.unparse(call.func) == "next"
        for search in call.args[:1]
        if isinstance(search, ast.GeneratorExp) and len(search.generators) == 1
        for loop in search.generators
        if ast.unparse(loop.iter).startswith("count(")
    ]
    uses = [node for node in nodes if isinstance(node, ast.Name) and node.id == "count"]
    if any(isinstance(node, ast.Name) and node.id in _INSPECTING for node in nodes):
        raise Undecided("the code looks at the types of its values, which differ in a symbolic run")
    if len(uses) != len(plain) or any(isinstance(node, _REBINDING) for node in nodes):
        raise Undecided(
            "the search for a color is not of the form next(c for c in count(1) if ...)"
        )


class _CodeAndModel:
    """The code with unknown tables, beside a second pair of tables for the model to write to."""

    def __init__(self, machine: StateMachine, explorer: Explorer) -> None:
        self.machine, self.code, self.call = machine, machine.make(), _SymbolicCall(explorer)
        self.types = range(1, len(machine.system.classes) + 1)
        self.u, self.v, self.weight = *map(explorer.integer, "uv"), explorer.real("weight")
        weight, packer = self.weight.formula, machine.shape == "packer"
        explorer.assume(self.u.formula != self.v.formula, weight >= 0, weight <= 1)
        self.open = SymbolicDict(explorer, "open", len(self.key(self.u, self.v, 1)), z3.IntSort())
        self.load = SymbolicDict(explorer, "load", 1 if packer else 2, z3.RealSort())
        self.model_open, self.model_load = self.open.at_the_start(), self.load.at_the_start()
        if packer:
            self.bins, self.num_bins = getattr(self.code, "bins", self.code), z3.Int("num_bins")
            counter = explorer.integer("num_bins")
            _install(self.bins, {"num_bins": counter, "open_bin": self.open, "load": self.load})
            _install(self.code, {} if self.code is not self.bins else dict(vars(self.bins)))
            explorer.assume(z3.Not(self.load.has(self.num_bins + 1)))
        else:
            _install(self.code, {"open_color": self.open, "load": self.load})
        if machine.shape == "reserving":  # `start` and `hand_down` see to that.
            explorer.assume(*(self.open.has(self.key(self.u, self.v, i)) for i in self.types))

    def key(self, u: object, v: object, i: int) -> tuple[object, ...]:
        """Under which the open color of type i at u, for an edge to v, is kept."""
        ends = (u, v) if self.machine.shape == "online" else (u,)
        return (*ends, i) if len(self.types) > 1 else ends

    def cell(self, end: object, color: object) -> tuple[object, ...]:
        return (color,) if self.machine.shape == "packer" else (end, color)

    def is_free(self, color: z3.ArithRef) -> z3.BoolRef:
        """Whether the model may open this color."""
        u, v, shape = self.u, self.v, self.machine.shape
        taken = [
            self.model_load.has((end, color)) for end in ((u, v) if shape == "online" else (u,))
        ]
        if shape == "reserving":
            taken += [self.model_open.value(self.key(u, v, i)) == color for i in self.types]
        return z3.Not(z3.Or(taken))

    def tables_agree(self) -> z3.BoolRef:
        return z3.And(self.open.equals(self.model_open), self.load.equals(self.model_load))


def _place(machine: StateMachine, explorer: Explorer) -> Step | z3.BoolRef:
    """A whole step, or else the claim that the search was right to pass its candidate over."""
    both = _CodeAndModel(machine, explorer)
    u, v, weight, call, code = both.u, both.v, both.weight, both.call, both.code
    if machine.shape == "packer":
        color = call.run(code.add, weight, u)
    else:
        color = call.run(
            code.add_edge if machine.shape == "online" else code.color_edge, u, v, weight
        )
    if call.passed_over:
        passed = z3.And(z3.Not(both.is_free(call.candidate.formula)), both.tables_agree())
        return z3.Implies(z3.And(explorer.facts), passed)

    i = machine.system.number(weight)
    key = both.key(u, v, i)
    was_open, old = key in both.model_open, both.model_open.value(key)
    load = both.model_load.value(both.cell(u, old))
    fits = was_open and explorer.decide(load + weight.formula <= 1)
    if machine.shape == "packer":
        expected = old if fits else both.num_bins + 1
        rule = formula(both.bins.num_bins) == (both.num_bins if fits else expected)
    else:
        expected = old if fits else call.candidate.formula
        rule = z3.BoolVal(True) if fits else z3.And(call.searched, both.is_free(expected))
    if not fits:
        both.model_open[key] = expected
        if machine.shape == "online":
            both.model_open[both.key(v, u, i)] = expected
    for end in (u,) if machine.shape == "packer" else (u, v):
        cell = both.cell(end, expected)
        both.model_load[cell] = both.model_load.value(cell) + weight.formula
    action = "fits" if fits else "closes a bin" if was_open else "is the first"
    return Step(
        f"{machine.name}: class {i} {action}",
        explorer.facts,
        i,
        not fits,
        was_open and not fits,
        weight.formula,
        load,
        both.load.value(both.cell(u, color)),
        z3.And(rule, formula(color) == expected, both.tables_agree()),
    )


@cache
def _outcomes(machine: StateMachine) -> list[Step | z3.BoolRef]:
    explorer = Explorer()
    return list(explorer.paths(partial(_place, machine, explorer), _MOST_PATHS))


def steps_of(machine: StateMachine) -> list[Step]:
    """For the lemmas, whose inductions keep each load between 0 and 1."""
    return [
        step._replace(facts=[*step.facts, step.load >= 0, step.load <= 1])
        for step in _outcomes(machine)
        if isinstance(step, Step)
    ]


def true_load(step: Step) -> z3.ArithRef:
    return step.weight if step.opens else step.load + step.weight


def follows_the_model(machine: StateMachine) -> Iterator[Obligation]:
    for step in _outcomes(machine):
        if isinstance(step, Step):
            exact = z3.And(step.as_the_model, step.recorded == true_load(step), step.recorded <= 1)
            yield Obligation(f"{step.name}, as in the model", step.facts, exact)
    if passed := [claim for claim in _outcomes(machine) if not isinstance(claim, Step)]:
        yield Obligation(f"{machine.name} passes over no free color", [], z3.And(passed))
    if machine.shape in ("reserving", "repair"):
        yield from _each_path(f"{machine.name} starts a root", partial(_start, machine))
        types = range(1, len(machine.system.classes) + 1)
        # The repair decides each type by itself, and all at once they would make 3^9 paths.
        for chosen in [[i] for i in types] if machine.shape == "repair" else [list(types)]:
            name = f"{machine.name} hands down the types {chosen}"
            yield from _each_path(name, partial(_hand_down, machine, chosen))


def _each_path(name: str, run: Callable[[Explorer], z3.BoolRef]) -> Iterator[Obligation]:
    explorer = Explorer()
    for conclusion in explorer.paths(partial(run, explorer), _MOST_PATHS):
        yield Obligation(name, explorer.facts, conclusion)


def _start(machine: StateMachine, explorer: Explorer) -> z3.BoolRef:
    both = _CodeAndModel(machine, explorer)
    both.call.run(both.code.start, both.v)
    for i in both.types if machine.shape == "reserving" else ():
        both.model_open[both.key(both.v, None, i)] = i
    return both.tables_agree()


def _hand_down(machine: StateMachine, types: list[int], explorer: Explorer) -> z3.BoolRef:
    both = _CodeAndModel(machine, explorer)
    u, child, opened = both.u, both.v, both.model_open
    if machine.shape == "repair":
        require(list(both.code.types) == list(both.types), "the repair has other types")
        both.code.types = types
    both.call.run(both.code.hand_down, u, child)
    for i in types:
        key = both.key(u, None, i)
        reserved = machine.shape == "reserving"
        if key in opened and (reserved or (child, opened.value(key)) in both.model_load):
            opened[both.key(child, None, i)] = opened.value(key)
    return both.tables_agree()


def first_fit_follows_the_model() -> Iterator[Obligation]:
    return _each_path("first-fit, as in the model", _first_fit)


def _first_fit(explorer: Explorer) -> z3.BoolRef:
    code, call = FirstFit(), _SymbolicCall(explorer)
    u, v, weight = explorer.integer("u"), explorer.integer("v"), explorer.real("weight")
    explorer.assume(u.formula != v.formula, weight.formula >= 0, weight.formula <= 1)
    load = SymbolicDict(explorer, "load", 2, z3.RealSort())
    _install(code, {"load": load})
    color, model = call.run(code.add_edge, u, v, weight), load.at_the_start()
    cells = [(end, call.candidate) for end in (u, v)]
    has_room = z3.And([model.value(cell) + weight.formula <= 1 for cell in cells])
    if call.passed_over:
        return z3.And(z3.Not(has_room), load.equals(model))
    for cell in cells:
        model[cell] = model.value(cell) + weight.formula
    return z3.And(
        call.searched, has_room, formula(color) == call.candidate.formula, load.equals(model)
    )
