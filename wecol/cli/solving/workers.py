"""A pool of processes that takes Ctrl-C calmly, also while it starts."""

from concurrent.futures import Future, ProcessPoolExecutor
from typing import Any

from .. import interrupts


class Workers(ProcessPoolExecutor):
    def __init__(self, count: int) -> None:
        flag = interrupts.shared_flag()
        super().__init__(count, initializer=interrupts.start_worker, initargs=(flag,))

    def submit(self, *call: Any, **keywords: Any) -> Future[Any]:
        with interrupts.blocked():  # Processes are started here, as they are needed.
            return super().submit(*call, **keywords)
