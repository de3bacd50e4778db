from mvd_db.graph import Graph

def ear_children(parent: Graph, shortest: int, longest: int) -> list[Graph]:
    """The minimal blocks whose parent this is, by ears with `shortest` to `longest` inner vertices."""

def vertex_children(parent: Graph, biconnected: bool) -> list[Graph]:
    """The connected graphs whose parent this is; with `biconnected`, only the 2-connected ones."""
