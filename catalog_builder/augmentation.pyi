from mvd_db.graph import Graph

def frame_children(parent: Graph, smallest: int, largest: int) -> list[Graph]:
    """The frames of these orders whose parent this is. Each has the parent's vertices first, the ear last."""

def vertex_children(parent: Graph, biconnected: bool) -> list[Graph]:
    """The connected graphs whose parent this is; with `biconnected`, only the 2-connected ones."""
