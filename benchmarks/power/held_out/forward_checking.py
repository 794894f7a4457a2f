"""Weighted edge coloring as a constraint solver does it: the edge with the fewest options first."""


def color(capacity, vertices, edges):
    ends = sorted({end for u, v, _ in edges for end in (u, v)})
    colors = {}

    def options(edge, rooms):
        u, v, weight = edges[edge]
        return [c for c, room in enumerate(rooms) if min(room[u], room[v]) >= weight]

    def has_room(x, left, rooms):
        weights = [edges[edge][2] for edge in left if x in edges[edge][:2]]
        least = min(weights, default=0)
        return sum(weights) <= sum(room[x] for room in rooms if room[x] >= least)

    def solve(left, rooms):
        if not left:
            return True
        edge = min(left, key=lambda edge: (len(options(edge, rooms)), -edges[edge][2]))
        u, v, weight = edges[edge]
        rest = [other for other in left if other != edge]
        for c in options(edge, rooms):
            if rooms[c] in rooms[:c]:
                continue
            colors[edge] = c
            rooms[c][u] -= weight
            rooms[c][v] -= weight
            if has_room(u, rest, rooms) and has_room(v, rest, rooms) and solve(rest, rooms):
                return True
            rooms[c][u] += weight
            rooms[c][v] += weight
        return False

    heavy = [sum(1 for u, v, w in edges if x in (u, v) and 2 * w > capacity) for x in ends]
    k = max(heavy, default=0)
    while not solve(list(range(len(edges))), [dict.fromkeys(ends, capacity) for _ in range(k)]):
        k += 1
    return [colors[edge] for edge in range(len(edges))]
