from collections.abc import Sequence

from mvd_db.graph.core import Graph

MAX_ORDER: int
"""The largest order that any reader accepts."""
MAX_GRAPH6_ORDER: int
"""Above this order we write sparse6, since graph6 grows with the square of the order."""

def decode_graph6(text: bytes) -> Graph: ...
def decode_sparse6(text: bytes) -> Graph: ...
def encode_graph6(graph: Graph, positions: Sequence[int] | None = None) -> str:
    """With `positions`, vertex v is written as vertex positions[v]."""

def encode_sparse6(graph: Graph) -> str: ...
def encode_compactly(graph: Graph) -> str:
    """graph6 up to MAX_GRAPH6_ORDER, sparse6 above."""
