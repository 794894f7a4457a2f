"""Messages that name an option, which Python spells `capacity=C` and the command as a flag.

    raise InputError("give the link's capacity with " + option("capacity", placeholder="C"))

The sum is a `Message`: a `str` in Python's spelling that remembers its options, so that the
command can spell them in its own way. Extend one with `+`. An f-string would forget the options.
"""

from collections.abc import Iterable
from typing import NamedTuple, Self


class Option(NamedTuple):
    """An argument's name, with the value or the placeholder that a message shows for it."""

    name: str
    value: object = None
    placeholder: str | tuple[str, ...] = ""

    def __str__(self) -> str:
        if isinstance(self.placeholder, tuple):
            return f"{self.name}=({', '.join(self.placeholder)})"
        return f"{self.name}={self.placeholder if self.value is None else repr(self.value)}"


class Message(str):
    """Text and options, in order. It is pickled with its parts."""

    parts: tuple[str | Option, ...]

    def __new__(cls, *parts: str | Option) -> Self:
        message = super().__new__(cls, "".join(map(str, parts)))
        message.parts = parts
        return message

    def __add__(self, other: str) -> "Message":
        return Message(*self.parts, *parts_of(other))

    def __radd__(self, other: str) -> "Message":
        return Message(other, *self.parts)

    def join(self, texts: Iterable[str]) -> "Message":
        parts = [part for text in texts for part in (*self.parts, *parts_of(text))]
        return Message(*parts[len(self.parts) :])


def option(name: str, value: object = None, *, placeholder: str | tuple[str, ...] = "") -> Message:
    """An option as a part of a message. A switch has the value True.

    >>> print("use " + option("drop_loops", True) + ", or give " + option("ends", ("from", "to")))
    use drop_loops=True, or give ends=('from', 'to')
    """
    return Message(Option(name, value, placeholder))


def parts_of(text: str) -> tuple[str | Option, ...]:
    return text.parts if isinstance(text, Message) else (text,)


def message_of(error: BaseException) -> str:
    """As `str(error)`, but with its options, as in `f"{path}: " + message_of(error)`."""
    given = error.args[0] if error.args else None
    return given if isinstance(given, Message) else str(error)
