"""The numbers of vertices and edges that a list announces, in its first row or in words above it."""

import re
from typing import NamedTuple

from mvd_db.formats.advice import Choice
from mvd_db.formats.assembly import with_isolated
from mvd_db.formats.options import ReadOptions
from mvd_db.formats.tables.cells import column
from mvd_db.formats.tables.table import Row, Table
from mvd_db.formats.text import line_at, quoted
from mvd_db.formats.words import is_natural
from mvd_db.graph import Graph

__all__ = ["held_to_stated_counts", "rows_of_counts"]

_STATED = (
    r"(?i)\b(?:{0})\s*[:=]\s*(\d{{1,18}})\b(?![ ,.]+\d)"
    r"|(?<![\w.,])(\d{{1,18}}) (?:{1})\b(?! (?!and\b)\w| ?[:=])"
)
_STATED_ORDER = _STATED.format("nodes|vertices|n|order", "nodes|vertices")
_STATED_SIZE = _STATED.format("edges|m|size", "edges")


def rows_of_counts(table: Table, rows: list[Row], skipped: int, options: ReadOptions) -> int:
    """How many rows are taken by `n`, by `n m`, by `n` above `m`, or by `n n m`: `4 2 / 1 2 / 2 3`."""
    taken = 2 if len(rows) > 2 and len(rows[0].cells) == len(rows[1].cells) == 1 else 1
    cells, body = [cell for row in rows[:taken] for cell in row.cells], rows[taken:]
    if not (_could_count(cells, body) or _has_no_edges(table, rows)):
        return 0
    states_size = len(cells) > 1
    if states_size and sum(table.survey()[0].values()) - skipped - taken not in _listings(int(cells[-1])):
        return 0
    is_unlike_the_edges = states_size and all(len(row.cells) != len(rows[0].cells) for row in body)
    has_other_names = not any(map(is_natural, column(body, 0) + column(body, 1)))
    if options.header or (body and (is_unlike_the_edges or has_other_names)):
        return taken
    raise options.ambiguity(
        f"{table.source}:{rows[0].line}: {quoted(' '.join(cells))} may count the graph or be part of it",
        Choice("header", True, "it counts the graph"),
        Choice("header", False, "it is part of the graph"),
    )


def _listings(size: int) -> tuple[int, int]:
    """Each edge has one row, or one for each direction."""
    return size, 2 * size


def _has_no_edges(table: Table, rows: list[Row]) -> bool:
    """`5 0` and nothing else. `1 0` is an edge, unless the blank line of METIS or nauty follows."""
    if len(rows) != 1 or rows[0].cells[1:] != ["0"] or not is_natural(order := rows[0].cells[0]):
        return False
    return table.delimiter == " " and (int(order) > 1 or (order == "1" and table.text.endswith("0\n\n")))


def _could_count(cells: list[str], body: list[Row]) -> bool:
    if not body or not all(map(is_natural, cells)) or any(len(row.cells) < 2 for row in body):
        return False
    if len(cells) > 3 or (len(cells) == 3 and cells[0] != cells[1]):
        return False
    order, ends = int(cells[0]), {*column(body, 0), *column(body, 1)}
    return len(ends) <= order and all(int(end) <= order for end in ends if is_natural(end))


class _Stated(NamedTuple):
    number: int
    line: int


def _stated(pattern: str, preamble: str) -> _Stated | None:
    match = re.search(pattern, preamble)
    return _Stated(int(match[1] or match[2]), line_at(preamble, match.start())) if match else None


def held_to_stated_counts(graph: Graph, listed: int, table: Table, options: ReadOptions) -> Graph:
    """`# Nodes: 6 Edges: 5` above five rows that name five vertices: the sixth is isolated."""
    above = table.sample()[0].line - 1
    preamble = "\n".join(table.text[:2000].split("\n")[:above])
    if not any(map(str.isdigit, preamble)):
        return graph
    # The Network Repository has the sizes of Matrix Market in a comment.
    preamble = re.sub(rf"(?m)^% *(\d+) \1 {listed} *$", rf"n=\1; m={listed}", preamble)
    order, size = _stated(_STATED_ORDER, preamble), _stated(_STATED_SIZE, preamble)
    is_complete = size is not None and size.number in (listed, graph.size, 2 * graph.size)
    if order and size and size.number > listed and not is_complete:
        doubt = f"{size.line}: {size.number:,} edges are announced, but {listed:,} follow"
    elif not order or order.number <= graph.order:
        return graph
    elif is_complete and all(is_natural(str(v)) and int(str(v)) <= order.number for v in graph.names):
        return with_isolated(graph, order.number, f"{table.source}:{order.line}", options)
    else:
        doubt = f"{order.line}: {order.number:,} vertices are announced, but {graph.order:,} are named"
        doubt += " (an isolated vertex needs a row of its own)"
    if options.format in ("edgelist", "adjlist"):
        return graph
    raise options.ambiguity(
        f"{table.source}:{doubt}", Choice("format", "edgelist", "the rows are the whole graph")
    )
