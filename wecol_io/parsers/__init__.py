"""Each format's syntax: from text to `Records`. What a column means is decided in `columns`."""
