"""Vizing's own proof: a free color if there is one, else a fan that grows until a color repeats."""


def color(capacity, vertices, edges):
    degree = [0] * vertices
    for u, v, _ in edges:
        degree[u] += 1
        degree[v] += 1
    palette = range(max(degree, default=0) + 1)
    at = [{} for _ in range(vertices)]

    def missing(x):
        return [c for c in palette if c not in at[x]]

    def walk(x, a, b):
        path = [x]
        while a in at[path[-1]]:
            path.append(at[path[-1]][a])
            a, b = b, a
        return path

    def flip(path, a, b):
        for x in path:
            by_a, by_b = at[x].pop(a, None), at[x].pop(b, None)
            if by_a is not None:
                at[x][b] = by_a
            if by_b is not None:
                at[x][a] = by_b

    def shift(u, fan, wanted):
        for i, x in enumerate(fan):
            if i > 0:
                del at[x][wanted[i - 1]]
            at[x][wanted[i]] = u
            at[u][wanted[i]] = x

    def insert(u, v):
        fan, wanted = [v], []
        while True:
            shared = [c for c in missing(fan[-1]) if c not in at[u]]
            if shared:
                return shift(u, fan, [*wanted, shared[0]])
            b = missing(fan[-1])[0]
            if b in wanted:
                break
            wanted.append(b)
            fan.append(at[u][b])
        a, j = missing(u)[0], wanted.index(b)
        path = walk(fan[j], a, b)
        if path[-1] != u:
            flip(path, a, b)
            return shift(u, fan[: j + 1], [*wanted[:j], a])
        flip(walk(fan[-1], a, b), a, b)
        return shift(u, fan, [*wanted, a])

    for u, v, _ in edges:
        insert(u, v)
    colors = {(x, y): c for x in range(vertices) for c, y in at[x].items()}
    return [colors[u, v] for u, v, _ in edges]
