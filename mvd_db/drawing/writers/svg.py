"""Pictures as SVG, with no styles or ids that could clash with a page around them."""

from collections.abc import Iterator
from html import escape

from mvd_db.drawing.labels import FONT_SIZE
from mvd_db.drawing.palette import INK, WHITE, paint
from mvd_db.drawing.picture import RADIUS, RING_RADIUS, Picture, Vertex

__all__ = ["to_svg"]

_STROKE = f'stroke="{INK}" stroke-width="1.4"'
_BASELINE = 0.35
"""How far below a text's center it lies, in font sizes. Many converters ignore dominant-baseline."""


def to_svg(picture: Picture, scale: float = 1) -> str:
    width, height = f"{picture.width:.0f}", f"{picture.height:.0f}"
    points = [vertex.point for vertex in picture.vertices]
    lines = [
        '<svg xmlns="http://www.w3.org/2000/svg" '
        f'width="{picture.width * scale:.0f}" height="{picture.height * scale:.0f}" '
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
