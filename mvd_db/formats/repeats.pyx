"""Which of the pairs that a graph was made from is the first to repeat an earlier one?"""

from mvd_db.graph.core cimport Graph


cdef Py_ssize_t _slot(Graph graph, int u, int v) except -1:
    """Where v stands among the sorted neighbors of u."""
    if not 0 <= u < graph.order:
        raise ValueError(f"no vertex {u} in a graph of order {graph.order}")
    cdef int low = graph.start[u], high = graph.start[u + 1], middle
    while low < high:
        middle = low + (high - low) // 2
        if graph.neighbor[middle] == v:
            return middle
        if graph.neighbor[middle] < v:
            low = middle + 1
        else:
            high = middle
    raise ValueError(f"no edge between {u} and {v}")


def first_repeat(Graph graph not None, const int[::1] ends not None, bint ordered):
    cdef bytearray marks = bytearray(2 * <Py_ssize_t>graph.size)
    cdef char* seen = marks
    cdef Py_ssize_t pair, slot
    cdef int u, v
    for pair in range(ends.shape[0] // 2):
        u, v = ends[2 * pair], ends[2 * pair + 1]
        if u != v:
            slot = _slot(graph, u, v) if ordered or u < v else _slot(graph, v, u)
            if seen[slot]:
                return pair
            seen[slot] = True
    return None
