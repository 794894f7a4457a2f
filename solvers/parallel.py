"""Several jobs on one instance. The caller's process is job 1, and each other job is a process.

Every job has an incumbent and a driver of its own. A worker tells job 1 of each find, and job 1
passes on what its incumbent has accepted. Only that incumbent's result reaches the caller.

News is taken in only between turns, as a technique counts on the question staying put during one.

- By the clock, no job waits for another. News that changes the question cuts a turn short.
- Under a work limit, or with no limit at all, news is taken in only at barriers, which every job
  comes to at fixed points of its own work. So what a job knows never depends on who is faster.
"""

import logging
import os
import pickle
import signal
import subprocess
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from enum import Enum, auto
from pathlib import Path
from queue import SimpleQueue
from threading import Thread
from typing import IO, NamedTuple, TypeAlias

from wecol_io.signals import interrupts_held, is_posix
from wecol_ref import Instance, InternalError

from . import schedule
from .base.budget import Budget
from .base.libraries import LibraryError, failures_collected, warn_once
from .base.parts import rejoined
from .driver import Driver, Team
from .incumbent import Incumbent, Snapshot, StoppingRule
from .schedule import Role
from .search_log import TimedLog, Usage

_PROGRAM = """
import signal, sys
signal.signal(signal.SIGINT, signal.SIG_IGN)
sys.path[:] = sys.argv[1:]
from wecol_solvers.parallel import main
main()
"""

_LOGGER = logging.getLogger("wecol.solver")

WORK_ALONE = 0.05  # Job 1 does this much work alone. Most searches are over by then.
_GROWTH_BETWEEN_BARRIERS = 1.5  # A job's work grows by this factor from one barrier to the next.
_SEED_STEP = 1_000_003  # from one job's seed to the next, so that runs with nearby seeds share none
_SECONDS_FOR_LAST_NEWS = 0.25  # A technique hands in its coloring when the time is up.
_SECONDS_BETWEEN_LOOKS = 0.01  # while job 1 has nothing to do but wait


class Assignment(NamedTuple):
    """The first message to a worker. The instance's vertices are named by their numbers."""

    instance: Instance
    stopping_rule: StoppingRule
    snapshot: Snapshot
    budget: Budget
    role: Role
    seed: int


class News(NamedTuple):
    """The sender's best so far. It includes all its earlier news."""

    snapshot: Snapshot
    technique: str = ""  # that made the latest find


class UsageReport(NamedTuple):
    """What each of a worker's techniques has taken so far, for the log."""

    usage: dict[str, Usage]


class Mark(Enum):
    """A point in the stream of messages."""

    BARRIER = auto()  # The sender has said all that it has for this barrier.
    END = auto()  # Nothing more will come. The receiver's own channel adds this.


Message: TypeAlias = News | UsageReport | Mark | InternalError | LibraryError


def without_names(instance: Instance) -> Instance:
    """Name each vertex by its number, as another process may be unable to load the names."""
    edges, numbers = range(len(instance)), range(len(instance.vertices))
    return rejoined(instance, edges, instance.tails, instance.heads, numbers)


class Channel:
    """Messages to and from another process, over two pipes.

    One thread reads and another writes, so that a busy or dead process holds up nobody. The reading
    thread calls `on_arrival` with each message, once that is in the inbox.
    """

    def __init__(
        self, incoming: IO[bytes], outgoing: IO[bytes], on_arrival: Callable[[Message], None]
    ) -> None:
        self.inbox: SimpleQueue[Message] = SimpleQueue()  # The last to come is `Mark.END`.
        self._outbox: SimpleQueue[bytes | None] = SimpleQueue()
        self._reader = Thread(target=self._read, args=(incoming, on_arrival), daemon=True)
        self._writer = Thread(target=self._write, args=(outgoing,), daemon=True)
        self._reader.start()
        self._writer.start()

    def send(self, message: Assignment | Message) -> None:
        """Queue the message as it is now. If the other process has ended, it is dropped."""
        self._outbox.put(pickle.dumps(message))

    def finish_sending(self) -> None:
        """Wait until all is written, and close the outgoing pipe."""
        self._outbox.put(None)
        self._writer.join()

    def finish_receiving(self) -> None:
        """Wait until the other process has closed its pipe, and all that it wrote is read."""
        self._reader.join()

    def _read(self, pipe: IO[bytes], on_arrival: Callable[[Message], None]) -> None:
        message = None
        with pipe:
            while message is not Mark.END:
                try:
                    message = pickle.load(pipe)
                except Exception:  # A process that is killed may stop in the middle of a message.
                    message = Mark.END
                self.inbox.put(message)
                on_arrival(message)

    def _write(self, pipe: IO[bytes]) -> None:
        if is_posix():  # Some programs have this signal end them, as a Unix filter does.
            signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGPIPE})
        with suppress(OSError), pipe:
            while content := self._outbox.get():
                pipe.write(content)
                pipe.flush()


