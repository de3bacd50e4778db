"""The verifier for stretches: the definition of an MVD-coloring, on bit sets."""

from libc.stdint cimport uint8_t

from catalog_builder.frames cimport LARGEST
from mvd_db.graph.bits cimport Set, below, lowest, neighborhood, pop, single, spread
from mvd_db.graph.core cimport Graph


cdef void _strike_cut_pairs(const Set* adjacent, int order, Set members, Set* uncut) noexcept:
    """A class fails to cut two vertices exactly when both lie in or next to one component of the rest."""
    cdef Set[LARGEST] together
    cdef Set rest = below(order) & ~members, closure, inside
    cdef int v
    for v in range(order):
        together[v] = 0
    while rest:
        closure = inside = spread(adjacent, single(lowest(rest)), rest)
        rest &= ~closure
        while inside:
            together[pop(&inside)] |= closure
    for v in range(order):
        uncut[v] &= together[v]


cdef bint is_valid(const Set* adjacent, int order, const uint8_t* colors, int value) noexcept:
    """Are the colors just those below `value`, and does one of them cut each nonadjacent pair?"""
    cdef Set[LARGEST] members, uncut
    cdef Set used = 0
    cdef int v, color
    for v in range(order):
        members[v], uncut[v] = 0, below(order) & ~adjacent[v] & ~single(v)
    for v in range(order):
        members[colors[v]] |= single(v)
        used |= single(colors[v])
    if used != below(value):
        return False
    for color in range(value):
        _strike_cut_pairs(adjacent, order, members[color], uncut)
    return not neighborhood(uncut, below(order))


def accepts(Graph graph not None, colors, int value):
    cdef Set[LARGEST] adjacent
    cdef uint8_t[LARGEST] given
    cdef int u, v
    if not (len(colors) == graph.order <= LARGEST and all([0 <= color < graph.order for color in colors])):
        raise ValueError(f"each of at most {LARGEST} vertices needs a color below their number")
    for v in range(graph.order):
        adjacent[v], given[v] = 0, colors[v]
        for u in graph.neighbor[graph.start[v]:graph.start[v + 1]]:
            adjacent[v] |= single(u)
    return is_valid(adjacent, graph.order, given, value)
