from collections.abc import Sequence

from mvd_db.graph import Graph

class Splitter:
    """A seeded local search on a block, from a valid coloring, that keeps forced classes together."""

    def __init__(self, graph: Graph, forced: Sequence[int], colors: Sequence[int], seed: int = 0) -> None: ...
    @property
    def best_count(self) -> int: ...
    def improve(self, work: int, goal: int) -> tuple[int, ...]:
        """Go on for about `work` elementary steps, or until `goal` colors; return the best coloring."""
