"""The exceptions that the core raises."""


class WecolError(Exception):
    """The root of every wecol exception.

    Examples:
        >>> issubclass(InputError, WecolError)
        True
    """


class InputError(WecolError, ValueError):
    """The input or an argument is unusable. The message gives the cause and the remedy.

    Examples:
        >>> from wecol import Instance
        >>> try:
        ...     Instance([("a", "a", 1)])
        ... except InputError as error:
        ...     print(error)
        edge 0: a loop at 'a'; an edge needs two different ends
    """
