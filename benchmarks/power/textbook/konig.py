"""König's theorem: delta colors on a bipartite multigraph, by swaps along alternating paths."""


def color(capacity, vertices, edges):
    degree = [0] * vertices
    for u, v, _ in edges:
        degree[u] += 1
        degree[v] += 1
    delta = max(degree, default=0)
    at = [{} for _ in range(vertices)]
    colors = [None] * len(edges)

    def free(x):
        return next(c for c in range(delta) if c not in at[x])

    def swap(x, a, b):
        path, c = [], a
        while c in at[x]:
            edge = at[x][c]
            path.append(edge)
            x = edges[edge][0] + edges[edge][1] - x
            c = a + b - c
        for edge in path:
            for end in edges[edge][:2]:
                del at[end][colors[edge]]
        for edge in path:
            colors[edge] = a + b - colors[edge]
            for end in edges[edge][:2]:
                at[end][colors[edge]] = edge

    for edge, (u, v, _) in enumerate(edges):
        a, b = free(u), free(v)
        if a in at[v]:
            swap(v, a, b)
        colors[edge] = a
        at[u][a] = edge
        at[v][a] = edge
    return colors
