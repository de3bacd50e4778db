# Seeded random numbers that are the same on every platform.

from libc.stdint cimport uint64_t


cdef inline int random_below(uint64_t* state, int bound) noexcept:
    state[0] = state[0] * 6364136223846793005ULL + 1442695040888963407ULL
    return (state[0] >> 32) * bound >> 32
