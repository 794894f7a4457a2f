"""Fixes a bin where Martello and Toth's dominance allows, and else merges two items."""


def pack(items, capacity, count):
    """Each item is a size and the input items that it stands for."""
    if len(items) <= count:
        return [members for _, members in items]
    if count == 0 or sum(size for size, _ in items) > count * capacity:
        return None
    (size, members), *rest = sorted(items, reverse=True)
    fitting = [item for item in rest if size + item[0] <= capacity]
    if not fitting:
        packing = pack(rest, capacity, count - 1)
        return None if packing is None else [members, *packing]
    takes_one_only = len(fitting) < 2 or size + fitting[-1][0] + fitting[-2][0] > capacity
    if takes_one_only or size + fitting[0][0] == capacity:
        fitting = fitting[:1]
    previous = None
    for item in fitting:
        if item[0] != previous:
            others = [other for other in rest if other is not item]
            packing = pack([(size + item[0], members + item[1]), *others], capacity, count)
            if packing is not None:
                return packing
        previous = item[0]
    return None


def color(capacity, vertices, edges):
    items = [(edge[2], [item]) for item, edge in enumerate(edges)]
    count = sum(1 for size, _ in items if 2 * size > capacity)
    while (packing := pack(items, capacity, count)) is None:
        count += 1
    bins = {item: place for place, members in enumerate(packing) for item in members}
    return [bins[item] for item in range(len(edges))]
