"""A connection to a Dask cluster. Whatever is wrong with the cluster ends in one message."""

import logging
import pickle
import time
import warnings
from collections.abc import Callable, Iterator
from concurrent.futures import Future, wait
from contextlib import contextmanager, suppress
from functools import partial
from typing import Any, TypeAlias

from wecol_io.extras import import_extra
from wecol_ref import InputError, InternalError, WecolError

from .. import interrupts
from .releases import this_release

_SECONDS_TO_START = 5.0  # for the scheduler to answer, and again for a first worker to join
_SECONDS_TO_RECOVER = 15.0  # later on, which is enough for Dask to restart a worker
_SECONDS_BETWEEN_LOOKS = 0.2

# All that Dask gets from us is `eval`, this text and bytes. So the scheduler needs no wecol, and on
# a worker without it the task fails in the ordinary way, and not while Dask is unpacking it.
_TASK = "__import__('pkgutil').resolve_name('wecol.cli.solving.releases:carry_out')(*arguments)"

Task: TypeAlias = Future[bytes | None]


class ClusterError(InputError):
    """The cluster is of no use, or no longer."""


class WorkersDied(InputError):
    """Dask has given up on a task, since several workers died while they had it."""


class Cluster:
    """Makes calls on the workers. Get one from `connected`.

    Args:
        address: The scheduler's, for messages.
        client: A Dask client that is connected to it.

    Attributes:
        threads: How many calls the workers could make at once, when we last asked.
    """

    def __init__(self, address: str, client: Any) -> None:
        self._address, self._client = address, client
        # By default Dask makes one task of equal calls, even for different users.
        self._executor = client.get_executor(pure=False)
        self._last_had_workers = time.monotonic()
        self.threads = 0

    def require_usable(self) -> None:
        """Look at the cluster before any work is sent.

        Raises:
            ClusterError: If it has no workers, or any that lack this very wecol.
        """
        self._look(_SECONDS_TO_START)
        while not self.threads and not interrupts.stopped():
            time.sleep(_SECONDS_BETWEEN_LOOKS)
            self._look(_SECONDS_TO_START)
        ask_each = partial(self._client.run, eval, *_task_for(bool), on_error="return")
        # One worker may be slow to answer, or dying. Every task makes the same check again.
        with suppress(OSError):
            replies = self._client.sync(ask_each, callback_timeout=_SECONDS_TO_START)
            for worker, reply in sorted(replies.items()):
                self._require_same_wecol(f"the worker {worker}", reply)

    def submit(self, call: Callable[[], object]) -> Task:
        """Have some worker make a call.

        Args:
            call: A function with no parameters, which can be pickled.

        Returns:
            The task, to be given to `result`.

        Raises:
            ClusterError: If the scheduler has gone.
        """
        arguments = _task_for(call)
        try:
            task: Task = self._executor.submit(eval, *arguments)
        except Exception:  # Dask has no one class for a closed connection.
            raise self._gone() from None
        return task

    def result(self, task: Task) -> Any:
        """Wait for a task, and watch the cluster meanwhile.

        Args:
            task: From `submit`.

        Returns:
            What the call returned, or None if Ctrl-C came first.

        Raises:
            ClusterError: If the scheduler or all workers have gone, or the task came to a worker
                without this very wecol.
            WorkersDied: If Dask has given up on the task.
            WecolError: If the call failed.
        """
        self._last_had_workers = time.monotonic()
        while not task.done():
            if interrupts.stopped():
                return None
            if wait([task], _SECONDS_BETWEEN_LOOKS).not_done:
                self._look(_SECONDS_TO_RECOVER)
        if task.cancelled():
            raise self._gone()
        reply = task.exception() or task.result()
        self._require_same_wecol("a worker", reply)
        if isinstance(reply, bytes):
            return pickle.loads(reply)
        if isinstance(reply, WecolError):
            raise reply
        if isinstance(reply, _distributed().KilledWorker):
            raise WorkersDied("the workers that took it died; see their logs, and their memory")
        raise InternalError(f"a worker failed with {reply!r}")

    def _look(self, patience: float) -> None:
        if self._client.status != "running":
            raise self._gone()
        try:
            by_worker = self._client.sync(self._client.nthreads, callback_timeout=patience)
        except Exception:
            raise self._gone() from None
        self.threads = sum(by_worker.values())
        if self.threads:
            self._last_had_workers = time.monotonic()
        elif time.monotonic() - self._last_had_workers > patience:
            raise ClusterError(
                f"the Dask scheduler at {self._address} has no workers; "
                f"start some with: dask worker {self._address} --nworkers CORES --nthreads 1"
            )

    def _require_same_wecol(self, worker: str, reply: object) -> None:
        missing = (reply.name or "") if isinstance(reply, ModuleNotFoundError) else ""
        if reply is None or missing.startswith("wecol."):
            problem = "has another version of wecol"
        elif missing:
            problem = "has no wecol" if missing == "wecol" else f"lacks {missing}"
        else:
            return
        raise ClusterError(
            f"{worker} of the Dask cluster at {self._address} {problem}; "
            "install wecol on every worker from the same commit as here, and restart them"
        )

    def _gone(self) -> ClusterError:
        return ClusterError(
            f"the Dask scheduler at {self._address} has gone, and only the results so far "
            "are given; start it again, and solve the rest"
        )


@contextmanager
def connected(address: str) -> Iterator[Cluster]:
    """Connect to a cluster for the length of a block. Tasks that have not begun by its end go.

    Args:
        address: The scheduler's, such as tcp://10.0.0.5:8786.

    Yields:
        A cluster that has workers, all with this very wecol.

    Raises:
        InputError: If Dask is not installed, or the cluster is of no use.
    """
    distributed = _distributed()
    with _dask_silenced():
        try:
            client = distributed.Client(address, timeout=_SECONDS_TO_START, set_as_default=False)
        except OSError:
            raise ClusterError(
                f"no Dask scheduler answers at {address}; check the address, "
                "or start one with: dask scheduler"
            ) from None
        except (ValueError, TypeError, RuntimeError) as reason:
            raise ClusterError(
                f"cannot use {address!r} as a Dask scheduler's address ({reason}); "
                "give one such as tcp://HOST:8786"
            ) from None
        try:
            cluster = Cluster(address, client)
            cluster.require_usable()
            yield cluster
        finally:
            with suppress(OSError):
                client.close(timeout=1)


def _distributed() -> Any:
    return import_extra("distributed", "dask", "--scheduler")


def _task_for(call: Callable[[], object]) -> tuple[str, dict[str, object]]:
    """The arguments for `eval`."""
    return _TASK, {"arguments": (*this_release(), pickle.dumps(call))}


@contextmanager
def _dask_silenced() -> Iterator[None]:
    """It would log a traceback for each task and each broken connection."""
    disabled_before = logging.root.manager.disable
    logging.disable()
    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="distributed")
            yield
    finally:
        logging.disable(disabled_before)
