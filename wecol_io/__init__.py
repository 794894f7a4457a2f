"""Turns people's files and objects into an `Instance`, and answers back into their own terms.

Its public names are those that `wecol` gives. The modules inside the package are private.
"""

__all__: list[str] = []
