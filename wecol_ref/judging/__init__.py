"""The core's verdicts for users: their arguments checked, and their reasons in words."""
