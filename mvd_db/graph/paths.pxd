from mvd_db.graph.core cimport Graph


cdef int find_path(Graph graph, int x, int y, const int* colors, int avoided, int* path) except -2
