"""Seeded inputs on which the Python must give Coq's answers.

The colorers get instances. The checkers get colorings and proofs that only just hold or fail, and
those are made without the core or a solver. `small_claims.py` makes as many small ones as are asked
for, and the other files a few that are large or malformed. Such a trial need not be what it is
meant to be, since its verdict comes from the verified checker alone.
"""
