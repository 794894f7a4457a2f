"""The least capacity at which k colors suffice. docs/guide/capacity.md says how it is found."""
