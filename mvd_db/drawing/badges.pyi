from collections.abc import Sequence

from mvd_db.graph.core import Graph

class Badges:
    """A place on each edge for the number of its color. Points are in pixels."""

    def __init__(self, graph: Graph, points: Sequence[complex]) -> None: ...
    def room(self) -> float:
        """The factor by which the picture is larger than its badges need."""
    def places(self) -> list[complex]: ...
