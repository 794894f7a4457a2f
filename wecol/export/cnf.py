"""The question whether K colors suffice, as DIMACS CNF. It is exact for integers of any length.

As in MiniSat+, a row becomes a decision diagram, which propagates better, or if that would be
large, a network of adders. Variable v of the model is literal v + 1.
"""

from collections import Counter, defaultdict, deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import combinations, count, islice, product
from typing import TypeAlias

from wecol_ref.textbook_model import Row, TextbookModel

MAX_CLAUSES = 10_000_000
_MOST_NODES_PER_TERM = 200  # a few times the clauses of the adders, for weights of three digits

_Clauses: TypeAlias = Iterator[list[int]]
_Terms: TypeAlias = Sequence[tuple[int, int]]  # each a size from 1 to the bound, and a literal
_NewVariable: TypeAlias = Callable[[], int]


def cnf_lines(model: TextbookModel, comments: Iterable[str]) -> Iterator[str]:
    new_variable = count(len(model.sizes) * model.count + 1).__next__
    blocks, clauses = [], 0
    for row in model.rows():
        if lines := [" ".join(map(str, [*clause, 0])) for clause in _encoded(row, new_variable)]:
            blocks.append("\n".join(lines))
            clauses += len(lines)
    yield from (f"c {comment}" for comment in comments)
    yield f"p cnf {new_variable() - 1} {clauses}"
    yield from blocks


def has_too_many_clauses(model: TextbookModel) -> bool:
    """Rows that differ only in their variables are counted together, and no clause is kept."""
    shapes = Counter(
        (tuple(size for size, _ in row.terms), row.sense, row.bound) for row in model.rows()
    )
    left = MAX_CLAUSES
    for (sizes, sense, bound), copies in shapes.items():
        row = Row("", [(size, 0) for size in sizes], sense, bound)
        clauses = islice(_encoded(row, count(2).__next__), left // copies + 1)
        left -= copies * sum(1 for _ in clauses)
        if left < 0:
            return True
    return False


def _encoded(row: Row, new_variable: _NewVariable) -> _Clauses:
    terms = sorted(((size, variable + 1) for size, variable in row.terms), reverse=True)
    if row.sense == "=":  # The model's only equations say that exactly one term is true.
        yield [variable + 1 for _, variable in row.terms]
    if sum(size for size, _ in terms) > row.bound:
        encode = _by_diagram if _diagram_is_small(terms, row.bound) else _by_adders
        yield from encode(terms, row.bound, new_variable)


def _by_diagram(terms: _Terms, bound: int, new_variable: _NewVariable) -> _Clauses:
    """Each term has a layer of nodes. A node says that the terms from there on fit in its room."""
    rest = sum(size for size, _ in terms)
    layer = {bound: new_variable()}
    yield [layer[bound]]
    for size, literal in terms:
        rest -= size
        next_layer: dict[int, int] = defaultdict(new_variable)
        for room, node in layer.items():
            for left, unless in (room, [-node]), (room - size, [-node, -literal]):
                if left < 0:
                    yield unless
                elif left < rest:
                    yield [*unless, next_layer[left]]
        layer = next_layer


def _diagram_is_small(terms: _Terms, bound: int) -> bool:
    rest, rooms, nodes = sum(size for size, _ in terms), {bound}, 0
    for size, _ in terms:
        rest -= size
        rooms = {left for room in rooms for left in (room, room - size) if 0 <= left < rest}
        nodes += len(rooms)
        if nodes > min(_MOST_NODES_PER_TERM * len(terms), MAX_CLAUSES):
            return False
    return True


def _by_adders(terms: _Terms, bound: int, new_variable: _NewVariable) -> _Clauses:
    """Add in binary, with a constant that makes the sum overflow just if it is above the bound."""
    width, true = bound.bit_length(), new_variable()
    yield [true]
    terms = [*terms, (2**width - 1 - bound, true)]
    carries: list[int] = []
    for place in range(width):
        column = deque([literal for size, literal in terms if size >> place & 1] + carries)
        carries = []
        while len(column) > 1:
            inputs = [column.popleft() for _ in range(min(3, len(column)))]
            digit, carry = new_variable(), new_variable()
            yield from _adder(inputs, digit, carry)
            column.append(digit)
            carries.append(carry)
    yield from ([-carry] for carry in carries)


def _adder(inputs: list[int], digit: int, carry: int) -> _Clauses:
    """Of two or three inputs, `digit` says that an odd number are true, and `carry` two or more."""
    for values in product((False, True), repeat=len(inputs)):
        unless = [-each if value else each for each, value in zip(inputs, values, strict=True)]
        yield [*unless, digit if sum(values) % 2 else -digit]
    for first, second in combinations(inputs, 2):
        yield [-first, -second, carry]
    for all_but_one in combinations(inputs, len(inputs) - 1):
        yield [*all_but_one, -carry]
