"""What graph a value is, by its shape: parts, neighbors, a frame, a matrix, edges, or several of those.

Where two shapes fit, the formats "edgelist", "adjlist" and "matrix" choose.
"""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from mvd_db.errors import InputError
from mvd_db.formats.advice import Choice
from mvd_db.formats.assembly import Assembly, check_size, graph_of_rows, numbers_from, with_isolated
from mvd_db.formats.graph6 import decode_line, is_graph6
from mvd_db.formats.nested import neighbors, nodelink
from mvd_db.formats.nested.edges import Pair, ends_in, pairs_in
from mvd_db.formats.nested.fields import role_of
from mvd_db.formats.nested.frames import Frame, described_frame, ends_of, frame_of_columns, frame_of_records
from mvd_db.formats.nested.values import cell_of, is_flat, name_of
from mvd_db.formats.options import MAX_DEPTH, ReadOptions
from mvd_db.formats.tables.columns import Ends, chosen_ends, is_quantity, other_columns, role_ends
from mvd_db.formats.tables.long_form import graph_of_entries
from mvd_db.formats.text import quoted
from mvd_db.formats.words import are_binary, are_entries, counts_up, entry_value, is_natural
from mvd_db.graph import Graph
from mvd_db.graph.reading import Reading

__all__ = ["Shapes"]

_AS_EDGES = Choice("format", "edgelist", "they are edges")
_AS_NEIGHBORS = Choice("format", "adjlist", "they are lists of neighbors")
_AS_MATRIX = Choice("format", "matrix", "they are the rows of a matrix")


