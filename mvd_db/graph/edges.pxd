from mvd_db.graph.core cimport Graph, Ints


cdef Ints edge_ends(Graph graph)
cdef Ints edge_at_slots(Graph graph)
cpdef Graph line_graph(Graph graph)
