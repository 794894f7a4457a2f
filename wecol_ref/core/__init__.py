"""All that a sceptic must trust. Nothing here imports from outside this folder."""
