"""What the checkers of lower bounds share: how they fail, and how they count their work."""

DEFAULT_EFFORT = 10_000_000


class Invalid(Exception):
    """The proof proves nothing, for the reason given."""


class OutOfEffort(Exception):
    """The proof was neither established nor refuted. It may name a limit that it passed."""


class Effort:
    """A proof is untrusted input, so a checker pays for each piece of work before it does it."""

    def __init__(self, steps: float) -> None:
        self.left = steps

    def spend(self, steps: float) -> None:
        self.left -= steps
        if self.left < 0:
            raise OutOfEffort
