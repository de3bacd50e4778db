"""Forced merges: every cut between two nonadjacent vertices holds all their common neighbors."""

from libc.stdint cimport int64_t

from mvd_db.graph.core cimport Graph, Ints, degree, filled, find_root, renumber, tuple_from, zeros


cdef int _by_falling_degree(Graph graph, int* vertices) except -1:
    cdef Ints place = zeros(graph.order + 1)
    cdef int v, rank
    for v in range(graph.order):
        place.at[graph.order - degree(graph, v)] += 1
    for rank in range(graph.order):
        place.at[rank + 1] += place.at[rank]
    for v in range(graph.order):
        rank = graph.order - degree(graph, v) - 1
        vertices[place.at[rank]] = v
        place.at[rank] += 1
    return 0


cdef int merge_forced(Graph graph, int* classes, int64_t* work) except -1:
    """Write the classes that common neighbors force, numbered from 0, and return how many there are.

    Each path of length two costs one unit of `work`. If that runs out, the merges so far still hold; the
    vertices of high degree, which force the most, go first.
    """
    cdef int order = graph.order, remaining = order, x, y, z, root
    cdef Ints scratch = filled(3 * <Py_ssize_t>order, -1)
    cdef int* parent = scratch.at
    cdef int* met_from = parent + order
    cdef int* through = met_from + order
    for x in range(order):
        parent[x] = x
    _by_falling_degree(graph, classes)
    for x in classes[:order]:
        if remaining == 1 or work[0] < 0:
            break
        met_from[x], through[x] = x, -1
        for z in graph.neighbor[graph.start[x]:graph.start[x + 1]]:
            met_from[z], through[z] = x, -1
        for z in graph.neighbor[graph.start[x]:graph.start[x + 1]]:
            work[0] -= degree(graph, z)
            for y in graph.neighbor[graph.start[z]:graph.start[z + 1]]:
                if met_from[y] != x:
                    met_from[y], through[y] = x, z
                elif through[y] >= 0:
                    root = find_root(parent, through[y])
                    if root != find_root(parent, z):
                        parent[find_root(parent, z)] = root
                        remaining -= 1
    for x in range(order):
        classes[x] = find_root(parent, x)
    return renumber(classes, order, order)


def forced_classes(Graph graph not None, int64_t work):
    cdef Ints classes = zeros(graph.order)
    merge_forced(graph, classes.at, &work)
    return tuple_from(classes.at, graph.order), work >= 0
