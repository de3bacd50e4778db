"""Pictures as one tikzpicture, to be input by a document that loads the tikz package."""

from collections.abc import Iterator

from mvd_db.drawing.palette import MARK, WHITE, paint
from mvd_db.drawing.picture import MARK_RADIUS, POINTS_PER_PIXEL, RADIUS, RING_RADIUS, Picture
from mvd_db.drawing.writers.latex import latex_text

__all__ = ["to_tikz"]

_LONGEST_SIDE = 8000
"""In points. TeX's lengths end at 16,383."""


def to_tikz(picture: Picture) -> str:
    unit = min(POINTS_PER_PIXEL, _LONGEST_SIDE / max(picture.width, picture.height))
    disc, ring = 2 * RADIUS * POINTS_PER_PIXEL, 2 * RING_RADIUS * POINTS_PER_PIXEL
    scale = picture.width_on_paper / (picture.width * unit)
    scaling = [f"    scale={scale:.4f}, transform shape,"] if picture.fitted_to else []
    lines = [
        r"% Needs \usepackage{tikz}. A number is a color; a ring marks a cut vertex.",
        r"\begin{tikzpicture}[x=1pt, y=-1pt, line width=0.6pt,",
        *scaling,
        f"    vertex/.style={{circle, draw, inner sep=0pt, minimum size={disc:.1f}pt,"
        r" font=\scriptsize},",
        f"    cut vertex/.style={{circle, draw, inner sep=0pt, minimum size={ring:.1f}pt}},",
        r"    vertex name/.style={inner sep=0pt, font=\footnotesize\itshape}]",
        *(f"  {line}" for line in _body(picture, unit)),
        "\\end{tikzpicture}\n",
    ]
    return "\n".join(lines)


def _body(picture: Picture, unit: float) -> Iterator[str]:
    def at(point: complex) -> str:
        return f"at ({point.real * unit:.1f}, {point.imag * unit:.1f})"

    yield rf"\useasboundingbox (0, 0) rectangle ({picture.width * unit:.1f}, {picture.height * unit:.1f});"
    if any(vertex.is_marked for vertex in picture.vertices):
        yield rf"\definecolor{{mvdmark}}{{HTML}}{{{MARK[1:].upper()}}}"
    for color in sorted({vertex.color for vertex in picture.vertices}):
        yield rf"\definecolor{{mvd{color}}}{{HTML}}{{{paint(color).fill[1:].upper()}}}"
    for v, vertex in enumerate(picture.vertices):
        text = ", text=white" if paint(vertex.color).text == WHITE else ""
        font = r", font=\tiny" if vertex.has_long_number else ""
        style = f"vertex, fill=mvd{vertex.color}{text}{font}"
        yield rf"\node[{style}] (v{v}) {at(vertex.point)} {{{vertex.color}}};"
        if vertex.is_marked:
            side = 2 * MARK_RADIUS * POINTS_PER_PIXEL
            yield rf"\node[draw=mvdmark, very thick, minimum size={side:.1f}pt] {at(vertex.point)} {{}};"
        if vertex.is_cut:
            yield rf"\node[cut vertex] (v{v}) {at(vertex.point)} {{}};"
    for u, v in picture.edges:
        yield rf"\draw (v{u}) -- (v{v});"
    for vertex in picture.vertices:
        if vertex.label:
            yield rf"\node[vertex name] {at(vertex.label_point)} {{{latex_text(vertex.label)}}};"
    if picture.caption:
        yield rf"\node[font=\footnotesize] {at(picture.caption_point)} {{{latex_text(picture.caption)}}};"
