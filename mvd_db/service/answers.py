"""What each route computes. A request arrives as bytes, so that even its parsing can be a worker's job."""

from collections.abc import Callable
from typing import Any, get_args

from mvd_db import blockwise
from mvd_db.catalog import Catalog
from mvd_db.drawing import WRITERS, compose, is_drawable, positions, to_svg
from mvd_db.entry import Entry
from mvd_db.errors import InputError
from mvd_db.graph.cuts import minimal_cut, separable_pair
from mvd_db.graph.graph6 import decode_graph6
from mvd_db.service.graphs import graph_of, in_vertex_order
from mvd_db.service.models import BlocksQuery, CutRequest, DrawRequest, Family, GraphRequest, SolveRequest
from mvd_db.service.replies import Answer, Reply
from mvd_db.service.settings import Settings

__all__ = ["MEDIA_TYPES", "Job", "blocks", "cut", "draw", "layout", "lookup", "solve"]

Job = Callable[[bytes, Catalog, Settings], Answer]

MEDIA_TYPES = {"svg": "image/svg+xml", "tikz": "text/x-tex", "dot": "text/vnd.graphviz"}
_MOST_PICTURES = 100


def lookup(body: bytes, catalog: Catalog, settings: Settings) -> Answer:
    return blockwise.lookup(graph_of(GraphRequest.model_validate_json(body), settings), catalog).to_dict()


def solve(body: bytes, catalog: Catalog, settings: Settings) -> Answer:
    request = SolveRequest.model_validate_json(body)
    time_limit = settings.time_limit if request.time_limit is None else request.time_limit
    if time_limit > settings.time_limit:
        raise InputError(f"time_limit: this service searches for at most {settings.time_limit:g} s")
    return blockwise.solve(graph_of(request, settings), catalog, time_limit).to_dict()


def cut(body: bytes, catalog: Catalog, settings: Settings) -> Answer:
    request = CutRequest.model_validate_json(body)
    graph = graph_of(request, settings)
    colors = in_vertex_order(graph, request.coloring, "coloring")
    x, y = str(request.x), str(request.y)
    vertices = minimal_cut(graph, colors, *separable_pair(graph, x, y))
    return {
        "x": x,
        "y": y,
        "cut": None if vertices is None else [str(graph.names[v]) for v in vertices],
        "color": colors[vertices[0]] if vertices else None,
    }


def layout(body: bytes, catalog: Catalog, settings: Settings) -> Answer:
    graph = graph_of(GraphRequest.model_validate_json(body), settings)
    points = positions(graph)
    names = list(map(str, graph.names))
    return {
        "vertices": names,
        "edges": [(names[u], names[v]) for u, v in graph.edges()],
        "positions": {
            name: (round(p.real, 1), round(p.imag, 1)) for name, p in zip(names, points, strict=True)
        },
    }


def draw(body: bytes, catalog: Catalog, settings: Settings) -> Answer:
    request = DrawRequest.model_validate_json(body)
    graph = graph_of(request, settings)
    colors = in_vertex_order(graph, request.coloring, "coloring")
    points = None
    if request.positions is not None:
        points = [complex(x, y) for x, y in in_vertex_order(graph, request.positions, "positions")]
    picture = compose(graph, colors, caption=request.caption, points=points)
    return Reply(WRITERS[request.to](picture).encode(), media_type=MEDIA_TYPES[request.to])


def blocks(body: bytes, catalog: Catalog, settings: Settings) -> Answer:
    query = BlocksQuery.model_validate_json(body)
    if query.pictures and query.limit > _MOST_PICTURES:
        raise InputError(f"limit: a page with pictures has at most {_MOST_PICTURES} entries")
    filters = query.model_dump(include={"order", "size", "mvd", "family"})
    entries = catalog.query(**filters, limit=query.limit, offset=query.offset)
    return {
        "total": catalog.count(**filters),
        "entries": [_with_picture(entry) if query.pictures else entry.to_dict() for entry in entries],
        "complete_orders": {family: catalog.complete_orders(family) for family in get_args(Family)},
    }


def _with_picture(entry: Entry) -> dict[str, Any]:
    graph = decode_graph6(entry.graph6.encode())
    svg = to_svg(compose(graph, entry.coloring, named=False)) if is_drawable(graph) else None
    return {**entry.to_dict(), "svg": svg}
