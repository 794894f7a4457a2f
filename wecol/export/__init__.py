"""The textbook model as a file for another solver."""
