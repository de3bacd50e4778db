"""Recognizing kinds of blocks, and those that have a name in the paper."""

from itertools import groupby

from mvd_db.graph import Graph
from mvd_db.graph.blocks import Decomposition

__all__ = [
    "block_name",
    "chains",
    "cycle",
    "is_block",
    "is_complete",
    "is_minimal",
    "theta_paths",
]

_MAX_SPELLED_PATHS = 32


def is_complete(graph: Graph) -> bool:
    return 2 * graph.size == graph.order * (graph.order - 1)


def is_block(graph: Graph) -> bool:
    return Decomposition(graph).block_count == 1


def is_minimal(block: Graph) -> bool:
    """Is this block 2-connected, and no longer so after the removal of any edge?"""
    if block.order < 4 or block.size > 2 * block.order - 4:  # Dirac's and Plummer's bound
        return block.order == 3
    degrees, edges = block.degrees(), block.edges()
    return not any(
        is_block(Graph(block.order, edges[:i] + edges[i + 1 :]))
        for i, (u, v) in enumerate(edges)
        if degrees[u] > 2 and degrees[v] > 2
    )


def chains(block: Graph) -> list[list[int]]:
    """The maximal paths of vertices of degree 2 in a block; for a cycle, one list of all vertices."""
    degrees = block.degrees()
    seen = [degree != 2 for degree in degrees]
    ends = [v for v, degree in enumerate(degrees) if degree != 2]
    starts = [v for end in ends for v in block.neighbors(end)] if ends else [0]
    found = []
    for v in starts:
        chain = []
        while not seen[v]:
            seen[v] = True
            chain.append(v)
            left, right = block.neighbors(v)
            v = right if seen[left] else left
        if chain:
            found.append(chain)
    return found


def theta_paths(block: Graph) -> list[list[int]] | None:
    """The inner vertices of each path if the block is P(m1, ..., mk) with k >= 3, longest first."""
    degrees = block.degrees()
    if degrees.count(2) != block.order - 2:
        return None
    first, second = (v for v, degree in enumerate(degrees) if degree != 2)
    return None if block.has_edge(first, second) else sorted(chains(block), key=len, reverse=True)


def block_name(block: Graph) -> str | None:
    """The paper's name of a block that is a cycle, complete or a theta graph."""
    if block.size == block.order:
        return f"C{block.order}"
    if is_complete(block):
        return f"K{block.order}"
    paths = theta_paths(block)
    if paths is None:
        return None
    lengths = [str(len(path)) for path in paths]
    if len(lengths) > _MAX_SPELLED_PATHS:
        lengths = [f"{len(list(run))}*{length}" for length, run in groupby(lengths)]
    return f"P({','.join(lengths)})"


def cycle(order: int) -> Graph:
    return Graph(order, ((v, (v + 1) % order) for v in range(order)))
