"""A worker's process, as job 1 sees it.

It is a fresh Python that runs nothing but `worker.py`. `multiprocessing` would not do: it either
forks a caller that may have threads, or runs the caller's script a second time.
"""

import subprocess
import sys
from collections.abc import Callable
from pathlib import Path

from .link import Link
from .messages import Message, News

_PROGRAM = """
import signal, sys
signal.signal(signal.SIGINT, signal.SIG_IGN)
sys.path[:] = sys.argv[1:]
from wecol_solvers.parallel.worker import main
main()
"""


class WorkerProcess:
    """Starts a worker, which then waits for its assignment.

    Args:
        job: Its number, from 2 up.
        on_news: Called in another thread, as soon as any news has come from it.

    Attributes:
        link: The messages to and from it.
        latest_news: The last that has come, whether or not it was taken from the inbox.

    Raises:
        OSError: If the system starts no process.
    """

    def __init__(self, job: int, on_news: Callable[[News], None]) -> None:
        self.job, self._on_news = job, on_news
        self.latest_news: News | None = None
        # In a process group of its own, it does not get the terminal's Ctrl-C. Job 1 ends it.
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-c", _PROGRAM, *_import_path()],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            process_group=0,
        )
        assert self._process.stdout and self._process.stdin
        self.link = Link(self._process.stdout, self._process.stdin, self._on_arrival)

    def exit_status(self) -> int:
        """Wait for a worker that has closed its pipe.

        Returns:
            0 if it did all its work, and minus the signal's number if one killed it.
        """
        try:
            return self._process.wait(timeout=1)
        except subprocess.TimeoutExpired:  # It is alive, and has sent what cannot be read.
            self._process.kill()
            return self._process.wait()

    def end(self) -> None:
        """Kill it if it still runs, and read all that it has sent."""
        self._process.kill()
        self._process.wait()
        self.link.finish_sending()
        self.link.finish_receiving()

    def _on_arrival(self, message: Message) -> None:
        if isinstance(message, News):
            self.latest_news = message
            self._on_news(message)


def _import_path() -> list[str]:
    """Ours, with the folder of this very wecol even if we have changed directory since."""
    path, home = [str(entry) for entry in sys.path], str(Path(__file__).parents[2])
    return path if home in path else [home, *path]
