"""Exhaustive search for the *tight* colorings of a stretch, ear by ear. docs/census.md has the proofs.

In a tight coloring the colors of each chain differ, except that its first and last vertex may have the same
one if they are not adjacent. While the ears are colored, a chain only chooses its set of colors: they ascend,
and the last may repeat. Every test on the way is blind to their order, which is chosen at the end.
"""

from libc.stdint cimport uint8_t, uint32_t
from libc.string cimport memcpy, memset

from catalog_builder.frames cimport LARGEST
from catalog_builder.plans cimport Ear, Plan, choose_plan, find_mates
from catalog_builder.validity cimport is_valid
from mvd_db.graph.bits cimport Set, count, lowest, pop, single, spread

cdef enum:
    # What an old color is to the two ends of an ear, within the stage before it.
    CLOSING = 1     # it is on every path between them, or on one of them
    CUTTING = 2     # it is inside every such path
    REQUIRED = 4    # an ear without it would pass by the only possible cut of some pair

cdef enum:
    MEMO_BITS = 10


cdef struct Chain:
    const uint8_t* vertices
    int last


cdef struct Search:
    const Set* adjacent
    int order, target, upper
    Plan plan
    Set[LARGEST] mates
    Set[LARGEST] firm           # the neighbors, without the chains of two or more vertices
    int chain_count
    Chain[LARGEST] chains       # those chains
    Set followers               # their vertices after the first
    Set repeaters               # the last vertices of those with three or more
    Set thirds                  # and of those with just three
    Set colored
    Set[LARGEST] members
    uint8_t[LARGEST] colors
    uint8_t* best
    uint32_t[1 << MEMO_BITS] keys
    uint8_t[1 << MEMO_BITS] roles


cdef struct Progress:
    # Of one ear. The sets hold colors.
    int place, used
    Set closing, cutting
    Set seen
    Set owed                    # those that must still occur: required, or seen once and not closing


cdef int _role(const Search* search, const Ear* ear, Set members) noexcept:
    cdef Set u = single(ear.first_end), v = single(ear.last_end), rest = ear.before & ~members
    cdef Set near = spread(search.adjacent, u, rest)
    if near & v and not members & (u | v):
        return 0
    cdef int role = CLOSING if near & v and u != v else CLOSING | CUTTING
    cdef Set far = v if members & v else spread(search.adjacent, v, rest)
    if spread(search.firm, u if members & u else near & members, members) & members & far:
        role |= REQUIRED
    return role


cdef inline int _remembered_role(Search* search, const Ear* ear, Set members) noexcept:
    cdef uint32_t key = members | <Set>ear.vertices[0] << LARGEST
    cdef uint32_t place = <uint32_t>(key * 0x9E3779B1U) >> 32 - MEMO_BITS
    if search.keys[place] != key:
        search.keys[place], search.roles[place] = key, _role(search, ear, members)
    return search.roles[place]


cdef inline bint _has_room(const Search* search, const Ear* ear, const Progress* progress) noexcept:
    """An owed color takes a vertex, a new one two, and the cut between the ear's ends an old one."""
    cdef int missing = max(0, search.target - progress.used - ear.later_gain)
    cdef bint uncut = not (progress.seen | progress.owed) & progress.cutting
    return count(progress.owed) + 2 * missing + uncut <= ear.length - progress.place


cdef bint _color_ear(Search* search, const Ear* ear, int used) noexcept:
    """Try all ways to color this ear and the later ones. Say if the upper bound has been reached."""
    cdef Progress progress = Progress(0, used, 0, 0, 0, 0)
    cdef int color, role
    if ear == search.plan.ears + search.plan.ear_count:
        return _finish(search, used)
    for color in range(used):
        role = _remembered_role(search, ear, search.members[color])
        progress.closing |= <Set>(role & CLOSING != 0) << color
        progress.cutting |= <Set>(role & CUTTING != 0) << color
        progress.owed |= <Set>(role & REQUIRED != 0) << color
    return _has_room(search, ear, &progress) and _color_vertex(search, ear, &progress)


