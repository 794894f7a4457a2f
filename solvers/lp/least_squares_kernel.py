"""The loop of Lawson and Hanson's method for non-negative least squares (1974).

It keeps a basis of independent columns, whose amounts are the only ones above 0. It moves those
amounts toward the best fit that the basis allows. If one of them falls to 0 on the way, its column
leaves. Once the best fit is reached, the column that points most nearly along the residual enters.

With B for the basis, the best fit comes from the Cholesky factor R, which is upper triangular and
has R'R = B'B. The factor is updated as columns enter and leave.
"""

import math
from typing import NamedTuple

from ..base.kernel_basics import PAUSED, Floats, Ints, State, struct

SOLVED = 1

# What a column is at present, in `FitColumns.role`
IDLE = 0
IN_BASIS = 1
REFUSED = 2  # As far as floats can tell, the basis spans it already.

_LEAST_COSINE = 1e-10  # between an entering column and the residual
_LEAST_NEW_PART = 1e-13  # of an entering column's squared length
_ENTRIES_BETWEEN_PROJECTIONS = 40
_CELLS_PER_STEP = 12


@struct
class FitState(State):
    tolerance: float  # A residual that is no longer than this counts as none.
    entries_left: int  # The loop ends after so many columns have entered.
    size: int  # of the basis
    columns_seen: int = 0  # Those after them may have been shut, or given an amount to start with.
    entries_since_projection: int = 0
    is_projected: int = 0
    distance: float = 0  # the length of the residual


class FitColumns(NamedTuple):
    columns: int  # how many there are
    first_entry: Ints  # by column, and one more
    row: Ints  # by entry
    value: Floats  # by entry
    length: Floats  # by column
    is_shut: Ints  # by column
    role: Ints  # by column
    amount: Floats  # by column


class FitRows(NamedTuple):
    rows: int  # how many there are
    target: Floats
    residual: Floats  # the target, less all columns times their amounts
    scratch: Floats  # all 0 between uses


class Basis(NamedTuple):
    column: Ints  # by place
    factor: Floats  # R, with room for `rows` cells in each of its lines
    projection: Floats  # the solution z of R'z = B'(residual)
    step: Floats  # the solution of R(step) = z, which leads from the amounts to the best fit


def closest_fit(
    limit: int, state: FitState, columns: FitColumns, rows: FitRows, basis: Basis
) -> int:
    while state.work < limit:
        if state.columns_seen < columns.columns:
            take_note_of_column(state, columns, rows, basis)
            continue
        if not state.is_projected:
            project(state, columns, rows, basis)
        blocking = move_toward_best_fit(state, columns, rows, basis)
        if blocking >= 0:
            leave(state, columns, rows, basis, blocking)
            continue

        update_residual(state, columns, rows, basis)
        if state.distance <= state.tolerance or state.entries_left <= 0:
            return SOLVED
        column = most_promising(state, columns, rows)
        if column < 0 and state.entries_since_projection == 0:
            return SOLVED
        if column < 0 or state.entries_since_projection >= _ENTRIES_BETWEEN_PROJECTIONS:
            state.is_projected = 0  # The next move then makes up for the errors of rounding.
        else:
            enter(state, columns, rows, basis, column)
            state.entries_left -= 1
            state.entries_since_projection += 1
    return PAUSED


def take_note_of_column(state: FitState, columns: FitColumns, rows: FitRows, basis: Basis) -> None:
    column = state.columns_seen
    state.columns_seen += 1
    state.work += 1
    if columns.role[column] == IN_BASIS:
        if columns.is_shut[column]:
            place = 0
            while basis.column[place] != column:
                place += 1
            leave(state, columns, rows, basis, place)
        return
    columns.role[column] = IDLE
    if columns.is_shut[column]:
        columns.amount[column] = 0.0
    elif columns.amount[column] > 0:
        enter(state, columns, rows, basis, column)


def dot(columns: FitColumns, column: int, vector: Floats) -> float:
    total = 0.0
    for entry in range(columns.first_entry[column], columns.first_entry[column + 1]):
        total += columns.value[entry] * vector[columns.row[entry]]
    return total


def update_residual(state: FitState, columns: FitColumns, rows: FitRows, basis: Basis) -> None:
    for row in range(rows.rows):
        rows.residual[row] = rows.target[row]
    for place in range(state.size):
        column = basis.column[place]
        for entry in range(columns.first_entry[column], columns.first_entry[column + 1]):
            rows.residual[columns.row[entry]] -= columns.value[entry] * columns.amount[column]
    squares = 0.0
    for row in range(rows.rows):
        squares += rows.residual[row] * rows.residual[row]
    state.distance = math.sqrt(squares)
    state.work += rows.rows // 2 + 2 * state.size


def most_promising(state: FitState, columns: FitColumns, rows: FitRows) -> int:
    """The column at the smallest angle to the residual, or -1 if none would shorten it."""
    best_column = -1
    best = _LEAST_COSINE * state.distance
    for column in range(columns.columns):
        if columns.role[column] == IDLE and not columns.is_shut[column]:
            along = dot(columns, column, rows.residual)
            if along > best * columns.length[column]:
                best = along / columns.length[column]
                best_column = column
            state.work += 1 + (columns.first_entry[column + 1] - columns.first_entry[column]) // 8
    state.work += columns.columns // 4
    return best_column


