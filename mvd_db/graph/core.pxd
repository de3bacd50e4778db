cimport cython


@cython.final
cdef class Ints:
    cdef int* at


@cython.final
cdef class Graph:
    cdef readonly int order
    cdef readonly int size
    cdef readonly int loops
    cdef readonly int repeats
    cdef readonly bytes key
    cdef int* start
    cdef int* neighbor
    cdef object _names
    cdef public object reading
    cdef public str title
    cdef public str parallel

    cdef void _adopt(self, bytes key) noexcept
    cdef int _fill(self, int order, const int* ends, Py_ssize_t edge_count) except -1
    cpdef bint has_edge(self, int u, int v) noexcept


cdef Ints zeros(Py_ssize_t count)
cdef Ints filled(Py_ssize_t count, int value)
cdef Ints ints_from(object values, int count, int bound)
cdef tuple tuple_from(const int* values, Py_ssize_t count)
cdef Graph graph_from_ends(int order, const int* ends, Py_ssize_t edge_count)
cdef int renumber(int* labels, int count, int bound) except -1


cdef inline int degree(Graph graph, int v) noexcept:
    return graph.start[v + 1] - graph.start[v]


cdef inline int find_root(int* parent, int item) noexcept:
    # Union-find with path halving.
    while parent[item] != item:
        parent[item] = parent[parent[item]]
        item = parent[item]
    return item
