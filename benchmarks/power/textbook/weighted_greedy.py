"""From the heaviest edge down, the lowest color that has room at both ends."""

from collections import Counter


def color(capacity, vertices, edges):
    load, colors = Counter(), [0] * len(edges)
    for edge in sorted(range(len(edges)), key=lambda edge: -edges[edge][2]):
        u, v, weight = edges[edge]
        c = 0
        while load[u, c] + weight > capacity or load[v, c] + weight > capacity:
            c += 1
        load[u, c] += weight
        load[v, c] += weight
        colors[edge] = c
    return colors
