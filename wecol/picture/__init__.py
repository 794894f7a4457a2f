"""Pictures of colorings, through matplotlib."""
