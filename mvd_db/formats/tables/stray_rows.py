"""Rows of an edge list that are no edges. Each rule shows its file, with / for a line end."""

import re
from itertools import takewhile

from mvd_db.formats.ends_as_values import moments
from mvd_db.formats.tables.cells import joined
from mvd_db.formats.tables.columns import role_ends
from mvd_db.formats.tables.edge_table import EdgeTable, Objection, Rule
from mvd_db.formats.tables.table import Row
from mvd_db.formats.text import line_at, quoted
from mvd_db.formats.words import is_natural, is_number, is_symbol, mostly

__all__ = ["RULES"]

_FOOTER = r"(?i:(total|sum|count|eof)\b|(notes?|source):).*|END|-1( -1)*|0( 0)+|\[\d+ rows x \d+ columns\]"
_SECTION = r"\n((?i:graph|nodes|vertices|edges|links|arcs|end|eof):?)\n"
_MISSING = ("NA", "<NA>", "N/A", "#N/A", "NaN", "nan", "None", "NULL", "null")
_FAILED_CELL = r"(?i)#.+[!?]|#?n/?a|nan|-?inf(inity)?|none|null|[-?]"
_PAIR = r"[({[]?(\w[\w.]*)(?:, ?|-| )(\w[\w.]*)[)}\]]?"
_OWN_FILES = "each graph needs a file of its own"


def _unsplit_row(edges: EdgeTable) -> Objection | None:
    """`a,b / b c / c,d`: a name alone is a vertex, unless it is an edge with another delimiter."""
    lone = [row for row in edges.rows if len(row.cells) == 1]
    names = {cell for row in edges.rows if len(row.cells) > 1 for cell in row.cells[:2]} if lone else set()
    for row in lone:
        parts = re.split(r"[\s,;|]+|-++>?", row.cells[0])
        if len(parts) > 1 and row.cells[0] not in names and not names.isdisjoint(parts[:2]):
            return Objection(row.line, f"{joined(row)} is not separated like the other rows")
    return None


def _packed_neighbors(edges: EdgeTable) -> Objection | None:
    """`a,"b c" / b,a / c,a`: a cell holds several of the vertices."""
    tails = set(edges.tails)
    for cell in edges.heads if edges.spelled_names else ():
        parts = re.split(r"[\s,;|]+", cell.strip("[]{}"))
        are_numbered = all(map(is_natural, parts)) and all(map(is_natural, tails))
        if len(parts) > 1 and cell not in tails and (are_numbered or tails.issuperset(parts)):
            return Objection(
                edges.line_of(cell), f"{quoted(cell)} may list neighbors; write them as `a: b c`"
            )
    return None


def _edges_as_names(edges: EdgeTable) -> Objection | None:
    """`1-2 2-3 / 3-4 4-1` or `1 2, 2 3`: no name comes twice, and their halves do."""
    names = edges.tails + edges.heads
    if not edges.spelled_names or len(set(names)) < len(names) or len(edges.rows[0].cells) > 2:
        return None
    pairs = [match.groups() for name in names if (match := re.fullmatch(_PAIR, name))]
    if len(pairs) < len(names) or any(a == b or a[0].isdigit() != b[0].isdigit() for a, b in pairs):
        return None
    if len({half for pair in pairs for half in pair}) == 2 * len(pairs):
        return None
    return Objection(edges.rows[0].line, f"{quoted(names[0])} may be an edge; then give each its own line")


def _periods(edges: EdgeTable) -> Objection | None:
    """`start,end / 2024-05-01,2024-05-07`"""
    cause = edges.spelled_names and moments(edges.tails, edges.heads)
    return Objection(edges.rows[0].line, cause) if cause else None


def _long_first_row(edges: EdgeTable) -> Objection | None:
    """`4,2,u,graph / 1,2 / 2,3`: the header of some other format."""
    first, *others = edges.rows
    if edges.header or not others or len(first.cells) < 2 + max(2, *(len(row.cells) for row in others)):
        return None
    return Objection(first.line, f"{joined(first)} is longer than any other row, and may be no edge")


def _rows_left_out(edges: EdgeTable) -> Objection | None:
    """`0 1 / .. .. / 98 99`: a printout that was shortened."""
    names = edges.spelled_names
    dots = re.search(r"(?m)^(\.{2,}|…)$", names) if ".." in names or "…" in names else None
    return dots and Objection(edges.line_of(dots[0]), f"{quoted(dots[0])} stands for rows that are missing")


def _footer(edges: EdgeTable) -> Objection | None:
    """`a,b / b,c / Total,2`, or the `0 0` that ends an exercise's input."""
    last = edges.rows[-1]
    text = " ".join(last.cells)
    is_remark = len(last.cells) == 1 and last.after_gap and text.count(" ") > 1
    is_summary = len(edges.rows) > 1 and re.fullmatch(_FOOTER, text) and text != "0 0 0"
    if (is_remark or is_summary) and edges.line_of(last.cells[0]) == last.line:
        return Objection(last.line, f"{quoted(text)} looks like a footer")
    return None


