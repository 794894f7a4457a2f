from wecol.cli.main import main

__all__ = ["main"]
