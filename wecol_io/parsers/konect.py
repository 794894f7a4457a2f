"""KONECT: a line such as `% sym posweighted`, then `u v [number [time]]`, parted by white space."""

import re

from wecol_ref.core.errors import InputError

from ..files import numbered_words
from ..model import Records, Table
from .tables import headed_records

BANNER = re.compile(r"\s*%[ \t]*(sym|asym|bip)\b[ \t]*(\w*)")


def read_konect(text: str, structure: str, weighting: str) -> Records:
    if weighting == "dynamic":
        raise InputError(
            "line 1: a dynamic KONECT network adds and removes edges over time; "
            "save the edges of one moment as u,v,weight"
        )
    table = Table([], [], " ")
    for line, words in numbered_words(text, ("%", "#")):
        table.rows.append(words)
        table.lines.append(line)
    width = max([2, *map(len, table.rows)])
    table.header = ["u", "v", "weight", "time"][:width]
    # Where edges have no weights, the third number says how many there are.
    counted = weighting in ("unweighted", "positive") and width > 2
    if counted:
        table.rows = [[*row, "1"] if len(row) == 2 else row for row in table.rows]
    records = headed_records(table, table.header)
    records.stated.ends = records.columns[0], records.columns[1]
    records.directed, records.two_sided = structure != "sym", structure == "bip"
    if width > 3:
        records.stated.time = records.columns[3]
    if counted:
        records.stated.count = records.columns[2]
        records.columns[2].name = table.header[2] = "multiplicity"
    return records
