"""Instances from Python objects: rows, graphs, frames, matrices and sizes to pack."""
