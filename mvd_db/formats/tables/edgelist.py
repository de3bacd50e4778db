"""Edge lists: two columns hold the ends, the others are left out, and a name alone is a vertex.

table = heading? (vertex [vertex attribute*])*      `ends.py` finds the ends if they are elsewhere

source,target,km
Oslo,Bern,1450
Bern,Rome,690
Suva
"""

import re
import warnings
from array import array
from collections.abc import Sequence
from typing import cast

from mvd_db.errors import InputError, MvdWarning
from mvd_db.formats.options import ReadOptions
from mvd_db.formats.parallel import Pairs, note_multiplicities, note_repeats
from mvd_db.formats.tables.cells import column, column_entries
from mvd_db.formats.tables.columns import Ends, counting_column, other_columns
from mvd_db.formats.tables.edge_table import EdgeTable
from mvd_db.formats.tables.ends import find_ends, has_arrows
from mvd_db.formats.tables.heading import Heading
from mvd_db.formats.tables.long_form import matrix_in_long_form
from mvd_db.formats.tables.objections import check_edge_table
from mvd_db.formats.tables.table import Row, Table
from mvd_db.formats.text import quoted
from mvd_db.formats.words import entry_value, is_natural
from mvd_db.graph import Graph
from mvd_db.graph.reading import Reading

__all__ = ["check_for_attributes", "read_edges"]


def read_edges(
    table: Table, rows: list[Row], heading: Heading, options: ReadOptions, *, declared: bool
) -> Graph:
    """`rows` are a sample of the table that has a row of each width and ends with the last row.

    `declared` says that an option or the extension calls it an edge list.
    """
    ends, header = find_ends(table, rows, heading, options, declared=declared)
    width = max(len(row.cells) for row in rows)
    if not header:
        check_for_attributes(table.source, rows, ends[1])
    graph = table.edge_graph(*ends, options.max_order, Pairs.ARCS)
    names = {*column(rows, ends[0]), *column(rows, ends[1])}
    _check_comments(table, names, rows[0])
    if options.format != "edgelist":
        if width > 2 and (matrix := matrix_in_long_form(table, graph, ends, options)):
            matrix.reading = Reading("matrix", "a matrix with an entry on each row", heading.left_out)
            return matrix
        check_edge_table(EdgeTable(table, rows, header, ends, graph), options, declared=declared)
    graph = _with_one_spelling(graph, rows, ends, table.source)
    _note_counts(graph, table, rows, header, ends)
    if graph.order > 1 and not graph.size:
        warnings.warn(f"{table.source}: the list has vertices but no edges", MvdWarning, stacklevel=2)
    used = (0, 1, 2) if ends == (0, 2) and has_arrows(rows) else ends
    if not header and set(column(rows, 2)) == {"{}"}:
        width = 2  # networkx's empty attributes
    graph.reading = Reading("edgelist", "an edge list", heading.left_out + other_columns(width, used, header))
    return graph


def _note_counts(graph: Graph, table: Table, rows: list[Row], header: Sequence[str], ends: Ends) -> None:
    """A column may count the edges. And `0 2 / 2 0` may be the matrix of two parallel ones."""
    if (counts := counting_column(header)) is not None and counts not in ends:
        note_multiplicities(graph, column_entries(table, ends, counts))
    top = rows[0].cells
    if len(rows) == len(top) == 2 and rows[1].cells == top[::-1] and entry_value(top[0]) == 0:
        note_multiplicities(graph, [(f"{table.source}:{rows[0].line}", top)])


def check_for_attributes(source: str, rows: list[Row], end: int) -> None:
    for row in rows:
        if len(row.cells) > abs(end) and re.fullmatch(r"\{\}|\{'\w+': .*\}", row.cells[end]):
            raise InputError(
                f"{source}:{row.line}: attributes stand where a vertex is expected; "
                "networkx's multiline adjacency lists are not read, so use its write_adjlist"
            )


def _check_comments(table: Table, names: set[str], first: Row) -> None:
    """`#a b / b c`: a comment without a space after its # may be meant as a row."""
    place = f"{table.source}:{table.tight_comment}"
    if table.tight_comment and any(name.startswith(("#", "%")) for name in names):
        raise InputError(
            f"{place}: this may be a comment or an edge; "
            "put a space after the # of a comment, and quotes around a name that begins with #"
        )
    comment = table.text[:10_000].split("\n")[table.tight_comment - 1 : table.tight_comment]
    cells = re.split(r"[\s,;|]+", "".join(comment).strip())
    ends_at_a_vertex = 1 < len(cells) <= len(first.cells) and cells[1] in names and not cells[1].isdigit()
    if table.tight_comment > first.line or ends_at_a_vertex:
        message = f"{place}: skipped as a comment; a name that begins with # or % needs quotes"
        warnings.warn(message, MvdWarning, stacklevel=2)


def _with_one_spelling(graph: Graph, rows: list[Row], ends: Ends, source: str) -> Graph:
    """`1,2.0 / 2,3.0 / 4,`: pandas writes 2.0 for 2 in a column that has an empty cell."""
    columns = sorted((column(rows, end) for end in ends), key=lambda cells: "." in "".join(cells))
    whole = [cell for cell in columns[1] if cell.endswith(".0") and is_natural(cell[:-2])]
    if not whole or len(whole) < len(columns[1]) or not all(map(is_natural, columns[0])):
        return graph
    index: dict[str, int] = {}
    names = cast("Sequence[str]", graph.names)
    merged = [index.setdefault(name.removesuffix(".0"), len(index)) for name in names]
    message = f"{source}: {quoted(whole[0])} is taken for {quoted(whole[0][:-2])}, as in the other column"
    warnings.warn(message, MvdWarning, stacklevel=2)
    # The spelling shows in which column an end stood, and so the direction of each row.
    arcs = ((v, u) if names[u].endswith(".0") else (u, v) for u, v in graph.edges())
    merged_ends = array("i", [merged[end] for arc in arcs for end in arc])
    respelled = Graph(len(index), merged_ends, list(index))
    respelled.parallel = graph.parallel
    note_repeats(respelled, merged_ends, Pairs.ARCS, source)
    return respelled
