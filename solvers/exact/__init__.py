"""Techniques that decide whether k colors suffice."""
