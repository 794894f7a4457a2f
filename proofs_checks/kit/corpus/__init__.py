"""The test cases. `cases.jsonl` holds those of edition 1, and the others are made as needed."""
