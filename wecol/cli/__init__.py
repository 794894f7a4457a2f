"""The `wecol` command. Its interface is the command line, not this package."""

__all__: list[str] = []
