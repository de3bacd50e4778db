"""Graphs with names: building them from a name such as `P(3,2,1)`, and recognizing blocks that have one."""

import re
from collections.abc import Callable, Sequence
from itertools import accumulate, combinations, groupby, pairwise, product

from mvd_db.errors import InputError
from mvd_db.graph import Graph
from mvd_db.graph.blocks import Decomposition

__all__ = [
    "block_name",
    "chains",
    "cycle",
    "is_block",
    "is_complete",
    "is_minimal",
    "named_graph",
    "theta_paths",
]

_MAX_NAMED_SIZE = 5_000_000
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


def named_graph(name: str) -> Graph | None:
    """The graph called C8, P5, K5, K2,3, P(3,2,1), P(4*1), W6, Q3, grid7x8 or petersen; else None."""
    compact = re.sub(r"[\s_{}]", "", name)
    for pattern, build in _NAMES:
        if match := re.fullmatch(pattern, compact, re.IGNORECASE | re.ASCII):
            try:
                return build(*match.groups())
            except InputError as error:
                raise InputError(f"{name}: {error}") from None
    return None


def _require(number: int, least: int, size: int) -> None:
    if number < least:
        raise InputError(f"the number must be at least {least}")
    if size > _MAX_NAMED_SIZE:
        raise InputError(f"a graph given by name has at most {_MAX_NAMED_SIZE:,} vertices and edges")


def cycle(order: int) -> Graph:
    _require(order, 3, order)
    return Graph(order, ((v, (v + 1) % order) for v in range(order)))


def _path(order: int) -> Graph:
    _require(order, 1, order)
    return Graph(order, pairwise(range(order)))


def _wheel(order: int) -> Graph:
    _require(order, 4, 2 * order)
    return Graph(order, [edge for v in range(1, order) for edge in ((0, v), (v, v % (order - 1) + 1))])


def _cube(dimension: int) -> Graph:
    _require(dimension, 1, dimension << min(dimension, 32) >> 1)
    return Graph(
        1 << dimension, ((v, v ^ 1 << bit) for v in range(1 << dimension) for bit in range(dimension))
    )


def _grid(rows: int, columns: int) -> Graph:
    order = rows * columns
    _require(min(rows, columns), 1, 2 * order)
    across = [(v - 1, v) for v in range(order) if v % columns]
    return Graph(order, across + [(v - columns, v) for v in range(columns, order)])


def _multipartite(sizes: Sequence[int]) -> Graph:
    """K5 is the complete graph; K2,3 and K1,1,5 are complete multipartite."""
    order = sum(sizes)
    if len(sizes) == 1:
        _require(order, 1, order * (order - 1) // 2)
        return Graph(order, combinations(range(order), 2))
    _require(min(sizes), 1, (order**2 - sum(size**2 for size in sizes)) // 2)
    parts = [range(begin, end) for begin, end in pairwise(accumulate(sizes, initial=0))]
    return Graph(order, (edge for one, other in combinations(parts, 2) for edge in product(one, other)))


def _theta(terms: str) -> Graph:
    """Paths between the vertices 0 and 1. A term j*m stands for j paths with m inner vertices."""
    runs = [(int(times or 1), int(length)) for times, length in re.findall(r"(?:(\d+)\*)?(\d+)", terms)]
    _require(min(times for times, _ in runs), 1, sum(times * (length + 1) for times, length in runs))
    order, edges = 2, list[tuple[int, int]]()
    for times, length in runs:
        for _ in range(times):
            edges += pairwise([0, *range(order, order + length), 1])
            order += length
    return Graph(order, edges)


def _petersen() -> Graph:
    return Graph(10, [e for v in range(5) for e in ((v, (v + 1) % 5), (v, v + 5), (v + 5, (v + 2) % 5 + 5))])


_NUMBER = r"\d{1,18}"
_TERM = rf"(?:{_NUMBER}\*)?{_NUMBER}"
_NAMES: list[tuple[str, Callable[..., Graph]]] = [
    (rf"C({_NUMBER})", lambda order: cycle(int(order))),
    (rf"P({_NUMBER})", lambda order: _path(int(order))),
    (rf"W({_NUMBER})", lambda order: _wheel(int(order))),
    (rf"Q({_NUMBER})", lambda dimension: _cube(int(dimension))),
    (rf"grid({_NUMBER})x({_NUMBER})", lambda rows, columns: _grid(int(rows), int(columns))),
    (rf"K\(?({_NUMBER}(?:,{_NUMBER})*)\)?", lambda sizes: _multipartite([int(s) for s in sizes.split(",")])),
    (rf"P\(({_TERM}(?:,{_TERM})*)\)", _theta),
    ("petersen", _petersen),
]
