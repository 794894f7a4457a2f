"""What a batch runs on: this process, a pool of processes of our own, or the caller's executor."""

import atexit
import logging
import multiprocessing
import os
import pickle
from collections.abc import Callable
from concurrent.futures import BrokenExecutor, Executor, Future, wait
from functools import partial
from queue import SimpleQueue
from threading import Thread
from typing import TYPE_CHECKING, Any, TypeAlias

from wecol_io.signals import is_posix, signals_blocked, signals_left_to_parent
from wecol_ref import InputError, InternalError, WecolError

if TYPE_CHECKING:
    from multiprocessing.connection import Connection
    from multiprocessing.process import BaseProcess

Call: TypeAlias = Callable[[], object]
Task: TypeAlias = Future[Any]

_LOGGER = logging.getLogger("wecol.solver")
_SECONDS_BETWEEN_LOOKS = 0.05


class WorkerDied(Exception):
    """The process that had the task has ended. The task may not be to blame, so try it again."""


class WorkersUnusable(InputError):
    """No task can be done any more, so the batch ends."""


class Workers:
    """Makes calls. This plainest kind makes each at once, in this process."""

    in_flight = 1  # the most tasks that it should have at a time
    death_error: type[WecolError] = InternalError  # for an instance whose workers keep dying

    def submit(self, call: Call) -> Task:
        """Begin a call that has no parameters."""
        task: Task = Future()
        task.set_result(call())
        return task

    def result(self, task: Task) -> Any:
        """Wait for what the call returns, or for `WorkerDied`. None if Ctrl-C ends the wait."""
        return task.result()

    def close(self) -> None:
        """End whatever this object has started."""


class ProcessPool(Workers):
    """Processes that each have a pipe of their own, so that a death fails one task alone.

    In a `ProcessPoolExecutor`, one death fails every task, and the workers outlive a parent that
    is killed. Here a dead worker is replaced, and each ends as soon as its parent does.
    Each calls any `initializer` first, and until then ignores Ctrl-C.
    """

    def __init__(
        self, count: int, in_flight: int, initializer: Call | None, context: Any = None
    ) -> None:
        self.in_flight, self._count, self._initializer = in_flight, count, initializer
        self._context = context or multiprocessing.get_context()
        self._queue: SimpleQueue[tuple[bytes, Task] | None] = SimpleQueue()
        self._feeders: dict[BaseProcess, Thread] = {}
        self._fill_vacancies()
        atexit.register(self.close)  # for a batch that is left unfinished

    def submit(self, call: Call) -> Task:
        task: Task = Future()
        self._queue.put((pickle.dumps(call), task))
        return task

    def result(self, task: Task) -> Any:
        self._fill_vacancies()
        while wait([task], _SECONDS_BETWEEN_LOOKS).not_done:
            self._fill_vacancies()
        if isinstance(reply := pickle.loads(task.result()), Exception):
            raise reply
        return reply

    def close(self) -> None:
        atexit.unregister(self.close)
        for process in self._feeders:
            process.kill()
            self._queue.put(None)
        for process, feeder in self._feeders.items():
            feeder.join()
            process.join()

    def _fill_vacancies(self) -> None:
        """Only the caller's thread may fork: another might do so while that one holds a lock."""
        self._feeders = {
            each: thread for each, thread in self._feeders.items() if thread.is_alive()
        }
        new = dict(self._new_worker() for _ in range(self._count - len(self._feeders)))
        self._feeders |= new
        for feeder in new.values():
            feeder.start()

    def _new_worker(self) -> tuple["BaseProcess", Thread]:
        if is_posix() and self._context.get_start_method() != "fork":
            from multiprocessing import resource_tracker

            resource_tracker.ensure_running()  # Starting it below would unblock the signals.
        try:
            ours, theirs = self._context.Pipe()
            process = self._context.Process(target=_serve, args=(theirs, self._initializer))
            with theirs, signals_blocked():
                process.start()
        except OSError as error:
            raise WorkersUnusable(f"a worker cannot start: {error.strerror}; use fewer") from None
        return process, Thread(target=self._feed, args=(process, ours), daemon=True)

    def _feed(self, process: "BaseProcess", pipe: "Connection") -> None:
        """Give one worker a task at a time, for as long as it lives."""
        with pipe:
            while waiting := self._queue.get():
                call, task = waiting
                if not process.is_alive():  # It died while idle, so this task is not to blame.
                    self._queue.put(waiting)
                    return
                if not task.set_running_or_notify_cancel():
                    continue
                try:
                    pipe.send_bytes(call)
                    task.set_result(pipe.recv_bytes())
                except (EOFError, OSError):
                    process.join()
                    code = process.exitcode or 0
                    cause = f"signal {-code}" if code < 0 else f"exit status {code}"
                    task.set_exception(WorkerDied(cause))
                    return


def _serve(pipe: "Connection", initializer: Call | None) -> None:
    """The life of a worker."""
    Thread(target=_end_with_parent, daemon=True).start()
    signals_left_to_parent()
    if initializer:
        initializer()
    while True:
        try:
            pipe.send_bytes(_reply_to(pipe.recv_bytes()))
        except (EOFError, OSError):
            os._exit(0)


def _reply_to(call: bytes) -> bytes:
    try:
        return pickle.dumps(pickle.loads(call)())
    except Exception as error:
        return pickle.dumps(error)


def _end_with_parent() -> None:
    parent = multiprocessing.parent_process()
    assert parent
    parent.join()
    os._exit(0)


class ExecutorWorkers(Workers):
    """The caller's executor.

    A `ProcessPoolExecutor` stays broken once it has lost a worker. A pool of our own, with the same
    size, start method and initializer, then takes its place.
    """

    def __init__(self, executor: Executor, in_flight: int) -> None:
        self._executor, self.in_flight = executor, in_flight
        self._calls: dict[Task, Call] = {}  # those that the executor has
        self._stand_in: ProcessPool | None = None
        self._moved: dict[Task, Task] = {}  # from a task as the caller knows it to the stand-in's

    def submit(self, call: Call) -> Task:
        if not self._stand_in:
            try:
                self._calls[task := self._executor.submit(call)] = call
                return task
            except BrokenExecutor as error:
                self._stand_in = self._replace_executor(error)
        task = self._stand_in.submit(call)
        self._moved[task] = task
        return task

    def result(self, task: Task) -> Any:
        if not self._stand_in and isinstance(error := task.exception(), BrokenExecutor):
            self._stand_in = self._replace_executor(error)
        if self._stand_in and task in self._moved:
            return self._stand_in.result(self._moved.pop(task))
        self._calls.pop(task, None)
        return task.result()

    def _replace_executor(self, error: BrokenExecutor) -> ProcessPool:
        """Start the stand-in, and give it all that the executor has not finished."""
        pool: Any = self._executor
        try:  # Python has no public way to ask a pool for its settings.
            count, context = pool._max_workers, pool._mp_context
            initializer = pool._initializer and partial(pool._initializer, *pool._initargs)
        except AttributeError:
            raise error from None
        _LOGGER.warning("the executor has lost a worker; the batch goes on in new processes")
        stand_in = ProcessPool(count, self.in_flight, initializer, context)
        for task, call in self._calls.items():
            if not task.done() or task.cancelled() or isinstance(task.exception(), BrokenExecutor):
                self._moved[task] = stand_in.submit(call)
        return stand_in

    def close(self) -> None:
        if self._stand_in:
            self._stand_in.close()
