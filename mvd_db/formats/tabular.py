"""Tables: is this a matrix, an adjacency list or an edge list?"""

import re
from collections.abc import Iterator
from itertools import islice

from mvd_db.errors import InputError
from mvd_db.formats import adjlist, edgelist, matrix
from mvd_db.formats.delimiters import open_table
from mvd_db.formats.detection import format_of_extension
from mvd_db.formats.heading import named_ends, read_heading
from mvd_db.formats.options import ReadOptions
from mvd_db.formats.table import Table
from mvd_db.formats.text import content_lines
from mvd_db.graph import Graph
from mvd_db.graph.convert import warn_of_dropped

__all__ = ["read"]

_BRACKETED = re.compile(r"\[?[\[({][^\[\](){}]*[\])}]\]?,?")


def read(text: str, source: str, options: ReadOptions) -> Iterator[Graph]:
    kind = options.format or format_of_extension(source)
    if options.columns and options.format in (None, "table"):
        kind = "edgelist"
    if kind in ("table", "adjlist") and adjlist.has_colons(text):
        yield from adjlist.read_with_colons(text, source, options)
        return
    table = open_table(_plain_rows(text, kind), source, options.delimiter)
    if not table.sample():
        return
    if kind == "matrix" or (kind == "table" and matrix.is_matrix(table, options)):
        yield from matrix.read_matrices(table.rows(), source, options)
        return
    graph = _listed_graph(table, kind, options)
    warn_of_dropped(graph, source=source)
    yield graph


def _plain_rows(text: str, kind: str) -> str:
    """Rows as they are printed: `(0, 1)` by Python, `[0 1 1]` by Sage and NumPy, `011` by nauty."""
    lines = [line for _, line in islice(content_lines(text), 20)]
    if lines and all(map(_BRACKETED.fullmatch, lines)):
        return re.sub(r"(?m)^[ \t]*+[\[({]{1,2}|[\])}]{1,2},?(?=[ \t]*+$)", "", text)
    digits = [line for line in lines if re.fullmatch("[01]{2,}", line)]
    if kind in ("table", "matrix") and len(digits) > max(1, len(lines) // 2):
        return re.sub(r"(?m)^[01]{2,}(?=[ \t]*$)", lambda row: " ".join(row[0]), text)
    return text


def _allow_alignment(table: Table) -> None:
    """Several tabs in a row are one delimiter if that gives every row the same two or more cells."""
    rows = table.sample()
    if table.delimiter == "\t" and any("" in row.cells[1:] for row in rows):
        filled = {len(row.cells) - row.cells.count("") for row in rows}
        table.skip_empty = len(filled) == 1 and min(filled) > 1


def _listed_graph(table: Table, kind: str, options: ReadOptions) -> Graph:
    _allow_alignment(table)
    heading = read_heading(table, options)
    rows = table.sample()
    if not rows:
        raise InputError(f"{table.source}: there is no graph in it, only a header")
    widths, landmarks = table.survey()
    rows += [row for row in landmarks if row.line > rows[-1].line]
    graph = None
    if kind == "adjlist":
        graph = table.adjacency_graph(options.max_order)
    elif kind == "table" and not named_ends(heading.names):
        graph = adjlist.evident_graph(table, rows, widths, heading.names, options)
    graph = graph or edgelist.read_edges(table, rows, heading.names, options, declared=kind == "edgelist")
    return heading.completed(graph, table.source, options)