class Shapes:
    """The graphs of one value. `spelling` is the reading that they share but for their shape."""

    def __init__(self, spelling: Reading, source: str, line: int, options: ReadOptions) -> None:
        self.spelling, self.source, self.line, self.options = spelling, source, line, options
        self.place = f"{source}:{line}"

    def graphs(self, value: Any, depth: int = 0) -> Iterator[Graph]:
        if depth > MAX_DEPTH:
            raise InputError(f"{self.place}: nested more than {MAX_DEPTH} deep, which is the limit")
        if (members := self._members(value)) is not None:
            for member in members:
                yield from self.graphs(member, depth + 1)
        elif isinstance(value, dict):
            yield self._of_object(value)
        elif isinstance(value, list):
            yield self._of_list(value)
        elif depth and isinstance(value, str):
            yield self._read_as(
                decode_line(value.encode(errors="replace"), self.place, self.options), "graph6"
            )
        else:
            raise self._no_graph("a single value")

    def _no_graph(self, what: str) -> InputError:
        return InputError(
            f"{self.place}: not a graph in any format that is read: {what}, where "
            '"nodes" and "edges", a list of edges, lists of neighbors or a matrix are expected'
        )

    def _read_as(self, graph: Graph, shape: str, left_out: tuple[str, ...] = ()) -> Graph:
        graph.reading = replace(self.spelling, form=f"{shape} in {self.spelling.form}", left_out=left_out)
        return graph

    def _members(self, value: Any) -> list[Any] | None:
        """The graphs of a collection, or the one in a wrapper such as `{"graph": ...}`."""
        if isinstance(value, list):
            is_collection = all(map(_is_whole_graph, value)) and not all(map(_is_pair_of_tuples, value))
            return value if value and is_collection else None
        if not isinstance(value, dict) or _is_closed_map(value, self.place):
            return None
        if isinstance(value.get("graph6"), str):
            return [value["graph6"]]
        if nodelink.parts_of(value) or described_frame(value, self.place):
            return None
        inner = {key: content for key, content in value.items() if isinstance(content, list | dict)}
        wrapped = [content for key, content in inner.items() if role_of(key) == "wrapper" and content]
        if len(wrapped) == 1 and not any(role_of(key) == "order" for key in value):
            return wrapped
        is_named = all(isinstance(content, dict) and nodelink.parts_of(content) for content in inner.values())
        return list(inner.values()) if inner and is_named else None

    # Objects

    def _of_object(self, value: dict[str, Any]) -> Graph:
        if not _is_closed_map(value, self.place) or self.options.columns:
            wrapped = next((value[key] for key in value if role_of(key) == "wrapper"), None)
            if parts := nodelink.parts_of(value) or (
                wrapped and nodelink.parts_of({**value, "edges": wrapped})
            ):
                if frame := described_frame(value, self.place):
                    return self._of_frame(frame)
                return self._of_parts(parts, value)
            if frame := described_frame(value, self.place):
                return self._of_frame(frame)
        if ends_in(value) and not any(isinstance(content, list | dict) for content in value.values()):
            return self._of_edges([value])
        zeros_are_edges = {"adjlist": True, "matrix": False}.get(self.options.format or "")
        lists = neighbors.lists_in(value, self.place, zeros_are_edges=zeros_are_edges)
        frame = frame_of_columns(value)
        if frame and self.options.format != "adjlist" and (table := self._as_table(frame, lists)):
            return self._of_frame(table)
        if lists is None or not value:
            raise self._no_graph("an object with other fields")
        if self.options.format not in ("adjlist", "matrix"):
            self._check_keys(lists, value, frame)
        mentioned = (name for listed in value.values() if isinstance(listed, dict) for name in listed)
        return self._of_lists(lists | {name: [] for name in mentioned if name not in lists})

    def _as_table(self, frame: Frame, lists: neighbors.Lists | None) -> Frame | None:
        """The frame, the right way round, if its keys name columns rather than vertices."""
        is_map = lists is not None and neighbors.is_closed(lists)
        if frame.index is not None and sorted(frame.index) == sorted(frame.columns):
            return frame if frame.as_matrix() and (self.options.format == "edgelist" or not is_map) else None
        if frame.index is not None and not is_map and not ends_of(frame.columns):
            is_by_row = ends_of(frame.index) or (counts_up(frame.columns) and not counts_up(frame.index))
            if is_by_row or (counts_up(frame.columns) and len(frame.index) == 2 < len(frame.columns)):
                frame = frame.transposed()
        if self.options.columns or self.options.format == "edgelist":
            return frame
        if is_map:
            return frame if frame.index is None and _is_binary_square(frame.rows) else None
        has_numbers = frame.index is not None and all(map(is_flat, frame.rows))
        is_square = frame.as_matrix() is not None and not all(map(is_natural, frame.columns))
        return (
            frame
            if ends_of(frame.columns) or is_square or (has_numbers and counts_up(frame.index or []))
            else None
        )

    def _check_keys(self, lists: neighbors.Lists, value: dict[str, Any], frame: Frame | None) -> None:
        if neighbors.has_doubtful_zeros(value):
            raise self.options.ambiguity(
                f"{self.place}: some neighbors have the value 0",
                replace(_AS_MATRIX, meaning="0 means no edge"),
                replace(_AS_NEIGHBORS, meaning="0 is the weight of an edge"),
            )
        may_be_columns = frame is not None and len(frame.columns) > 1 and not neighbors.is_closed(lists)
        repeats = any(len({u, *listed}) <= len(listed) for u, listed in lists.items())
        if not neighbors.are_vertices(lists) or (may_be_columns and repeats):
            raise self.options.ambiguity(
                f"{self.place}: not a graph in any format that is read: "
                f"keys such as {quoted(next(iter(lists)))} do not recur as vertices do",
                replace(_AS_NEIGHBORS, meaning="they are vertices"),
                *[replace(_AS_EDGES, meaning="they name the columns of a list of edges")] * may_be_columns,
            )

    def _of_lists(self, lists: neighbors.Lists) -> Graph:
        assembly = Assembly(self.source, self.options)
        for name in lists:
            assembly.vertex(name)
        nodelink.add_pairs(assembly, [(u, v) for u, listed in lists.items() for v in listed])
        return self._read_as(assembly.graph(self.line), "lists of neighbors")

    def _of_parts(self, parts: dict[str, Any], value: dict[str, Any]) -> Graph:
        assembly = Assembly(self.source, self.options)
        assembly.directed = value.get("directed") is True
        names = nodelink.add_declared(assembly, parts["vertices"], self.line) if "vertices" in parts else None
        pairs = self._pairs_of_parts(parts, value, assembly)
        if names is None and (listed := nodelink.unnamed_vertices(value, pairs)) and not assembly.index:
            names = nodelink.add_declared(assembly, listed, self.line)
        if names is None:
            nodelink.add_pairs(assembly, pairs)
        else:
            # D3 gives the ends by position, where no vertex has such an id.
            are_positions = all(is_natural(end) and int(end) < len(names) for pair in pairs for end in pair)
            if are_positions and not any(map(is_natural, names)):
                pairs = [(names[int(one)], names[int(other)]) for one, other in pairs]
            for one, other in pairs:
                assembly.join(one, other, self.line)
        for name in parts.get("isolated", ()):
            assembly.vertex(name_of(name, self.place))
        order, size = (nodelink.count_in(parts, role, self.place) for role in ("order", "size"))
        if order and not assembly.index:
            assembly.vertex("0")
        graph = assembly.graph(self.line, labeled=assembly.has_serial_identifiers())
        if size is not None:
            check_size(size, len(pairs), graph, self.place)
        if order is not None:
            graph = with_isolated(graph, order, self.place, self.options)
        return self._read_as(graph, "vertices and edges")

    def _pairs_of_parts(self, parts: dict[str, Any], value: dict[str, Any], assembly: Assembly) -> list[Pair]:
        """The edges of an object. Neighbors and matrices bring their vertices, which join the assembly."""
        if "edges" in parts:
            edges = parts["edges"]
            assembly.directed |= isinstance(edges, list) and _has_arcs(edges)
            if not (isinstance(edges, dict) and _is_closed_map(edges, self.place)):
                return pairs_in(edges, self.place)
            parts = {"adjacency": edges}
        if "edge_index" in parts:
            columns = parts["edge_index"]
            is_two_rows = isinstance(columns, list) and len(columns) == 2
            return pairs_in(
                dict(zip(("source", "target"), columns, strict=True)) if is_two_rows else columns, self.place
            )
        content = parts.get("matrix", parts.get("adjacency"))
        if content is None:
            return self._pairs_in_nodes(parts["vertices"], list(assembly.index))
        names = list(assembly.index) or _names_beside(value, content)
        if "matrix" not in parts and isinstance(content, list) and not _is_binary_square(content):
            lists = self._lists_in_order(content, names, 1 if value.get("first") == "1" else None)
        else:
            lists = self._lists_of_inner(content, names, is_matrix="matrix" in parts)
        for name in () if assembly.index else lists:
            assembly.vertex(name)
        return [(u, v) for u, listed in lists.items() for v in listed]

    def _pairs_in_nodes(self, nodes: Any, names: list[str]) -> list[Pair]:
        """`{"nodes": [{"id": "a", "neighbors": ["b"]}, ...]}`"""
        items = list(nodes.values()) if isinstance(nodes, dict) else nodes
        listed = [_neighbors_field(item) for item in items]
        lists = neighbors.lists_in(dict(zip(names, listed, strict=True)), self.place)
        if not items or lists is None:
            raise InputError(f'{self.place}: there are "nodes", but no "edges" or "links"')
        return [(u, v) for u, others in lists.items() for v in others]

    def _lists_in_order(self, rows: list[Any], names: list[str], first: int | None) -> neighbors.Lists:
        if names and len(names) != len(rows):
            raise InputError(f"{self.place}: {len(names)} nodes, but {len(rows)} lists of neighbors")
        lists = neighbors.lists_in(dict(zip(names, rows, strict=True)), self.place) if names else None
        lists = lists or neighbors.by_position(rows, first) or _from_evident_start(rows)
        if lists is None and all(isinstance(row, list) and len(row) == len(rows) for row in rows):
            return self._lists_of_inner(rows, names, is_matrix=True)
        if lists is None:
            raise InputError(
                f"{self.place}: the lists of neighbors do not say whether they count from 0 or 1"
            )
        return lists

    def _lists_of_inner(self, content: Any, names: list[str], *, is_matrix: bool) -> neighbors.Lists:
        if isinstance(content, dict):
            options = replace(self.options, format="matrix" if is_matrix else self.options.format)
            inner = Shapes(self.spelling, self.source, self.line, options)
            lists = (
                None
                if is_matrix or neighbors.has_doubtful_zeros(content)
                else neighbors.lists_in(content, self.place)
            )
            if lists is not None:
                return lists
            graph = inner._of_object(content)
        else:
            graph = self._of_matrix(content, names or None)
        spelled = list(map(str, graph.names))
        return {name: [spelled[v] for v in graph.neighbors(u)] for u, name in enumerate(spelled)}

    # Tables

    def _of_frame(self, frame: Frame) -> Graph:
        entries = None if self.options.columns or self.options.format == "edgelist" else frame.as_matrix()
        is_small = len(frame.columns) < 4 and self.options.format != "matrix"
        if entries and (not is_small or self._is_matrix(entries)):
            return self._of_matrix(entries, frame.columns)
        ends = self._ends(frame)
        rows = [row for row in frame.rows if row[ends[0]] is not None and row[ends[1]] is not None]
        assembly = Assembly(self.source, self.options)
        for row in frame.rows:
            vertices = [
                assembly.vertex(_whole(name_of(row[end], self.place))) for end in ends if row[end] is not None
            ]
            assembly.ends.extend(vertices if len(vertices) == 2 else ())
        self.options.check_order(len(assembly.index), self.place)
        as_edges = Graph(len(assembly.index), assembly.ends, list(assembly.index))
        cells = (list(map(cell_of, row)) for row in rows)
        if len(frame.columns) > 2 and (
            graph := graph_of_entries(cells, as_edges, ends, self.place, self.options)
        ):
            return self._read_as(graph, "a matrix with an entry on each row")
        left_out = other_columns(len(frame.columns), ends, frame.columns)
        return self._read_as(assembly.graph(self.line), "a table of edges", left_out)

    def _ends(self, frame: Frame) -> Ends:
        width = len(frame.columns)
        if self.options.columns:
            return chosen_ends(frame.columns, width, self.place, self.options)
        if width < 2:
            raise self._no_graph("a table of one column")
        tails, heads = ({cell for cell in frame.column(i) if isinstance(cell, str)} for i in (0, 1))
        ends = ends_of(frame.columns)
        if ends and [frame.columns[end].lower() for end in ends] != ["x", "y"]:
            return ends
        is_evident = counts_up(frame.columns) or not (
            tails.isdisjoint(heads) or any(map(is_quantity, frame.columns[:2]))
        )
        if self.options.format == "edgelist" or (
            is_evident and width < 4 and frame.columns[0].lower() != "id"
        ):
            return 0, 1
        names = " and ".join(map(quoted, frame.columns[:2]))
        raise self.options.ambiguity(
            f"{self.place}: not a graph in any format that is read: no columns are named as ends",
            Choice("columns", ("1", "2"), f"they are {names}"),
        )

    def _is_matrix(self, rows: list[Any]) -> bool:
        """Two or three edges also make a square, but not one of 0 and 1 or with zeros down its diagonal."""
        order = len(rows)
        if not all(
            isinstance(row, list) and len(row) == order and are_entries(map(cell_of, row)) for row in rows
        ):
            return False
        if order > 3 or order == 1:
            return True
        if any(entry is None for row in rows for entry in row):
            return False
        zero = [[entry_value(cell_of(entry)) == 0 for entry in row] for row in rows]
        is_hollow = all(row[v] for v, row in enumerate(zero))
        if is_hollow and zero == [list(column) for column in zip(*zero, strict=True)]:
            return order == 3 or _is_binary_square(rows) or not all(map(is_natural, map(cell_of, rows[0])))
        if order == 3 and is_hollow and not _is_binary_square(rows) and all(row[0] != row[1] for row in rows):
            raise self.options.ambiguity(
                f"{self.place}: these lists may be a matrix or edges", _AS_MATRIX, _AS_EDGES
            )
        is_laplacian = any(cell_of(entry).startswith("-") for row in rows for entry in row[:2])
        return order == 3 and (is_hollow or is_laplacian or _is_binary_square(rows))

    def _of_matrix(self, rows: list[Any], names: list[str] | None = None) -> Graph:
        self.options.check_order(len(rows), self.place)
        if names is not None and len(set(names)) != len(rows):
            raise InputError(f"{self.place}: {len(set(names)):,} names for a matrix of {len(rows):,} rows")
        columns = []
        for number, row in enumerate(rows, 1):
            values = [entry_value(cell_of(entry)) for entry in row] if isinstance(row, list) else []
            if len(values) != len(rows) or any(value is None or value != value for value in values):
                raise InputError(f"{self.place}: row {number} of the matrix is not {len(rows):,} numbers")
            columns.append({v for v, value in enumerate(values) if value})
        graph = graph_of_rows(columns, names, [self.line] * len(rows), self.source, self.options)
        return self._read_as(graph, "an adjacency matrix")

    # Lists

    def _of_list(self, items: list[Any]) -> Graph:
        chosen = self.options.format
        if items and all(isinstance(item, dict) for item in items):
            return self._of_records(items)
        if not items or not all(isinstance(item, list) for item in items):
            raise self._no_graph("a list of single values")
        if len(items) == 2 and is_flat(items[0]) and all(isinstance(item, list | dict) for item in items[1]):
            return self._of_object({"vertices": items[0], "edges": items[1]})  # G = (V, E)
        if all(len(item) == 2 and isinstance(item[0], str) and isinstance(item[1], list) for item in items):
            return self._of_object(dict(items))  # a dictionary's items
        if frame := _under_header(items, self.options):
            return self._of_frame(frame)
        if chosen == "matrix" or (chosen not in ("edgelist", "adjlist") and self._is_matrix(items)):
            return self._of_matrix(items)
        if chosen == "adjlist":
            return self._of_lists(self._lists_in_order(items, [], None))
        lists = None if chosen == "edgelist" else neighbors.by_position(items)
        lengths = set(map(len, items))
        if lists is not None and lengths == {2}:
            as_edges = set(map(frozenset, items))
            if as_edges != {frozenset((u, v)) for u in lists for v in lists[u]}:
                doubt = f"{self.place}: these pairs may be edges, or the two neighbors of each vertex"
                raise self.options.ambiguity(doubt, _AS_EDGES, _AS_NEIGHBORS)
        elif lists is not None:
            return self._of_lists(lists)
        are_columns = len(items) == 2 and len(lengths) == 1 and min(lengths) > 3 and all(map(is_flat, items))
        if are_columns and not set(items[0]).isdisjoint(items[1]) and not are_binary(items[0] + items[1]):
            return self._of_object({"edge_index": items})
        if (
            len(lengths) > 1
            and chosen != "edgelist"
            and all(is_flat(item) and all(map(is_natural, item)) for item in items)
        ):
            doubt = f"{self.place}: the lists differ in length, and as neighbors they do not agree"
            raise self.options.ambiguity(doubt, _AS_NEIGHBORS, *[_AS_EDGES] * (lengths <= {2, 3}))
        return self._of_edges(items)

    def _of_records(self, records: list[dict[str, Any]]) -> Graph:
        if all(_is_rule_with_list(record) for record in records):  # {1 -> {2, 3}, 2 -> {3}}
            return self._of_object({record["source"]: record["target"] for record in records})
        if any(isinstance(record.get("data"), dict) for record in records):  # Cytoscape's elements
            edges = [record for record in records if ends_in(record)]
            nodes = [record for record in records if not ends_in(record)]
            return (
                self._of_object({"nodes": nodes, "edges": edges})
                if nodes and edges
                else self._of_edges(records)
            )
        if all(_neighbors_field(record) is not None for record in records):
            return self._of_object({"nodes": records})
        frame = frame_of_records(records)
        is_plain = frame is not None and not any(
            isinstance(cell, dict) for row in frame.rows for cell in row[:2]
        )
        if frame and is_plain and frame.columns != ["source", "target", "directed"]:
            return self._of_frame(frame)
        if not ends_in(records[0]):
            raise self._no_graph("a list of objects with other fields")
        return self._of_edges(records)

    def _of_edges(self, edges: list[Any]) -> Graph:
        assembly = Assembly(self.source, self.options)
        assembly.directed = _has_arcs(edges)
        pairs = pairs_in(edges, self.place)
        nodelink.add_pairs(assembly, pairs)
        width = max(len(edge) if isinstance(edge, list) else 2 for edge in edges)
        return self._read_as(assembly.graph(self.line), "a list of edges", other_columns(width, (0, 1), ()))


