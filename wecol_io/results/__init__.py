"""Stored results: loading one, matching it to an instance's rows, and the verdict on it."""
