"""The monochromatic cut between two given vertices."""

from collections.abc import Hashable, Sequence, Set

from mvd_db.errors import InputError
from mvd_db.graph import Graph
from mvd_db.graph.cutting import cutting_color

__all__ = ["minimal_cut", "separable_pair"]


def separable_pair(graph: Graph, x: Hashable, y: Hashable) -> tuple[int, int]:
    """The vertices with these names, if a cut can separate them."""
    for name in (x, y):
        if name not in graph.names:
            raise InputError(f"the graph has no vertex {name!r}")
    u, v = graph.names.index(x), graph.names.index(y)
    if u == v or graph.has_edge(u, v):
        raise InputError(
            f"{x!r} and {y!r} are {'one vertex' if u == v else 'adjacent'}, so no cut separates them"
        )
    return u, v


def minimal_cut(graph: Graph, colors: Sequence[int], x: int, y: int) -> list[int] | None:
    """A one-colored set that separates nonadjacent x and y and has no proper subset that does, or None.

    It is empty if x and y lie in different components.
    """
    if not _border(graph, x, {y}):
        return []
    # A user's colors can be any numbers, and the kernel wants them small.
    ranks = {color: rank for rank, color in enumerate(sorted(set(colors)))}
    ranked = [ranks[color] for color in colors]
    color = cutting_color(graph, x, y, ranked)
    if color is None:
        return None
    cut = {v for v in range(graph.order) if ranked[v] == color} - {x, y}
    return sorted(_border(graph, y, _border(graph, x, cut)))


def _border(graph: Graph, source: int, cut: Set[int]) -> set[int]:
    """The vertices of the cut next to the component of `source`."""
    reached, waiting = {source}, [source]
    while waiting:
        for v in graph.neighbors(waiting.pop()):
            if v not in reached:
                reached.add(v)
                if v not in cut:
                    waiting.append(v)
    return reached & cut
