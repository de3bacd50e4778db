# Sets of at most 64 vertices as machine words, for the kernels that work on small graphs.

from libc.stdint cimport uint64_t

ctypedef uint64_t Set

cdef enum:
    WORD = 64

cdef extern from *:
    int count "__builtin_popcountll" (Set members) noexcept nogil
    int lowest "__builtin_ctzll" (Set members) noexcept nogil


cdef inline Set single(int v) noexcept:
    return <Set>1 << v


cdef inline Set below(int order) noexcept:
    return ~<Set>0 if order == WORD else single(order) - 1


cdef inline int pop(Set* members) noexcept:
    cdef int v = lowest(members[0])
    members[0] &= members[0] - 1
    return v


cdef inline Set neighborhood(const Set* adjacent, Set members) noexcept:
    cdef Set found = 0
    while members:
        found |= adjacent[pop(&members)]
    return found


cdef inline Set spread(const Set* adjacent, Set seeds, Set passable) noexcept:
    # The seeds, and every vertex that a path from them reaches whose inner vertices are all passable.
    cdef Set reached = seeds, fresh
    while seeds:
        fresh = neighborhood(adjacent, seeds) & ~reached
        reached |= fresh
        seeds = fresh & passable
    return reached
