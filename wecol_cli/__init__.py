"""The command is in `wecol.cli`. Scripts that an earlier release installed start it from here."""

__all__: list[str] = []
