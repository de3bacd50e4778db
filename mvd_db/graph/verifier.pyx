"""Is a coloring an MVD-coloring? Decided for any graph in about size * log(colors) steps.

A class C fails to cut nonadjacent x and y exactly when both lie in or next to one component of G - C.
Say that C *joins* two edges if they touch the same component of G - C, and call two edges *twins* if every
class joins them. Then x and y have no monochromatic cut exactly when an edge at x is the twin of an edge at
y. (Twin edges show that every class fails. Conversely, at x take an edge into the component that x shares
with y when x's own class is removed, and likewise at y; if the two classes are equal, use one component.
Any other class leaves x in place, so it puts that edge where x is.)

So a coloring is valid exactly when the ends of each set of twins form a clique. Twins are found by halving
the list of classes: for one half, the vertices of the other half are never removed, and so they fuse the
edges at them into *pieces*. A half has at most as many pieces as its vertices have edges.
"""

from cpython.exc cimport PyErr_CheckSignals

from mvd_db.graph.core cimport Graph, Ints, degree, filled, find_root, ints_from, renumber, tuple_from, zeros


cdef int label_twins(
    Slots* slots, int low, int high, const int* piece, int piece_count, int* label
) except -1:
    """Label pieces alike if all the classes low to high - 1 join them; return a bound on the labels.

    piece[s] is the piece at the s-th slot of these classes.
    """
    cdef int p, middle = (low + high) // 2
    if high - low == 1:
        for p in range(piece_count):
            label[p] = p
        return piece_count
    if piece_count > 10_000:
        PyErr_CheckSignals()
    cdef Ints other = zeros(piece_count)
    _twins_of_half(slots, low, high, low, middle, piece, piece_count, label)
    _twins_of_half(slots, low, high, middle, high, piece, piece_count, other.at)
    return _refine(label, other.at, piece_count)


cdef int _twins_of_half(
    Slots* slots, int low, int high, int half_low, int half_high,
    const int* piece, int piece_count, int* label,
) except -1:
    cdef int base = slots.class_start[low], slot_count = slots.class_start[high] - base
    cdef int begin = slots.class_start[half_low] - base, end = slots.class_start[half_high] - base
    cdef Ints scratch = zeros(3 * <Py_ssize_t>piece_count + end - begin)
    cdef int* parent = scratch.at
    cdef int* number = parent + piece_count
    cdef int* fused_label = number + piece_count
    cdef int* fused_piece = fused_label + piece_count
    cdef int p, s, root, fused_count = 0, touched_count
    for p in range(piece_count):
        parent[p], number[p] = p, -1
    for s in range(1, slot_count):
        if not begin <= s < end and slots.element[base + s] == slots.element[base + s - 1]:
            root = find_root(parent, piece[s - 1])
            parent[find_root(parent, piece[s])] = root
    for s in range(begin, end):
        root = find_root(parent, piece[s])
        if number[root] < 0:
            number[root] = fused_count
            fused_count += 1
        fused_piece[s - begin] = number[root]
    touched_count = fused_count
    label_twins(slots, half_low, half_high, fused_piece, touched_count, fused_label)
    for p in range(piece_count):
        root = find_root(parent, p)
        if number[root] < 0:
            # A whole component of the graph that has none of these colors.
            number[root] = fused_label[fused_count] = fused_count
            fused_count += 1
        label[p] = fused_label[number[root]]
    return 0


cdef int _refine(int* label, const int* other, int length) except -1:
    """Replace each label by a number for the pair (label, other). All labels are below `length`."""
    cdef Ints scratch = filled(4 * <Py_ssize_t>length, -1)
    cdef int* first = scratch.at
    cdef int* following = first + length
    cdef int* seen_in = following + length
    cdef int* number = seen_in + length
    cdef int group, p, used = 0
    for p in range(length):
        following[p], first[label[p]] = first[label[p]], p
    for group in range(length):
        p = first[group]
        while p >= 0:
            if seen_in[other[p]] != group:
                seen_in[other[p]], number[other[p]] = group, used
                used += 1
            label[p] = number[other[p]]
            p = following[p]
    return used


