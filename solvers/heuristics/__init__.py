"""The algorithms that give a coloring, and prove nothing."""
