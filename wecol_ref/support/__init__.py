"""Text, signals and optional imports: what the rest needs, and no answer rests on."""
