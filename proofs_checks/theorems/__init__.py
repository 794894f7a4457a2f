"""Is the paper right? The theorems in Coq, and the colorings that its model computes."""
