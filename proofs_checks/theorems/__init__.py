"""The theorems in Coq, how Coq is run, and what it computes on trials and on a user's result."""
