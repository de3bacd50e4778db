"""A simple undirected graph on the vertices 0, ..., order - 1, as sorted adjacency arrays.

The neighbors of v are neighbor[start[v]:start[v + 1]]. Both arrays live in one bytes object, `key`, so
two graphs have equal keys exactly when they have the same order and the same edges.
"""

cimport cython
from cpython.bytes cimport PyBytes_AS_STRING, PyBytes_FromStringAndSize
from cpython.mem cimport PyMem_Calloc, PyMem_Free
from libc.string cimport memcpy

from array import array


@cython.final
@cython.freelist(32)
cdef class Ints:
    """Scratch space for kernels, freed with the object."""

    def __dealloc__(self):
        PyMem_Free(self.at)


cdef Ints zeros(Py_ssize_t count):
    cdef Ints ints = Ints.__new__(Ints)
    ints.at = <int*>PyMem_Calloc(count + 1, sizeof(int))
    if ints.at == NULL:
        raise MemoryError
    return ints


cdef Ints filled(Py_ssize_t count, int value):
    cdef Ints ints = zeros(count)
    cdef Py_ssize_t i
    for i in range(count):
        ints.at[i] = value
    return ints


cdef Ints ints_from(object values, int count, int bound):
    """Copy `count` numbers from Python, making sure that they are safe as indexes below `bound`."""
    cdef Ints ints = zeros(count)
    cdef int i
    if len(values) != count:
        raise ValueError(f"expected {count} numbers, not {len(values)}")
    for i in range(count):
        ints.at[i] = values[i]
        if not 0 <= ints.at[i] < bound:
            raise ValueError(f"{values[i]} is outside 0 to {bound - 1}")
    return ints


cdef tuple tuple_from(const int* values, Py_ssize_t count):
    cdef Py_ssize_t i
    return tuple([values[i] for i in range(count)])


cdef int renumber(int* labels, int count, int bound) except -1:
    """Number the labels from 0 in order of first appearance, and return how many there are."""
    cdef Ints number = zeros(bound)
    cdef int i, used = 0
    for i in range(count):
        if number.at[labels[i]] == 0:
            used += 1
            number.at[labels[i]] = used
        labels[i] = number.at[labels[i]] - 1
    return used


cdef Graph graph_from_ends(int order, const int* ends, Py_ssize_t edge_count):
    cdef Graph graph = Graph.__new__(Graph)
    graph._fill(order, ends, edge_count)
    return graph


@cython.final
cdef class Graph:
    def __init__(self, int order, edges=(), names=None):
        ends = edges if isinstance(edges, array) else array("i", [end for u, v in edges for end in (u, v)])
        cdef const int[::1] view = ends
        cdef Py_ssize_t i
        if order < 0 or len(ends) % 2 or (names is not None and len(names) != order):
            raise ValueError("the order, the edges and the names do not fit together")
        for i in range(view.shape[0]):
            if not 0 <= view[i] < order:
                raise ValueError(f"no vertex {view[i]} in a graph of order {order}")
        self._fill(order, &view[0] if len(ends) else NULL, len(ends) // 2)
        self._names = names

    cdef void _adopt(self, bytes key) noexcept:
        cdef int* cells = <int*>PyBytes_AS_STRING(key)
        self.key = key
        self.order = cells[0]
        self.start = cells + 1
        self.neighbor = cells + self.order + 2
        self.size = self.start[self.order] // 2

    cdef int _fill(self, int order, const int* ends, Py_ssize_t edge_count) except -1:
        # Bucket the edges by vertex, drop repeats, then transpose, which sorts every list.
        cdef Ints scratch = zeros(3 * <Py_ssize_t>order + 1 + 2 * edge_count)
        cdef int* first = scratch.at
        cdef int* last = first + order + 1
        cdef int* seen_by = last + order
        cdef int* loose = seen_by + order
        cdef Py_ssize_t i
        cdef int u, v, kept = 0
        for i in range(2 * edge_count):
            first[ends[i] + 1] += 1
        for v in range(order):
            first[v + 1] += first[v]
            last[v] = first[v]
        for i in range(2 * edge_count):
            loose[last[ends[i]]] = ends[i ^ 1]
            last[ends[i]] += 1
        for v in range(order):
            i, first[v] = first[v], kept
            for u in loose[i:last[v]]:
                if seen_by[u] != v + 1:
                    seen_by[u] = v + 1
                    if u == v:
                        self.loops += 1
                    else:
                        loose[kept] = u
                        kept += 1
                elif u < v:
                    self.repeats += 1
            last[v] = first[v]
        first[order] = kept

        cdef bytes key = PyBytes_FromStringAndSize(NULL, (<Py_ssize_t>order + 2 + kept) * sizeof(int))
        cdef int* cells = <int*>PyBytes_AS_STRING(key)
        cells[0] = order
        memcpy(cells + 1, first, (order + 1) * sizeof(int))
        self._adopt(key)
        for v in range(order):
            for u in loose[first[v]:first[v + 1]]:
                self.neighbor[last[u]] = v
                last[u] += 1
        return 0

    @property
    def names(self):
        if self._names is None:
            self._names = [str(v) for v in range(self.order)]
        return self._names

    cpdef bint has_edge(self, int u, int v) noexcept:
        if not 0 <= u < self.order:
            return False
        cdef int low = self.start[u], high = self.start[u + 1], middle
        while low < high:
            middle = low + (high - low) // 2
            if self.neighbor[middle] < v:
                low = middle + 1
            else:
                high = middle
        return low < self.start[u + 1] and self.neighbor[low] == v

    def neighbors(self, int v):
        if not 0 <= v < self.order:
            raise IndexError(v)
        return tuple_from(self.neighbor + self.start[v], degree(self, v))

    def degrees(self):
        cdef int v
        return [degree(self, v) for v in range(self.order)]

    def edges(self):
        cdef int u, v
        return [
            (u, v) for u in range(self.order) for v in self.neighbor[self.start[u]:self.start[u + 1]] if u < v
        ]

    def __reduce__(self):
        return _restore, (self.key, self._names, self.reading, self.title, self.parallel)

    def __repr__(self):
        return f"<Graph of order {self.order} and size {self.size}>"


def _restore(bytes key, names, reading, title, parallel):
    cdef Graph graph = Graph.__new__(Graph)
    graph._adopt(key)
    graph._names, graph.reading, graph.title, graph.parallel = names, reading, title, parallel
    return graph
