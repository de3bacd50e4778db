from collections.abc import Sequence

from mvd_db.graph.blocks import Decomposition
from mvd_db.graph.core import Graph

def line_graph(graph: Graph) -> Graph:
    """Its vertex i is the graph's edge i."""

def edge_positions(graph: Graph, vertex_positions: Sequence[int]) -> tuple[int, ...]:
    """The place of each edge once each vertex v is renamed vertex_positions[v]."""

def block_edges(decomposition: Decomposition) -> list[tuple[int, ...]]:
    """For each block its edges in its own order, by their places in the graph."""

def stitch_edges(decomposition: Decomposition, colorings: Sequence[Sequence[int]], apart: bool) -> list[int]:
    """Join an edge coloring of each block (from 0) into one of the graph (from 1).

    With `apart` no two blocks share a color, and without it they share as many as they can.
    """
