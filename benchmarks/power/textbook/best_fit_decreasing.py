"""Best-fit decreasing: from the largest item down, each into the fullest bin that has room."""


def color(capacity, vertices, edges):
    sizes = [size for _, _, size in edges]
    rooms, bins = [], [0] * len(sizes)
    for item in sorted(range(len(sizes)), key=lambda item: -sizes[item]):
        best = None
        for place, room in enumerate(rooms):
            if room >= sizes[item] and (best is None or room < rooms[best]):
                best = place
        if best is None:
            best = len(rooms)
            rooms.append(capacity)
        rooms[best] -= sizes[item]
        bins[item] = best
    return bins
