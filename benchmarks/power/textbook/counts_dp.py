"""Dynamic programming over how many of each size are packed: fewest bins, then least last load."""

from itertools import product


def color(capacity, vertices, edges):
    groups = {}
    for item, (_, _, size) in enumerate(edges):
        groups.setdefault(size, []).append(item)
    sizes = list(groups)
    best = {}
    for state in product(*(range(len(groups[size]) + 1) for size in sizes)):
        options = []
        for kind, size in enumerate(sizes):
            if state[kind] > 0:
                before = (*state[:kind], state[kind] - 1, *state[kind + 1 :])
                place, load = best[before][:2]
                if load + size <= capacity:
                    options.append((place, load + size, kind, before))
                else:
                    options.append((place + 1, size, kind, before))
        best[state] = min(options, default=(0, 0, None, None))
    bins = [0] * len(edges)
    while any(state):
        place, _, kind, state = best[state]
        bins[groups[sizes[kind]].pop()] = place
    return bins
