"""Canonical augmentation (McKay, 1998): each graph of a family is made once, from one parent.

A child is its parent plus a *piece*. We add one piece for each orbit of the ways to attach it, and keep the
child only if the new piece is, up to automorphism, its canonical removable piece: the one with the highest
rank, and among equals the one that comes first in the canonical form. Ranks are invariant under
isomorphism and cheap, so nauty is seldom asked.

For minimally 2-connected graphs a piece is an ear, which is removable if a 2-connected graph remains. For
connected graphs it is a vertex, which is removable if it is no cut vertex.
"""

from libc.stdint cimport uint64_t
from libc.string cimport memcpy

from mvd_db.graph.bits cimport WORD, Set, below, count, lowest, neighborhood, pop, single, spread
from mvd_db.graph.core cimport Graph, graph_from_ends

from mvd_db.graph.canonical import automorphisms, canonical_form


cdef struct Small:
    int order
    Set[WORD] adjacent


cdef struct Rivals:
    # Removable pieces of a child that are so far as good as the new one, which is the first.
    int length
    Set[2 * WORD] piece


cdef int _load(Small* small, Graph graph, int room) except -1:
    cdef int u, v
    if graph.order + room > WORD:
        raise ValueError(f"augmentation stops at order {WORD}")
    small.order = graph.order
    for v in range(WORD):
        small.adjacent[v] = 0
    for v in range(graph.order):
        for u in graph.neighbor[graph.start[v]:graph.start[v + 1]]:
            small.adjacent[v] |= single(u)
    return 0


