"""Edge lists: two columns hold the ends, the others are ignored, and a name alone is a vertex."""

import re
import warnings
from collections.abc import Sequence
from itertools import combinations

from mvd_db.errors import InputError, MvdWarning
from mvd_db.formats.cells import (
    column,
    counts_up,
    has_no_gaps,
    is_attribute,
    is_natural,
    is_number,
    share_names,
)
from mvd_db.formats.graph6 import is_graph6
from mvd_db.formats.heading import named_ends
from mvd_db.formats.options import ReadOptions
from mvd_db.formats.table import Row, Table
from mvd_db.formats.text import quoted
from mvd_db.graph import Graph

__all__ = ["has_arrows", "read_edges"]

_ARROWS = {"-", "--", "–", "—", "->", "-->", "<->", "→", "↔", "~"}
_INDEX_NAME = re.compile(r"|unnamed: 0|(edge|row|link)?[ _]?(id|index|idx|no|nr|num|number)?\.?", re.I)
_FOOTER = re.compile(r"(?i:(total|sum|count|eof)\b|(notes?|source):).*|END")


def read_edges(
    table: Table, rows: list[Row], header: Sequence[str], options: ReadOptions, *, declared: bool
) -> Graph:
    """`rows` are a sample of the table that has a row of each width and ends with the last row.

    `declared` says that an option or the extension calls it an edge list.
    """
    if options.columns:
        ends = _chosen_ends(options.columns, header, rows, table.source)
    else:
        ends = _ends(table, rows, header, declared)
    if options.format != "edgelist":
        _check_lone_cells(table.source, rows)
        _check_last_row(table, rows[-1])
        _check_for_graph6(table.source, rows)
    names = {*column(rows, ends[0]), *column(rows, ends[1])}
    _check_comments(table, names, rows[0])
    if not header:
        _check_for_attributes(table.source, rows, ends[1])
    _warn_of_spellings(table.source, names)
    graph = table.edge_graph(*ends, options.max_order)
    if graph.order > 1 and not graph.size:
        warnings.warn(f"{table.source}: the list has vertices but no edges", MvdWarning, stacklevel=2)
    return graph


def has_arrows(rows: list[Row]) -> bool:
    return set(column(rows, 1)) <= _ARROWS and bool(column(rows, 2))


def _chosen_ends(
    columns: tuple[str, str], header: Sequence[str], rows: list[Row], source: str
) -> tuple[int, int]:
    names = [name.lower() for name in header]
    width = max(len(row.cells) for row in rows)
    shift = _unnamed_index(header, rows)
    first, second = (int(c) - 1 if is_natural(c) else _position(c, names, source) + shift for c in columns)
    if first == second or not (0 <= first < width and 0 <= second < width):
        raise InputError(f"{source}: --columns must name two of its columns, which are 1 to {width}")
    return first, second


def _position(name: str, names: list[str], source: str) -> int:
    if name.lower() not in names:
        raise InputError(f"{source}: no header names the column {quoted(name)}")
    return names.index(name.lower())


def _unnamed_index(header: Sequence[str], rows: list[Row]) -> bool:
    """R's write.table gives each row a number, and the header no cell above it."""
    longer = all(len(row.cells) == len(header) + 1 for row in rows)
    return bool(header) and longer and _is_index(rows) and _ends_follow_index(rows)


def _is_index(rows: list[Row]) -> bool:
    numbers = column(rows, 0)
    return all(map(is_natural, numbers)) and len(set(numbers)) == len(numbers)


def _ends_follow_index(rows: list[Row]) -> bool:
    return not any(map(is_number, column(rows, 1) + column(rows, 2))) and share_names(rows, 1, 2)


