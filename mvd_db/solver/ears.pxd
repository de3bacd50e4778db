cimport cython

from mvd_db.graph.core cimport Ints


cdef struct Ear:
    int begin
    int end
    int gain


@cython.final
cdef class Ears:
    cdef readonly int bound
    cdef int order
    cdef int ear_count
    cdef Ear* ear
    cdef int* sequence
    cdef Ints storage
