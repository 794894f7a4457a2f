"""The least capacity at which k colors suffice. docs/capacity.md says how it is found."""
