"""A colored graph with everything in its place, in pixels, for the writers of each format."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

from mvd_db.drawing.labels import FONT_SIZE, half_extent, label_of, place_labels, printable
from mvd_db.drawing.layout import layout, require_drawable
from mvd_db.drawing.layout.geometry import bounds
from mvd_db.drawing.layout.sketch import Sketch
from mvd_db.graph import Graph
from mvd_db.graph.blocks import Decomposition

__all__ = [
    "MARK_RADIUS",
    "NAMED_SPACING",
    "POINTS_PER_PIXEL",
    "RADIUS",
    "RING_RADIUS",
    "Picture",
    "Vertex",
    "compose",
    "positions",
]

RADIUS = 11
RING_RADIUS = 14.5
MARK_RADIUS = 17
"""Half the side of the square around a marked vertex."""
POINTS_PER_PIXEL = 0.6
"""On paper, unless the picture is fitted to a width."""

_EDGE_LENGTH = 56
_MOST_GROWTH = 4
"""A crowded picture grows until an edge is this many times its usual length."""
_CLEARANCE = 4
"""Between a ring and another ring, or an edge."""
NAMED_SPACING = 52
"""Between two vertices, if a name may have to fit between them."""
_SHORT_LABEL, _GROWTH_PER_WIDTH = 20, 0.7
"""Labels of this width fit beside the usual edge, which grows by that share of any further width."""
_LONGEST_DIAGONAL = 30_000
"""Points that a user gives are drawn together to this extent, which viewers can still show."""
_MARGIN = 8


@dataclass(frozen=True, slots=True)
class Vertex:
    """`label` is the name as it is shown, centered on `label_point`. It is empty if names are left out."""

    point: complex
    color: int
    is_cut: bool
    name: str
    label: str
    label_point: complex
    is_marked: bool

    @property
    def has_long_number(self) -> bool:
        """Does the color's number need a smaller font to fit in the disc?"""
        return self.color >= 100

    @property
    def font_size(self) -> float:
        return 9 if self.has_long_number else 12


@dataclass(frozen=True, slots=True)
class Picture:
    """The origin is the top left corner."""

    width: float
    height: float
    vertices: list[Vertex]
    edges: list[tuple[int, int]]
    caption: str
    caption_point: complex
    fitted_to: float | None = None
    """A width on paper, in points, to which everything is enlarged or reduced."""

    @property
    def width_on_paper(self) -> float:
        return self.fitted_to or self.width * POINTS_PER_PIXEL


def positions(graph: Graph, *, named: bool = True) -> list[complex]:
    """The layout in pixels, enlarged within reason until discs clear each other, the edges and long names."""
    points = layout(graph)
    to_vertex, to_edge = Sketch(graph, points).clearances()
    widths = sorted(2 * half_extent(label_of(name)).real for name in graph.names if named) or [0]
    upper_quartile = widths[len(widths) * 3 // 4]
    scale = max(
        _EDGE_LENGTH + _GROWTH_PER_WIDTH * max(0, upper_quartile - _SHORT_LABEL),
        (NAMED_SPACING if named else 2 * RING_RADIUS + _CLEARANCE) / to_vertex,
        (RING_RADIUS + _CLEARANCE) / to_edge,
    )
    return [point * min(scale, _MOST_GROWTH * _EDGE_LENGTH) for point in points]


def compose(
    graph: Graph,
    colors: Sequence[int],
    *,
    caption: str = "",
    named: bool = True,
    points: Sequence[complex] | None = None,
    marked: Collection[int] = (),
) -> Picture:
    """Arrange a graph whose colors are numbered from 1. `points`, in pixels, replace the layout."""
    require_drawable(graph)
    points = positions(graph, named=named) if points is None else _within_reason(points)
    cut_vertices = set(Decomposition(graph).cut_vertices())
    radii = [RING_RADIUS if v in cut_vertices else RADIUS for v in range(graph.order)]
    for v in marked:
        radii[v] = MARK_RADIUS + _CLEARANCE
    names = [printable(str(name)) for name in graph.names]
    labels = [label_of(name) if named else "" for name in graph.names]
    label_points = place_labels(graph, points, radii, labels) if named else points

    boxes = [(point, complex(radius, radius)) for point, radius in zip(points, radii, strict=True)]
    boxes += zip(label_points, map(half_extent, labels), strict=True)
    low, high = _around(boxes)
    caption = printable(caption)
    caption_point = complex((low + high).real / 2, high.imag + FONT_SIZE / 2 + 2)
    if caption:
        low, high = _around([*boxes, (caption_point, half_extent(caption))])
    vertices = [
        Vertex(
            points[v] - low,
            colors[v],
            v in cut_vertices,
            names[v],
            labels[v],
            label_points[v] - low,
            v in marked,
        )
        for v in range(graph.order)
    ]
    return Picture(
        (high - low).real, (high - low).imag, vertices, graph.edges(), caption, caption_point - low
    )


def _within_reason(points: Sequence[complex]) -> list[complex]:
    low, high = bounds(points)
    scale = _LONGEST_DIAGONAL / max(_LONGEST_DIAGONAL, abs(high - low))
    return [(point - low) * scale for point in points]


def _around(boxes: Sequence[tuple[complex, complex]]) -> tuple[complex, complex]:
    """The corners of a frame with a margin around boxes, each given by its center and half its extent."""
    low, high = bounds([center + sign * half for center, half in boxes for sign in (1, -1)])
    return low - complex(_MARGIN, _MARGIN), high + complex(_MARGIN, _MARGIN)
