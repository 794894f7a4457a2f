"""Solves an instance, and reads from the solver's log what each technique took and gave."""

import logging

from solvers import Solution, solve
from solvers.search_log import Usage
from wecol_ref import Instance


class _UsageReader(logging.Handler):
    def __init__(self) -> None:
        super().__init__()
        self.by_technique: dict[str, Usage] = {}

    def emit(self, record: logging.LogRecord) -> None:
        if hasattr(record, "usage"):
            self.by_technique[record.technique] = record.usage


def solve_with_usage(instance: Instance, **limits: float) -> tuple[Solution, dict[str, Usage]]:
    logger, reader = logging.getLogger("wecol.solver"), _UsageReader()
    logger.setLevel(logging.INFO)
    logger.addHandler(reader)
    try:
        return solve(instance, **limits), reader.by_technique
    finally:
        logger.removeHandler(reader)
