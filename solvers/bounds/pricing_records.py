"""What the search for patterns works on. `pricing.py` explains it and lays out these records.

A lot is some pieces of one kind, which are taken or left out together. It has an end at each vertex
that it loads. Lots that load the same vertices make a bundle, and are numbered one after another.
"""

from typing import NamedTuple

from ..base.kernel_basics import Floats, Ints, State, struct

WORD = 32  # members in one word of a set


@struct
class PricingState(State):
    threshold: float  # Only patterns that are worth more than this are wanted.
    keep_ratio: float  # They must exceed it by this part of what the best pattern does.
    most: float  # the value of the best pattern so far, or the threshold if that is more
    first_taken: int  # the first lot in the present pattern, or the number of lots if it is empty
    rows_done: int = 0  # of the knapsack table
    lot: int = 0  # the one to decide on next


class Lots(NamedTuple):
    lots: int  # how many there are
    vertices: int
    kind: Ints  # by lot
    copies: Ints  # by lot
    bundle: Ints  # by lot: the first lot of its bundle
    first_end: Ints  # by lot, and one more: where its ends start
    vertex: Ints  # by end
    size: Ints  # by end
    spare: Ints  # by vertex: the most room that a pattern may leave


class Kinds(NamedTuple):
    first_conflict: Ints  # by kind, and one more: where its entries in `conflict` start
    conflict: Ints  # the kinds that may not share a color with it
    first_cut: Ints  # by kind, and one more: where its entries in `cut` start
    cut: Ints  # the cuts that it is in


class Duals(NamedTuple):
    value: Floats  # by lot
    share: Floats  # by end: the part of its lot's value that counts at its vertex
    penalty: Floats  # by cut: what a pattern pays for every two pieces in it


class Knapsacks(NamedTuple):
    """The table has a row for each end, and after those a last row for each vertex."""

    unit: int  # A room is rounded down to a number of these.
    width: int  # cells in a row
    next_row: Ints  # by row: that of the next end at its vertex. A last row has the first end's.
    table: Floats  # by row and room: the most in shares that fits, from this end on


class Dominance(NamedTuple):
    is_on: int
    reachable: Floats  # by lot and load in units: a value that its bundle reaches, up to this lot
    load: Ints  # by lot: of the lots taken in its bundle, up to this one
    value: Floats  # by lot: of those same lots


class Path(NamedTuple):
    """The decisions that lead to the present node of the search tree."""

    choice: Ints  # by lot
    bound: Floats  # by lot, and one more: the most that the choices before it can lead to
    bound_without: Floats  # by lot: the next bound if it is left out; NEVER once that is tried
    bound_with: Floats  # by lot: the same if it is taken
    room: Ints  # by vertex
    conflicts: Ints  # by kind: how many of the lots taken conflict with it
    pieces_in_cut: Ints  # by cut


class Best(NamedTuple):
    """For each lot, the best pattern found that has it as its first lot."""

    words: int  # in one set of lots
    value: Floats  # by lot, and one more; 0 if there is none
    lots: Ints  # by lot: the pattern's set of lots