cdef Graph _unload(const Small* small):
    cdef int[WORD * WORD] ends
    cdef int v, filled = 0
    cdef Set earlier
    for v in range(small.order):
        earlier = small.adjacent[v] & below(v)
        while earlier:
            ends[filled], ends[filled + 1] = pop(&earlier), v
            filled += 2
    return graph_from_ends(small.order, ends, filled // 2)


cdef inline void _toggle_edge(Small* small, int u, int v) noexcept:
    small.adjacent[u] ^= single(v)
    small.adjacent[v] ^= single(u)


cdef inline bint _is_connected(const Small* small, Set vertices) noexcept:
    return not vertices & ~spread(small.adjacent, single(lowest(vertices)), vertices)


cdef bint _is_biconnected(const Small* small, Set vertices, Set suspects) noexcept:
    """Does the graph on `vertices` stay connected without any one of the suspects?"""
    while suspects:
        if not _is_connected(small, vertices & ~single(pop(&suspects))):
            return False
    return True


cdef list _one_per_orbit(Graph graph, list attachments):
    """The first of these vertex sets from each orbit of the automorphism group."""
    cdef list generators = automorphisms(graph)[0] if len(attachments) > 1 else []
    cdef list kept = [], waiting, generator
    cdef set seen = set()
    cdef Set rest, image
    if not generators:
        return attachments
    for attachment in attachments:
        if attachment in seen:
            continue
        kept.append(attachment)
        waiting = [attachment]
        while waiting:
            member = waiting.pop()
            for generator in generators:
                rest, image = member, 0
                while rest:
                    image |= single(generator[pop(&rest)])
                if image not in seen:
                    seen.add(image)
                    waiting.append(image)
    return kept


cdef inline uint64_t _scramble(uint64_t value) noexcept:
    value = (value ^ value >> 31) * 0x9E3779B97F4A7C15ULL
    return value ^ value >> 29


cdef inline uint64_t _total(const uint64_t* weight, Set vertices) noexcept:
    cdef uint64_t total = 0
    while vertices:
        total += weight[pop(&vertices)]
    return total


cdef bint _survives_refinement(const Small* child, Rivals* rivals) noexcept:
    """Rank the rivals by hashes of ever larger neighborhoods. Drop those that lose; fail if one wins."""
    cdef uint64_t[WORD] weight, refined
    cdef uint64_t own, rank
    cdef int v, i, kept
    for v in range(child.order):
        weight[v] = _scramble(count(child.adjacent[v]))
    for _ in range(6):
        if rivals.length == 1:
            break
        for v in range(child.order):
            refined[v] = _scramble(3 * weight[v] + _total(weight, child.adjacent[v]))
        memcpy(weight, refined, child.order * sizeof(uint64_t))
        own, kept = _total(weight, rivals.piece[0]), 1
        for i in range(1, rivals.length):
            rank = _total(weight, rivals.piece[i])
            if rank > own:
                return False
            if rank == own:
                rivals.piece[kept] = rivals.piece[i]
                kept += 1
        rivals.length = kept
    return True


cdef bint _is_canonical(const Small* child, Rivals* rivals) except -1:
    if not _survives_refinement(child, rivals):
        return False
    cdef Set new = rivals.piece[0], border = neighborhood(child.adjacent, new) & ~new, rest, piece
    cdef Set contenders = 0
    cdef bint all_parallel = True
    for piece in rivals.piece[:rivals.length]:
        contenders |= piece
        all_parallel &= neighborhood(child.adjacent, piece) & ~piece == border
    # Pieces of one size with the same neighbors are exchanged by an automorphism.
    if all_parallel:
        return True
    graph = _unload(child)
    orbit = automorphisms(graph)[1]
    orbits_of_new, rest = set(), new
    while rest:
        orbits_of_new.add(orbit[pop(&rest)])
    vertices = [v for v in range(child.order) if contenders & single(v)]
    if all([orbit[v] in orbits_of_new for v in vertices]):
        return True
    return orbit[min(vertices, key=canonical_form(graph)[1].__getitem__)] in orbits_of_new


cdef Set _end_block(const Small* graph, int u, int v) noexcept:
    """In a minimal block that has lost its edge uv: the vertices that no cut vertex separates from u."""
    cdef Set everything = below(graph.order), block = everything, side, cut
    if count(graph.adjacent[u]) == 1:
        return single(u)
    cdef Set suspects = everything & ~single(u) & ~single(v)
    while suspects:
        cut = single(pop(&suspects))
        side = spread(graph.adjacent, single(u), ~cut) & ~cut
        if not side & single(v):
            block &= side
            suspects &= side
    return block


cdef list _ear_ends(Small* parent):
    """The pairs of vertices between which an ear leaves a minimal block minimal.

    Without its edge uv the block is a row of smaller blocks. An ear makes uv a chord exactly when it runs
    from the first of these to the last, and ends in none of their cut vertices.
    """
    cdef Set[WORD] barred
    cdef Set later, first, last, rest
    cdef int u, v
    memcpy(barred, parent.adjacent, parent.order * sizeof(Set))
    for u in range(parent.order):
        later = parent.adjacent[u] & ~below(u)
        while later:
            v = pop(&later)
            _toggle_edge(parent, u, v)
            first, last = _end_block(parent, u, v), _end_block(parent, v, u)
            _toggle_edge(parent, u, v)
            rest = first
            while rest:
                barred[pop(&rest)] |= last
            while last:
                barred[pop(&last)] |= first
    return [single(u) | single(v) for v in range(parent.order) for u in range(v) if not barred[v] & single(u)]


cdef inline int _ear_rank(const Small* child, Set ear) noexcept:
    """Longer ears first, then those whose ends have higher degrees."""
    cdef Set ends = neighborhood(child.adjacent, ear) & ~ear
    cdef int one = count(child.adjacent[pop(&ends)]), other = count(child.adjacent[pop(&ends)])
    return (count(ear) * WORD + max(one, other)) * WORD + min(one, other)


cdef bint _is_canonical_ear(const Small* child, Set new) except -1:
    cdef Set everything = below(child.order), inner = 0, rest, ear
    cdef Rivals rivals
    cdef int v, rank, own = _ear_rank(child, new)
    for v in range(child.order):
        if count(child.adjacent[v]) == 2:
            inner |= single(v)
    rivals.piece[0], rivals.length, rest = new, 1, inner & ~new
    while rest:
        ear = spread(child.adjacent, single(lowest(rest)), inner) & inner
        rest &= ~ear
        rank = _ear_rank(child, ear)
        # Both ends of the ear keep two edges, so if there is a cut vertex, there is one of degree above 2.
        if rank >= own and _is_biconnected(child, everything & ~ear, everything & ~inner):
            if rank > own:
                return False
            rivals.piece[rivals.length] = ear
            rivals.length += 1
    return _is_canonical(child, &rivals)


def ear_children(Graph parent not None, int shortest, int longest):
    cdef Small base, child
    cdef Set ends
    cdef int length, v
    _load(&base, parent, longest)
    children = []
    for ends in _one_per_orbit(parent, _ear_ends(&base)):
        for length in range(shortest, longest + 1):
            child.order = base.order + length
            memcpy(child.adjacent, base.adjacent, child.order * sizeof(Set))
            _toggle_edge(&child, lowest(ends), base.order)
            for v in range(base.order + 1, child.order):
                _toggle_edge(&child, v - 1, v)
            _toggle_edge(&child, child.order - 1, lowest(ends & (ends - 1)))
            if _is_canonical_ear(&child, below(child.order) & ~below(base.order)):
                children.append(_unload(&child))
    return children


cdef bint _vertex_rivals(const Small* child, Rivals* rivals) noexcept:
    """The last vertex is the new one. Lower degrees rank first; fail if a removable vertex has one."""
    cdef int new = child.order - 1, own = count(child.adjacent[new]), v
    rivals.piece[0], rivals.length = single(new), 1
    for v in range(new):
        if count(child.adjacent[v]) <= own and _is_connected(child, below(child.order) & ~single(v)):
            if count(child.adjacent[v]) < own:
                return False
            rivals.piece[rivals.length] = single(v)
            rivals.length += 1
    return True


cdef void _attach_vertex(Small* child, const Small* base, Set neighbors) noexcept:
    child.order = base.order + 1
    memcpy(child.adjacent, base.adjacent, child.order * sizeof(Set))
    while neighbors:
        _toggle_edge(child, pop(&neighbors), base.order)


def vertex_children(Graph parent not None, bint biconnected):
    cdef Small base, child
    cdef Rivals rivals
    cdef Set neighbors, everything = below(parent.order + 1)
    _load(&base, parent, 1)
    promising, children = [], []
    for neighbors in range(1, single(base.order)):
        _attach_vertex(&child, &base, neighbors)
        if _vertex_rivals(&child, &rivals) and (
            not biconnected or _is_biconnected(&child, everything, everything)
        ):
            promising.append(neighbors)
    for neighbors in _one_per_orbit(parent, promising):
        _attach_vertex(&child, &base, neighbors)
        _vertex_rivals(&child, &rivals)
        if _is_canonical(&child, &rivals):
            children.append(_unload(&child))
    return children
