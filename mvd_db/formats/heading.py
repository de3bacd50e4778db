"""What stands above the rows of a list: titles, column names, or the numbers of vertices and edges.

Taken for data, such a row would be a small component of its own, with names unlike the others. A row like
that is skipped when something proves it to be a heading. When nothing does, the user has to say.
"""

import re
import warnings
from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum, auto
from statistics import median_high

from mvd_db.errors import InputError, MvdWarning
from mvd_db.formats.cells import WORD, column, counts_up, is_attribute, is_natural, is_number, shape
from mvd_db.formats.options import ReadOptions
from mvd_db.formats.table import Row, Table
from mvd_db.formats.text import quoted
from mvd_db.graph import Graph

__all__ = ["Heading", "named_ends", "read_heading", "role_ends"]

_MAX_ROWS = 12
_FILLER = re.compile(r"node|vertex|name|label|id$|^id")
_RULE = re.compile(r"[-=_:+|*]{3,}")
_PUNCTUATION = re.compile(r"[\W_]")
_ROLES = [
    ({"source", "src", "from", "origin"}, {"target", "tgt", "dst", "dest", "destination", "to"}),
    ({"start"}, {"end"}),
    ({"tail"}, {"head"}),
    ({"parent"}, {"child"}),
    ({"first"}, {"second"}),
]
# These could as well be vertices.
_SYMBOLS = [
    ("u", "v"),
    ("i", "j"),
    ("x", "y"),
    *((f"{stem}1", f"{stem}2") for stem in ("node", "vertex", "v", "n", "id", "end", "endpoint", "column")),
    *((f"{stem}a", f"{stem}b") for stem in ("node", "vertex", "id", "end")),
    ("nodeu", "nodev"),
]


class _Kind(Enum):
    DATA = auto()
    DOUBTFUL = auto()
    TITLE = auto()
    HEADER = auto()


@dataclass(frozen=True)
class Heading:
    names: Sequence[str] = ()
    """The names of the columns."""
    order: int | None = None
    """The number of vertices, if the file announces it."""

    def completed(self, graph: Graph, source: str, options: ReadOptions) -> Graph:
        """The graph with the vertices that were announced and are on no edge."""
        if self.order is None or self.order == graph.order:
            return graph
        options.check_order(self.order, source)
        present = set(graph.names)
        first = 0 if "0" in present else 1
        absent = [name for name in map(str, range(first, first + self.order)) if name not in present]
        if graph.order + len(absent) != self.order:
            raise InputError(f"{source}: {self.order:,} vertices are announced, but others are named")
        return Graph(self.order, graph.edges(), [*graph.names, *absent])


def _words(cells: Sequence[str]) -> list[str]:
    return [_PUNCTUATION.sub("", cell.lower()) for cell in cells]


def role_ends(cells: Sequence[str]) -> tuple[int, int] | None:
    """The columns with names such as `from` and `to`, which are rarely those of vertices."""
    words = [_FILLER.sub("", word) for word in _words(cells)]
    for tails, heads in _ROLES:
        found = [[i for i, word in enumerate(words) if word in role] for role in (tails, heads)]
        if all(found):
            return found[0][0], found[1][0]
    return None


def named_ends(cells: Sequence[str]) -> tuple[int, int] | None:
    """The columns that a header such as `source,target` or `u v` gives for the ends of the edges."""
    words = _words(cells)
    # After two other columns, x and y or i and j are more likely attributes.
    symbols = ((words.index(a), words.index(b)) for a, b in _SYMBOLS if a in words[:2] and b in words[:3])
    return role_ends(cells) or next(symbols, None)


def read_heading(table: Table, options: ReadOptions) -> Heading:
    """Drop the heading from the table, and return what it says."""
    rows = table.sample()
    if options.header is False:
        return Heading()
    if options.columns and not all(map(is_natural, options.columns)):
        return _heading_with(options.columns, table, rows)
    if options.header is None and all(len(row.cells) == 1 for row in rows):
        return Heading()
    kinds = _leading_kinds(table, rows)
    first = next((i for i, row in enumerate(rows[: len(kinds)]) if is_natural(row.cells[0])), len(kinds))
    if _Kind.HEADER not in kinds[:first] and (counts := _counts(table, rows[first:], first, options)):
        table.drop(first + counts)
        return Heading(order=int(rows[first].cells[0]))
    if options.header and not kinds:
        kinds = [_Kind.HEADER]
    if not options.header and _Kind.HEADER not in kinds:
        _report_titles(table.source, rows, kinds)
    table.drop(len(kinds))
    headers = [row.cells for row, kind in zip(rows, kinds, strict=False) if kind != _Kind.TITLE]
    return Heading(headers[-1] if headers and len(headers[-1]) > 1 else ())


