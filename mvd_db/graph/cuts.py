"""The monochromatic cut between two given vertices."""

from collections.abc import Sequence, Set

from mvd_db.graph import Graph
from mvd_db.graph.paths import avoiding_path

__all__ = ["minimal_cut"]


def minimal_cut(graph: Graph, colors: Sequence[int], x: int, y: int) -> list[int] | None:
    """A one-colored set that separates nonadjacent x and y and has no proper subset that does, or None.

    It is empty if x and y lie in different components.
    """
    path = avoiding_path(graph, x, y, colors, -1)
    if path is None:
        return []
    # The color of a cut occurs on every path, so each path that a color misses rules out others too.
    candidates = {colors[v] for v in path}
    while candidates:
        color = min(candidates)
        path = avoiding_path(graph, x, y, colors, color)
        if path is None:
            cut = {v for v in range(graph.order) if colors[v] == color} - {x, y}
            return sorted(_border(graph, y, _border(graph, x, cut)))
        candidates &= {colors[v] for v in path}
    return None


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
