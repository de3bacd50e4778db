from libc.stdint cimport uint8_t

from catalog_builder.frames cimport LARGEST
from mvd_db.graph.bits cimport Set


cdef struct Ear:
    int first_end, last_end     # the same vertex for the first ear, which is a cycle
    int length
    uint8_t[LARGEST] vertices   # the inner ones, from the first end on
    Set before                  # the stage that it is added to
    int later_gain              # the most new colors that the ears after it can bring


cdef struct Plan:
    int bound                   # on the colors of a tight coloring
    int ear_count
    Ear[LARGEST] ears


cdef void find_mates(const Set* adjacent, int order, Set* mates) noexcept
cdef void choose_plan(const Set* adjacent, int order, const Set* mates, int enough, Plan* plan) noexcept
