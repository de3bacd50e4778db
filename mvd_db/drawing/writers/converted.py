"""Pictures as PDF and PNG, converted from the SVG by vl-convert, which brings its own fonts."""

from mvd_db.drawing.picture import Picture
from mvd_db.drawing.writers.svg import svg_of_width

__all__ = ["to_pdf", "to_png"]

_DOTS_AN_INCH = 300
_MOST_DOTS_A_SIDE = 8000
_POINTS_AN_INCH = 72


def to_pdf(picture: Picture) -> bytes:
    import vl_convert

    return vl_convert.svg_to_pdf(_in_points(picture))


def to_png(picture: Picture) -> bytes:
    import vl_convert

    inches = max(1, picture.height / picture.width) * picture.width_on_paper / _POINTS_AN_INCH
    return vl_convert.svg_to_png(_in_points(picture), ppi=min(_DOTS_AN_INCH, _MOST_DOTS_A_SIDE / inches))


def _in_points(picture: Picture) -> str:
    """The converter takes a length without a unit as points."""
    return svg_of_width(picture, picture.width_on_paper, "")
