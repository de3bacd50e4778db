"""What each route computes. A request arrives as bytes, so that even its parsing can be a worker's job."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, get_args

from mvd_db.catalog import Selection
from mvd_db.errors import InputError
from mvd_db.graph.reading import input_field
from mvd_db.operations import coloring, pictures
from mvd_db.operations import lookup as looking_up
from mvd_db.operations.entries import survey
from mvd_db.operations.solve import Solver
from mvd_db.service.graphs import graph_of, in_vertex_order
from mvd_db.service.models import BlocksQuery, CutRequest, DrawRequest, Family, GraphRequest, SolveRequest
from mvd_db.service.replies import Answer, Reply
from mvd_db.service.settings import Settings

if TYPE_CHECKING:
    from mvd_db.catalog.archive import Archive

__all__ = ["MEDIA_TYPES", "Job", "blocks", "cut", "draw", "layout", "lookup", "solve"]

Job = Callable[[bytes, "Archive", Settings], Answer]

MEDIA_TYPES = {"svg": "image/svg+xml", "tikz": "text/x-tex", "dot": "text/vnd.graphviz"}
_MOST_PICTURES = 100


def lookup(body: bytes, archive: Archive, settings: Settings) -> Answer:
    graph = graph_of(GraphRequest.model_validate_json(body), settings)
    return looking_up.lookup(graph, archive, settings.labeling_limit).to_dict()


def solve(body: bytes, archive: Archive, settings: Settings) -> Answer:
    request = SolveRequest.model_validate_json(body)
    time_limit = settings.time_limit if request.time_limit is None else request.time_limit
    if time_limit > settings.time_limit:
        raise InputError(f"time_limit: this service searches for at most {settings.time_limit:g} s")
    graph = graph_of(request, settings)
    start = [] if request.start_from is None else in_vertex_order(graph, request.start_from, "start_from")
    return Solver(archive, time_limit).solve(graph, start).result.to_dict()


def cut(body: bytes, archive: Archive, settings: Settings) -> Answer:
    request = CutRequest.model_validate_json(body)
    graph = graph_of(request, settings)
    colors = in_vertex_order(graph, request.coloring, "coloring")
    return coloring.cut(graph, str(request.x), str(request.y), colors).to_dict() | input_field(graph.reading)


def layout(body: bytes, archive: Archive, settings: Settings) -> Answer:
    graph = graph_of(GraphRequest.model_validate_json(body), settings)
    names = list(map(str, graph.names))
    return {
        "vertices": names,
        "edges": [(names[u], names[v]) for u, v in graph.edges()],
        "positions": dict(zip(names, pictures.layout(graph), strict=True)),
        **input_field(graph.reading),
    }


def draw(body: bytes, archive: Archive, settings: Settings) -> Answer:
    request = DrawRequest.model_validate_json(body)
    graph = graph_of(request, settings)
    colors = in_vertex_order(graph, request.coloring, "coloring")
    positions = None if request.positions is None else in_vertex_order(graph, request.positions, "positions")
    drawing = pictures.draw(graph, colors, request.to, caption=request.caption, positions=positions)
    return Reply(drawing.text.encode(), media_type=MEDIA_TYPES[request.to])


def blocks(body: bytes, archive: Archive, settings: Settings) -> Answer:
    query = BlocksQuery.model_validate_json(body)
    if query.pictures and query.limit > _MOST_PICTURES:
        raise InputError(f"limit: a page with pictures has at most {_MOST_PICTURES} entries")
    selection = Selection(query.order, query.size, query.mvd, query.family)
    found = survey(archive, selection)
    return {
        "total": found.total,
        "entries": [
            entry.to_dict() | ({"svg": pictures.entry_svg(entry)} if query.pictures else {})
            for entry in archive.entries(selection, query.limit, query.offset)
        ],
        "complete_orders": {family: archive.complete_orders(family) for family in get_args(Family)},
        "trusted": found.trusted,
        "note": found.caveat,
    }
