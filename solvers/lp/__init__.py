"""The pattern LP, solved by column generation. Start with `pattern_lp.py`."""
