"""Graphs in JSON: node-link data and its relatives, lists of edges, dictionaries of neighbors, matrices."""

import re
from collections.abc import Iterator
from typing import Any

from mvd_db.errors import InputError
from mvd_db.formats.assembly import Assembly
from mvd_db.formats.cells import is_natural, is_number
from mvd_db.formats.graph6 import decode_line
from mvd_db.formats.literals import name_of, values_in
from mvd_db.formats.matrix import read_matrices
from mvd_db.formats.options import ReadOptions
from mvd_db.formats.table import Row
from mvd_db.formats.text import quoted
from mvd_db.graph import Graph

__all__ = ["read"]

_END_KEYS = [("source", "target"), ("from", "to"), ("u", "v"), ("v", "w"), ("src", "dst")]


def read(text: str, source: str, options: ReadOptions) -> Iterator[Graph]:
    if re.match(r"\s*\{\s*\{", text):  # Mathematica's lists
        text = text.replace("{", "[").replace("}", "]")
    values = values_in(text, source, lambda members: _object(members, source))
    for line, value in values:
        if _ends(value, lists=False):  # JSON Lines, an edge to a line
            value = [value, *(edge for _, edge in values)]
        is_collection = isinstance(value, list) and value and all(map(_is_graph_object, value))
        for item in value if is_collection else [value]:
            yield _Reader(source, line, options).graph(item)


def _object(members: list[tuple[Any, Any]], source: str) -> dict[str, Any]:
    found = {name_of(key, source): value for key, value in members}
    if len(found) < len(members):
        keys = sorted(name_of(key, source) for key, _ in members)
        twice = next(key for position, key in enumerate(keys[1:]) if key == keys[position])
        raise InputError(f"{source}: an object has the key {quoted(twice)} twice")
    return found


def _is_graph_object(value: Any) -> bool:
    return isinstance(value, dict) and not {"nodes", "edges", "links", "graph6"}.isdisjoint(value)


def _unwrapped(item: Any) -> Any:
    """Cytoscape keeps all about a node or an edge under "data"."""
    is_wrapped = isinstance(item, dict) and isinstance(item.get("data"), dict)
    return item["data"] if is_wrapped and "id" not in item and "source" not in item else item


def _ends(edge: Any, *, lists: bool = True) -> tuple[Any, Any] | None:
    if isinstance(edge := _unwrapped(edge), dict):
        ends = next(
            ((edge[one], edge[other]) for one, other in _END_KEYS if one in edge and other in edge), None
        )
        return ends if lists or (ends and all(isinstance(end, str) for end in ends)) else None
    return (edge[0], edge[1]) if lists and isinstance(edge, list) and len(edge) in (2, 3) else None


def _is_zero(entry: Any) -> bool:
    """pandas writes a matrix as an object of objects, with an entry for every pair."""
    return entry is None or entry is False or (isinstance(entry, str) and not entry.strip("-0."))


def _is_matrix(rows: list[Any]) -> bool:
    """Two or three edges also make a square, but not one of 0 and 1 or with zeros down its diagonal."""
    if not all(isinstance(row, list) and len(row) == len(rows) for row in rows):
        return False
    if not all(isinstance(cell, str) and is_number(cell) for row in rows for cell in row):
        return False
    zero = [list(map(_is_zero, row)) for row in rows]
    hollow = all(row[v] for v, row in enumerate(zero)) and zero == [list(c) for c in zip(*zero, strict=True)]
    binary = {cell for row in rows for cell in row} <= {"0", "1"}
    return len(rows) > 3 or (hollow and binary) or (len(rows) == 3 and (hollow or binary))


