from libc.stdint cimport uint8_t

from mvd_db.graph.bits cimport Set


cdef int best_tight(const Set* adjacent, int order, int lower, int upper, uint8_t* colors) noexcept
