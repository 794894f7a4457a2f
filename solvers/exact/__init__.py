"""The algorithms that decide whether k colors suffice."""
