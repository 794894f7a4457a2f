"""Misra and Gries: delta + 1 colors on a simple graph, by a maximal fan and one inverted path."""


def color(capacity, vertices, edges):
    at = [{} for _ in range(vertices)]
    colors = {}

    def free(x):
        c = 0
        while c in at[x]:
            c += 1
        return c

    def paint(x, y, c):
        colors[x, y] = colors[y, x] = c
        at[x][c] = y
        at[y][c] = x

    def erase(x, y):
        c = colors[x, y]
        del at[x][c], at[y][c]
        return c

    def maximal_fan(u, v):
        fan, unused = [v], dict(at[u])
        while True:
            for c in unused:
                if c not in at[fan[-1]]:
                    fan.append(unused.pop(c))
                    break
            else:
                return fan

    def invert(x, c, d):
        path = []
        while d in at[x]:
            y = at[x][d]
            erase(x, y)
            path.append((x, y, c))
            x, c, d = y, d, c
        for x, y, new in path:
            paint(x, y, new)

    for u, v, _ in edges:
        fan = maximal_fan(u, v)
        c, d = free(u), free(fan[-1])
        invert(u, c, d)
        last = 0
        while d in at[fan[last]]:
            last += 1
        for i in range(last):
            paint(u, fan[i], erase(u, fan[i + 1]))
        paint(u, fan[last], d)
    return [colors[u, v] for u, v, _ in edges]
