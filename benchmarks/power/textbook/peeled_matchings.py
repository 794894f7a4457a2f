"""The chromatic index, by taking off one maximal matching after another."""

from collections import Counter


def matchings(edges, candidates, covered, passed_over):
    if not candidates:
        if all(covered & set(edges[edge][:2]) for edge in passed_over):
            yield []
        return
    edge, ends = candidates[0], set(edges[candidates[0]][:2])
    apart = [other for other in candidates if not ends & set(edges[other][:2])]
    for rest in matchings(edges, apart, covered | ends, passed_over):
        yield [edge, *rest]
    unlike = [other for other in candidates if set(edges[other][:2]) != ends]
    yield from matchings(edges, unlike, covered, [*passed_over, edge])


def peel(edges, left, k):
    if not left:
        return []
    degree = Counter(end for edge in left for end in edges[edge][:2])
    if max(degree.values()) > k or len(left) > k * (len(degree) // 2):
        return None
    for matching in matchings(edges, left, set(), []):
        if left[0] not in matching:
            break
        rest = peel(edges, [edge for edge in left if edge not in matching], k - 1)
        if rest is not None:
            return [matching, *rest]
    return None


def color(capacity, vertices, edges):
    k = 0
    while (classes := peel(edges, list(range(len(edges))), k)) is None:
        k += 1
    colors = {edge: c for c, matching in enumerate(classes) for edge in matching}
    return [colors[edge] for edge in range(len(edges))]
