"""The loop of the color-by-color search. `search.py` explains it and lays out its arrays."""

from ..base.kernels import Ints

COLORED, REFUTED = 1, 2
SLACK, DOMINANCE, MEMORY, ROWS = 1, 2, 4, 8  # the rules that prune

WORK, RANDOM, LEVEL, POSITION, MODE, EDGES, VERTICES, COLORS, RULES, SLOTS, THRIFT, SHIFT = range(
    12
)
ENTER, FORWARD, BACK = range(3)
WORD = 60  # members in one word of a set
SUM_BITS, SUM_WORDS = 10, 18  # A set of sums keeps their leading bits.
TIGHT = 16  # Sums are listed where the slack is under this part of the capacity.


def color_by_color(
    limit: int,
    state: Ints,
    size: Ints,  # by edge; parallel edges are together, the heaviest first
    tail: Ints,
    head: Ints,
    color: Ints,  # 0 while the edge remains
    capacity: Ints,  # by vertex
    first_edge: Ints,  # by vertex, into `incident`
    incident: Ints,
    first_row: Ints,  # by vertex, into `row_limit`; those of vertex 0 are about the whole graph
    row_limit: Ints,
    first_entry: Ints,  # by row, into `row_edge` and `row_value`
    row_edge: Ints,
    row_value: Ints,
    order: Ints,  # by level and position: the edges to decide, and then their number
    room: Ints,  # by level and vertex
    undecided: Ints,  # the weight of the edges that are still to be decided
    slack: Ints,  # how much room this color may leave
    lightest: Ints,
    sums: Ints,  # by level, position and end: what the later edges there can add up to
    key: Ints,  # by level: the set of edges that remain, and then its slot in `dead`
    scratch: Ints,  # by vertex
    dead: Ints,  # by slot: a set, and then the most colors that were too few for it
) -> int:
    edges, vertices, colors, rules = state[EDGES], state[VERTICES], state[COLORS], state[RULES]
    words = edges // WORD + 1

    def draw(count: int) -> int:
        state[RANDOM] = state[RANDOM] * 48271 % 2147483647
        return state[RANDOM] % count

    def rows_hold(vertex: int, colors_left: int) -> bool:
        for row in range(first_row[vertex], first_row[vertex + 1]):
            total = 0
            for entry in range(first_entry[row], first_entry[row + 1]):
                total += row_value[entry] * (color[row_edge[entry]] == 0)
            state[WORK] += (first_entry[row + 1] - first_entry[row]) // 4
            if total > colors_left * row_limit[row]:
                return False
        return True

    def is_dominated(vertex: int, level: int) -> bool:
        """An edge left out here will fit anyway, by itself or in place of a lighter twin."""
        base = level * vertices
        state[WORK] += first_edge[vertex + 1] - first_edge[vertex]
        for i in range(first_edge[vertex], first_edge[vertex + 1]):
            edge = incident[i]
            other = base + tail[edge] + head[edge] - vertex
            spare = min(room[base + vertex], room[other] - undecided[other])
            if color[edge] == 0 and size[edge] <= spare:
                return True
            if color[edge] == level + 1 and edge != order[level * (edges + 1)]:
                twin = edge - 1
                while twin >= 0 and tail[twin] == tail[edge] and head[twin] == head[edge]:
                    if size[twin] - size[edge] > spare:
                        break
                    if color[twin] == 0 and size[twin] > size[edge]:
                        return True
                    twin -= 1
        return False

    def list_sums(level: int) -> None:
        start = level * (edges + 1)
        for vertex in range(vertices):
            scratch[vertex] = -1  # the end that was seen last
        for step in range(2 * order[start + edges]):
            end = 2 * (start + order[start + edges]) - 1 - step
            vertex = head[order[end // 2]] if end % 2 else tail[order[end // 2]]
            if slack[level * vertices + vertex] * TIGHT >= capacity[vertex]:
                continue
            own, later, scratch[vertex] = end * SUM_WORDS, scratch[vertex], end
            for word in range(SUM_WORDS):
                sums[own + word] = sums[later * SUM_WORDS + word] if later >= 0 else word == 0
            weight = size[order[later // 2]] if later >= 0 else 0
            # The bits that are cut off may carry, so a weight counts rounded both ways.
            for units in range(weight >> state[SHIFT], 1 - (-weight >> state[SHIFT])):
                whole, part = units // WORD, units % WORD
                for word in range(SUM_WORDS - whole if weight else 0):
                    bits = sums[later * SUM_WORDS + word]
                    sums[own + whole + word] |= (bits & ((1 << (WORD - part)) - 1)) << part
                    if whole + word + 1 < SUM_WORDS:
                        sums[own + whole + word + 1] |= bits >> (WORD - part)
            state[WORK] += 6

    def can_fill(end: int, least: int, most: int) -> bool:
        low, high = max(least, 0) >> state[SHIFT], most >> state[SHIFT]
        for word in range(low // WORD, high // WORD + 1):
            bits = sums[end * SUM_WORDS + word] & ((2 << min(high - word * WORD, WORD)) - 1)
            if bits >> max(low - word * WORD, 0):
                return True
        return False

    def may_go_on(edge: int, level: int, position: int) -> bool:
        for side in range(2):
            vertex = head[edge] if side else tail[edge]
            cell = level * vertices + vertex
            waste = room[cell] - undecided[cell] * (room[cell] >= lightest[cell])
            if rules & SLACK and waste > slack[cell]:
                return False
            if rules & SLACK and slack[cell] * TIGHT < capacity[vertex]:
                end = 2 * (level * (edges + 1) + position) + side
                if not can_fill(end, room[cell] - slack[cell], room[cell]):
                    return False
            if vertex and undecided[cell] == 0:
                if rules & DOMINANCE and is_dominated(vertex, level):
                    return False
                if rules & ROWS and not rows_hold(vertex, colors - level - 1):
                    return False
        return True

    def is_known_dead(level: int) -> bool:
        own, slot = level * (words + 1), 0
        for word in range(words):
            bits = 0
            for edge in range(word * WORD, min(edges, (word + 1) * WORD)):
                bits = 2 * bits + (color[edge] == 0)
            key[own + word] = bits
            slot = (slot * 1000003 + bits % 2147483629) % state[SLOTS]
        key[own + words] = slot = slot * (words + 1)
        for word in range(words):
            if dead[slot + word] != key[own + word]:
                return False
        return dead[slot + words] >= colors - level

    def remember_dead(level: int) -> None:
        own = level * (words + 1)
        slot = key[own + words]
        for word in range(words):
            dead[slot + word] = key[own + word]
        dead[slot + words] = colors - level

    def lay_out(level: int, seed: int) -> None:
        """The seed edge first. Then vertex by vertex, always the tightest of those reached."""
        base, start, left = level * vertices, level * (edges + 1), colors - level
        for vertex in range(vertices):
            cell, total, least = base + vertex, 0, capacity[vertex]
            for i in range(first_edge[vertex], first_edge[vertex + 1]):
                if color[incident[i]] == 0:
                    total, least = total + size[incident[i]], size[incident[i]]
            room[cell], undecided[cell], lightest[cell] = capacity[vertex], total, least
            slack[cell] = left * capacity[vertex] - total
            scratch[vertex] = 0  # 1 once an edge of it is listed, and 2 once all are
            if state[THRIFT] and vertex:
                slack[cell] = min(slack[cell], slack[cell] * state[THRIFT] // (4 * left))
        order[start], count = seed, 1
        scratch[tail[seed]] = scratch[head[seed]] = 1
        for _ in range(1, vertices):
            best = 0
            for vertex in range(1, vertices):
                nearer = scratch[vertex] > scratch[best]
                tighter = (
                    scratch[vertex] == scratch[best] and slack[base + vertex] < slack[base + best]
                )
                if scratch[vertex] < 2 and (best == 0 or nearer or tighter):
                    best = vertex
            scratch[best] = 2
            for i in range(first_edge[best], first_edge[best + 1]):
                edge = incident[i]
                other = tail[edge] + head[edge] - best
                if color[edge] == 0 and scratch[other] < 2:
                    scratch[other] = 1
                    if edge != seed:
                        order[start + count] = edge
                        count += 1
        order[start + edges] = count
        state[WORK] += 3 * edges + vertices * vertices // 2

    def seed_edge() -> int:
        """The heaviest edge that remains, and the first of its equals. -1 if none remains."""
        seed = -1
        for edge in range(edges):
            if color[edge] == 0 and (seed < 0 or size[edge] > size[seed]):
                seed = edge
        return seed

    level, position, mode = state[LEVEL], state[POSITION], state[MODE]
    while state[WORK] < limit:
        state[WORK] += 2
        if mode == ENTER:
            seed = seed_edge()
            if seed < 0:
                return COLORED
            state[WORK] += edges // 2
            hopeless = level == colors or (rules & ROWS and not rows_hold(0, colors - level))
            if hopeless or (rules & MEMORY and is_known_dead(level)):
                mode, position = BACK, -2
            else:
                lay_out(level, seed)
                list_sums(level)
                mode, position = FORWARD, 0
            continue
        if position < 0:  # Every way to fill this color has failed.
            if position == -1 and rules & MEMORY:
                remember_dead(level)
            if level == 0:
                return REFUTED
            level -= 1
            position = order[level * (edges + 1) + edges] - 1
            continue
        if position == order[level * (edges + 1) + edges]:
            level, mode = level + 1, ENTER
            continue

        edge = order[level * (edges + 1) + position]
        u, v, weight = level * vertices + tail[edge], level * vertices + head[edge], size[edge]
        if mode == FORWARD:  # Take the edge if it fits, unless its equal was just left out.
            undecided[u] -= weight
            undecided[v] -= weight
            before = max(edge - 1, 0)
            is_copy = edge > 0 and size[before] == weight and tail[before] == tail[edge]
            skipped = is_copy and head[before] == head[edge] and color[before] == 0
            if state[THRIFT] and position and weight <= min(room[u], room[v]) and draw(8) == 0:
                skipped = True
            if weight <= room[u] and weight <= room[v] and not skipped:
                color[edge] = level + 1
                room[u] -= weight
                room[v] -= weight
        else:  # Leave out an edge that was taken, other than the seed; or else step back.
            was_taken = color[edge] != 0
            if was_taken:
                color[edge] = 0
                room[u] += weight
                room[v] += weight
            if not was_taken or position == 0:
                undecided[u] += weight
                undecided[v] += weight
                position -= 1
                continue
        mode = FORWARD if may_go_on(edge, level, position) else BACK
        position += mode == FORWARD
    state[LEVEL], state[POSITION], state[MODE] = level, position, mode
    return 0
