"""Messages to and from another process, over two pipes."""

import pickle
import signal
from collections.abc import Callable
from contextlib import suppress
from queue import SimpleQueue
from threading import Thread
from typing import IO

from wecol_ref.support.signals import is_posix

from .messages import Assignment, Mark, Message


class Link:
    """One thread reads and another writes, so that a busy or dead process holds up nobody.

    Args:
        incoming: The pipe from the other process.
        outgoing: The pipe to it.
        on_arrival: Called in the reading thread with each message, once that is in the inbox.

    Attributes:
        inbox: The messages that have come, in order. The last one is `Mark.END`.
    """

    def __init__(
        self, incoming: IO[bytes], outgoing: IO[bytes], on_arrival: Callable[[Message], None]
    ) -> None:
        self.inbox: SimpleQueue[Message] = SimpleQueue()
        self._outbox: SimpleQueue[bytes | None] = SimpleQueue()
        self._reader = Thread(target=self._read, args=(incoming, on_arrival), daemon=True)
        self._writer = Thread(target=self._write, args=(outgoing,), daemon=True)
        self._reader.start()
        self._writer.start()

    def send(self, message: Assignment | Message) -> None:
        """Return at once. If the other process has ended, the message is dropped.

        Args:
            message: It is sent as it is now, whatever happens to it later.
        """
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