def _ends(table: Table, rows: list[Row], header: Sequence[str], declared: bool) -> tuple[int, int]:
    width = max(len(row.cells) for row in rows)
    if has_arrows(rows):
        _check_attributes(table.source, rows, 3)
        return 0, 2
    ends = named_ends(header)
    if table.delimiter == " " and len(header) > width:
        ends, header = None, ()  # its names have spaces in them
    if ends and max(ends) >= width:
        raise InputError(f"{table.source}:{rows[0].line}: the column {quoted(header[max(ends)])} is empty")
    if header and width > len(header):
        if _unnamed_index(header, rows):
            return (ends[0] + 1, ends[1] + 1) if ends else (1, 2)
        _check_attributes(table.source, rows, len(header))
    elif ends:
        return ends
    elif header and width > 2 and _begins_with_index(header, rows):
        return _ends_beside_index(table.source, rows, header)
    if width > 2:
        return _unnamed_ends(table, rows, header, declared)
    return ends or (0, 1)


def _begins_with_index(header: Sequence[str], rows: list[Row]) -> bool:
    if not (_INDEX_NAME.fullmatch(header[0]) and _is_index(rows)):
        return False
    return not header[0] or counts_up(column(rows[:-1], 0)) or not share_names(rows, 0, 1)


def _ends_beside_index(source: str, rows: list[Row], header: Sequence[str]) -> tuple[int, int]:
    third = column(rows, 2)
    if header[0] and all(map(is_number, third)) and not share_names(rows, 1, 2):
        raise _unclear_columns(source, rows[0], "2,3")
    return 1, 2


def _unclear_columns(source: str, row: Row, other: str) -> InputError:
    return InputError(
        f"{source}:{row.line}: it is not clear which cells of {quoted(' '.join(row.cells))} are the ends "
        f"of an edge; give --columns 1,2 or --columns {other}"
    )


def _unnamed_ends(table: Table, rows: list[Row], header: Sequence[str], declared: bool) -> tuple[int, int]:
    """The first two columns, unless others look more like the ends."""
    wide = [row for row in rows if len(row.cells) > 2]
    if _is_index(rows) and _ends_follow_index(rows):
        return 1, 2
    if other := _rival_ends(wide):
        raise _unclear_columns(table.source, wide[0], other)
    if declared or (header and len(header) >= len(wide[0].cells)):
        return 0, 1
    if _may_be_numbered(rows):
        raise _unclear_columns(table.source, wide[0], "2,3")
    _check_extra_cells(table, rows, wide)
    return 0, 1


def _rival_ends(rows: list[Row]) -> str | None:
    """Two columns that share names although the first two do not."""
    if share_names(rows, 0, 1):
        return None
    columns = [column(rows, i) for i in range(min(6, max(len(row.cells) for row in rows)))]
    # Small whole numbers may be weights, unless one of the first two columns cannot hold vertices like them.
    displaced = any(
        not all(map(is_natural, cells)) and (len(set(cells)) == 1 or all(map(is_number, cells)))
        for cells in columns[:2]
    )
    for one, other in combinations(range(len(columns)), 2):
        textual = not any(map(is_attribute, columns[one]))
        if (textual or (displaced and other == 2)) and share_names(rows, one, other):
            return f"{one + 1},{other + 1}"
    return None


def _may_be_numbered(rows: list[Row]) -> bool:
    """Could the first column be row numbers, and the next two be the ends?"""
    heads, second, third = (column(rows[:300], i) for i in range(3))
    if (
        len(third) < len(heads)
        or not counts_up(heads)
        or any(is_attribute(c) and not is_natural(c) for c in third)
    ):
        return False
    if not all(map(is_natural, second)):
        return not all(map(is_natural, third))
    if len(set(third)) == 1 or not all(map(is_natural, third)):
        return False
    is_weighted_path = len(set(second)) == len(second) and has_no_gaps(heads + second)
    return not is_weighted_path or has_no_gaps(second + third)


def _check_attributes(source: str, rows: list[Row], count: int) -> None:
    for row in rows:
        if not all(map(is_attribute, row.cells[count:])):
            raise InputError(
                f"{source}:{row.line}: {len(row.cells)} cells where {count} are expected; put names with "
                "spaces or commas in quotes, or give --columns to ignore the other cells"
            )


