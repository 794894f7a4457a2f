"""A job other than the first. It has a process to itself, with job 1 on its standard streams."""

import os
import pickle
import sys
from typing import IO

from wecol_ref import InternalError

from .. import roles
from ..driver import Driver, Team
from ..incumbent import Incumbent
from ..search_log import TimedLog
from .link import Link
from .messages import Assignment, Mark, Message, News, Timesheet


class Worker(Team):
    """Plays its role, tells job 1 of each find, and takes in what job 1 passes on.

    Args:
        assignment: What to work on.
        incoming: The pipe from job 1. When that closes, this process ends.
        outgoing: The pipe to job 1.
    """

    def __init__(self, assignment: Assignment, incoming: IO[bytes], outgoing: IO[bytes]) -> None:
        super().__init__(assignment.role)
        self._assignment, budget, goal = assignment, assignment.budget, assignment.goal
        self._log = TimedLog(budget)
        self._best = Incumbent(
            assignment.instance,
            budget,
            goal.enough,
            give_up_above=goal.give_up_above,
            needs_proof=goal.needs_proof,
            progress=self._report,
            log=self._log,
        )
        self._is_listening = False
        self._next_meeting = roles.WORK_ALONE
        self._link = Link(incoming, outgoing, self._on_arrival)

    def run(self) -> None:
        """Search until there is an answer or the budget is spent."""
        try:
            self._take_in(News(self._assignment.standing))
            Driver(self._best, self._assignment.seed, self).run()
        except InternalError as fault:
            self._link.send(fault)
        self._link.finish_sending()

    def exchange_news(self) -> None:
        """Take in what has come. Under a work limit, do so only at a meeting."""
        budget, inbox = self._best.budget, self._link.inbox
        self._link.send(Timesheet(self._log.usage()))
        if not budget.repeatable:
            self.urgent_news.clear()
            while not inbox.empty():
                self._take_in(inbox.get())
                self.urgent_news.clear()
        elif budget.spent >= self._next_meeting and self._best.searching:
            self._link.send(Mark.MEETING)
            while (message := inbox.get()) is not Mark.MEETING:
                self._take_in(message)
            self._next_meeting = roles.GROWTH_BETWEEN_MEETINGS * budget.spent

    def _take_in(self, message: Message) -> None:
        if isinstance(message, News):
            self._log.turn_begins("exchange")
            self._is_listening = True
            self._best.offer_standing(message.standing)
            self._is_listening = False

    def _report(self, lower: int, upper: int) -> None:
        if not self._is_listening:  # Job 1 need not hear its own news.
            self._link.send(Timesheet(self._log.usage()))
            self._link.send(News(self._best.standing, self._log.technique))

    def _on_arrival(self, message: Message) -> None:
        if message is Mark.END:  # Job 1 has been killed.
            os._exit(0)
        if isinstance(message, News) and self._best.is_urgent(message.standing):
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
