"""One module for each command, with `register` for its arguments and `run` for its work.

Anything heavy is imported inside `run`, so that `wecol --help` and `wecol verify` start at once.
"""
