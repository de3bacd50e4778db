"""Adjacency matrices: whole or one triangle, with or without names above and beside them."""

import math
import re
import warnings
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import compress, count, islice, pairwise
from statistics import median_high

from mvd_db.errors import InputError, MvdWarning
from mvd_db.formats.cells import column, counts_up, is_natural, is_number
from mvd_db.formats.heading import named_ends, role_ends
from mvd_db.formats.options import ReadOptions
from mvd_db.formats.table import Row, Table
from mvd_db.formats.text import quoted
from mvd_db.graph import Graph
from mvd_db.graph.convert import warn_of_dropped

__all__ = ["is_matrix", "read_matrices"]

_WORDS = {
    **dict.fromkeys(["", "-", "–", ".", "false"], 0.0),
    **dict.fromkeys(["na", "nan", "n/a", "inf", "∞"], math.nan),
    "true": 1.0,
}


@lru_cache(maxsize=1024)
def _value(cell: str) -> float | None:
    """An entry as a number, of which only 0 and 1 need be exact; None for other text."""
    if not is_number(cell) or re.match(r"0\d", cell):
        return _WORDS.get(cell.lower())
    digits = re.split("[eE]", cell)[0]
    return 0.0 if not re.search("[1-9]", digits) else 1.0 if re.fullmatch(r"1([.,]0*)?", digits) else 2.0


def _are_entries(cells: Iterable[str]) -> bool:
    return None not in map(_value, set(cells))


def _are_binary(cells: Iterable[str]) -> bool:
    return set(map(_value, set(cells))) <= {0, 1}


@dataclass(frozen=True)
class _Matrix:
    """One reading of a block of rows."""

    header: list[str] | None
    labels: list[str] | None
    rows: list[Row]
    arcs: list[set[int]]
    """For each row the columns with an entry other than zero."""
    whole: bool

    @property
    def binary(self) -> bool:
        return all(_are_binary(row.cells[bool(self.labels) :]) for row in self.rows)

    @property
    def hollow(self) -> bool:
        return not any(v in columns for v, columns in enumerate(self.arcs))

    def one_way_arc(self) -> tuple[int, int] | None:
        return next(((u, v) for u, row in enumerate(self.arcs) for v in row if u not in self.arcs[v]), None)

    @property
    def convincing(self) -> bool:
        return (self.binary and len(self.rows) > 2) or (self.hollow and not self.one_way_arc())


def _blocks(rows: Iterable[Row]) -> Iterator[list[Row]]:
    """The rows of each matrix. A blank line ends one only if it has rows enough."""
    block: list[Row] = []
    filled = widest = 0
    for row in rows:
        growing = 0 < filled == len(row.cells) - 1 == len(block[-1].cells) and filled > len(block[0].cells)
        if row.after_gap and filled >= widest > 0 and not growing:
            yield block
            block, filled, widest = [], 0, 0
        block.append(row)
        if _are_entries(row.cells[1:]) and (len(row.cells) > 1 or filled or _are_binary(row.cells)):
            labeled = _value(row.cells[0]) is None
            filled, widest = filled + 1, max(widest, len(row.cells) - labeled)
    if block:
        yield block


def _without_titles(block: list[Row]) -> list[Row]:
    """The block from its header on, or else from its first row of entries."""
    first = next((i for i, row in enumerate(block[:12]) if _begins_body(row, block[i + 1 : i + 2])), 0)
    above, body = block[:first], block[first:]
    order = str(len(body) - 1)
    if len(body) > 2 and body[0].cells in ([order], [order, order]) and len(body[1].cells) == len(body) - 1:
        return body[1:]
    names = above[-1].cells if above else []
    width = max(len(body), *(row.span for row in body))
    if 1 < len(names) <= width + 1 and (not names[0] or len(names) >= len(body)):
        return [above[-1], *body]
    return body


def _begins_body(row: Row, following: list[Row]) -> bool:
    if not _are_entries(row.cells[1:]):
        return False
    if _value(row.cells[0]) is not None:
        return True
    # A label and entries, unless it is a title such as "Graph 1".
    return any(
        _value(r.cells[0]) is None and _are_entries(r.cells[1:]) and r.span > 1 for r in following
    ) or (len(row.cells) > 2 or (not following and len(row.cells) > 1))


