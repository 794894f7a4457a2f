"""A folder of instances. A `known.csv` or `optima.csv` in it lists them with their known bounds."""

import csv
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from wecol_ref import Instance, read_instances


class Case(NamedTuple):
    name: str
    instance: Instance
    at_least: int
    at_most: int


def known_bounds(folder: Path) -> dict[str, tuple[int, int] | None]:
    """For each file of the suite."""
    bounds = {}
    for table in filter(Path.exists, (folder / "known.csv", folder / "optima.csv")):
        for row in csv.DictReader(table.read_text().splitlines()):
            low, high = (
                row.get("optimum") or row[f"optimum_at_{end}"] for end in ("least", "most")
            )
            bounds[row["file"]] = int(low or 0), int(high)
    return bounds or dict.fromkeys(sorted(path.name for path in folder.iterdir()))


def cases(folder: Path) -> Iterator[Case]:
    for name, bounds in known_bounds(folder).items():
        for number, instance in enumerate(read_instances(folder / name, drop_loops=True)):
            yield Case(f"{name}#{number}", instance, *(bounds or (0, len(instance))))


def whole_numbers(text: str) -> list[int]:
    """For an option that lists the seeds or the jobs to run a suite with, such as 1,2."""
    return [int(word) for word in text.split(",")]
