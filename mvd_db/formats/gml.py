"""GML, which networkx parses. Vertices are told apart by id, and named by label."""

import re
from collections.abc import Iterator

import networkx as nx

from mvd_db.errors import InputError
from mvd_db.formats.assembly import Assembly
from mvd_db.formats.options import ReadOptions
from mvd_db.graph import Graph

__all__ = ["read"]

_STRING_OR_COMMENT = re.compile(r'"[^"]*"|#.*')


def read(text: str, source: str, options: ReadOptions) -> Iterator[Graph]:
    text = _STRING_OR_COMMENT.sub(_on_one_line, text)
    bare = _STRING_OR_COMMENT.sub(lambda string: " " * len(string[0]), text)
    opening = re.search(r"\bgraph\s*\[", bare)
    if opening is None:
        raise InputError(f"{source}: not valid GML: there is no `graph [`")
    options.check_order(sum(1 for _ in re.finditer(r"\bnode\s*\[", bare)), source)
    # Files have parallel edges without saying so, which networkx allows only in a multigraph.
    parsed = _parsed(f"{text[: opening.end()]} multigraph 1 {text[opening.end() :]}", source)
    assembly = Assembly(source, options)
    if "igraph" not in text[: opening.start()]:
        assembly.labels = {"label": {}, "name": {}}
    for node, attributes in parsed.nodes(data=True):
        v = assembly.declare(str(node), 1)
        for key, labels in assembly.labels.items():
            if isinstance(label := attributes.get(key), str | int | float):
                labels[v] = str(label).encode(errors="replace").decode()
    for one, other in parsed.edges():
        assembly.join(str(one), str(other), 1)
    assembly.directed = parsed.is_directed()
    yield assembly.graph(1)


def _on_one_line(match: re.Match[str]) -> str:
    """networkx misreads strings that span lines, and comments that have a quotation mark."""
    return "" if match[0].startswith("#") else match[0].replace("\n", " ") + "\n" * match[0].count("\n")


def _parsed(text: str, source: str) -> "nx.Graph[object]":
    try:
        graph: nx.Graph[object] = nx.parse_gml(text.split("\n"), label="id")
    except nx.NetworkXError as error:
        cause = str(error).partition("\n")[0]
        where = re.search(r" at \((\d+), \d+\)$", cause)
        place = f"{source}:{where[1]}" if where else source
        raise InputError(
            f"{place}: not valid GML: {cause[: where.start() if where else None][:80]}"
        ) from None
    except (AttributeError, TypeError, ValueError, LookupError, RecursionError):
        # This is how networkx fails on a value of the wrong kind, such as `node 5` or an id that is a list.
        raise InputError(f"{source}: not valid GML: a graph, node or edge is malformed") from None
    return graph
