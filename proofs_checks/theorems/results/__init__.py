"""The verified checkers at work on a user's result."""
