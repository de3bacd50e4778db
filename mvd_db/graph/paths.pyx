"""Shortest paths that avoid a color class: the witnesses that a class is no cut."""

from mvd_db.graph.core cimport Graph, Ints, filled, ints_from, tuple_from, zeros


cdef int find_path(Graph graph, int x, int y, const int* colors, int avoided, int* path) except -2:
    """Write the inner vertices of a shortest x-y path without the color `avoided`, and count them.

    The ends may have any color. Without such a path the count is -1.
    """
    cdef Ints came_from = filled(graph.order, -1)
    cdef int u, v, done = 0, queued = 1, length = 0
    path[0] = came_from.at[y] = y
    while done < queued:
        u = path[done]
        done += 1
        for v in graph.neighbor[graph.start[u]:graph.start[u + 1]]:
            if v == x:
                while u != y:
                    path[length], u = u, came_from.at[u]
                    length += 1
                return length
            if came_from.at[v] < 0 and colors[v] != avoided:
                came_from.at[v], path[queued] = u, v
                queued += 1
    return -1


def avoiding_path(Graph graph not None, int x, int y, colors, int avoided):
    cdef Ints ends = ints_from((x, y), 2, graph.order), path = zeros(graph.order)
    cdef Ints copied = ints_from(colors, graph.order, graph.order + 1)
    cdef int length = find_path(graph, ends.at[0], ends.at[1], copied.at, avoided, path.at)
    return None if length < 0 else tuple_from(path.at, length)
