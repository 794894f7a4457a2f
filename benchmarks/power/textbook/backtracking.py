"""Weighted edge coloring by backtracking: heaviest edge first, and one new color at a time."""


def color(capacity, vertices, edges):
    order = sorted(range(len(edges)), key=lambda edge: (-edges[edge][2], edges[edge]))
    colors, total = [0] * len(edges), [0] * vertices
    for u, v, weight in edges:
        total[u] += weight
        total[v] += weight

    def extend(i, used, k, load):
        if i == len(order):
            return True
        u, v, weight = edges[order[i]]
        is_twin = i > 0 and edges[order[i - 1]] == edges[order[i]]
        first = colors[order[i - 1]] if is_twin else 0
        for c in range(first, min(used + 1, k)):
            if load[u][c] + weight <= capacity and load[v][c] + weight <= capacity:
                colors[order[i]] = c
                load[u][c] += weight
                load[v][c] += weight
                if extend(i + 1, max(used, c + 1), k, load):
                    return True
                load[u][c] -= weight
                load[v][c] -= weight
        return False

    k = max(1, (max(total, default=0) + capacity - 1) // capacity)
    while not extend(0, 0, k, [[0] * k for _ in range(vertices)]):
        k += 1
    return colors
