"""Where the vertices go, as complex numbers on a scale where an edge is about 1 long.

The same graph, with its vertices in the same order, gets the same points. A block gets its customary shape
(`shapes`) or the best that a search finds (`search`, from `starts`, on a `sketch`). `block_tree` joins the
blocks, and `assembly` directs it all. Nothing here knows of colors, names or pixels.
"""

from mvd_db.drawing.layout.assembly import MAX_ORDER, is_drawable, layout, require_drawable

__all__ = ["MAX_ORDER", "is_drawable", "layout", "require_drawable"]
