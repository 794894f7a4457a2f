"""Stored results: reading one, and holding its claims against an instance."""
