"""The corpus: `cases.jsonl` is the data, and the modules that end in `_cases` are its recipes."""
