"""The least capacity at which k colors suffice. docs/background/methods.md has the method."""