def _is_closed_map(value: dict[str, Any], place: str) -> bool:
    """Vertices may be called `e`, `nodes` or `source`, if the other keys list them."""
    lists = neighbors.lists_in(value, place, zeros_are_edges=True)
    return lists is not None and neighbors.is_closed(lists)


def _is_whole_graph(value: Any) -> bool:
    if isinstance(value, dict):
        has_parts = nodelink.parts_of(value) is not None and _neighbors_field(value) is None
        is_map = (
            bool(value) and all(isinstance(listed, list) for listed in value.values()) and not ends_in(value)
        )
        return has_parts or is_map or "graph6" in value or "graph" in value or "adjacencies" in value
    if isinstance(value, list):
        return bool(value) and all(isinstance(item, list) or _is_link(item) for item in value)
    return isinstance(value, str) and is_graph6(value)


def _is_link(value: Any) -> bool:
    return isinstance(value, dict) and "source" in value and "target" in value


def _is_pair_of_tuples(value: Any) -> bool:
    """An edge of a grid: `((0, 0), (0, 1))`."""
    return isinstance(value, list) and len(value) == 2 and all(map(is_flat, value))


def _is_rule_with_list(record: dict[str, Any]) -> bool:
    return (
        record.get("directed") is True
        and isinstance(record.get("source"), str)
        and is_flat(record.get("target"))
    )


