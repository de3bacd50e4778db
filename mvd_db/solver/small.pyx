"""The value alone, for streams of small graphs: solving their blocks is cheaper than labeling them."""

from mvd_db.graph.bits cimport WORD
from mvd_db.graph.blocks cimport Decomposition
from mvd_db.graph.core cimport Graph
from mvd_db.solver.branching cimport search_block

from mvd_db.solver import budgets

cdef int NODES = budgets.STREAM_NODES


def quick_mvd(Graph graph not None):
    if graph.order > WORD:
        return None
    cdef Decomposition decomposition = Decomposition.__new__(Decomposition, graph)
    cdef int index, lower, upper, mvd = decomposition.component_count
    cdef int[WORD] colors
    cdef Graph block
    for index in range(decomposition.block_count):
        block = decomposition.block(index)
        lower, upper = 1, block.order
        search_block(block, colors, &lower, &upper, NODES)
        if lower < upper:
            return None
        mvd += lower - 1
    return mvd