class WorkerProcess:
    """A worker's process, as job 1 sees it. Another thread calls `on_news` as soon as any comes.

    It is a fresh Python that runs nothing but `main`. `multiprocessing` would not do: it either
    forks a caller that may have threads, or runs the caller's script a second time.
    """

    def __init__(self, job: int, on_news: Callable[[News], None]) -> None:
        self.job, self._on_news = job, on_news
        self.latest_news: News | None = None  # whether or not it was taken from the inbox
        # In a process group of its own, it does not get the terminal's Ctrl-C. Job 1 ends it.
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-c", _PROGRAM, *_import_path()],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            process_group=0,
        )
        assert self._process.stdout and self._process.stdin
        self.channel = Channel(self._process.stdout, self._process.stdin, self._on_arrival)

    def exit_status(self) -> int:
        """Wait for a worker that has closed its pipe. If a signal killed it, minus its number."""
        try:
            return self._process.wait(timeout=1)
        except subprocess.TimeoutExpired:  # It is alive, and has sent what cannot be read.
            self._process.kill()
            return self._process.wait()

    def end(self) -> None:
        """Kill it if it still runs, and read all that it has sent."""
        self._process.kill()
        self._process.wait()
        self.channel.finish_sending()
        self.channel.finish_receiving()

    def _on_arrival(self, message: Message) -> None:
        if isinstance(message, News):
            self.latest_news = message
            self._on_news(message)


def _import_path() -> list[str]:
    """Ours, with the folder of this very wecol even if we have changed directory since."""
    path, home = [str(entry) for entry in sys.path], str(Path(__file__).parents[1])
    return path if home in path else [home, *path]


class Leader(Team):
    """Job 1. It searches like the others, and also starts them, hears them and ends them.

    `best` is the caller's incumbent, which checks all that the workers send.
    """

    def __init__(self, best: Incumbent, seed: int, jobs: int) -> None:
        super().__init__()
        self._best, self._seed, self._jobs = best, seed, jobs
        self._has_started_workers = False
        self._workers: list[WorkerProcess] = []  # those that may have more to say
        self._passed_on = best.snapshot
        self._work_before = best.budget.spent
        self._next_barrier = 0.0

    def run(self) -> None:
        """Search until there is an answer, or until every job has spent its budget.

        However this ends, no worker is left running. On Ctrl-C, their last news is still taken in.
        """
        try:
            with self._workers_ended_afterwards():
                Driver(self._best, self._seed, self).run()
                self._wait_for_workers()
        except KeyboardInterrupt:
            no_more_time = Budget.start(0)
            for worker in self._workers:
                if worker.latest_news:
                    self._take_in(worker, worker.latest_news, no_more_time)
            raise

    def exchange_news(self) -> None:
        """Hear the workers and pass on what is new, or start them if it is time for that."""
        best = self._best
        work = best.budget.spent - self._work_before
        if best.is_settled:
            return
        if not self._has_started_workers:
            if work >= WORK_ALONE and best.searching:
                self._start_workers()
                self._next_barrier = work + WORK_ALONE
        elif not best.budget.repeatable:
            self._hear_what_has_come()
        elif work >= self._next_barrier:
            self._meet_at_barrier()
            self._next_barrier = _GROWTH_BETWEEN_BARRIERS * work

    def _start_workers(self) -> None:
        best = self._best
        self._has_started_workers, self._passed_on = True, best.snapshot
        self.role = schedule.ROLES[0]
        best.log.job_starts(1, self.role.name, self._seed)
        instance, budget = without_names(best.instance), best.budget.detached()
        for job in range(2, self._jobs + 1):
            role = schedule.ROLES[(job - 1) % len(schedule.ROLES)]
            seed = self._seed + (job - 1) * _SEED_STEP
            try:
                with interrupts_held():
                    self._workers.append(worker := WorkerProcess(job, self._on_news))
            except OSError as error:
                _LOGGER.warning(
                    "job %d cannot start (%s); the search goes on without it", job, error
                )
                continue
            worker.channel.send(
                Assignment(instance, best.stopping_rule, best.snapshot, budget, role, seed)
            )
            best.log.job_starts(job, role.name, seed)

    @contextmanager
    def _workers_ended_afterwards(self) -> Iterator[None]:
        try:
            yield
        finally:
            if self._workers:
                with interrupts_held():
                    for worker in self._workers:
                        worker.end()

    def _wait_for_workers(self) -> None:
        """Job 1 has stopped. If that was not for an answer, another job may still bring one."""
        best = self._best
        patience = best.budget.extended(_SECONDS_FOR_LAST_NEWS)
        while self._workers and not best.is_settled and patience.time_left:
            if best.budget.repeatable:
                self._meet_at_barrier()
            else:
                self.urgent_news.wait(_SECONDS_BETWEEN_LOOKS)
                self._hear_what_has_come()

    def _hear_what_has_come(self) -> None:
        self.urgent_news.clear()
        while unheard := [worker for worker in self._workers if not worker.channel.inbox.empty()]:
            self._hear(unheard[0], unheard[0].channel.inbox.get())
            if self._best.is_settled:
                return
            self.urgent_news.clear()
        self._pass_on_news()

    def _meet_at_barrier(self) -> None:
        """The workers are heard in the order of their numbers, whichever came first."""
        self._best.log.turn_begins("exchange")
        for worker in list(self._workers):
            message = None
            while not isinstance(message, Mark):
                self._hear(worker, message := worker.channel.inbox.get())
                if self._best.is_settled:
                    return
        self._pass_on_news()
        for worker in self._workers:
            worker.channel.send(Mark.BARRIER)

    def _hear(self, worker: WorkerProcess, message: Message) -> None:
        match message:
            case News():
                self._take_in(worker, message, self._best.budget)
            case UsageReport(usage):
                self._best.log.job_has_used(worker.job, usage)
            case InternalError():
                raise InternalError(f"in job {worker.job}, {message}")
            case LibraryError():
                warn_once(message)
            case Mark.END:
                self._dismiss(worker)

    def _take_in(self, worker: WorkerProcess, news: News, budget: Budget) -> None:
        with self._best.log.news_from(worker.job, news.technique):
            self._best.offer_snapshot(news.snapshot, budget)

    def _pass_on_news(self) -> None:
        if self._best.snapshot != self._passed_on:
            self._passed_on = self._best.snapshot
            for worker in self._workers:
                worker.channel.send(News(self._passed_on))

    def _dismiss(self, worker: WorkerProcess) -> None:
        status = worker.exit_status()
        worker.end()
        self._workers.remove(worker)
        if status:
            cause = f"signal {-status}" if status < 0 else f"exit status {status}"
            caveat = ", and its result may not repeat" if self._best.budget.repeatable else ""
            message = "job %d has died (%s); the search goes on without it%s"
            _LOGGER.warning(message, worker.job, cause, caveat)

    def _on_news(self, news: News) -> None:
        if self._best.is_urgent(news.snapshot):
            self.urgent_news.set()