class _Reader:
    def __init__(self, source: str, line: int, options: ReadOptions) -> None:
        self.line, self.place, self.options = line, f"{source}:{line}", options
        self.assembly = Assembly(source, options)

    def graph(self, value: Any) -> Graph:
        while isinstance(value, dict) and (key := self._wrapper(value)):
            value = value[key]
        if isinstance(value, dict) and isinstance(value.get("graph6"), str):
            return decode_line(value["graph6"].encode(errors="replace"), self.place, self.options)
        if isinstance(value, list) and value and _is_matrix(value):
            rows = (Row(self.line, row) for row in value)
            return next(read_matrices(rows, self.assembly.source, self.options))
        if isinstance(value, list):
            self._add_bare_edges(value)
        elif _is_graph_object(value):
            self._add_node_link(value)
        elif isinstance(value, dict) and all(isinstance(listed, list | dict) for listed in value.values()):
            self._add_neighbors(value)
        else:
            raise InputError(
                f'{self.place}: expected "nodes" and "edges", a list of edges, or lists of neighbors'
            )
        return self.assembly.graph(self.line, labeled=self.assembly.has_serial_identifiers())

    @staticmethod
    def _wrapper(value: dict[str, Any]) -> str | None:
        inner = (key for key in ("elements", "graph") if _is_graph_object(value.get(key)))
        return None if _is_graph_object(value) else next(inner, None)

    def _list(self, value: Any, what: str) -> list[Any]:
        if not isinstance(value, list):
            raise InputError(f"{self.place}: expected a list of {what}")
        return value

    def _vertex(self, value: Any) -> int:
        return self.assembly.vertex(name_of(value, self.place))

    def _pairs(self, edges: Any) -> Iterator[tuple[str, str]]:
        for number, edge in enumerate(self._list(edges, "edges"), 1):
            if (ends := _ends(edge)) is None:
                raise InputError(
                    f'{self.place}: edge {number} is not a pair, nor has it "source" and "target"'
                )
            one, other = (end.get("id", end) if isinstance(end, dict) else end for end in ends)
            yield name_of(one, self.place), name_of(other, self.place)

    def _add_bare_edges(self, edges: list[Any]) -> None:
        """[[1, 2, 3], [0], [0], [0]] lists neighbors by position, and must not pass for weighted edges."""
        if all(isinstance(edge, list) for edge in edges) and any(len(edge) != 2 for edge in edges):
            arcs = {(str(u), v) for u, listed in enumerate(edges) for v in listed if isinstance(v, str)}
            if len(arcs) == sum(map(len, edges)) and all((v, u) in arcs for u, v in arcs):
                self._add_neighbors({str(u): listed for u, listed in enumerate(edges)})
                return
        for one, other in self._pairs(edges):
            self.assembly.ends.extend((self._vertex(one), self._vertex(other)))

    def _add_neighbors(self, lists: dict[str, Any]) -> None:
        for u, listed in zip(list(map(self._vertex, lists)), lists.values(), strict=True):
            for neighbor in listed:
                v = self._vertex(neighbor)
                if isinstance(listed, list) or not _is_zero(listed[neighbor]):
                    self.assembly.ends.extend((u, v))

    def _add_node_link(self, data: dict[str, Any]) -> None:
        self.assembly.directed = data.get("directed") is True
        nodes = data.get("nodes", data.get("vertices"))
        edges = data.get("edges") or data.get("links") or []
        if nodes is None:
            self._add_bare_edges(self._list(edges, "edges"))
            return
        if {"edges", "links", "adjacency"}.isdisjoint(data):
            raise InputError(f'{self.place}: there are "nodes", but no "edges" or "links"')
        identifiers = self._declare(list(nodes) if isinstance(nodes, dict) else self._list(nodes, "nodes"))
        if "adjacency" in data:
            edges = self._adjacent_pairs(identifiers, self._list(data["adjacency"], "lists of neighbors"))
        pairs = list(self._pairs(edges))
        # D3 gives the ends by position, where no vertex has such an id.
        by_position = all(is_natural(end) and int(end) < len(identifiers) for pair in pairs for end in pair)
        if by_position and not any(map(is_natural, identifiers)):
            pairs = [(identifiers[int(one)], identifiers[int(other)]) for one, other in pairs]
        for one, other in pairs:
            self.assembly.join(one, other, self.line)

    def _declare(self, nodes: list[Any]) -> list[str]:
        nodes = list(map(_unwrapped, nodes))
        key = next((k for k in ("id", "key", "name", "label") if self._identifies(k, nodes)), None)
        for position, node in enumerate(nodes):
            attributes = node if isinstance(node, dict) else {}
            identifier = attributes.get(key or "id", str(position)) if isinstance(node, dict) else node
            v = self.assembly.declare(name_of(identifier, self.place), self.line)
            for role, labels in self.assembly.labels.items():
                if isinstance(attributes.get(role), str):
                    labels[v] = name_of(attributes[role], self.place)
        return list(self.assembly.index)

    @staticmethod
    def _identifies(key: str, nodes: list[Any]) -> bool:
        values = [node.get(key) if isinstance(node, dict) else None for node in nodes]
        if key in ("id", "key"):
            return None not in values
        words = {value for value in values if isinstance(value, str) and not is_natural(value)}
        return len(words) == len(values)

    def _adjacent_pairs(self, identifiers: list[str], adjacency: list[Any]) -> list[list[Any]]:
        if len(adjacency) != len(identifiers):
            raise InputError(
                f"{self.place}: {len(identifiers)} nodes, but {len(adjacency)} lists of neighbors"
            )
        lists = zip(identifiers, adjacency, strict=True)
        return [[head, neighbor] for head, listed in lists for neighbor in self._list(listed, "neighbors")]
