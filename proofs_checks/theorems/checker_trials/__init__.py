"""Seeded colorings and proofs, true or false by a hair, on which the core must agree with Coq.

Nothing here calls the core or a solver. A trial need not be what it is meant to be, since its
verdict comes from the verified checker alone.
"""
