from collections.abc import Sequence

from mvd_db.graph import Graph

class Ears:
    """One way to grow a connected graph by ears, given its forced classes."""

    def __init__(self, graph: Graph, forced: Sequence[int], seed: int) -> None: ...
    @property
    def bound(self) -> int:
        """An upper bound on mvd: the sum of the gains."""
    @property
    def vertices(self) -> tuple[int, ...]:
        """The vertices in the order of growth."""
    @property
    def gains(self) -> list[tuple[int, int, int]]:
        """(begin, end, gain): at most `gain` colors first appear in vertices[begin:end], none elsewhere."""
