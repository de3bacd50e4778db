"""A graph's picture, its layout alone, and the picture of a catalog entry."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from mvd_db import drawing
from mvd_db.catalog import Entry
from mvd_db.graph import Graph
from mvd_db.graph.graph6 import decode_graph6
from mvd_db.operations.coloring import ColorSource, colors_from, shortfall_of, verify
from mvd_db.operations.result import result_caption
from mvd_db.operations.wording import counted

__all__ = ["Drawing", "draw", "entry_picture", "entry_svg", "layout", "style"]


@dataclass(frozen=True, slots=True)
class Drawing:
    text: str
    shortfall: str | None


def draw(
    graph: Graph,
    source: ColorSource,
    to: str,
    *,
    caption: str | None = None,
    named: bool = True,
    positions: Sequence[tuple[float, float]] | None = None,
) -> Drawing:
    """Without a caption, it says what is proven of the coloring. `positions` replace the layout."""
    drawing.require_drawable(graph)
    colors, result = colors_from(source, graph)
    if caption is None:
        caption = result_caption(result) if result else _verdict(graph, colors)
    points = None if positions is None else [complex(x, y) for x, y in positions]
    picture = drawing.compose(graph, colors, caption=caption, named=named, points=points)
    return Drawing(drawing.WRITERS[to](picture), shortfall_of(result))


def layout(graph: Graph) -> list[tuple[float, float]]:
    """Each vertex's x and y in pixels, y downward."""
    return [(round(point.real, 1), round(point.imag, 1)) for point in drawing.positions(graph)]


def entry_picture(entry: Entry) -> drawing.Picture | None:
    """None for a block that is too large to draw."""
    graph = decode_graph6(entry.graph6.encode())
    return drawing.compose(graph, entry.coloring, named=False) if drawing.is_drawable(graph) else None


def entry_svg(entry: Entry) -> str | None:
    picture = entry_picture(entry)
    return drawing.to_svg(picture) if picture else None


def style() -> dict[str, Any]:
    """What the page needs to draw as we do."""
    return {
        "palette": [paint._asdict() for paint in drawing.PALETTE],
        "radius": drawing.RADIUS,
        "ring_radius": drawing.RING_RADIUS,
    }


def _verdict(graph: Graph, colors: Sequence[int]) -> str:
    verdict = verify(graph, colors)
    return (
        "not an MVD-coloring" if verdict.pair else f"an MVD-coloring with {counted(verdict.colors, 'color')}"
    )
