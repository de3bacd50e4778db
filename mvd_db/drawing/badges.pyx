# cython: boundscheck=False, wraparound=False, initializedcheck=False, cpow=True
"""Where on each edge its badge goes, the small box with the number of its color.

The room of a place is its least distance to another edge, a vertex or another badge, each divided by the
distance that is needed. So it grows in proportion to the picture, and from 1 on the badge is clear.
Each badge first takes the place with the most room, and then slides toward the middle of its edge.
"""

cimport cython
from cpython.exc cimport PyErr_CheckSignals
from libc.math cimport INFINITY, sqrt

from array import array

# In pixels, from the center of a badge.
cdef double TO_EDGE = 12, TO_VERTEX = 21, TO_BADGE = 20
cdef double AMPLE = 1.3  # A badge leaves the middle of its edge for this much room, and not for more.
cdef int PLACES = 45  # On an edge, a fiftieth of its length apart.
cdef double SLACK = 1e-6  # The last bits of a float decide no tie.


cdef inline double square(double x, double y) noexcept:
    return x * x + y * y


@cython.final
cdef class Badges:
    cdef int order, size
    cdef int[::1] first, second  # The ends of each edge.
    cdef double[::1] x, y  # The vertices.
    cdef double[::1] badge_x, badge_y  # Infinite until the badge has a place.

    def __init__(self, graph, points):
        if len(points) != graph.order:
            raise ValueError("each vertex needs one point")
        edges = graph.edges()
        self.order, self.size = graph.order, graph.size
        self.first, self.second = array("i", [u for u, _ in edges]), array("i", [v for _, v in edges])
        self.x = array("d", [point.real for point in points])
        self.y = array("d", [point.imag for point in points])
        self.badge_x, self.badge_y = array("d", [INFINITY]) * self.size, array("d", [INFINITY]) * self.size
        for _ in range(2):  # In the second round each badge sees all the others.
            for edge in range(self.size):
                self._move(edge, INFINITY)

    def room(self):
        return min([self._room(edge, 0) for edge in range(self.size)], default=INFINITY)

    def places(self):
        for edge in range(self.size):
            self._move(edge, min(AMPLE, self._room(edge, 0)))
        return [complex(self.badge_x[edge], self.badge_y[edge]) for edge in range(self.size)]

    cdef int _move(self, int edge, double enough) except -1:
        """To the place nearest the middle that has enough room, or else to that with the most."""
        cdef int place, best = 0
        cdef double room, most = 0
        PyErr_CheckSignals()
        for place in range(PLACES):
            self._put(edge, place)
            room = self._room(edge, most)
            if room > most * (1 + SLACK):
                best, most = place, room
            if most * (1 + SLACK) >= enough:
                break
        self._put(edge, best)
        return 0

    cdef void _put(self, int edge, int place) noexcept:
        """Place 0 is the middle, and the others lie to either side of it in turn."""
        cdef int u = self.first[edge], v = self.second[edge]
        cdef double along = 0.5 + (place + 1) // 2 * (0.02 if place % 2 else -0.02)
        self.badge_x[edge] = self.x[u] + along * (self.x[v] - self.x[u])
        self.badge_y[edge] = self.y[u] + along * (self.y[v] - self.y[u])

    cdef double _room(self, int edge, double useless) noexcept:
        """The room of this edge's badge. The search ends once that is seen to be less than `useless`."""
        cdef double x = self.badge_x[edge], y = self.badge_y[edge], least = INFINITY
        cdef int other
        for other in range(self.order):
            least = min(least, square(x - self.x[other], y - self.y[other]))
        least /= TO_VERTEX ** 2
        for other in range(self.size):
            if least < useless * useless:
                break
            # An edge and its badge both lie on its line, and the badge needs the greater distance.
            if self._is_near_line(x, y, other, least * TO_BADGE ** 2) and other != edge:
                least = min(least, square(x - self.badge_x[other], y - self.badge_y[other]) / TO_BADGE ** 2)
                least = min(least, self._square_to_edge(x, y, other) / TO_EDGE ** 2)
        return sqrt(least)

    cdef inline bint _is_near_line(self, double x, double y, int edge, double square_reach) noexcept:
        cdef int u = self.first[edge], v = self.second[edge]
        cdef double edge_x = self.x[v] - self.x[u], edge_y = self.y[v] - self.y[u]
        cdef double area = (x - self.x[u]) * edge_y - (y - self.y[u]) * edge_x
        return area * area <= square_reach * square(edge_x, edge_y)

    cdef inline double _square_to_edge(self, double x, double y, int edge) noexcept:
        cdef int u = self.first[edge], v = self.second[edge]
        cdef double edge_x = self.x[v] - self.x[u], edge_y = self.y[v] - self.y[u]
        x, y = x - self.x[u], y - self.y[u]
        cdef double along = min(1.0, max(0.0, (x * edge_x + y * edge_y) / (square(edge_x, edge_y) + SLACK)))
        return square(x - along * edge_x, y - along * edge_y)
