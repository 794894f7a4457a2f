"""After Korf: fills the bin of the largest item in each maximal way, within the waste allowed."""


def completions(items, room, slack, smallest_left_out):
    if sum(size for size, _ in items) < room - slack:
        return
    if not items:
        if room < smallest_left_out:
            yield [], room
        return
    size = items[0][0]
    if size <= room:
        for chosen, waste in completions(items[1:], room - size, slack, smallest_left_out):
            yield [items[0], *chosen], waste
    smaller = [item for item in items if item[0] < size]
    yield from completions(smaller, room, slack, size)


def pack(items, capacity, count):
    if not items:
        return []
    slack = count * capacity - sum(size for size, _ in items)
    if count == 0 or sum(1 for size, _ in items if 2 * size > capacity) > count:
        return None
    ways = completions(items[1:], capacity - items[0][0], slack, capacity + 1)
    for chosen, _ in sorted(ways, key=lambda way: way[1]):
        rest = pack([item for item in items[1:] if item not in chosen], capacity, count - 1)
        if rest is not None:
            return [[items[0], *chosen], *rest]
    return None


def color(capacity, vertices, edges):
    items = sorted(((edge[2], item) for item, edge in enumerate(edges)), reverse=True)
    count = sum(size for size, _ in items) // capacity
    while (packing := pack(items, capacity, count)) is None:
        count += 1
    bins = {item: place for place, content in enumerate(packing) for _, item in content}
    return [bins[item] for item in range(len(edges))]
