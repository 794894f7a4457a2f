"""First-fit: each item goes into the first bin that has room."""


def color(capacity, vertices, edges):
    loads, bins = [], []
    for _, _, size in edges:
        place = 0
        while place < len(loads) and loads[place] + size > capacity:
            place += 1
        if place == len(loads):
            loads.append(0)
        loads[place] += size
        bins.append(place)
    return bins
