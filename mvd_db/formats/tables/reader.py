"""Tables: is this a matrix, an adjacency list, an edge list, or none of them?

table = links | rows with colons or arrows | matrix | heading? (adjacency list | edge list)

Each of these has its own module, with its grammar and an example.
"""

import re
import warnings
from collections.abc import Iterator

from mvd_db.errors import InputError
from mvd_db.formats.advice import Choice
from mvd_db.formats.assembly import with_isolated
from mvd_db.formats.options import ReadOptions, is_about_a_limit
from mvd_db.formats.registry import TABLES, format_of_extension
from mvd_db.formats.tables import adjlist, edgelist, neighbors
from mvd_db.formats.tables.columns import named_ends
from mvd_db.formats.tables.counts import held_to_stated_counts
from mvd_db.formats.tables.delimiters import open_table
from mvd_db.formats.tables.heading import Heading, read_heading
from mvd_db.formats.tables.links import graph_of_links
from mvd_db.formats.tables.matrix import read_matrices
from mvd_db.formats.tables.matrix_or_list import is_matrix
from mvd_db.formats.tables.printouts import plain_rows
from mvd_db.formats.tables.table import Row, Table
from mvd_db.formats.words import is_symbol
from mvd_db.graph import Graph
from mvd_db.graph.convert import warn_of_dropped
from mvd_db.graph.reading import Reading

__all__ = ["read"]

_NETWORKX_BANNER = re.compile(r"\s*+#.*+\s++# GMT ")  # of write_adjlist and write_multiline_adjlist


def read(text: str, source: str, options: ReadOptions) -> Iterator[Graph]:
    return _graphs(text, _declared_kind(text, source, options), source, options)


def _declared_kind(text: str, source: str, options: ReadOptions) -> str:
    if options.columns and options.format in (None, "table"):
        return "edgelist"
    if options.format is None and _NETWORKX_BANNER.match(text):
        return "adjlist"
    kind = options.format or format_of_extension(source)
    return kind if kind is not None and kind in TABLES else "table"


def _graphs(text: str, kind: str, source: str, options: ReadOptions) -> Iterator[Graph]:
    may_be_links = kind in ("table", "edgelist") and not options.describe_a_table
    if may_be_links and (graph := graph_of_links(text, source, options)):
        yield graph
        return
    if kind in ("table", "adjlist") and (pattern := neighbors.pattern_of_rows(text, options)):
        yield from neighbors.read_neighbors(text, pattern, source, options)
        return
    if not _NETWORKX_BANNER.match(text):
        text = plain_rows(text, may_be_matrix=kind in ("table", "matrix"))
    table = open_table(text, source, options.delimiter)
    if not table.sample():
        return
    if kind == "matrix" and (graph := _long_form(table, options)):
        yield graph
    elif kind == "matrix" or (kind == "table" and is_matrix(table, options)):
        yield from read_matrices(table.rows(), source, options)
    else:
        yield _listed_graph(table, kind, options)


def _long_form(table: Table, options: ReadOptions) -> Graph | None:
    """A matrix with more rows than columns can only be one with an entry on each row."""
    rows = table.sample()
    if not 3 <= len(rows[-1].cells) <= 5 or any(row.after_gap for row in rows[2:-1]) or len(rows) < 3:
        return None
    try:
        with warnings.catch_warnings(action="ignore"):
            graph = _listed_graph(Table(table.text, table.source, table.delimiter), "edgelist", options)
    except InputError as error:
        if is_about_a_limit(error):
            raise
        return None
    is_square = len(rows) <= 6 and is_matrix(table, options)
    return graph if graph.reading and graph.reading.format == "matrix" and not is_square else None


def _allow_alignment(table: Table) -> None:
    """Several tabs in a row are one delimiter if that gives every row the same two or more cells."""
    rows = table.sample()
    if table.delimiter == "\t" and any("" in row.cells[1:] for row in rows):
        filled = {len(row.cells) - row.cells.count("") for row in rows}
        table.skip_empty = len(filled) == 1 and min(filled) > 1


def _listed_graph(table: Table, kind: str, options: ReadOptions) -> Graph:
    _allow_alignment(table)
    has_no_heading = options.header is None and _NETWORKX_BANNER.match(table.text)
    heading = Heading() if has_no_heading else read_heading(table, options)
    graph = _graph_under(heading, table, kind, options)
    if heading.order is not None:
        reading, graph = graph.reading, with_isolated(graph, heading.order, table.source, options)
        graph.reading = reading
    return graph


def _graph_under(heading: Heading, table: Table, kind: str, options: ReadOptions) -> Graph:
    rows = table.sample()
    if not rows:
        if not heading.order:
            raise InputError(f"{table.source}: there is no graph in it, only a header")
        edgeless = Graph(0)
        edgeless.reading = Reading("edgelist", "an edge list", heading.left_out)
        return edgeless
    widths, landmarks = table.survey()
    rows += [row for row in landmarks if row.line > rows[-1].line]
    graph = None
    if kind == "adjlist":
        graph = table.adjacency_graph(options.max_order)
        _check_adjacency_list(graph, table, rows, sum(widths.values()), options)
    elif kind == "table" and not named_ends(heading.names):
        graph = adjlist.evident_graph(table, rows, widths, heading.names, options)
    graph = graph or edgelist.read_edges(table, rows, heading, options, declared=kind == "edgelist")
    warn_of_dropped(graph, source=table.source)
    reading = graph.reading or Reading("adjlist", "an adjacency list", heading.left_out)
    if heading.order is None and reading.format == "edgelist":
        graph = held_to_stated_counts(graph, sum(widths.values()), table, options)
    graph.reading = reading
    return graph


def _check_adjacency_list(
    graph: Graph, table: Table, rows: list[Row], count: int, options: ReadOptions
) -> None:
    """networkx gives each vertex one row. It does not quote names, and its multiline lists begin alike."""
    edgelist.check_for_attributes(table.source, rows, -1)
    if options.format == "adjlist":
        return
    banner = _NETWORKX_BANNER.match(table.text)
    if banner and table.tight_comment > banner[0].count("\n"):
        raise InputError(f"{table.source}:{table.tight_comment}: a name that begins with # or % needs quotes")
    has_only_zeros = all(row.cells[1:] == ["0"] for row in rows)  # the degrees of a multiline list
    has_words = not all(is_symbol(cell) for row in rows for cell in row.cells if cell)
    must_be_closed = banner or (has_words and table.delimiter == " ")
    if must_be_closed and (graph.order != count or has_only_zeros):
        raise options.ambiguity(
            f"{table.source}:{rows[0].line}: not each vertex has one row, so names may have spaces in them",
            Choice("format", "adjlist", "each word is a vertex"),
        )
