from collections.abc import Sequence
from typing import TypeVar

from mvd_db.graph.core import Graph

_Name = TypeVar("_Name")

class Decomposition:
    """The blocks of a graph, each after the block that it hangs from."""

    def __init__(self, graph: Graph) -> None: ...
    @property
    def graph(self) -> Graph: ...
    @property
    def block_count(self) -> int: ...
    @property
    def component_count(self) -> int: ...
    def block(self, index: int) -> Graph:
        """A block as a graph of its own, whose vertex i is the block's i-th member."""
    def distinct_blocks(self) -> tuple[list[Graph], list[int]]:
        """The blocks without repeats of the same `key`, and for each block its place in that list."""
    def members(self, names: list[_Name]) -> list[tuple[_Name, ...]]:
        """For each block its vertices, in ascending order, each v given as names[v]."""
    def cut_vertices(self) -> list[int]: ...
    def stitch(self, colorings: Sequence[Sequence[int]]) -> list[int]:
        """Join one coloring of each block (colors from 0) into a coloring of the graph (colors from 1)."""
