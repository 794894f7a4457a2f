"""Best-fit: each item goes into the fullest bin that has room, which bisection finds."""

from bisect import bisect_left, insort


def color(capacity, vertices, edges):
    rooms, bins = [], []
    for _, _, size in edges:
        place = bisect_left(rooms, (size, 0))
        if place < len(rooms):
            room, number = rooms.pop(place)
        else:
            room, number = capacity, len(rooms)
        insort(rooms, (room - size, number))
        bins.append(number)
    return bins
