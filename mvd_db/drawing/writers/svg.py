"""Pictures as SVG, with no styles or ids that could clash with a page around them."""

from collections.abc import Iterator
from html import escape

from mvd_db.drawing.labels import FONT_SIZE
from mvd_db.drawing.palette import INK, MARK, WHITE, paint
from mvd_db.drawing.picture import MARK_RADIUS, RADIUS, RING_RADIUS, Picture, Vertex

__all__ = ["svg_of_width", "to_svg"]

_STROKE = f'stroke="{INK}" stroke-width="1.4"'
_MARK_STYLE = f'fill="none" stroke="{MARK}" stroke-width="2.5"'
_BASELINE = 0.35
"""How far below a text's center it lies, in font sizes. Many converters ignore dominant-baseline."""


def to_svg(picture: Picture, scale: float = 1) -> str:
    """`scale` is for a screen, and a picture that is fitted to paper is measured in points."""
    if picture.fitted_to is None:
        return svg_of_width(picture, round(picture.width * scale), "")
    return svg_of_width(picture, picture.fitted_to, "pt")


def svg_of_width(picture: Picture, outer_width: float, unit: str) -> str:
    outer_height = outer_width * picture.height / picture.width
    width, height = f"{picture.width:.0f}", f"{picture.height:.0f}"
    points = [vertex.point for vertex in picture.vertices]
    lines = [
        '<svg xmlns="http://www.w3.org/2000/svg" '
        f'width="{outer_width:.0f}{unit}" height="{outer_height:.0f}{unit}" '
        f'viewBox="0 0 {width} {height}" role="img" font-family="Helvetica, Arial, sans-serif" '
        f'font-size="{FONT_SIZE}" text-anchor="middle" fill="{INK}">',
        f"<desc>A colored graph of order {len(points)} and size {len(picture.edges)}</desc>",
        f'<rect width="{width}" height="{height}" fill="{WHITE}"/>',
        f"<g {_STROKE}>",
        *(
            f"<line {_place(points[u], 'x1', 'y1')} {_place(points[v], 'x2', 'y2')}/>"
            for u, v in picture.edges
        ),
        "</g>",
        *("".join(_vertex(vertex)) for vertex in picture.vertices),
        '<g font-style="italic">',
        *(_text(vertex.label, vertex.label_point) for vertex in picture.vertices if vertex.label),
        "</g>",
        *([_text(picture.caption, picture.caption_point)] if picture.caption else []),
        "</svg>\n",
    ]
    return "\n".join(lines)


def _vertex(vertex: Vertex) -> Iterator[str]:
    fill, text = paint(vertex.color)
    center = _place(vertex.point, "cx", "cy")
    yield f"<g><title>{escape(vertex.name)}</title>"
    if vertex.is_marked:
        corner, side = _place(vertex.point - MARK_RADIUS * (1 + 1j), "x", "y"), 2 * MARK_RADIUS
        yield f'<rect {corner} width="{side}" height="{side}" {_MARK_STYLE}/>'
    if vertex.is_cut:
        yield f'<circle {center} r="{RING_RADIUS}" fill="{WHITE}" {_STROKE}/>'
    yield f'<circle {center} r="{RADIUS}" fill="{fill}" stroke="{INK}"/>'
    style = f' fill="{text}" font-size="{vertex.font_size}" font-weight="bold"'
    yield _text(str(vertex.color), vertex.point, vertex.font_size, style)
    yield "</g>"


def _text(text: str, center: complex, size: float = FONT_SIZE, style: str = "") -> str:
    return f"<text {_place(center + 1j * _BASELINE * size, 'x', 'y')}{style}>{escape(text)}</text>"


def _place(point: complex, x: str, y: str) -> str:
    return f'{x}="{point.real:.1f}" {y}="{point.imag:.1f}"'
