"""Item and cutting lists: sizes, perhaps with names and counts."""

from ...core.errors import InputError
from ..cells import is_amount
from ..mixed_numbers import rejoined
from ..model import ReadOptions, Table
from .headers import filled


def headerless_items(table: Table, options: ReadOptions) -> None:
    """Give the table a header. The first number in a row is the size, and a second is the count."""
    rows = table.rows
    if options.weight_column is not None or options.count_column is not None:
        table.header = [str(number) for number in range(1, max(map(len, rows)) + 1)]
        return
    if table.delimiter == " ":
        _rejoin_mixed_numbers(table)
    numbers = [index for index, cell in enumerate(rows[0]) if is_amount(cell)]
    if len(rows) == 1 and len(numbers) == len(filled(rows[0])) > 2:
        table.rows, table.lines = [[cell] for cell in filled(rows[0])], table.lines * len(numbers)
        table.header = ["size"]
        return
    if len(numbers) not in (1, 2):
        raise InputError(
            f"line {table.lines[0]}: expected a size, perhaps with a name and a count; "
            "write one item on each line, or add a header such as name,size,count"
        )
    table.header = [f"column{index + 1}" for index in range(len(rows[0]))]
    for index, name in zip(numbers, ("size", "count"), strict=False):
        table.header[index] = name
    if len(numbers) == 2:
        table.notes.append(
            f"no header, so column {numbers[0] + 1} is read as the size and column "
            f"{numbers[1] + 1} as the count; --weight-column and --count-column take their numbers"
        )


def _rejoin_mixed_numbers(table: Table) -> None:
    """`92 5/8` is one size, except in a single line of sizes, where it could as well be two."""
    rows = list(map(rejoined, table.rows))
    if rows == table.rows:
        return
    if len(rows) == 1 and len(table.rows[0]) > 2 and all(map(is_amount, rows[0])):
        table.notes.append(
            "a whole number and the fraction after it are read as two sizes; "
            "if they are one, part the sizes with commas"
        )
    else:
        table.rows[:] = rows
        table.notes.append(
            "a whole number and the fraction after it are read as one size; "
            "a header such as size,count and commas between the cells would leave no doubt"
        )
