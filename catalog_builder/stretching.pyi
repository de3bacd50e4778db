from collections import Counter

from mvd_db.graph import Graph

class SolvedFrame:
    def __init__(self, graph: Graph, parent: SolvedFrame | None = None) -> None:
        """With a parent, the graph must be numbered as `frame_children` made it."""

    def count(
        self, order: int, tally: Counter[int], harvest: list[tuple[Graph, bytes]] | None = None
    ) -> None:
        """Add the mvd of each stretch of an order to the tally, and to `harvest` with a verified coloring.

        A frame is counted once, and before its children.
        """
