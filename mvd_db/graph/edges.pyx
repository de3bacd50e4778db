"""Edges by number. Edge i is the i-th of `Graph.edges()`, which are sorted by their lower and higher end."""

from mvd_db.graph.blocks cimport Decomposition
from mvd_db.graph.core cimport Graph, Ints, degree, graph_from_ends, ints_from, renumber, tuple_from, zeros


cdef Ints edge_ends(Graph graph):
    """Edge i joins at[2 * i] to the higher at[2 * i + 1]."""
    cdef Ints ends = zeros(2 * <Py_ssize_t>graph.size)
    cdef int u, v, at = 0
    for u in range(graph.order):
        for v in graph.neighbor[graph.start[u]:graph.start[u + 1]]:
            if u < v:
                ends.at[at], ends.at[at + 1] = u, v
                at += 2
    return ends


cdef Ints edge_at_slots(Graph graph):
    """The edge for each cell of `graph.neighbor`."""
    cdef Ints edges = zeros(2 * <Py_ssize_t>graph.size), from_below = zeros(graph.order)
    cdef int u, v, slot, edge = 0
    for u in range(graph.order):
        for slot in range(graph.start[u] + from_below.at[u], graph.start[u + 1]):
            v = graph.neighbor[slot]
            edges.at[slot] = edges.at[graph.start[v] + from_below.at[v]] = edge
            from_below.at[v] += 1
            edge += 1
    return edges


cpdef Graph line_graph(Graph graph):
    cdef Ints edges = edge_at_slots(graph)
    cdef Py_ssize_t at = 0
    cdef int v, slot, other
    for v in range(graph.order):
        at += <Py_ssize_t>degree(graph, v) * (degree(graph, v) - 1)
    if at >= 2**31:
        raise MemoryError
    cdef Ints ends = zeros(at)
    at = 0
    for v in range(graph.order):
        for slot in range(graph.start[v], graph.start[v + 1]):
            for other in edges.at[graph.start[v]:slot]:
                ends.at[at], ends.at[at + 1] = other, edges.at[slot]
                at += 2
    return graph_from_ends(graph.size, ends.at, at // 2)


def edge_positions(Graph graph not None, vertex_positions):
    cdef Ints position = ints_from(vertex_positions, graph.order, graph.order), ends = edge_ends(graph)
    cdef int edge, u, v
    keys = []
    for edge in range(graph.size):
        u, v = position.at[ends.at[2 * edge]], position.at[ends.at[2 * edge + 1]]
        keys.append(<long long>min(u, v) * graph.order + max(u, v))
    cdef Ints places = zeros(graph.size)
    for u, edge in enumerate(sorted(range(graph.size), key=keys.__getitem__)):
        places.at[edge] = u
    return tuple_from(places.at, graph.size)


def block_edges(Decomposition decomposition not None):
    # A block's vertices are in the graph's order, and so its edges are too.
    cdef Ints ends = edge_ends(decomposition.graph)
    cdef int* home = decomposition.home.at
    cdef list edges = [[] for _ in range(decomposition.block_count)]
    cdef int edge
    for edge in range(decomposition.graph.size):
        # At most one end is the block's head, whose home is an earlier block or none.
        edges[max(home[ends.at[2 * edge]], home[ends.at[2 * edge + 1]])].append(edge)
    return list(map(tuple, edges))


def stitch_edges(Decomposition decomposition not None, colorings, bint apart):
    cdef int size = decomposition.graph.size, used = 0, i
    cdef Ints colors = zeros(size), local
    cdef tuple edges
    for edges, coloring in zip(block_edges(decomposition), colorings, strict=True):
        local = ints_from(coloring, len(edges), len(edges))
        for i in range(len(edges)):
            colors.at[<int>edges[i]] = used + local.at[i]
        used += len(edges) * apart
    renumber(colors.at, size, size)
    return [colors.at[i] + 1 for i in range(size)]