cdef bint _color_vertex(Search* search, const Ear* ear, const Progress* before) noexcept:
    cdef Progress after = before[0]
    cdef int v = ear.vertices[before.place], least = 0, most = before.used, idle = -1, color
    cdef Set bit
    if search.mates[v] & search.colored:
        least = most = search.colors[lowest(search.mates[v] & search.colored)]
    elif search.followers & single(v):
        color = search.colors[ear.vertices[before.place - 1]]
        least = color if search.repeaters & single(v) else color + 1
        # The color that a tight chain of three repeats is not private, so the repeat pays no debt.
        idle = color if search.thirds & single(v) else -1
    search.members[before.used] = 0
    search.colored ^= single(v)
    after.place += 1
    for color in range(most, least - 1, -1):
        bit = 0 if color == idle else single(color)
        after.used, after.seen = before.used + (color == before.used), before.seen | bit
        after.owed = (before.owed | bit) & ~(bit & (before.seen | before.closing))
        if _has_room(search, ear, &after):
            search.colors[v] = color
            search.members[color] ^= single(v)
            if (
                _color_vertex(search, ear, &after)
                if after.place < ear.length
                else _color_ear(search, ear + 1, after.used)
            ):
                return True
            search.members[color] ^= single(v)
    search.colored ^= single(v)
    return False


cdef inline void _swap(uint8_t* colors, const Chain* chain, int i, int j) noexcept:
    cdef int u = chain.vertices[i], v = chain.vertices[j]
    colors[u], colors[v] = colors[v], colors[u]


cdef bint _permute(const Search* search, uint8_t* colors, int used, const Chain* chain, int place) noexcept:
    """Look for a valid order on each chain from this one on. A nested chain is valid in all or in none."""
    cdef int other
    if chain == search.chains + search.chain_count:
        return is_valid(search.adjacent, search.order, colors, used)
    if place == chain.last or colors[chain.vertices[0]] == colors[chain.vertices[chain.last]]:
        return _permute(search, colors, used, chain + 1, 0)
    for other in range(place, chain.last + 1):
        _swap(colors, chain, place, other)
        if _permute(search, colors, used, chain, place + 1):
            return True
        _swap(colors, chain, place, other)
    return False


cdef bint _finish(Search* search, int used) noexcept:
    cdef uint8_t[LARGEST] colors = search.colors
    cdef Chain* chain
    for chain in search.chains[:search.chain_count]:
        if colors[chain.vertices[chain.last]] == colors[chain.vertices[chain.last - 1]]:
            _swap(colors, chain, 0, chain.last - 1)
    if not _permute(search, colors, used, search.chains, 0):
        return False
    memcpy(search.best, colors, search.order)
    search.target = used + 1
    return used >= search.upper


cdef void _add_chain(Search* search, const uint8_t* vertices, int length) noexcept:
    cdef Set around
    cdef int v
    search.chains[search.chain_count] = Chain(vertices, length - 1)
    search.chain_count += 1
    for v in vertices[:length]:
        search.followers |= <Set>(v != vertices[0]) << v
        around, search.firm[v] = search.firm[v], 0
        while around:
            search.firm[pop(&around)] &= ~single(v)
    search.repeaters |= <Set>(length >= 3) << vertices[length - 1]
    search.thirds |= <Set>(length == 3) << vertices[length - 1]


cdef void _find_chains(Search* search) noexcept:
    """Each lies within one ear, since the root is a junction."""
    cdef Ear* ear
    cdef int place, begin
    search.followers = search.repeaters = search.thirds = search.chain_count = 0
    memcpy(search.firm, search.adjacent, search.order * sizeof(Set))
    for ear in search.plan.ears[:search.plan.ear_count]:
        begin = 0
        for place in range(ear.length + 1):
            if place == ear.length or count(search.adjacent[ear.vertices[place]]) > 2:
                if place - begin >= 2:
                    _add_chain(search, &ear.vertices[begin], place - begin)
                begin = place + 1


cdef int best_tight(const Set* adjacent, int order, int lower, int upper, uint8_t* colors) noexcept:
    """The mvd of a stretch between two bounds, given that above the lower one some mvd-coloring is tight.

    If it is above, such a coloring is written.
    """
    cdef Search search
    find_mates(adjacent, order, search.mates)
    choose_plan(adjacent, order, search.mates, lower, &search.plan)
    if search.plan.bound <= lower:
        return lower
    search.adjacent, search.order, search.best = adjacent, order, colors
    search.target, search.upper = lower + 1, min(upper, search.plan.bound)
    search.colored = search.members[0] = search.plan.ears[0].before
    search.colors[lowest(search.colored)] = 0
    memset(search.keys, 0, sizeof(search.keys))
    _find_chains(&search)
    _color_ear(&search, search.plan.ears, 1)
    return search.target - 1
