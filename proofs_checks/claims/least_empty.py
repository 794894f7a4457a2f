"""The online colorers take the least color empty at both ends: their bit masks, run under Z3."""

from collections.abc import Iterator
from itertools import product
from typing import Any

import z3

from wecol_ref.fast import used_colors

from .evidence import Obligation, require
from .z3_answers import satisfiable

_PAGE = used_colors._PAGE
_FULL = (1 << _PAGE) - 1


class _Mask:
    """An unknown integer. Its comparisons follow a script, and are noted as premises."""

    def __init__(self, bits: z3.BitVecRef, run: "_Run") -> None:
        self.bits, self.run = bits, run

    def __or__(self, other: "_Mask") -> "_Mask":
        return _Mask(self.bits | other.bits, self.run)

    def __and__(self, other: "_Mask") -> "_Mask":
        return _Mask(self.bits & other.bits, self.run)

    def __add__(self, number: int) -> "_Mask":
        return _Mask(self.bits + number, self.run)

    def __invert__(self) -> "_Mask":
        return _Mask(~self.bits, self.run)

    def __eq__(self, number: object) -> bool:
        outcome = self.run.script.pop(0)
        self.run.premises.append((self.bits == number) == outcome)
        return outcome

    def bit_length(self) -> int:
        self.run.chosen = self.bits
        return 1


class _Run:
    def __init__(self, script: tuple[bool, ...], masks: list[z3.BitVecRef]) -> None:
        self.script, self.chosen = list(script), z3.BitVecVal(0, _PAGE + 1)
        self.premises = [z3.ULE(mask, _FULL) for mask in masks]


def least_empty() -> Iterator[Obligation]:
    """One page of any contents, with an empty page after it. Further pages repeat the step."""
    at_u, at_v = (z3.BitVec(name, _PAGE + 1) for name in ("at_u", "at_v"))
    taken = at_u | at_v
    for script in [(False,), *((True, *rest) for rest in product((False, True), repeat=2))]:
        run, used = _Run(script, [at_u, at_v]), used_colors.UsedColors()
        page: dict[int, Any] = used._pages[0]
        page.update({0: _Mask(at_u, run), 1: _Mask(at_v, run)})
        color = used.take_least_empty(0, 1, above=0)
        require(not run.script, "the search for an empty color makes unforeseen comparisons")
        solver = z3.Solver()
        solver.add(run.premises)
        require(satisfiable(solver), "the search for an empty color has an impossible path")
        if color > _PAGE:
            skipped = [
                mask == _FULL for v, mask in enumerate((at_u, at_v)) if v in used._full_pages
            ]
            next_page = color == _PAGE + 1 and set(used._full_pages.values()) <= {1}
            conclusion = z3.And(taken == _FULL, z3.BoolVal(next_page), *skipped)
            yield Obligation(f"a full page is passed over {script}", run.premises, conclusion)
            continue
        bit = run.chosen
        is_least_clear = z3.And(
            z3.BoolVal(color == 1),  # what its stand-in for the bit's position comes to
            z3.And(bit != 0, z3.ULE(bit, _FULL), bit & (bit - 1) == 0),
            z3.And(taken & bit == 0, taken & (bit - 1) == bit - 1),
            z3.And(page[0].bits == at_u | bit, page[1].bits == at_v | bit),
        )
        yield Obligation("the least clear bit is taken and marked", run.premises, is_least_clear)
