from mvd_db.graph import Graph

def quick_mvd(graph: Graph) -> int | None:
    """The proven mvd of a graph of order at most 64 whose blocks a brief search settles; else None."""
