"""Opponents of an online colorer, which choose each edge after seeing the colors so far."""
