"""The same colorings as `colorers` gives, computed in a way that suits long traces."""
