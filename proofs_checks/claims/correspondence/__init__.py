"""Tests that the Python corresponds to what is proved. Each returns its scope, or raises Broken."""