def _has_arcs(edges: list[Any]) -> bool:
    return any(isinstance(edge, dict) and edge.get("directed") is True for edge in edges)


def _neighbors_field(node: Any) -> Any:
    """What stands under "neighbors" in an object that has an id."""
    if (
        not isinstance(node, dict)
        or "order" in node
        or any(role_of(key) == "vertices" and isinstance(node[key], list) for key in node)
    ):
        return None
    return next((node[key] for key in node if role_of(key) == "adjacency" and is_flat(node[key])), None)


def _is_binary_square(rows: list[Any]) -> bool:
    return all(
        isinstance(row, list) and len(row) == len(rows) and are_binary(map(cell_of, row)) for row in rows
    )


def _whole(name: str) -> str:
    """pandas writes 2.0 for 2 in a column that has an empty cell."""
    return name[:-2] if name.endswith(".0") and is_natural(name[:-2]) else name


def _names_beside(value: dict[str, Any], rows: Any) -> list[str]:
    """`{"labels": ["a", "b"], "matrix": [[0, 1], [1, 0]]}`"""
    lists = (value[key] for key in ("labels", "names") if is_flat(value.get(key)))
    return next((names for names in lists if len(set(names)) == len(names) == len(rows)), [])


def _from_evident_start(rows: list[Any]) -> neighbors.Lists | None:
    """Lists with each edge once count from 0 if there is a vertex 0, and from 1 if there is a vertex n."""
    fitting = [lists for first in (0, 1) if (lists := neighbors.by_position(rows, first))]
    return fitting[0] if len(fitting) == 1 else None


def _under_header(rows: list[list[Any]], options: ReadOptions) -> Frame | None:
    """`[["source", "target"], ["a", "b"]]`, as the rows of a CSV file are."""
    header, body = rows[0], rows[1:]
    if not is_flat(header) or not body or any(len(row) != len(header) for row in body):
        return None
    if options.columns and not options.header and all(map(is_natural, options.columns)):
        return Frame(numbers_from(0, len(header)), rows)
    if len(header) > 2 and header[1:] == [row[0] for row in body] and not are_entries(header[1:]):
        return Frame(header[1:], [row[1:] for row in body], header[1:])
    recurs = any(cell in header[:2] for row in body for cell in row[:2])
    is_header = bool(role_ends(header)) and not recurs if options.header is None else options.header
    return Frame(header, body) if is_header else None