def _heading_with(columns: tuple[str, str], table: Table, rows: list[Row]) -> Heading:
    wanted = {name.lower() for name in columns if not is_natural(name)}
    for count, row in enumerate(rows[:_MAX_ROWS], 1):
        if wanted <= {cell.lower() for cell in row.cells}:
            table.drop(count)
            return Heading(row.cells)
    raise InputError(f"{table.source}: no header names the columns {columns[0]!r} and {columns[1]!r}")


def _report_titles(source: str, rows: list[Row], kinds: list[_Kind]) -> None:
    for row, kind in zip(rows, kinds, strict=False):
        if kind == _Kind.DOUBTFUL:
            raise InputError(
                f"{source}:{row.line}: {quoted(' '.join(row.cells))} may be a heading or part of the graph; "
                "give --header to skip it, or --no-header to keep it"
            )
    if kinds:
        message = f"{quoted(' '.join(rows[0].cells))} is taken for a title; --no-header keeps it"
        warnings.warn(f"{source}:{rows[0].line}: {message}", MvdWarning, stacklevel=2)


def _counts(table: Table, rows: list[Row], skipped: int, options: ReadOptions) -> int:
    """How many rows are taken by `n`, by `n m`, by `n` above `m`, or by `n n m`."""
    taken = 2 if len(rows) > 2 and len(rows[0].cells) == len(rows[1].cells) == 1 else 1
    cells, body = [cell for row in rows[:taken] for cell in row.cells], rows[taken:]
    if not body or len(cells) > 3 or not all(map(is_natural, cells)) or any(len(r.cells) < 2 for r in body):
        return 0
    order, size = int(cells[0]), int(cells[-1])
    ends = {*column(body, 0), *column(body, 1)}
    if len(ends) > order or any(is_natural(end) and int(end) > order for end in ends):
        return 0
    if len(cells) == 3 and cells[0] != cells[1]:
        return 0
    if len(cells) > 1 and sum(table.survey()[0].values()) - skipped - taken not in (size, 2 * size):
        return 0
    unlike = len(cells) > 1 and all(len(row.cells) != len(rows[0].cells) for row in body)
    if options.header or unlike or not any(map(is_natural, ends)):
        return taken
    raise InputError(
        f"{table.source}:{rows[0].line}: {quoted(' '.join(cells))} may be the size of the graph or part of "
        "it; give --header for the first reading, or --no-header for the second"
    )


def _leading_kinds(table: Table, rows: list[Row]) -> list[_Kind]:
    kinds: list[_Kind] = []
    for index in range(min(len(rows), _MAX_ROWS)):
        kind = _Candidate(table, rows, index).kind()
        if kind == _Kind.DATA or (_Kind.HEADER in kinds and not _is_rule(rows[index])):
            break
        kinds.append(kind)
    # A header settles the doubts above it. Without one, only the first doubtful row can be a heading.
    if _Kind.HEADER not in kinds and _Kind.DOUBTFUL in kinds:
        first = kinds.index(_Kind.DOUBTFUL)
        is_title = len(rows[first].cells) == 1 or rows[first + 1].after_gap
        return kinds[: first + (2 if is_title and len(rows[-1].cells) > 1 else 1)]
    return kinds


def _is_rule(row: Row) -> bool:
    return all(map(_RULE.fullmatch, row.cells))