def _offsets(widths: list[int], spans: list[int], strict: bool) -> list[int] | None:
    """The column in which each row begins, if the rows make a square or a triangle."""
    order = len(widths)
    if all(width <= order <= span for width, span in zip(widths, spans, strict=True)):
        return [0] * order
    for gap in (1, 0) if strict else (0,):
        if widths == [v + 1 - gap for v in range(order)]:
            return [0] * order
        if widths == [order - v - gap for v in range(order)]:
            return [v + gap for v in range(order)]
    return None


def _reading(rows: list[Row], source: str, *, headed: bool, labeled: bool) -> _Matrix:
    body = rows[headed:]
    header = rows[0].cells if headed else None
    labels = [row.cells[0] for row in body] if labeled else None
    if not labeled and _lacks_diagonal(body, header):
        empty = Row(body[0].line, [])
        body = [empty, *body] if len(body[0].cells) == 1 else [*body, empty]
    widths, spans = [len(row.cells) - labeled for row in body], [row.span - labeled for row in body]
    offsets = _offsets(widths, spans, strict=0 in widths)
    if offsets is None or not body:
        raise _misshapen(body or rows, widths or [0], source)
    if header is not None:
        header = header[1:] if labeled and len(header) == len(body) + 1 else header
        if len(header) != len(body):
            raise InputError(f"{source}:{rows[0].line}: {len(header)} names above {len(body)} rows")
    arcs = [_columns(row, labeled, offset, source) for row, offset in zip(body, offsets, strict=True)]
    if header and labels and header != labels and sorted(header) == sorted(labels):
        row_of = {label: v for v, label in enumerate(labels)}
        arcs, header = [{row_of[header[j]] for j in columns} for columns in arcs], labels
    return _Matrix(header, labels, body, arcs, whole=min(spans) >= len(body))


def _lacks_diagonal(body: list[Row], header: list[str] | None) -> bool:
    """A triangle of n - 1 rows leaves out the diagonal. If it had one, that would be all zeros."""
    widths = [row.span for row in body]
    if len(body) < 2 or list(range(1, len(body) + 1)) not in (widths, widths[::-1]):
        return False
    if header:
        return len(header) == len(body) + 1
    return any(_value(row.cells[-1 if widths[0] == 1 else 0]) for row in body)


def _misshapen(rows: list[Row], widths: list[int], source: str) -> InputError:
    counts = Counter(widths)
    usual = max(counts, key=lambda width: (counts[width], width == len(rows), width))
    for row, width in zip(rows, widths, strict=False):
        if width != usual:
            return InputError(f"{source}:{row.line}: this row of the matrix has {width} entries, not {usual}")
    line = rows[min(usual, len(rows) - 1)].line
    return InputError(
        f"{source}:{line}: the matrix has {len(rows)} rows of {usual} entries, so it is not square"
    )


def _columns(row: Row, labeled: bool, offset: int, source: str) -> set[int]:
    entries = row.cells[labeled:]
    for cell in dict.fromkeys(entries):
        if (value := _value(cell)) is None or math.isnan(value):
            raise InputError(
                f"{source}:{row.line}: the entry {quoted(cell)} is not a number; 0 means no edge"
            )
    return set(compress(count(offset), map(_value, entries)))


def _could_be_names(cells: Sequence[str]) -> bool:
    return len(set(cells)) == len(cells) > 1 and all(map(is_natural, cells))


def _matrix(block: list[Row], source: str, options: ReadOptions) -> _Matrix:
    """Text among the first cells must be names. Numbers are names if the shape leaves no other way."""
    rows = _without_titles(block)
    headed = _is_headed(rows) if options.header is None else options.header
    labeled = _is_labeled(rows, headed)
    if not headed and not labeled and options.header is None:
        _check_numbered(rows, source)
    return _reading(rows, source, headed=headed, labeled=labeled)


def _mostly_text(cells: list[str]) -> bool:
    return 2 * sum(_value(cell) is None for cell in cells) > len(cells)


def _is_headed(rows: list[Row]) -> bool:
    top, side = rows[0].cells, [row.cells[0] for row in rows[1:]]
    if not top[0] and len(top) > 1 and side and len(set(top)) == len(top) and all(side):
        return True  # an empty corner
    if _mostly_text(top[1:]) or (side in (top, top[1:]) and not _are_entries(top)):
        return True
    if _value(top[0]) is None:
        return len(set(top)) == len(top) and _are_entries(side) and len(side) in (len(top), len(top) - 1)
    return _could_be_names(top) and len(side) == len(top) and (side == top or _hollow(rows[1:], 0))


