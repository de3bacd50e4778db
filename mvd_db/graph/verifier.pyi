from collections.abc import Sequence

from mvd_db.graph.core import Graph

def uncut_pair(graph: Graph, colors: Sequence[int]) -> tuple[int, int] | None:
    """Two nonadjacent vertices with no monochromatic cut, or None. Colors are numbers from 0 to the order."""