cdef bint _nonadjacent_pair(Graph graph, const int* vertices, int length, int* pair) noexcept:
    cdef int i, x
    for i in range(length):
        for x in vertices[:i]:
            if not graph.has_edge(x, vertices[i]):
                pair[0], pair[1] = min(x, vertices[i]), max(x, vertices[i])
                return True
    return False


cdef bint _nonadjacent_ends(Graph graph, const int* ends, const int* label, int* pair, list sets) except -1:
    """Look for nonadjacent ends of equally labeled edges. If `sets` is given, list all such sets of ends."""
    cdef Ints scratch = filled(2 * <Py_ssize_t>graph.size + 2 * graph.order, -1)
    cdef int* first = scratch.at
    cdef int* following = first + graph.size
    cdef int* seen_in = following + graph.size
    cdef int* vertices = seen_in + graph.order
    cdef int group, edge, v, length
    for edge in range(graph.size - 1, -1, -1):
        following[edge], first[label[edge]] = first[label[edge]], edge
    for group in range(graph.size):
        edge, length = first[group], 0
        if edge < 0 or following[edge] < 0:
            continue
        while edge >= 0:
            for v in ends[2 * edge:2 * edge + 2]:
                if seen_in[v] != group:
                    seen_in[v], vertices[length] = group, v
                    length += 1
            edge = following[edge]
        if _nonadjacent_pair(graph, vertices, length, pair):
            if sets is None:
                return True
            sets.append(tuple_from(vertices, length))
    return False


cdef bint _verify(Graph graph, const int* colors, int color_count, int* pair, list sets) except -1:
    if color_count < 2:
        return False
    cdef Py_ssize_t size = graph.size
    cdef Ints scratch = zeros(7 * size + 2 * color_count + 1 + graph.order)
    cdef int* ends = scratch.at
    cdef int* edge_at = ends + 2 * size
    cdef int* label = edge_at + 2 * size
    cdef int* next_slot = label + size
    cdef int* taken = next_slot + graph.order
    cdef Slots slots = Slots(taken + color_count, taken + 2 * color_count + 1)
    cdef int u, v, color, edge = 0
    for v in range(graph.order):
        next_slot[v] = taken[colors[v]]
        taken[colors[v]] += degree(graph, v)
    for color in range(color_count):
        slots.class_start[color + 1] = slots.class_start[color] + taken[color]
    for v in range(graph.order):
        next_slot[v] += slots.class_start[colors[v]]
    for u in range(graph.order):
        for v in graph.neighbor[graph.start[u]:graph.start[u + 1]]:
            if u < v:
                ends[2 * edge], ends[2 * edge + 1] = u, v
                edge_at[next_slot[u]] = edge_at[next_slot[v]] = edge
                slots.element[next_slot[u]], slots.element[next_slot[v]] = u, v
                next_slot[u] += 1
                next_slot[v] += 1
                edge += 1
    label_twins(&slots, 0, color_count, edge_at, graph.size, label)
    return _nonadjacent_ends(graph, ends, label, pair, sets)


cdef bint find_uncut_pair(Graph graph, const int* colors, int color_count, int* pair) except -1:
    """Find a pair with no monochromatic cut. Colors are numbers below `color_count`."""
    return _verify(graph, colors, color_count, pair, None)


def uncut_pair(Graph graph not None, colors):
    cdef Ints dense = ints_from(colors, graph.order, graph.order + 1)
    cdef int[2] pair
    if find_uncut_pair(graph, dense.at, renumber(dense.at, graph.order, graph.order + 1), pair):
        return pair[0], pair[1]
    return None


def uncut_sets(Graph graph not None, colors):
    cdef Ints dense = ints_from(colors, graph.order, graph.order + 1)
    cdef int[2] pair
    sets = []
    _verify(graph, dense.at, renumber(dense.at, graph.order, graph.order + 1), pair, sets)
    return sets
