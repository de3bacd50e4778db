from libc.stdint cimport uint8_t

from mvd_db.graph.bits cimport Set


cdef bint is_valid(const Set* adjacent, int order, const uint8_t* colors, int value) noexcept
