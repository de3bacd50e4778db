from collections.abc import Sequence

from mvd_db.graph.core import Graph

def avoiding_path(
    graph: Graph, x: int, y: int, colors: Sequence[int], avoided: int
) -> tuple[int, ...] | None:
    """The inner vertices of a shortest x-y path, none of which has the color `avoided`, or None."""
