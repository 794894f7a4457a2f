"""The exceptions that the core raises."""


class WecolError(Exception):
    """The root of every wecol exception."""


class InputError(WecolError, ValueError):
    """The input or an argument is unusable. The message gives the cause and the remedy."""
