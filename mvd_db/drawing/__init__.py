"""Pictures of colored graphs: `compose` arranges one, and each of the `WRITERS` turns it into text."""

from collections.abc import Callable

from mvd_db.drawing.dot import to_dot
from mvd_db.drawing.layout import is_drawable, require_drawable
from mvd_db.drawing.picture import Picture, compose, value_caption
from mvd_db.drawing.svg import to_svg
from mvd_db.drawing.tikz import to_tikz

__all__ = ["WRITERS", "Picture", "compose", "is_drawable", "require_drawable", "to_svg", "value_caption"]

WRITERS: dict[str, Callable[[Picture], str]] = {"svg": to_svg, "tikz": to_tikz, "dot": to_dot}
