"""Tries k bins from the bound L1 up, and remembers the states that lead nowhere."""


def color(capacity, vertices, edges):
    order = sorted(range(len(edges)), key=lambda item: -edges[item][2])
    sizes = [edges[item][2] for item in order]
    bins, dead = [0] * len(sizes), set()

    def fits(i, loads):
        if i == len(sizes):
            return True
        key = (i, tuple(sorted(loads)))
        if key in dead:
            return False
        usable = sum(capacity - load for load in loads if load + sizes[-1] <= capacity)
        if usable < sum(sizes[i:]):
            return False
        for place in range(len(loads)):
            if loads[place] + sizes[i] <= capacity:
                loads[place] += sizes[i]
                bins[order[i]] = place
                if fits(i + 1, loads):
                    return True
                loads[place] -= sizes[i]
                if loads[place] == 0:
                    break
        dead.add(key)
        return False

    k = max(1, (sum(sizes) + capacity - 1) // capacity)
    while not fits(0, [0] * k):
        k += 1
    return bins
