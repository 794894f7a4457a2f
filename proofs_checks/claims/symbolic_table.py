"""A dict with unknown contents, for code that an `Explorer` runs.

Anything that is not defined here, such as taking the table's length, ends the run as undecided.
"""

from collections.abc import Iterator

import z3

from .symbolic import Explorer, Term, formula


class Table:
    """A dict from tuples of integers. Two tables of one name start with the same contents."""

    def __init__(self, explorer: Explorer, name: str, arity: int, values: z3.SortRef) -> None:
        self._explorer, self._shape = explorer, (name, arity, values)
        self._had = z3.Function(f"{name}_has", *[z3.IntSort()] * arity, z3.BoolSort())
        self._held = z3.Function(name, *[z3.IntSort()] * arity, values)
        self._writes: list[tuple[list[z3.ArithRef], z3.ArithRef]] = []

    def at_the_start(self) -> "Table":
        return Table(self._explorer, *self._shape)

    def has(self, key: object) -> z3.BoolRef:
        parts = self._parts(key)
        return z3.Or(self._had(*parts), *(_equal(parts, written) for written, _ in self._writes))

    def value(self, key: object) -> z3.ArithRef:
        """0 where there is no entry."""
        parts = self._parts(key)
        value = z3.If(self._had(*parts), self._held(*parts), 0)
        for written, new in self._writes:
            value = z3.If(_equal(parts, written), new, value)
        return value

    def equals(self, other: "Table") -> z3.BoolRef:
        """They agree at a key that nothing else constrains, and so at every key."""
        name, arity, _ = self._shape
        key = tuple(z3.Int(f"any_{name}_key{part}") for part in range(arity))
        return z3.And(self.has(key) == other.has(key), self.value(key) == other.value(key))

    def _parts(self, key: object) -> list[z3.ArithRef]:
        return list(map(formula, key if isinstance(key, tuple) else (key,)))

    def __contains__(self, key: object) -> bool:
        return self._explorer.decide(self.has(key))

    def __getitem__(self, key: object) -> Term:
        if key not in self:
            raise KeyError("a key may be missing")
        return Term(self._explorer, self.value(key))

    def get(self, key: object, default: object = None) -> object:
        if default is None:
            return Term(self._explorer, self.value(key)) if key in self else None
        return Term(self._explorer, z3.If(self.has(key), self.value(key), formula(default)))

    def __setitem__(self, key: object, value: object) -> None:
        self._writes.append((self._parts(key), formula(value)))

    def __iter__(self) -> Iterator[object]:
        raise TypeError("a table of unknown contents cannot be listed")

    def __bool__(self) -> bool:
        raise TypeError("a table of unknown contents has no truth value")


def _equal(one: list[z3.ArithRef], other: list[z3.ArithRef]) -> z3.BoolRef:
    return z3.And([a == b for a, b in zip(one, other, strict=True)])
