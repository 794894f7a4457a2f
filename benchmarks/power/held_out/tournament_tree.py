"""First-fit decreasing in O(n log n): a tree over the bins holds the most room below each node."""


def color(capacity, vertices, edges):
    leaves = 1
    while leaves < len(edges):
        leaves *= 2
    room, bins = [capacity] * (2 * leaves), [0] * len(edges)
    for size, item in sorted(((edge[2], item) for item, edge in enumerate(edges)), reverse=True):
        node = 1
        while node < leaves:
            node = 2 * node if room[2 * node] >= size else 2 * node + 1
        bins[item] = node - leaves
        room[node] -= size
        while node > 1:
            node //= 2
            room[node] = max(room[2 * node], room[2 * node + 1])
    return bins
