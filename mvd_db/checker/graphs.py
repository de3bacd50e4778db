"""Graphs as lists of sets of neighbors, and the definition of an MVD-coloring."""

from collections.abc import Iterator
from itertools import pairwise

from .reading import distinct, require

Graph = list[set[int]]


def induced(graph: Graph, vertices: list[int]) -> Graph:
    """The subgraph whose vertex i is vertices[i]."""
    number = {v: i for i, v in enumerate(vertices)}
    inside = set(vertices)
    return [{number[u] for u in graph[v] & inside} for v in vertices]


def path_in(graph: Graph, value: object) -> list[int]:
    path = distinct(value, len(graph))
    require(all(v in graph[u] for u, v in pairwise(path)), "the path uses an edge that does not exist")
    return path


def open_path(graph: Graph, value: object) -> list[int]:
    """A path whose ends are different and not adjacent, so that some color must separate them."""
    path = path_in(graph, value)
    require(len(path) > 2 and path[-1] not in graph[path[0]], "the ends of the path are equal or adjacent")
    return path


def chain_ends(graph: Graph, path: list[int]) -> set[int] | None:
    """If the path has vertices of degree 2 only, and lies between two of higher degree: those two."""
    ends = {u for v in path for u in graph[v]} - set(path)
    is_chain = all(len(graph[v]) == 2 for v in path) and all(len(graph[u]) > 2 for u in ends)
    return ends if is_chain and len(ends) == 2 else None


def require_block(graph: Graph) -> None:
    """The graph is 2-connected, and no cycle. If any vertex disconnects it, one of these does."""
    branching = [v for v, around in enumerate(graph) if len(around) > 2]
    require(branching, "no vertex has degree 3 or more")
    for v in branching:
        components = list(_components_with_borders(graph, [u == v for u in range(len(graph))]))
        require(len(components) == 1, "the graph is not 2-connected")


def uncut_pair(graph: Graph, colors: list[int]) -> tuple[int, int] | None:
    """Two nonadjacent vertices that no color separates, if there are any.

    A color fails to separate x from y exactly when both lie in or next to one component of the graph without
    that color. Sets of vertices are the bits of an integer here.
    """
    everything = (1 << len(graph)) - 1
    uncut = [everything ^ _bits(around | {x}) for x, around in enumerate(graph)]
    for color in set(colors):
        if not any(uncut):
            break
        joined = [0] * len(graph)
        for vertices in _components_with_borders(graph, [other == color for other in colors]):
            bits = _bits(vertices)
            for v in vertices:
                joined[v] = joined[v] | bits if joined[v] else bits
        uncut = [before & now for before, now in zip(uncut, joined, strict=True)]
    return next(((x, others.bit_length() - 1) for x, others in enumerate(uncut) if others), None)


def _bits(vertices: set[int]) -> int:
    return sum(1 << v for v in vertices)


def _components_with_borders(graph: Graph, removed: list[bool]) -> Iterator[set[int]]:
    seen = list(removed)
    for start in range(len(graph)):
        if not seen[start]:
            seen[start], waiting, found = True, [start], {start}
            while waiting:
                for v in graph[waiting.pop()]:
                    found.add(v)
                    if not seen[v]:
                        seen[v] = True
                        waiting.append(v)
            yield found
