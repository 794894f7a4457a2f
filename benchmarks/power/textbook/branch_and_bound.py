"""After Martello and Toth: first-fit decreasing, the bound L2, and a search item by item."""


def lower_bound(sizes, capacity):
    best = 1
    for least in {0, *(size for size in sizes if 2 * size <= capacity)}:
        alone = [size for size in sizes if size > capacity - least]
        large = [size for size in sizes if 2 * size > capacity and size <= capacity - least]
        small = [size for size in sizes if size >= least and 2 * size <= capacity]
        over = sum(small) - (len(large) * capacity - sum(large))
        best = max(best, len(alone) + len(large) + max(0, (over + capacity - 1) // capacity))
    return best


def first_fit(sizes, capacity):
    rooms, bins = [capacity] * len(sizes), []
    for size in sizes:
        bins.append(next(place for place, room in enumerate(rooms) if room >= size))
        rooms[bins[-1]] -= size
    return bins


def color(capacity, vertices, edges):
    order = sorted(range(len(edges)), key=lambda item: -edges[item][2])
    sizes = [edges[item][2] for item in order]
    best, bound = first_fit(sizes, capacity), lower_bound(sizes, capacity)
    fewest, rooms, bins = len(set(best)), [], [0] * len(sizes)

    def search(i):
        nonlocal best, fewest
        if fewest <= bound or len(rooms) >= fewest:
            return
        if i == len(sizes):
            best, fewest = bins[:], len(rooms)
            return
        wasted = sum(room for room in rooms if room < sizes[-1])
        if sum(sizes) + wasted > (fewest - 1) * capacity:
            return
        exact = sizes[i] in rooms  # A bin that the item fills dominates every other.
        tried = set()
        for place, room in enumerate(rooms):
            if room < sizes[i] or room in tried or (exact and room != sizes[i]):
                continue
            tried.add(room)
            bins[i] = place
            rooms[place] -= sizes[i]
            search(i + 1)
            rooms[place] += sizes[i]
        if not exact:
            bins[i] = len(rooms)
            rooms.append(capacity - sizes[i])
            search(i + 1)
            rooms.pop()

    search(0)
    return [place for _, place in sorted(zip(order, best, strict=True))]
