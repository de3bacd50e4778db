cimport cython

from mvd_db.graph.core cimport Graph, Ints


@cython.final
cdef class Decomposition:
    cdef readonly Graph graph
    cdef readonly int block_count
    cdef readonly int component_count
    cdef Ints home
    cdef Ints head
    cdef Ints first
    cdef Ints member

    cdef int _assign_blocks(self) except -1
    cdef int _list_members(self) except -1
    cpdef Graph block(self, int index)
