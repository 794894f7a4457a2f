"""A connection to a Dask cluster. Whatever is wrong with the cluster ends in one message."""

import json
import logging
import os
import time
import warnings
from collections.abc import Callable, Iterator
from concurrent.futures import wait
from contextlib import contextmanager, suppress
from functools import partial
from typing import Any

from wecol_io.extras import import_extra
from wecol_io.files import read_bytes
from wecol_ref import InputError
from wecol_solvers import Call, DaskWorkers, Task, WorkersUnusable, dask_workers

from . import interrupts

_SECONDS_TO_ANSWER = 5.0  # for the scheduler, at the start
_SECONDS_TO_RECOVER = 15.0  # which is enough for Dask to start or restart a worker
_SECONDS_BETWEEN_LOOKS = 0.2
_TASKS_PER_THREAD = 16  # under way at a time, which bounds the memory


class Cluster(DaskWorkers):
    """Dask's workers, watched while we wait for them. Get one from `connected`.

    Attributes:
        mismatch: How the scheduler's Dask differs from ours, if it does.
    """

    death_error = InputError

    def __init__(self, address: str, client: Any) -> None:
        super().__init__(client.get_executor(pure=False), _TASKS_PER_THREAD)
        self._address, self._client = address, client
        self.mismatch = ""

    def inspect(self) -> None:
        """Before any work is sent, raise `WorkersUnusable` if a worker lacks this very wecol.

        There may be no worker yet, as an adaptive cluster grows only once it has a task.
        """
        theirs = self._ask(self._client.scheduler.versions)["packages"]["distributed"]
        if theirs != (ours := _distributed().__version__):
            self.mismatch = (
                f"the Dask scheduler at {self._address} has version {theirs} of Dask, "
                f"and this machine has {ours}"
            )
        self._count_threads()
        probe = dask_workers.arguments_for_eval(bool)
        ask_each = partial(self._client.run, eval, *probe, on_error="return")
        # One worker may be slow to answer, or dying. Every task makes the same check again.
        with suppress(OSError):
            replies = self._client.sync(ask_each, callback_timeout=_SECONDS_TO_ANSWER)
            for worker, reply in sorted(replies.items()):
                if problem := dask_workers.problem_shown_by(reply):
                    raise self._unfit_worker(problem, f"the worker {worker}")

    def submit(self, call: Call) -> Task:
        try:
            return super().submit(call)
        except Exception:  # Dask has no one class for a closed connection.
            raise self._gone() from None

    def result(self, task: Task) -> Any:
        """Ctrl-C cannot reach the workers, so it ends the wait."""
        last_had_workers = time.monotonic()
        while not task.done():
            if interrupts.stopped():
                return None
            if wait([task], _SECONDS_BETWEEN_LOOKS).done:
                break
            if self._count_threads():
                last_had_workers = time.monotonic()
            elif time.monotonic() - last_had_workers > _SECONDS_TO_RECOVER:
                raise WorkersUnusable(
                    f"the Dask scheduler at {self._address} has no workers; "
                    f"start some with: dask worker {self._address} --nworkers CORES --nthreads 1"
                )
        if task.cancelled():
            raise self._gone()
        return super().result(task)

    def _count_threads(self) -> int:
        threads: int = sum(self._ask(self._client.nthreads).values())
        self.in_flight = _TASKS_PER_THREAD * max(1, threads)
        return threads

    def _ask(self, question: Callable[[], object]) -> Any:
        if self._client.status == "running":
            with suppress(Exception):
                return self._client.sync(question, callback_timeout=_SECONDS_TO_RECOVER)
        raise self._gone()

    def _unfit_worker(self, problem: str, worker: str = "a worker") -> WorkersUnusable:
        where = f"{worker} of the Dask cluster at {self._address}"
        return WorkersUnusable(f"{where} {problem}; {dask_workers.REMEDY}")

    def _gone(self) -> WorkersUnusable:
        if self.mismatch:
            return WorkersUnusable(
                f"the connection has failed, and only the results so far are given: "
                f"{self.mismatch}; install the same version everywhere"
            )
        return WorkersUnusable(
            f"the Dask scheduler at {self._address} has gone, and only the results so far "
            "are given; start it again, and solve the rest"
        )


@contextmanager
def connected(scheduler: str) -> Iterator[Cluster]:
    """Connect to a cluster for the length of a block. Tasks that have not begun by its end go.

    Args:
        scheduler: Its address, such as tcp://10.0.0.5:8786, or the path of its scheduler file.

    Raises:
        InputError: If Dask is not installed, or the cluster is of no use.
    """
    address = _address_in(scheduler) if os.path.isfile(scheduler) else scheduler
    with _dask_silenced():
        client = _client_for(address)
        try:
            cluster = Cluster(address, client)
            cluster.inspect()
            yield cluster
        finally:
            with suppress(OSError):
                client.close(timeout=1)


def _address_in(path: str) -> str:
    try:
        return str(json.loads(read_bytes(path))["address"])
    except (InputError, ValueError, LookupError, TypeError):
        raise InputError(
            f"{path} is not a Dask scheduler file; give one, or an address such as tcp://HOST:8786"
        ) from None


def _client_for(address: str) -> Any:
    class Client(_distributed().Client):  # type: ignore[misc]
        def __del__(self) -> None:
            """Dask's own stalls, and then fails, on a client that never connected."""

    try:
        return Client(address, timeout=_SECONDS_TO_ANSWER, set_as_default=False)
    except OSError:
        raise InputError(
            f"no Dask scheduler answers at {address}; check the address, "
            "or start one with: dask scheduler"
        ) from None
    except (ValueError, TypeError, RuntimeError, ImportError) as reason:
        remedy = "give one such as tcp://HOST:8786"
        if address.startswith("tls://"):
            remedy = f"set distributed.comm.tls in Dask's configuration, or {remedy}"
        raise InputError(
            f"cannot use {address!r} as a Dask scheduler's address ({reason}); {remedy}"
        ) from None


def _distributed() -> Any:
    return import_extra("distributed", "dask", "--scheduler")


@contextmanager
def _dask_silenced() -> Iterator[None]:
    """It would log a traceback for each task and each broken connection."""
    _distributed()  # The import sets filters of its own.
    disabled_before = logging.root.manager.disable
    logging.disable()
    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="distributed")
            yield
    finally:
        logging.disable(disabled_before)
