"""A matrix with one entry on each row, as R's `melt` and pandas' `stack` make it. It looks like an edge list.

table = (vertex vertex entry)*      every pair has a row, and some entries are zero

Var1,Var2,value
a,a,0
b,a,1
a,b,1
b,b,0
"""

from collections.abc import Iterable, Sequence

from mvd_db.formats.advice import Choice
from mvd_db.formats.options import ReadOptions
from mvd_db.formats.tables.columns import Ends
from mvd_db.formats.tables.table import Table
from mvd_db.formats.words import entry_value
from mvd_db.graph import Graph

__all__ = ["graph_of_entries", "matrix_in_long_form"]


def matrix_in_long_form(table: Table, as_edges: Graph, ends: Ends, options: ReadOptions) -> Graph | None:
    return graph_of_entries((row.cells for row in table.rows()), as_edges, ends, table.source, options)


def graph_of_entries(
    rows: Iterable[Sequence[str]], as_edges: Graph, ends: Ends, place: str, options: ReadOptions
) -> Graph | None:
    """The graph of the nonzero entries, or None if the rows are just the edges of `as_edges`."""
    order = as_edges.order
    if order < 2 or 2 * as_edges.size != order * (order - 1) or options.format == "edgelist":
        return None
    index = {name: v for v, name in enumerate(as_edges.names)}
    entries = []
    for cells in rows:
        if len(cells) <= max(ends) or not all(cells[end] in index for end in ends):
            return None
        value = entry_value(cells[-1]) if len(cells) > max(ends) + 1 else 0
        if value is None:
            return None
        entries.append((index[cells[ends[0]]], index[cells[ends[1]]], value))
    zeros = sum(not value > 0 for u, v, value in entries if u != v)
    is_binary = {value for _, _, value in entries} <= {0, 1}
    has_diagonal = as_edges.loops == order
    if (
        not zeros
        or (not has_diagonal and zeros == len(entries))
        or not (has_diagonal or is_binary or zeros > 1)
    ):
        return None
    if not has_diagonal and options.format != "matrix":
        raise options.ambiguity(
            f"{place}: every pair of vertices has a row, and some rows end with 0",
            Choice("format", "matrix", "0 means no edge"),
            Choice("format", "edgelist", "0 is the weight of an edge"),
        )
    return Graph(order, [(u, v) for u, v, value in entries if value > 0], as_edges.names)
