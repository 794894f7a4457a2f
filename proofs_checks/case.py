"""The first release had `Case` here, and its pickles say so."""

from .kit.case import Case

__all__ = ["Case"]