def _is_labeled(rows: list[Row], headed: bool) -> bool:
    body = rows[headed:]
    side = [row.cells[0] for row in body]
    if _mostly_text(side) or (
        headed and side and set(side) <= set(rows[0].cells[1:]) and not rows[0].cells[0]
    ):
        return True
    wider = bool(body) and max(row.span for row in body) == len(body) + 1
    if not wider or len(set(side)) < len(side) or len(side) < 2:
        return False
    return headed or counts_up(side) or _hollow(body, 1) or not _are_entries(side)


def _hollow(rows: list[Row], shift: int) -> bool:
    return all(v + shift < len(row.cells) and _value(row.cells[v + shift]) == 0 for v, row in enumerate(rows))


def _check_numbered(rows: list[Row], source: str) -> None:
    """A first row that counts up, above nothing but 0 and 1, may well be names."""
    top = rows[0].cells
    if (
        len(top) > 3
        and counts_up(top[1:]) | counts_up(top)
        and all(_are_binary(r.cells[1:]) for r in rows[1:])
    ):
        raise InputError(
            f"{source}:{rows[0].line}: the first row of the matrix may be names or weights; "
            "give --header or --no-header"
        )


def _names(matrix: _Matrix, source: str) -> list[str] | None:
    header, labels, place = matrix.header, matrix.labels, f"{source}:{matrix.rows[0].line}"
    if header and labels and header != labels:
        if _are_positions(header):
            header = None
        elif not _are_positions(labels) and list(map(_r_name, labels)) != list(map(_r_name, header)):
            v = next(v for v, label in enumerate(labels) if label != header[v])
            raise InputError(
                f"{source}:{matrix.rows[v].line}: the row is named {quoted(labels[v])}, "
                f"but its column {quoted(header[v])}"
            )
        elif not _are_positions(labels):
            header = None
    names = header or labels
    if names and (len(set(names)) < len(names) or "" in names):
        raise InputError(
            f"{place}: the names of the matrix's vertices are not all different, or one is empty"
        )
    return names


def _r_name(name: str) -> str:
    """R turns "New York" into New.York and 1 into X1 in the names of columns."""
    return re.sub(r"\W", ".", name).lower().removeprefix("x")


def _are_positions(names: list[str]) -> bool:
    return counts_up([re.sub(r"^[VX]|[\[\],]", "", name) for name in names])


def _graph(matrix: _Matrix, source: str, options: ReadOptions) -> Graph:
    names = _names(matrix, source)
    arcs = [(u, v) for u, columns in enumerate(matrix.arcs) for v in columns]
    is_triangle = all(u <= v for u, v in arcs) or all(u >= v for u, v in arcs)
    one_way = None if is_triangle else matrix.one_way_arc()
    if one_way and not options.directed:
        u, v = one_way
        raise InputError(
            f"{source}:{matrix.rows[u].line}: the matrix is not symmetric: row {u + 1} has an edge in column "
            f"{v + 1}, but row {v + 1} has none in column {u + 1}; give --directed if it is a digraph"
        )
    graph = Graph(len(matrix.arcs), arcs, names)
    warn_of_dropped(graph, directed=bool(one_way), source=source)
    if not names and not all(row.cells for row in matrix.rows):
        warnings.warn(f"{source}: the triangle is taken to leave out the diagonal", MvdWarning, stacklevel=2)
    if graph.order > 3 and 2 * graph.size == graph.order * (graph.order - 1) and not matrix.binary:
        warnings.warn(f"{source}: only 0 means no edge, so this graph is complete", MvdWarning, stacklevel=2)
    return graph


def read_matrices(rows: Iterable[Row], source: str, options: ReadOptions) -> Iterator[Graph]:
    for block in _blocks(rows):
        matrix = _matrix(block, source, options)
        options.check_order(len(matrix.arcs), f"{source}:{block[0].line}")
        yield _graph(matrix, source, options)


def is_matrix(table: Table, options: ReadOptions) -> bool:
    """Is the table a matrix, if perhaps a damaged one, rather than a list?"""
    spans = [row.span for row in table.sample()]
    growing = len(spans) > 30 and all(a + 1 == b for a, b in pairwise(spans[12:30]))
    enough = None if growing else 4 * max(median_high(spans), median_high(spans[:10])) + 40
    verdicts = []
    for block in islice(_blocks(islice(table.rows(), enough)), 3):
        rows = _without_titles(block)
        if _drops_data(block[: len(block) - len(rows)], rows):
            return False
        try:
            matrix = _matrix(block, table.source, options)
        except InputError:
            return _resembles_matrix(rows)
        verdicts.append(_fits_better(matrix, table.source))
        if len(matrix.rows) > 2:
            break
    return all(verdicts)


