"""Dask's workers, which must have this very wecol. The scheduler needs none.

`solve_many` is given an executor, and the command connects to a `Cluster`. Whatever is wrong with
that cluster ends in one message.
"""

import hashlib
import json
import logging
import os
import pickle
import time
import warnings
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, wait
from contextlib import contextmanager, suppress
from functools import cache, partial
from importlib import import_module, util
from pathlib import Path
from typing import Any, Self
from uuid import uuid4

from wecol_io.extras import import_extra
from wecol_io.files import read_bytes
from wecol_io.signals import is_stopped
from wecol_ref import InputError

from .workers import Call, Task, WorkerDied, Workers, WorkersUnusable

_PACKAGES = ("wecol", "wecol_io", "wecol_ref", "wecol_solvers", "solvers", "proofs_checks")

# The scheduler unpickles every task, so all that Dask gets from us is `eval`, this text and bytes.
# On a worker without wecol, the task then fails in the ordinary way, and not while it is unpacked.
_TASK = f"__import__('pkgutil').resolve_name('{__name__}:carry_out')(digest, call)"

_REMEDY = "install wecol on every worker from the same commit as here, and restart them"

_SECONDS_TO_ANSWER = 5.0  # for the scheduler, at the start
_SECONDS_TO_RECOVER = 15.0  # which is enough for Dask to start or restart a worker
_SECONDS_BETWEEN_LOOKS = 0.2
_TASKS_PER_THREAD = 16  # under way at a time, which bounds the memory


class DaskWorkers(Workers):
    """The executor of a Dask client."""

    def __init__(self, executor: Executor, in_flight: int) -> None:
        self._executor, self.in_flight = executor, in_flight

    def submit(self, call: Call) -> Task:
        return self._executor.submit(eval, *_arguments_for_eval(call))

    def result(self, task: Task) -> Any:
        reply = task.exception() or task.result()
        if problem := _problem_shown_by(reply):
            raise self._unfit_worker(problem)
        if isinstance(reply, _distributed().KilledWorker):
            raise WorkerDied("see their logs")
        if isinstance(reply, BaseException):
            raise reply
        return pickle.loads(reply)

    def _unfit_worker(self, problem: str) -> InputError:
        return InputError(f"a worker of the Dask cluster {problem}; {_REMEDY}")


def _arguments_for_eval(call: Call) -> tuple[str, dict[str, object]]:
    """The ticket makes each unique: Dask merges equal calls, and cancelling one cancels all."""
    pickled = import_module("cloudpickle").dumps(call)
    return _TASK, {"digest": _source_digest(), "call": pickled, "ticket": uuid4().hex}


def _problem_shown_by(reply: object) -> str | None:
    """What a worker lacks, to judge by its reply to a call, or by the exception."""
    missing = (reply.name or "") if isinstance(reply, ModuleNotFoundError) else ""
    if reply is None or missing.startswith("wecol_solvers."):
        return "has another version of wecol"
    if missing:
        return "has no wecol" if missing == "wecol_solvers" else f"lacks {missing}"
    return None


def carry_out(digest: str, call: bytes) -> bytes | None:
    """On a worker: the pickled result of a pickled call, or None if the caller's wecol differs.

    Other versions of wecol call this too, so its name and its arguments must stay as they are.
    """
    if digest != _source_digest():
        return None
    if not util.find_spec("numpy"):  # The one library that the solver cannot do without.
        raise ModuleNotFoundError("No module named 'numpy'", name="numpy")
    return pickle.dumps(pickle.loads(call)())


@cache
def _source_digest() -> str:
    """Identifies this wecol. The version would not do, as many commits share one."""
    home, digest = Path(__file__).parents[2], hashlib.sha256()
    for package in _PACKAGES:
        for file in sorted((home / package).rglob("*.py"), key=Path.as_posix):
            digest.update(file.read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()


class Cluster(DaskWorkers):
    """Dask's workers, watched while we wait for them."""

    death_error = InputError

    def __init__(self, address: str, client: Any) -> None:
        super().__init__(client.get_executor(pure=False), _TASKS_PER_THREAD)
        self._address, self._client = address, client
        self.mismatch = ""  # how the scheduler's Dask differs from ours, if it does

    @classmethod
    @contextmanager
    def connected(cls, scheduler: str) -> Iterator[Self]:
        """To an address, or that in a scheduler file. Tasks that have not begun by the end go."""
        address = _address_in(scheduler) if os.path.isfile(scheduler) else scheduler
        with _dask_silenced():
            client = _client_for(address)
            try:
                cluster = cls(address, client)
                cluster.inspect()
                yield cluster
            finally:
                with suppress(OSError):
                    client.close(timeout=1)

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
        probe = _arguments_for_eval(bool)
        ask_each = partial(self._client.run, eval, *probe, on_error="return")
        # One worker may be slow to answer, or dying. Every task makes the same check again.
        with suppress(OSError):
            replies = self._client.sync(ask_each, callback_timeout=_SECONDS_TO_ANSWER)
            for worker, reply in sorted(replies.items()):
                if problem := _problem_shown_by(reply):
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
            if is_stopped():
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
        return WorkersUnusable(f"{where} {problem}; {_REMEDY}")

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
