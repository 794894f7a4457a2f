"""The structure of a graph, whatever its weights: classes, blocks and cycles."""
