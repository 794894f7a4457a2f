"""Answers for people, in the names and units of their own input."""
