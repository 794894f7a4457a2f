"""Job 1. It searches like the others, and also starts them, hears them and ends them."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager

from wecol_ref import InternalError
from wecol_ref.support.signals import interrupts_held

from .. import roles
from ..base.budget import Budget
from ..driver import Driver, Team
from ..incumbent import Incumbent
from .messages import Assignment, Mark, Message, News, Timesheet, without_names
from .process import WorkerProcess

_LOGGER = logging.getLogger("wecol.solver")
_SECONDS_FOR_LAST_NEWS = 0.25  # A technique hands in its coloring when the time is up.
_SECONDS_BETWEEN_LOOKS = 0.01  # while job 1 has nothing to do but wait


class Leader(Team):
    """Runs one search on several cores.

    Args:
        best: The caller's incumbent, which checks all that the workers send.
        seed: The seed of job 1. The others' seeds follow from it.
        jobs: How many jobs there are, counting this one.

    Examples:
        >>> from wecol_ref import Instance
        >>> best = Incumbent(Instance([(0, 1, 0.6), (1, 2, 0.6), (2, 0, 0.6)]), Budget.start(60))
        >>> Leader(best, seed=0, jobs=2).run()
        >>> best.lower, best.upper
        (3, 3)
    """

    def __init__(self, best: Incumbent, seed: int, jobs: int) -> None:
        super().__init__()
        self._best, self._seed, self._jobs = best, seed, jobs
        self._has_started_workers = False
        self._workers: list[WorkerProcess] = []  # those that may have more to say
        self._passed_on = best.standing
        self._work_before = best.budget.spent
        self._next_meeting = 0.0

    def run(self) -> None:
        """Search until there is an answer, or until every job has spent its budget.

        However this ends, no worker is left running.

        Raises:
            InternalError: If the core rejects what any job has found.
            KeyboardInterrupt: On Ctrl-C, once the incumbent has the workers' last news.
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
            if work >= roles.WORK_ALONE and best.searching:
                self._start_workers()
                self._next_meeting = work + roles.WORK_ALONE
        elif not best.budget.repeatable:
            self._hear_what_has_come()
        elif work >= self._next_meeting:
            self._hold_meeting()
            self._next_meeting = roles.GROWTH_BETWEEN_MEETINGS * work

    def _start_workers(self) -> None:
        best = self._best
        self._has_started_workers, self._passed_on = True, best.standing
        self.role = roles.ROLES[0]
        best.log.job_starts(1, self.role.name, self._seed)
        instance, budget = without_names(best.instance), best.budget.detached()
        for job in range(2, self._jobs + 1):
            role = roles.ROLES[(job - 1) % len(roles.ROLES)]
            seed = self._seed + (job - 1) * roles.SEED_STEP
            try:
                with interrupts_held():
                    self._workers.append(worker := WorkerProcess(job, self._on_news))
            except OSError as error:
                _LOGGER.warning(
                    "job %d cannot start (%s); the search goes on without it", job, error
                )
                continue
            worker.link.send(Assignment(instance, best.goal, best.standing, budget, role, seed))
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
                self._hold_meeting()
            else:
                self.urgent_news.wait(_SECONDS_BETWEEN_LOOKS)
                self._hear_what_has_come()

    def _hear_what_has_come(self) -> None:
        self.urgent_news.clear()
        while unheard := [worker for worker in self._workers if not worker.link.inbox.empty()]:
            self._hear(unheard[0], unheard[0].link.inbox.get())
            if self._best.is_settled:
                return
            self.urgent_news.clear()
        self._pass_on_news()

    def _hold_meeting(self) -> None:
        """The workers are heard in the order of their numbers, whichever came first."""
        self._best.log.turn_begins("exchange")
        for worker in list(self._workers):
            message = None
            while not isinstance(message, Mark):
                self._hear(worker, message := worker.link.inbox.get())
                if self._best.is_settled:
                    return
        self._pass_on_news()
        for worker in self._workers:
            worker.link.send(Mark.MEETING)

    def _hear(self, worker: WorkerProcess, message: Message) -> None:
        match message:
            case News():
                self._take_in(worker, message, self._best.budget)
            case Timesheet(usage):
                self._best.log.job_has_used(worker.job, usage)
            case InternalError():
                raise InternalError(f"in job {worker.job}, {message}")
            case Mark.END:
                self._dismiss(worker)

    def _take_in(self, worker: WorkerProcess, news: News, budget: Budget) -> None:
        with self._best.log.news_from(worker.job, news.technique):
            self._best.offer_standing(news.standing, budget)

    def _pass_on_news(self) -> None:
        if self._best.standing != self._passed_on:
            self._passed_on = self._best.standing
            for worker in self._workers:
                worker.link.send(News(self._passed_on))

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
        if self._best.is_urgent(news.standing):
            self.urgent_news.set()
