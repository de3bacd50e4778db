"""Ear decompositions of a stretch, for growing.pyx to color it along. Any is right, and some are quick."""

from catalog_builder.frames cimport LARGEST
from mvd_db.graph.bits cimport Set, below, count, lowest, neighborhood, pop, single

# By the length of an ear: roughly how many colorings it makes out of each one of the stage before it.
cdef double[8] BRANCHING = [1, 0.7, 1.2, 2.5, 5, 10, 20, 40]


cdef void find_mates(const Set* adjacent, int order, Set* mates) noexcept:
    """The forced classes: the common neighbors of two vertices, which are never adjacent, have one color."""
    cdef Set around, once, twice, merged, rest
    cdef int v
    for v in range(order):
        mates[v] = single(v)
    for v in range(order):
        around, once, twice = adjacent[v], 0, 0
        while around:
            rest = adjacent[pop(&around)]
            twice |= once & rest
            once |= rest
        if twice != single(v):
            merged = rest = neighborhood(mates, twice)
            while rest:
                mates[pop(&rest)] = merged


cdef bint _find_ear(const Set* adjacent, Set stage, int start, Set goals, int longest, Ear* ear) noexcept:
    """Write a shortest path outside the stage from `start` to a goal, unless it is longer than `longest`."""
    cdef Set[LARGEST] layers
    cdef Set reached = stage | single(start)
    cdef int depth = 0, v
    layers[0] = single(start)
    while not layers[depth] & goals:
        layers[depth + 1] = neighborhood(adjacent, layers[depth]) & ~reached
        depth += 1
        if not layers[depth] or depth >= longest:
            return False
        reached |= layers[depth]
    ear.before, ear.length, v = stage, depth + 1, lowest(layers[depth] & goals)
    ear.last_end, ear.vertices[depth] = lowest(adjacent[v] & stage), v
    while depth:
        depth -= 1
        v = lowest(layers[depth] & adjacent[v])
        ear.vertices[depth] = v
    ear.first_end = lowest(adjacent[start] & stage & ~single(ear.last_end) or single(ear.last_end))
    return True


cdef void _add_ears(const Set* adjacent, int order, int root, Plan* plan) noexcept:
    """Start with a shortest cycle through the root, and always add a shortest ear."""
    cdef Set stage = single(root), near = adjacent[root], twice = 0, starts, goals
    cdef Ear* ear
    cdef int start, v
    plan.ear_count = 0
    while stage != below(order):
        ear = &plan.ears[plan.ear_count]
        plan.ear_count += 1
        ear.length, starts = LARGEST, near & ~stage
        if twice & starts:
            _find_ear(adjacent, stage, lowest(twice & starts), twice, 1, ear)
        while starts and ear.length > 2:
            start = pop(&starts)
            goals = starts if stage == single(root) else starts & ~adjacent[lowest(adjacent[start] & stage)]
            if goals:
                _find_ear(adjacent, stage, start, goals, ear.length - 1, ear)
        for v in ear.vertices[:ear.length]:
            stage |= single(v)
            twice |= near & adjacent[v]
            near |= adjacent[v]


cdef int _gain(const Set* adjacent, const Set* mates, const Ear* ear) noexcept:
    """The most new colors on an ear. Each takes two of its vertices whose forced classes miss the stage."""
    cdef Set rest = 0, forced
    cdef int v, halves = 0
    cdef bint is_chain = True
    if ear.length < 3:
        return 0
    for v in ear.vertices[:ear.length]:
        rest |= single(v)
        is_chain &= count(adjacent[v]) == 2
    if is_chain:
        # Its new colors are private. A tight chain has one at most, and none on three vertices.
        return ear.length > 3
    while rest:
        forced = mates[lowest(rest)]
        if not forced & ear.before:
            halves += min(2, count(forced & rest))
        rest &= ~forced
    return min(halves, ear.length - 1) // 2


cdef double _cost(const Plan* plan) noexcept:
    cdef double cost = 0, colorings = 1 << plan.bound
    cdef int i
    for i in range(plan.ear_count):
        colorings *= BRANCHING[min(plan.ears[i].length, 7)]
        cost += colorings
    return cost


cdef void choose_plan(const Set* adjacent, int order, const Set* mates, int enough, Plan* plan) noexcept:
    """Try each junction as the root, until a plan's bound is low enough to spare the search."""
    cdef Plan candidate
    cdef double cost, least = 0
    cdef int i, root = 0
    while count(adjacent[root]) > 2:
        _add_ears(adjacent, order, root, &candidate)
        candidate.bound = 1
        for i in range(candidate.ear_count - 1, -1, -1):
            candidate.ears[i].later_gain = candidate.bound - 1
            candidate.bound += _gain(adjacent, mates, &candidate.ears[i])
        cost = _cost(&candidate)
        if not root or cost < least or candidate.bound <= enough:
            plan[0], least = candidate, cost
        if candidate.bound <= enough:
            return
        root += 1
