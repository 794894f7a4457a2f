"""A second module of a user's, which their colorers call."""

from fractions import Fraction


def size_class(weight):
    try:
        return min(int(1 / Fraction(weight)), 3)
    except ZeroDivisionError:
        return 3
