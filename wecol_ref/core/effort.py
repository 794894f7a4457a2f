"""What the checkers of lower bounds share: how they fail, and how they count time and memory.

A proof is untrusted input, so a checker pays for its work piece by piece, as it goes. A step is
at most about a microsecond; `benchmarks/checker_costs.py` measures that on the worst inputs that we
know. Only a few passes over the instance's edges are free, and only while the numbers are short.

No verdict depends on these prices. A wrong one could only make a check slow, or undecided.
"""

from fractions import Fraction

DEFAULT_EFFORT = 10_000_000
BYTES_PER_STEP = 25  # so 250 MB at the default effort


class Invalid(Exception):
    """The proof proves nothing, for the reason given."""


class OutOfEffort(Exception):
    """The proof was neither established nor refuted. It may name a limit that it passed."""


class Effort:
    """The steps that are left, and the memory that a checker may use."""

    def __init__(self, steps: float) -> None:
        self.left = steps
        self._allowed_bytes = BYTES_PER_STEP * max(steps, DEFAULT_EFFORT)
        self._held_bytes = 0.0
        self._bytes_by_use: dict[str, float] = {}

    def spend(self, steps: float) -> None:
        self.left -= steps
        if self.left < 0:
            raise OutOfEffort

    def hold(self, use: str, size: float) -> None:
        """From now on, so many bytes are needed for this use."""
        self._held_bytes += size - self._bytes_by_use.get(use, 0)
        self._bytes_by_use[use] = size
        if self._held_bytes > self._allowed_bytes:
            self.left = -1  # More effort would allow more memory.
            raise OutOfEffort(f"it needs over {self._allowed_bytes // 10**6:,.0f} MB")

    def keep(self, size: float) -> None:
        """So many more bytes are needed until the end of the check."""
        self.hold("until the end", self._bytes_by_use.get("until the end", 0) + size)


def require_at_most(most: int, count: int, what: str) -> None:
    if count > most:
        raise OutOfEffort(f"it has over {most:,} {what}")


def slowdown(number: int | Fraction) -> float:
    """How many times longer arithmetic takes on such a number than on a short integer."""
    if isinstance(number, int):
        length = number.bit_length() / 1000
        return 1 + length + length**2
    return 6 * slowdown(number.denominator) + 8


def price_of_product(bits: int, other_bits: int) -> float:
    """The steps to multiply or divide two numbers of these lengths, or to find their gcd."""
    return 0.5 + bits * (other_bits + 200) / 200_000


def bytes_of(number: int | Fraction) -> float:
    """The memory that such a number takes, with a reference to it."""
    if isinstance(number, int):
        return 40 + number.bit_length() / 7
    return 50 + 2 * bytes_of(number.denominator)