def _check_extra_cells(table: Table, rows: list[Row], wide: list[Row]) -> None:
    """Cells after the ends must not look like more vertices, or like the rest of a name with spaces."""
    names = {*column(rows, 0), *column(rows, 1)}
    numbered = all(map(is_natural, names))
    spaced = table.delimiter == " "
    ragged = len({len(row.cells) for row in rows} - {1}) > 1
    for row in wide:
        third = row.cells[2]
        if is_attribute(third):
            unclear = ragged and numbered and all(is_natural(cell) for r in wide for cell in r.cells[2:])
        else:
            unclear = third in names or (spaced and (ragged or not share_names(rows, 0, 1)))
        if unclear:
            raise InputError(
                f"{table.source}:{row.line}: {quoted(third)} may be an attribute of the edge, a neighbor or "
                "part of a name; give --from edgelist or --from adjlist, or put names with spaces in quotes"
            )


def _check_lone_cells(source: str, rows: list[Row]) -> None:
    """A name alone is a vertex, unless it looks like an edge that was not split."""
    lone = [row for row in rows if len(row.cells) == 1]
    if len(lone) == len(rows) and not all(row.cells[0].isalnum() for row in rows):
        raise InputError(
            f"{source}:{rows[0].line}: no edges, and no known format; give --delimiter if "
            f"{quoted(rows[0].cells[0])} is an edge, or --from edgelist if it is a vertex"
        )
    names = {cell for row in rows if len(row.cells) > 1 for cell in row.cells[:2]}
    for row in lone:
        parts = re.split(r"[\s,;|]+|-+>?", row.cells[0])
        if len(parts) > 1 and row.cells[0] not in names and not names.isdisjoint(parts[:2]):
            raise InputError(
                f"{source}:{row.line}: {quoted(row.cells[0])} is not separated like the other rows; "
                "mend it, or give --from edgelist if it is one vertex"
            )


def _check_last_row(table: Table, last: Row) -> None:
    text = " ".join(last.cells)
    is_remark = len(last.cells) == 1 and last.after_gap and text.count(" ") > 1
    is_summary = _FOOTER.fullmatch(text)
    if (is_summary or is_remark) and (first := table.find(last.cells[:1], 0)) and first.line == last.line:
        raise InputError(
            f"{table.source}:{last.line}: {quoted(text)} looks like a footer; "
            "remove it, or give --from edgelist if it is part of the graph"
        )


def _check_for_graph6(source: str, rows: list[Row]) -> None:
    heads = column(rows, 0)
    if heads and all(map(is_graph6, heads)) and not all(re.fullmatch(r"\w+", head) for head in heads):
        raise InputError(
            f"{source}:{rows[0].line}: the first column looks like graph6; "
            "cut it out, or give --from edgelist if it holds vertices"
        )


def _check_for_attributes(source: str, rows: list[Row], end: int) -> None:
    for row in rows:
        if len(row.cells) > end and re.fullmatch(r"\{\}|\{'\w+': .*\}", row.cells[end]):
            raise InputError(
                f"{source}:{row.line}: attributes stand where a vertex is expected; "
                "networkx's multiline adjacency lists are not read"
            )


def _check_comments(table: Table, names: set[str], first: Row) -> None:
    place = f"{table.source}:{table.tight_comment}"
    if table.tight_comment and any(name.startswith(("#", "%")) for name in names):
        raise InputError(
            f"{place}: this may be a comment or an edge; "
            "put a space after the # of a comment, and quotes around a name that begins with #"
        )
    if table.tight_comment > first.line:
        message = f"{place}: skipped as a comment; a name that begins with # or % needs quotes"
        warnings.warn(message, MvdWarning, stacklevel=2)


def _warn_of_spellings(source: str, names: set[str]) -> None:
    """pandas writes 2.0 for 2 in a column that has an empty cell."""
    for name in sorted(names):
        if name.endswith(".0") and name[:-2] in names:
            message = f"{source}: {quoted(name)} and {quoted(name[:-2])} are different vertices"
            warnings.warn(message, MvdWarning, stacklevel=2)
            return
