"""Two packers as a user would write them. As a program, this speaks the one-shot protocol."""

import sys


def best_fit(sizes, capacity):
    loads, bins = [], []
    for size in sizes:
        fitting = [number for number, load in enumerate(loads) if load + size <= capacity]
        bins.append(max(fitting, key=loads.__getitem__, default=len(loads)))
        if not fitting:
            loads.append(0)
        loads[bins[-1]] += size
    return bins


def first_fit_decreasing(sizes, capacity):
    loads, bins = [0] * len(sizes), [0] * len(sizes)
    for item in sorted(range(len(sizes)), key=lambda item: -sizes[item]):
        bins[item] = next(b for b, load in enumerate(loads) if load + sizes[item] <= capacity)
        loads[bins[item]] += sizes[item]
    return bins


if __name__ == "__main__":
    _, _, capacity, *numbers = map(int, sys.stdin.read().split())
    print(*globals()[sys.argv[1]](numbers[2::3], capacity))
