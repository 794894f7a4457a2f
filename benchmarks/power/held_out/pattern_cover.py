"""The cutting-stock model: covers the demand for each size by maximal patterns, with a memo."""


def patterns(sizes, demand, room):
    if not sizes:
        return [((), room)]
    most = demand[0] if sizes[0] == 0 else min(demand[0], room // sizes[0])
    return [
        ((copies, *rest), left)
        for copies in range(most, -1, -1)
        for rest, left in patterns(sizes[1:], demand[1:], room - copies * sizes[0])
    ]


def color(capacity, vertices, edges):
    sizes = sorted({size for _, _, size in edges}, reverse=True)
    groups = [[item for item, edge in enumerate(edges) if edge[2] == size] for size in sizes]
    memo = {}

    def cover(demand):
        if not any(demand):
            return []
        if demand not in memo:
            first = next(kind for kind, wanted in enumerate(demand) if wanted > 0)
            volume = sum(size * wanted for size, wanted in zip(sizes, demand, strict=True))
            bound, best = (volume + capacity - 1) // capacity, None
            for pattern, left in patterns(sizes, demand, capacity):
                rest = tuple(wanted - pattern[kind] for kind, wanted in enumerate(demand))
                is_maximal = all(size > left or rest[kind] == 0 for kind, size in enumerate(sizes))
                if pattern[first] == 0 or not is_maximal:
                    continue
                if best is not None and volume - capacity + left > (len(best) - 2) * capacity:
                    continue
                found = [pattern, *cover(rest)]
                if best is None or len(found) < len(best):
                    best = found
                if len(best) <= bound:
                    break
            memo[demand] = best
        return memo[demand]

    bins = [0] * len(edges)
    for place, pattern in enumerate(cover(tuple(map(len, groups)))):
        for kind, copies in enumerate(pattern):
            for _ in range(copies):
                bins[groups[kind].pop()] = place
    return bins
