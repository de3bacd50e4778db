"""The graph that a request describes."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from io import BytesIO
from itertools import chain
from typing import TypeVar

from mvd_db.errors import InputError
from mvd_db.formats import ReadOptions, is_family, read_batches, read_bytes, read_text
from mvd_db.formats.reading import MAX_UNPACKED_BYTES
from mvd_db.graph import Graph
from mvd_db.graph.convert import warn_of_dropped
from mvd_db.service.models import GraphRequest, Name
from mvd_db.service.settings import Settings

__all__ = ["graph_of", "graphs_of", "in_vertex_order"]

_Value = TypeVar("_Value")
_MOST_GRAPHS = 10_000


def graph_of(request: GraphRequest, settings: Settings) -> Graph:
    options = _options(request, settings)
    if request.graph is not None:
        graph = read_text(request.graph, options)
    elif request.file is not None:
        if not settings.takes_files:
            raise InputError("file: files are not accepted")
        graph = read_bytes(request.file.base64, request.file.name, options)
    else:
        graph = _from_edges(request.vertices or [], request.edges or [])
        options.check_order(graph.order, "edges")
    return _within_limit(graph, settings)


def graphs_of(request: GraphRequest, settings: Settings) -> Iterator[Graph]:
    """The graphs of a request that may have several."""
    options = _options(request, settings)
    if request.file is not None:
        data, source = request.file.base64, request.file.name
    elif request.graph is not None and ("\n" in request.graph or is_family(request.graph)):
        data, source, options = request.graph.encode(), "<text>", replace(options, encoding="utf-8")
    else:
        yield graph_of(request, settings)
        return
    batches = read_batches(BytesIO(data), source, options, MAX_UNPACKED_BYTES)
    for count, graph in enumerate(chain.from_iterable(batches), 1):
        if count > _MOST_GRAPHS:
            raise InputError(f"a request has at most {_MOST_GRAPHS:,} graphs")
        yield _within_limit(graph, settings)


def _options(request: GraphRequest, settings: Settings) -> ReadOptions:
    return ReadOptions(**request.reading_options(), max_order=settings.max_order, door="http")


def _within_limit(graph: Graph, settings: Settings) -> Graph:
    if graph.size > settings.max_size:
        raise InputError(f"the graph has {graph.size:,} edges; the limit is {settings.max_size:,}")
    return graph


def _from_edges(vertices: Sequence[Name], edges: Sequence[tuple[Name, Name]]) -> Graph:
    index = {name: v for v, name in enumerate(dict.fromkeys(map(str, vertices)))}
    pairs = [(index.setdefault(str(u), len(index)), index.setdefault(str(v), len(index))) for u, v in edges]
    graph = Graph(len(index), pairs, list(index))
    warn_of_dropped(graph)
    return graph


def in_vertex_order(graph: Graph, values: Mapping[str, _Value], field: str) -> list[_Value]:
    """The values of a request's field, which must have one for each vertex and no other."""
    names = list(map(str, graph.names))
    if missing := set(names) - values.keys():
        raise InputError(f"{field}: the vertex {min(missing)!r:.80} is missing")
    if strangers := values.keys() - names:
        raise InputError(f"{field}: the graph has no vertex {min(strangers)!r:.80}")
    return [values[name] for name in names]