def _drops_data(titles: list[Row], rows: list[Row]) -> bool:
    """Would rows of a list pass for the titles of a matrix?"""
    if not titles:
        return False
    cells = Counter(cell for row in titles + rows for cell in set(row.cells))
    recurring = (all(cells[cell] > 1 for cell in row.cells) for row in titles if len(row.cells) > 1)
    return len(rows) <= len(titles) or any(recurring)


def _fits_better(matrix: _Matrix, source: str) -> bool:
    """The rows have the shape of a matrix. Would they be too odd as a list?"""
    header, labels, rows = matrix.header or [], matrix.labels or [], matrix.rows
    numbered = all(map(is_natural, header))
    if len(rows) == 1:
        return matrix.whole and matrix.hollow and header == labels and not any(map(is_natural, labels))
    if header == labels and not numbered and (matrix.whole or matrix.binary or matrix.hollow):
        return True
    if named_ends(header) and not (matrix.hollow and (matrix.convincing or not matrix.whole)):
        return False
    if not matrix.whole:
        return _triangle_fits_better(matrix)
    if len(rows) == 2:
        if matrix.convincing and header and not labels and numbered:
            raise _ambiguous(source, rows[0])
        return matrix.convincing and (matrix.binary or bool(header) or not all(map(is_natural, labels)))
    if matrix.convincing or _has_fractions(matrix) or (header and header == labels and len(rows) > 3):
        return True
    if matrix.hollow and not labels and all(row.cells[0] != row.cells[1] for row in rows if row.cells[1:]):
        raise _ambiguous(source, rows[0])
    return matrix.hollow or _resembles_matrix(rows)


def _triangle_fits_better(matrix: _Matrix) -> bool:
    """The rows of an adjacency list, such as `0 1 2`, `1 2` and `2`, can make a triangle too."""
    filled = sum(len(row.cells) > bool(matrix.labels) for row in matrix.rows)
    if matrix.hollow and filled == len(matrix.rows) and not matrix.labels:
        return filled > 2 or bool(matrix.header)
    named = not all(map(is_natural, matrix.header or []))
    return filled > 2 - named and (matrix.binary or named or _has_fractions(matrix))


def _has_fractions(matrix: _Matrix) -> bool:
    """Are there entries such as 0.5 or -1 where a list would have its vertices?"""
    return any(not is_natural(cell) for row in matrix.rows for cell in row.cells[bool(matrix.labels) : 2])


def _ambiguous(source: str, row: Row) -> InputError:
    return InputError(
        f"{source}:{row.line}: this may be a matrix or a list of edges; give --from matrix or --from edgelist"
    )


def _resembles_matrix(rows: list[Row]) -> bool:
    """The rows are no matrix. Were they meant to be one?"""
    top, body = rows[0].cells, rows[1:]
    wide = [row.cells for row in rows if len(row.cells) > 2 and _are_entries(row.cells[1:2])]
    if not body or not wide or 2 * len(wide) < len(body) or role_ends(top):
        return False
    if all(_are_binary(row.cells[:2]) for row in body) and (len(body) > 1 or _are_binary(top)):
        return True  # as a list, it would repeat the vertices 0 and 1 over and over
    entries = [cell for row in body for cell in row.cells[1:]]
    if 4 * sum(_value(cell) is None for cell in entries) >= len(entries):
        return False
    width, labels = median_high(map(len, wide)), column(body, 0)
    if len(set(labels)) == len(labels) > 1 and set(labels) <= set(top) and not is_natural(top[0]):
        return width > 3 or not all(map(is_natural, labels))
    if width > 3 and 3 * sum(cells[0] == cells[1] for cells in wide) >= len(wide):
        return True  # as a list, it would be full of loops
    if width > 4 and all(_are_binary(row.cells[1:]) for row in body):
        return True
    first = 0 if _are_entries(top[1:]) else 1
    return width > 3 and len(rows) > 3 and any(_hollow(rows[first : first + 4], shift) for shift in (0, 1))