def solve_forward(state: FitState, rows: FitRows, basis: Basis, vector: Floats) -> None:
    """Replaces the vector v by the solution z of R'z = v."""
    for place in range(state.size):
        line = place * rows.rows
        value = vector[place] / basis.factor[line + place]
        vector[place] = value
        for later in range(place + 1, state.size):
            vector[later] -= value * basis.factor[line + later]
    state.work += state.size * (1 + state.size // (2 * _CELLS_PER_STEP))


def project(state: FitState, columns: FitColumns, rows: FitRows, basis: Basis) -> None:
    update_residual(state, columns, rows, basis)
    for place in range(state.size):
        basis.projection[place] = dot(columns, basis.column[place], rows.residual)
    solve_forward(state, rows, basis, basis.projection)
    state.is_projected = 1
    state.entries_since_projection = 0


def find_step(state: FitState, rows: FitRows, basis: Basis) -> None:
    """Back substitution. It keeps two sums, which a processor can work on side by side."""
    factor, step, size = basis.factor, basis.step, state.size
    for place in range(size - 1, -1, -1):
        line = place * rows.rows
        one_sum = 0.0
        other_sum = 0.0
        later = size - 1
        while later > place + 1:
            one_sum += factor[line + later] * step[later]
            other_sum += factor[line + later - 1] * step[later - 1]
            later -= 2
        if later > place:
            one_sum += factor[line + later] * step[later]
        step[place] = (basis.projection[place] - one_sum - other_sum) / factor[line + place]
    state.work += size * (1 + size // (2 * _CELLS_PER_STEP))


def move_toward_best_fit(state: FitState, columns: FitColumns, rows: FitRows, basis: Basis) -> int:
    """Returns the place of the column that fell to 0 first, or -1 if the best fit was reached."""
    find_step(state, rows, basis)
    blocking = -1
    part = 1.0
    for place in range(state.size):
        amount, step = columns.amount[basis.column[place]], basis.step[place]
        if step < 0 and amount + part * step < 0:
            part = max(0.0, -amount / step)
            blocking = place
    for place in range(state.size):
        columns.amount[basis.column[place]] += part * basis.step[place]
        basis.projection[place] *= 1 - part
    state.work += 1 + state.size
    return blocking


def enter(state: FitState, columns: FitColumns, rows: FitRows, basis: Basis, column: int) -> None:
    """The column takes the last place in the basis, and R gets one more column and line."""
    size, overlap = state.size, basis.step
    for entry in range(columns.first_entry[column], columns.first_entry[column + 1]):
        rows.scratch[columns.row[entry]] = columns.value[entry]
    for place in range(size):
        overlap[place] = dot(columns, basis.column[place], rows.scratch)
    for entry in range(columns.first_entry[column], columns.first_entry[column + 1]):
        rows.scratch[columns.row[entry]] = 0.0
    solve_forward(state, rows, basis, overlap)
    state.work += 1 + 2 * size

    squared_length = columns.length[column] * columns.length[column]
    new_part = squared_length
    for place in range(size):
        new_part -= overlap[place] * overlap[place]
    if size == rows.rows or new_part < _LEAST_NEW_PART * squared_length:
        columns.role[column] = REFUSED
        columns.amount[column] = 0.0
        return

    diagonal = math.sqrt(new_part)
    for place in range(size):
        basis.factor[place * rows.rows + size] = overlap[place]
    basis.factor[size * rows.rows + size] = diagonal
    basis.projection[size] = dot(columns, column, rows.residual) / diagonal
    basis.column[size] = column
    columns.role[column] = IN_BASIS
    state.size += 1


def leave(state: FitState, columns: FitColumns, rows: FitRows, basis: Basis, place: int) -> None:
    """The later columns move up by one place. Givens rotations make R triangular again."""
    factor, projection = basis.factor, basis.projection
    columns.role[basis.column[place]] = IDLE
    columns.amount[basis.column[place]] = 0.0
    state.size -= 1
    size = state.size
    for above in range(place + 1):
        line = above * rows.rows
        for later in range(place, size):
            factor[line + later] = factor[line + later + 1]

    for moved in range(place, size):
        basis.column[moved] = basis.column[moved + 1]
        line, next_line = moved * rows.rows, (moved + 1) * rows.rows
        for later in range(moved, size):
            factor[next_line + later] = factor[next_line + later + 1]
        upper, lower = factor[line + moved], factor[next_line + moved]
        length = math.sqrt(upper * upper + lower * lower)
        cosine, sine = upper / length, lower / length
        for later in range(moved, size):
            upper, lower = factor[line + later], factor[next_line + later]
            factor[line + later] = cosine * upper + sine * lower
            factor[next_line + later] = cosine * lower - sine * upper
        upper, lower = projection[moved], projection[moved + 1]
        projection[moved] = cosine * upper + sine * lower
        projection[moved + 1] = cosine * lower - sine * upper
    state.work += size + (size - place) * (6 + (2 * size - place) // (2 * _CELLS_PER_STEP))
