from mvd_db.graph import Graph

def stretches(frame: Graph, order: int) -> list[Graph]:
    """The minimal blocks of an order that have this frame, one of each isomorphism class."""