class Worker(Team):
    """A job other than the first. It tells job 1 of each find, and takes in what job 1 passes on.

    Its process ends when the pipe from job 1 closes.
    """

    def __init__(self, assignment: Assignment, incoming: IO[bytes], outgoing: IO[bytes]) -> None:
        super().__init__(assignment.role)
        self._assignment, budget, rule = assignment, assignment.budget, assignment.stopping_rule
        self._log = TimedLog(budget)
        self._best = Incumbent(
            assignment.instance,
            budget,
            rule.enough,
            give_up_above=rule.give_up_above,
            needs_proof=rule.needs_proof,
            progress=self._report,
            log=self._log,
        )
        self._is_listening = False
        self._failures: dict[str, LibraryError] = {}
        self._next_barrier = WORK_ALONE
        self._channel = Channel(incoming, outgoing, self._on_arrival)

    def run(self) -> None:
        """Search until there is an answer or the budget is spent."""
        try:
            self._take_in(News(self._assignment.snapshot))
            with failures_collected() as self._failures:
                Driver(self._best, self._assignment.seed, self).run()
        except InternalError as fault:
            self._channel.send(fault)
        self._channel.finish_sending()

    def exchange_news(self) -> None:
        """Take in what has come. Under a work limit, do so only at a barrier."""
        budget, inbox = self._best.budget, self._channel.inbox
        self._channel.send(UsageReport(self._log.usage()))
        for failure in self._failures.values():
            self._channel.send(failure)
        if not budget.repeatable:
            self.urgent_news.clear()
            while not inbox.empty():
                self._take_in(inbox.get())
                self.urgent_news.clear()
        elif budget.spent >= self._next_barrier and self._best.searching:
            self._channel.send(Mark.BARRIER)
            while (message := inbox.get()) is not Mark.BARRIER:
                self._take_in(message)
            self._next_barrier = _GROWTH_BETWEEN_BARRIERS * budget.spent

    def _take_in(self, message: Message) -> None:
        if isinstance(message, News):
            self._log.turn_begins("exchange")
            self._is_listening = True
            self._best.offer_snapshot(message.snapshot)
            self._is_listening = False

    def _report(self, lower: int, upper: int) -> None:
        if not self._is_listening:  # Job 1 need not hear its own news.
            self._channel.send(UsageReport(self._log.usage()))
            self._channel.send(News(self._best.snapshot, self._log.technique))

    def _on_arrival(self, message: Message) -> None:
        if message is Mark.END:  # Job 1 has been killed.
            os._exit(0)
        if isinstance(message, News) and self._best.is_urgent(message.snapshot):
            self.urgent_news.set()


def main() -> None:
    """Read the assignment from the standard input, carry it out, and end the process."""
    outgoing = os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)  # What a library prints is no message.
    incoming = os.fdopen(os.dup(0), "rb")
    try:
        assignment = pickle.load(incoming)
    except (EOFError, pickle.UnpicklingError):  # Job 1 has been killed.
        sys.exit()
    Worker(assignment, incoming, outgoing).run()
    os._exit(0)  # Job 1 may be waiting, and Python would take its time over the libraries.
