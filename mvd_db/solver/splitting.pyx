"""Local search for a coloring with many classes. It proves nothing but the lower bound that it exhibits.

Every step keeps the coloring valid. Merging two classes always does. To split a class we give one of its
vertices a new color, and while some pair has no cut, we move one more vertex of the class to the new color,
from a path between that pair. (The class was the pair's cut, so the path meets it.) The split fails if it
takes the whole class, or too much of it.
"""

cimport cython
from libc.stdint cimport int64_t, uint64_t
from libc.string cimport memcpy

from mvd_db.graph.core cimport Graph, Ints, degree, filled, ints_from, renumber, tuple_from, zeros
from mvd_db.graph.paths cimport find_path
from mvd_db.graph.verifier cimport find_uncut_pair
from mvd_db.solver.chance cimport random_below

from mvd_db.solver import budgets

cdef int SPLITS_AFTER_MERGE = budgets.SPLITS_AFTER_MERGE, SETBACK_ODDS = budgets.SETBACK_ODDS
cdef int PENALTY = budgets.PICK_PENALTY, MAX_DEGREE = budgets.PICK_MAX_DEGREE, NOISE = budgets.PICK_NOISE


@cython.final
cdef class Splitter:
    cdef Graph graph
    cdef Ints colors, before, best, path, moved, next_forced
    cdef int color_count, moved_count
    cdef readonly int best_count
    cdef int64_t work
    cdef uint64_t chance

    def __cinit__(self, Graph graph not None, forced, colors, uint64_t seed=0):
        cdef int order = graph.order, v
        cdef Ints classes = ints_from(forced, order, order), last = filled(order, -1)
        self.graph, self.chance = graph, seed + 1
        self.colors, self.best = ints_from(colors, order, order), zeros(order)
        self.before, self.path, self.moved = zeros(order), zeros(order), zeros(order)
        # Each forced class is a ring of links, and moves as a whole.
        self.next_forced = zeros(order)
        for v in range(order):
            last.at[classes.at[v]] = v
        for v in range(order):
            self.next_forced.at[v], last.at[classes.at[v]] = last.at[classes.at[v]], v
        self._take_stock()

    cdef int _take_stock(self) except -1:
        self.color_count = renumber(self.colors.at, self.graph.order, self.graph.order + SPLITS_AFTER_MERGE)
        if self.color_count > self.best_count:
            self.best_count = self.color_count
            memcpy(self.best.at, self.colors.at, self.graph.order * sizeof(int))
        return 0

    cdef void _move(self, int v, int color) noexcept:
        while self.colors.at[v] != color:
            self.colors.at[v], self.moved.at[self.moved_count] = color, v
            self.moved_count += 1
            v = self.next_forced.at[v]

    cdef int _path_around(self, int z) except -2:
        """A path between nonadjacent neighbors of z that avoids z's class: its length, or -1."""
        cdef Graph graph = self.graph
        cdef int i, x, y, length
        for i in range(graph.start[z], graph.start[z + 1]):
            x = graph.neighbor[i]
            for y in graph.neighbor[graph.start[z]:i]:
                if self.work < 0:
                    return -1
                self.work -= 1
                if not graph.has_edge(x, y):
                    self.work -= graph.order // 4
                    length = find_path(graph, x, y, self.colors.at, self.colors.at[z], self.path.at)
                    if length >= 0:
                        return length
        return -1

    cdef int _pick(self, int length, int color) noexcept:
        """A random vertex of this color on the path, most often one of low degree; -1 if there is none."""
        cdef int v, score, chosen = -1, lowest = 0
        for v in self.path.at[:length]:
            if self.colors.at[v] == color:
                score = random_below(&self.chance, NOISE) + PENALTY * min(degree(self.graph, v), MAX_DEGREE)
                score += PENALTY * (self.next_forced.at[v] != v)
                if chosen < 0 or score < lowest:
                    chosen, lowest = v, score
        return chosen

    cdef bint _split(self, int v, int new) except -1:
        """Try to split v's class. `new` is above all colors in use."""
        cdef int old = self.colors.at[v], checked = 0, length, size = 0
        cdef int[2] pair
        for length in self.colors.at[:self.graph.order]:
            size += length == old
        self.work -= self.graph.order // 4
        size = min(size, 8 << random_below(&self.chance, 1 + random_below(&self.chance, 8)))
        self.moved_count = 0
        self._move(v, new)
        while self.moved_count < size and self.work >= 0:
            # The new class's own neighbors come first: they are cheaper to check than all pairs.
            if checked < self.moved_count:
                length = self._path_around(self.moved.at[checked])
                if length < 0:
                    checked += 1
                    continue
            else:
                self.work -= 16 * self.graph.size
                if not find_uncut_pair(self.graph, self.colors.at, new + 1, pair):
                    return True
                length = find_path(self.graph, pair[0], pair[1], self.colors.at, new, self.path.at)
            v = self._pick(length, old)
            if v < 0:
                break
            self._move(v, new)
        for v in self.moved.at[:self.moved_count]:
            self.colors.at[v] = old
        return False

    cdef int _walk(self, int v, int steps) noexcept:
        for _ in range(steps):
            v = self.graph.neighbor[self.graph.start[v] + random_below(&self.chance, degree(self.graph, v))]
        return v

    cdef int _move_once(self) except -1:
        """Merge two classes that lie close together, then split around there."""
        cdef int order = self.graph.order, count = self.color_count, i, v
        cdef int center = random_below(&self.chance, order), lost = self.colors.at[center]
        cdef int kept = self.colors.at[self._walk(center, 1 + random_below(&self.chance, 4))]
        memcpy(self.before.at, self.colors.at, order * sizeof(int))
        self.work -= order
        if kept != lost:
            count -= 1
            for v in range(order):
                if self.colors.at[v] == lost:
                    self.colors.at[v] = kept
        for i in range(SPLITS_AFTER_MERGE):
            count += self._split(self._walk(center, random_below(&self.chance, 4)), self.color_count + i)
        if count < self.color_count and random_below(&self.chance, SETBACK_ODDS):
            memcpy(self.colors.at, self.before.at, order * sizeof(int))
        return self._take_stock()

    def improve(self, int64_t work, int goal):
        self.work = work
        while self.work > 0 and self.best_count < goal:
            self._move_once()
        return tuple_from(self.best.at, self.graph.order)
