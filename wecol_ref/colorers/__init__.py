"""The algorithms as their papers write them: plain dicts, sets and exact numbers."""
