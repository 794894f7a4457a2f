"""The chromatic index by branch and bound, always on the edge that sees the most colors."""


def color(capacity, vertices, edges):
    degree = [0] * vertices
    for u, v, _ in edges:
        degree[u] += 1
        degree[v] += 1
    largest_matching = max(1, sum(1 for d in degree if d > 0) // 2)
    bound = max([(len(edges) + largest_matching - 1) // largest_matching, *degree])
    best, fewest = list(range(len(edges))), len(edges)
    seen, colors = [0] * vertices, [0] * len(edges)

    def blocked(edge):
        return seen[edges[edge][0]] | seen[edges[edge][1]]

    def search(left, used):
        nonlocal best, fewest
        if not left:
            best, fewest = colors[:], used
            return
        edge = max(left, key=lambda edge: blocked(edge).bit_count())
        u, v, _ = edges[edge]
        for c in range(used + 1):
            if fewest <= bound or max(used, c + 1) >= fewest:
                return
            if not blocked(edge) >> c & 1:
                colors[edge] = c
                seen[u] += 1 << c
                seen[v] += 1 << c
                search([other for other in left if other != edge], max(used, c + 1))
                seen[u] -= 1 << c
                seen[v] -= 1 << c

    search(list(range(len(edges))), 0)
    return best
