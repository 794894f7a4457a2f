"""Whether one answer to one case is right."""