def _section_title(edges: EdgeTable) -> Objection | None:
    """`Nodes / 1 / 2 / Edges / 1 2` or `Graph 1 / 0 1 / Graph 2 / 0 2`: words among numbered vertices."""
    if not edges.spelled_names:
        return None
    has_symbols = mostly(is_symbol, {*edges.tails, *edges.heads})
    title = re.search(_SECTION, f"\n{edges.spelled_names}\n") if has_symbols else None
    if title and title[1] not in edges.heads:
        return Objection(edges.line_of(title[1]), f"{quoted(title[1])} looks like the title of a section")
    for row in edges.rows[1:]:
        names_the_ends = not is_symbol(row.cells[0]) and role_ends(row.cells[:3])
        if names_the_ends and all((edges.tails + edges.heads).count(cell) <= 1 for cell in row.cells):
            return Objection(row.line, f"{joined(row)} looks like the header of another table")
    return None


def _labels_above(edges: EdgeTable) -> Objection | None:
    """`1 Ann / 2 Bob / 1 2`: each numbered vertex with its label, and then the edges."""
    labeled = list(takewhile(lambda row: len(row.cells) > 1 and not is_number(row.cells[1]), edges.rows))
    numbers, labels = ({row.cells[i] for row in labeled} for i in (0, 1))
    ends = {cell for row in edges.rows[len(labeled) :] for cell in row.cells[:2]}
    if (
        len(numbers) == len(labels) == len(labeled) > 1
        and ends
        and ends <= numbers
        and all(map(is_natural, numbers))
    ):
        return Objection(
            labeled[0].line, f"{joined(labeled[0])} may give a label; in TGF a line # ends those"
        )
    return None


def _stray_word(edges: EdgeTable) -> Objection | None:
    """`1,2 / 2,3 / #REF!,3` or `1 2 / 2 3 / (unfinished)`: among numbers, a failed cell or a lone remark."""
    names = {*edges.tails, *edges.heads}
    words = {name for name in names if not is_number(name) and not is_symbol(name)}
    if not words or 4 * len(words) > len(names) or not mostly(is_number, names):
        return None
    paired = {row.cells[end] for row in edges.rows if len(row.cells) > max(edges.ends) for end in edges.ends}
    for word in sorted(words):
        if word not in paired or re.fullmatch(_FAILED_CELL, word):
            return Objection(edges.line_of(word), f"{quoted(word)} is unlike the numbered vertices")
    return None


def _missing_end(edges: EdgeTable) -> Objection | None:
    """`a,b / c,NA`: how R and databases write an empty cell. `a,b / ,c`: a merged cell of a sheet."""
    for name in _MISSING if edges.spelled_names else ():
        if name in edges.spelled_names and name not in edges.tails and name in edges.graph.names:
            return Objection(edges.line_of(name), f"{name} may stand for no vertex; leave that cell empty")
    first, second = edges.ends
    for row in edges.rows:
        alone = row.cells[second] if len(row.cells) > max(edges.ends) and not row.cells[first] else ""
        if alone and (alone in edges.tails or edges.heads.count(alone) > 1):
            return Objection(row.line, f"the other end is missing beside {quoted(alone)}")
    return None


def _several_lists(edges: EdgeTable) -> Objection | None:
    """`0 1 / 1 2 / / 0 1 / 0 2`: after a blank line or a comment, an edge or a title comes again."""
    if sum(row.after_gap for row in edges.rows[1:]) in (0, len(edges.rows) - 1):
        return None
    text = edges.table.text
    if len(titles := list(re.finditer(r"(?im)^[#%]+ *graph\W{0,2}\d+", text))) > 1:
        return Objection(line_at(text, titles[1].start()), f"another graph begins here, and {_OWN_FILES}")
    block_of: dict[tuple[str, ...], int] = {}
    block, again = 0, None
    for row in edges.rows:
        block += row.after_gap
        if len(row.cells) > max(edges.ends):
            pair = tuple(row.cells[end] for end in edges.ends)
            if block_of.get(pair) == block:
                return None  # parallel edges are usual here
            again = again or (row if pair in block_of else None)
            block_of[pair] = block
    if again is None:
        return None
    return Objection(again.line, f"{joined(again)} comes again after a gap; {_OWN_FILES}")


def _counted_lists(edges: EdgeTable) -> Objection | None:
    """`2 / 3 2 / 1 2 / 2 3 / 2 1 / 1 2`: the cases of an exercise, each under its order and size."""
    rows = edges.rows
    announced = rows[0].cells[0] if len(rows[0].cells) == 1 else None
    position, starts = int(announced is not None), []
    while position < len(rows) and (size := _size_if_counts(rows[position:])) is not None:
        starts.append(rows[position])
        position += 1 + size
    is_unmistakable = announced == str(len(starts)) or (announced is None and len(rows) > 3 * len(starts))
    if position != len(rows) or len(starts) < 2 or not is_unmistakable:
        return None
    return Objection(starts[1].line, f"{joined(starts[1])} may count another graph, and {_OWN_FILES}")


def _size_if_counts(rows: list[Row]) -> int | None:
    if len(rows[0].cells) != 2 or not all(map(is_natural, rows[0].cells)):
        return None
    order, size = map(int, rows[0].cells)
    ends = {cell for row in rows[1 : 1 + size] for cell in row.cells[:2]}
    return size if len(ends) <= order and all(is_natural(end) and int(end) <= order for end in ends) else None


RULES: list[Rule] = [
    _unsplit_row,
    _packed_neighbors,
    _edges_as_names,
    _periods,
    _long_first_row,
    _rows_left_out,
    _footer,
    _section_title,
    _missing_end,
    _labels_above,
    _stray_word,
    _several_lists,
    _counted_lists,
]
