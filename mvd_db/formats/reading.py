"""The doors through which graphs come in: streams, paths, strings and uploads."""

import io
from collections.abc import Iterator
from dataclasses import replace
from importlib import import_module
from itertools import chain
from typing import BinaryIO

from mvd_db.errors import InputError
from mvd_db.formats.detection import STREAMS, detect
from mvd_db.formats.graph6 import decode_line, has_alphabet, is_graph6, read_stream
from mvd_db.formats.names import is_name, read_name
from mvd_db.formats.options import DEFAULTS, ReadOptions
from mvd_db.formats.text import FilePath, open_binary, passages, quoted, whole_text
from mvd_db.graph import Graph

__all__ = ["is_spec", "only_graph", "read_batches", "read_bytes", "read_path", "read_spec", "read_text"]

MAX_UNPACKED_BYTES = 32 << 20
"""How far gzip may expand an upload."""

_BATCH = 256
_MODULE_OF = {
    **dict.fromkeys(["table", "edgelist", "adjlist", "matrix"], "tabular"),
    "json": "nodelink",
}


def read_batches(stream: BinaryIO, source: str, options: ReadOptions = DEFAULTS) -> Iterator[list[Graph]]:
    """The graphs of a stream. graph6 and sparse6 come as they are read, in constant memory."""
    return _batches(passages(stream, source, options.encoding), source, options)


def read_path(path: FilePath, options: ReadOptions = DEFAULTS) -> Iterator[list[Graph]]:
    """The graphs of a file, or of standard input for "-"."""
    with open_binary(path) as (stream, source):
        yield from read_batches(stream, source, options)


def read_spec(spec: str, options: ReadOptions = DEFAULTS) -> Graph:
    """The graph with a name such as C8, or with this graph6 or sparse6 string."""
    spec = spec.strip()
    if graph := read_name(spec, options):
        return graph
    problem = f"{quoted(spec)} is neither a name (C8, P5, K5, K2,3, P(3,2,1), W6, Q3, grid3x4, petersen)"
    if not has_alphabet(spec):
        raise InputError(f"{problem} nor graph6")
    place = quoted(spec) if spec[0] in ":>~" or not spec.isalpha() else f"{problem} nor graph6"
    return decode_line(spec.encode(errors="replace"), place, options)


def is_spec(text: str) -> bool:
    """Does this look like something that `read_spec` takes?"""
    return is_graph6(text) or is_name(text)


def read_text(text: str, options: ReadOptions = DEFAULTS) -> Graph:
    """The one graph in a string of any format, or with a name such as C8."""
    try:
        data = text.encode()
    except UnicodeEncodeError:
        raise InputError("<text>: this is not valid Unicode") from None
    return read_bytes(data, "<text>", replace(options, encoding="utf-8"))


def read_bytes(data: bytes, source: str, options: ReadOptions = DEFAULTS) -> Graph:
    """The one graph in the content of a file. `source` is only a name, and is never opened."""
    limit = max(len(data) + 1, MAX_UNPACKED_BYTES)
    text = whole_text(passages(io.BytesIO(data), source, options.encoding, limit), source, limit)
    return only_graph(
        read_batches(io.BytesIO(text.encode()), source, replace(options, encoding="utf-8")), source
    )


def only_graph(batches: Iterator[list[Graph]], source: str) -> Graph:
    graphs = chain.from_iterable(batches)
    graph = next(graphs, None)
    if graph is None:
        raise InputError(f"{source}: there is no graph in it")
    if next(graphs, None) is not None:
        raise InputError(f"{source}: there are several graphs in it, and only one is expected")
    return graph


def _batches(pieces: Iterator[str], source: str, options: ReadOptions) -> Iterator[list[Graph]]:
    name, start = (options.format, "") if options.format else detect(pieces, source, options)
    pieces = chain([start], pieces)
    if name in STREAMS:
        batches = read_stream(pieces, source, options)
    else:
        reader = import_module(f"{__package__}.{_MODULE_OF.get(name, name)}")
        batches = _grouped(reader.read(whole_text(pieces, source), source, options))
    empty = True
    for batch in batches:
        empty = False
        yield batch
    if empty and options.format not in STREAMS:
        raise InputError(f"{source}: there is no graph in it")


def _grouped(graphs: Iterator[Graph]) -> Iterator[list[Graph]]:
    batch: list[Graph] = []
    try:
        for graph in graphs:
            batch.append(graph)
            if len(batch) == _BATCH or graph.order > 1000:
                yield batch
                batch = []
    except InputError:
        if batch:
            yield batch
        raise
    if batch:
        yield batch
