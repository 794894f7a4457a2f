"""First-fit decreasing, which fills one bin at a time from the items that are left."""


def color(capacity, vertices, edges):
    left = sorted(range(len(edges)), key=lambda item: edges[item][2], reverse=True)
    bins, number = [0] * len(edges), 0
    while left:
        room, passed_over = capacity, []
        for item in left:
            if edges[item][2] <= room:
                room -= edges[item][2]
                bins[item] = number
            else:
                passed_over.append(item)
        left = passed_over
        number += 1
    return bins