class _Candidate:
    """One of the first rows, held against the rows that are surely data."""

    def __init__(self, table: Table, rows: list[Row], index: int) -> None:
        self.table, self.index, self.cells = table, index, rows[index].cells
        self.later = [row for row in rows[index + 1 :] if not _is_rule(row)]
        self.body = self.later[min(len(self.later) // 2, _MAX_ROWS) :]
        self.names = [*column(self.body, 0), *column(self.body, 1)]
        self.shapes = set(map(shape, self.names))
        if _is_rule(rows[index]):
            self.cells = []

    def kind(self) -> _Kind:
        if not self.cells:
            return _Kind.TITLE
        if not self.later:
            return _Kind.HEADER if role_ends(self.cells) else _Kind.DATA
        if ends := named_ends(self.cells):
            return self._named_kind([self.cells[end] for end in ends])
        if self._heads_index() or self._heads_numbers():
            return _Kind.HEADER
        return self._stranger_kind() if self._is_stranger() else _Kind.DATA

    def _recurrence(self, *names: str) -> Row | None:
        return self.table.find(names, self.index + 1)

    def _named_kind(self, ends: list[str]) -> _Kind:
        again = self._recurrence(*ends)
        if again and again.cells == self.cells and (role_ends(self.cells) or self._heads_numbers()):
            raise InputError(f"{self.table.source}:{again.line}: the header comes again; is this two tables?")
        if self._heads_numbers() or self._heads_index():
            return _Kind.HEADER
        if role_ends(self.cells):
            return _Kind.DOUBTFUL if again else _Kind.HEADER
        if again:
            return _Kind.DATA
        if ends == ["u", "v"] and {"t", "w", "x"}.isdisjoint(self.names):
            return _Kind.HEADER
        return _Kind.DOUBTFUL if shape(ends[0]) in self.shapes - {WORD} else _Kind.HEADER

    def _heads_index(self) -> bool:
        """pandas and R leave the column of row numbers without a name."""
        numbers = column(self.later, 0)
        return not self.cells[0] and len(self.cells) > 2 and all(map(is_natural, numbers))

    def _heads_numbers(self) -> bool:
        """Is there text above a column of weights, or above both columns of numbered vertices?"""
        if len(self.cells) != median_high(len(row.cells) for row in self.body) or len(self.cells) < 2:
            return False
        numeric = [
            i
            for i, cell in enumerate(self.cells)
            if not is_attribute(cell) and (cells := column(self.later, i)) and all(map(is_number, cells))
        ]
        if not numeric or any(map(is_number, self.cells)):
            return False
        is_index = numeric == [0] and len(self.cells) > 2 and counts_up(column(self.later, 0))
        named = self.cells if is_index else [self.cells[i] for i in numeric]
        return (numeric[-1] >= 2 or numeric == [0, 1] or is_index) and not self._recurrence(*named)

    def _is_stranger(self) -> bool:
        ends = [cell for cell in self.cells[:2] if cell]
        odd = [cell for cell in ends if shape(cell) == WORD or shape(cell) not in self.shapes]
        if not odd or (len(self.cells) > 2 and all(map(self._recurrence, self.cells[1:4]))):
            return False
        if all(map(is_number, ends)):
            return len(odd) == len(ends) == 2 and not self._recurrence(*odd)
        if len(odd) == len(ends) and not self._recurrence(*odd):
            return True
        # "Graph G" or "A small graph", where G or A happens to be a vertex.
        words = [cell for cell in odd if shape(cell) == WORD]
        return bool(words) and WORD not in self.shapes and len(self.body) > 1 and not self._recurrence(*words)

    def _stranger_kind(self) -> _Kind:
        is_title = self._is_lone_title() if len(self.cells) == 1 else self._is_split_title()
        return _Kind.TITLE if is_title and any(len(row.cells) > 1 for row in self.body) else _Kind.DOUBTFUL

    def _is_lone_title(self) -> bool:
        """One cell, which might be a vertex without edges."""
        cell = self.cells[0]
        most_spaces = max((name.count(" ") for name in self.names), default=0)
        is_phrase = cell.count(" ") > most_spaces + (WORD in self.shapes)
        stands_apart = self.later[0].after_gap and (" " in cell or shape(cell) not in self.shapes)
        return is_phrase or stands_apart or self.shapes == {"9"} or cell.endswith(":")

    def _is_split_title(self) -> bool:
        """Several cells, which might be an edge, or a vertex and its neighbors."""
        if self.later[0].after_gap and shape(self.cells[0]) not in self.shapes:
            return True
        has_words = WORD in map(shape, self.cells)
        if len(self.cells) == 2 or not has_words or all(map(is_attribute, self.cells[2:])):
            return False
        if WORD not in self.shapes:
            return self.table.delimiter == " " or len(self.cells) > max(len(row.cells) for row in self.body)
        is_longer = len(self.cells) > max(len(row.cells) for row in self.later)
        return (
            is_longer and len(self.later) > 3 and not self._recurrence(*self.cells) and not self._is_ragged()
        )

    def _is_ragged(self) -> bool:
        return len({len(row.cells) for row in self.later}) > 1
