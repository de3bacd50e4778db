from mvd_db.catalog.entry import Row

def unfit_row(rows: list[Row]) -> Row | None:
    """The first with a cell of the wrong type, or whose coloring does not fit its order and its value."""

def spelled(packed: bytes, between: bytes) -> str:
    """The colors in decimal."""
