from mvd_db.graph.core cimport Graph


cdef struct Slots:
    # One slot for each piece at each colored element, ordered by class and then by element.
    int* class_start
    int* element


cdef int label_twins(Slots* slots, int low, int high, const int* piece, int piece_count, int* label) except -1
cdef bint find_uncut_pair(Graph graph, const int* colors, int color_count, int* pair) except -1
