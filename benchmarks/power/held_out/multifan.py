"""Vizing's fan on a multigraph, with the smaller of Vizing's and Shannon's palettes."""

from collections import Counter


def color(capacity, vertices, edges):
    delta = max(Counter(end for u, v, _ in edges for end in (u, v)).values(), default=0)
    mu = max(Counter((min(u, v), max(u, v)) for u, v, _ in edges).values(), default=0)
    palette = set(range(min(delta + mu, 3 * delta // 2)))
    at, colors = [{} for _ in range(vertices)], [None] * len(edges)

    def other(edge, x):
        return edges[edge][0] + edges[edge][1] - x

    def missing(x):
        return palette - at[x].keys()

    def recolor(changes):
        for edge in changes:
            for end in edges[edge][:2]:
                at[end].pop(colors[edge], None)
        for edge, c in changes.items():
            colors[edge] = c
            for end in edges[edge][:2]:
                at[end][c] = edge

    def chain(x, a, b):
        changes = {}
        while a in at[x]:
            changes[at[x][a]] = b
            x, a, b = other(at[x][a], x), b, a
        return changes, x

    def fold(u, fan):
        while fan:
            edge = fan.pop()
            freed = colors[edge]
            recolor({edge: min(missing(u) & missing(other(edge, u)))})
            fan = fan[: next((i + 1 for i, e in enumerate(fan) if freed not in at[other(e, u)]), 0)]

    def insert(edge, u):
        fan = [edge]
        while not missing(u) & missing(tip := other(fan[-1], u)):
            for i, earlier in enumerate(fan):
                x = other(earlier, u)
                if x != tip and (shared := missing(x) & missing(tip)):
                    a, b = min(missing(u)), min(shared)
                    changes, end = chain(x, a, b)
                    if end != u:
                        recolor(changes)
                        return fold(u, fan[: i + 1])
                    recolor(chain(tip, a, b)[0])
                    return fold(u, fan)
            wanted = (at[u][c] for e in fan for c in sorted(missing(other(e, u))))
            fan.append(next(e for e in wanted if e not in fan))
        return fold(u, fan)

    for edge, (u, _, _) in enumerate(edges):
        insert(edge, u)
    return colors
