"""Shannon's theorem: floor(3 delta / 2) colors on any multigraph."""


def color(capacity, vertices, edges):
    degree = [0] * vertices
    for u, v, _ in edges:
        degree[u] += 1
        degree[v] += 1
    palette = range(3 * max(degree, default=0) // 2)
    at = [{} for _ in range(vertices)]
    colors = [None] * len(edges)

    def free_at_both(x, y):
        return next((c for c in palette if c not in at[x] and c not in at[y]), None)

    def other(edge, x):
        return edges[edge][0] + edges[edge][1] - x

    def paint(edge, c):
        colors[edge] = c
        for end in edges[edge][:2]:
            at[end][c] = edge

    def erase(edge):
        for end in edges[edge][:2]:
            del at[end][colors[edge]]

    def chain(x, a, b):
        path = []
        while a in at[x]:
            path.append(at[x][a])
            x = other(path[-1], x)
            a, b = b, a
        return path, x

    def swap(path, a, b):
        for edge in path:
            erase(edge)
        for edge in path:
            paint(edge, a + b - colors[edge])

    def make_room(u, v):
        alpha = free_at_both(v, v)
        blocker = at[u][alpha]
        w = other(blocker, u)
        gamma = free_at_both(u, w)
        if gamma is None:
            beta, gamma = free_at_both(v, w), free_at_both(u, u)
            path, end = chain(v, gamma, beta)
            if end != u:
                swap(path, beta, gamma)
                return gamma
            path, end = chain(w, gamma, beta)
            swap(path, beta, gamma)
        erase(blocker)
        paint(blocker, gamma)
        return alpha

    for edge, (u, v, _) in enumerate(edges):
        c = free_at_both(u, v)
        if c is None:
            c = make_room(u, v)
        paint(edge, c)
    return colors
