"""After Gabow: halves a bipartite multigraph along trails, or takes off a matching."""


def halves(edges, part):
    at = {}
    for edge in part:
        for end in edges[edge][:2]:
            at.setdefault(end, set()).add(edge)
    sides = [[], []]

    def walk(x):
        side = 0
        while at[x]:
            edge = at[x].pop()
            x = edges[edge][0] + edges[edge][1] - x
            at[x].remove(edge)
            sides[side].append(edge)
            side = 1 - side

    for x in at:
        if len(at[x]) % 2 == 1:
            walk(x)
    for x in at:
        walk(x)
    return sides


def covering_matching(edges, part, delta):
    """Covers each vertex of degree delta. One of lower degree may be uncovered to that end."""
    at, mate = {}, {}
    for edge in part:
        u, v, _ = edges[edge]
        at.setdefault(u, []).append((v, edge))
        at.setdefault(v, []).append((u, edge))
    for root in at:
        if len(at[root]) < delta or root in mate:
            continue
        came_by, queue = {}, [root]
        for x in queue:
            if len(at[x]) < delta:
                y = mate.pop(x)[0]
                break
            fresh = {y: edge for y, edge in at[x] if y not in came_by}
            came_by.update((y, (x, edge)) for y, edge in fresh.items())
            y = next((y for y in fresh if y not in mate), None)
            if y is not None:
                break
            queue.extend(mate[y][0] for y in fresh)
        while y is not None:
            x, edge = came_by[y]
            before = mate[x][0] if x in mate else None
            mate[x], mate[y] = (y, edge), (x, edge)
            y = before
    return {edge for _, edge in mate.values()}


def color(capacity, vertices, edges):
    degree, colors = [0] * vertices, [None] * len(edges)
    for u, v, _ in edges:
        degree[u] += 1
        degree[v] += 1

    def paint(part, delta, first):
        if not part:
            return
        if delta % 2 == 1:
            matching = covering_matching(edges, part, delta)
            for edge in matching:
                colors[edge] = first
            paint([edge for edge in part if edge not in matching], delta - 1, first + 1)
        else:
            left, right = halves(edges, part)
            paint(left, delta // 2, first)
            paint(right, delta // 2, first + delta // 2)

    paint(list(range(len(edges))), max(degree, default=0), 0)
    return colors
