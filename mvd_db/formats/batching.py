"""Graphs in batches, which cost less to hand on and to look up than single ones."""

from collections.abc import Iterable, Iterator

from mvd_db.errors import InputError
from mvd_db.graph import Graph

__all__ = ["batched"]

_WEIGHT_A_BATCH = 100_000
"""Vertices and edges. Counting graphs would not do: a few characters can stand for millions of vertices."""


def batched(graphs: Iterable[Graph]) -> Iterator[list[Graph]]:
    """The graphs before an error are still handed on."""
    batch: list[Graph] = []
    weight = 0
    try:
        for graph in graphs:
            batch.append(graph)
            weight += graph.order + graph.size
            if weight >= _WEIGHT_A_BATCH:
                yield batch
                batch, weight = [], 0
    except InputError:
        if batch:
            yield batch
        raise
    if batch:
        yield batch
