"""The merges that hold in every MVD-coloring: common neighbors of a nonadjacent pair share a color."""

from collections.abc import Iterator
from typing import Any

from mvd_db.checker.knowledge import Knowledge

__all__ = ["forced_merges"]


def forced_merges(known: Knowledge, most: int) -> list[dict[str, Any]]:
    """Make them, until no more than `most` classes are left. Those of one pair come together."""
    merges: list[dict[str, Any]] = []
    for x, y, (first, *others) in _common_neighbors(known):
        if known.class_count <= most:
            break
        for z in others:
            if known.class_of(z) != known.class_of(first):
                known.merge(z, first)
                merges.append({"vertex": z, "path": [x, first, y]})
    return merges


def _common_neighbors(known: Knowledge) -> Iterator[tuple[int, int, list[int]]]:
    graph = known.graph
    for x in sorted(range(len(graph)), key=lambda v: -len(graph[v])):
        for y in sorted(set().union(*(graph[z] for z in graph[x])) - graph[x]):
            if (len(graph[x]), y) > (len(graph[y]), x):
                yield x, y, sorted(graph[x] & graph[y])
