"""How the command prints an answer, and puts its evidence as JSON."""
