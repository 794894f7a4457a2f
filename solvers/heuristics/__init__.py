"""Techniques that give a coloring, and prove nothing."""
