from mvd_db.graph import Graph

def plain_matrix(text: str, max_order: int) -> Graph | None:
    """The graph if the text is such a matrix, and else None. It never objects."""
