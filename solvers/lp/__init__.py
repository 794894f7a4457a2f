"""Techniques that give a lower bound, as a certificate."""
