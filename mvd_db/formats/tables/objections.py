"""Evidence against an edge list. Nearly any text has two words to a line, so a table has to pass all this.

Each rule shows the file that it is for, with / for a line end. It returns what is wrong, or None.
"""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, cast

from mvd_db.formats.advice import NOT_A_GRAPH, Choice
from mvd_db.formats.foreign import kind_of_extension, kind_of_text
from mvd_db.formats.graph6 import is_graph6
from mvd_db.formats.options import ReadOptions
from mvd_db.formats.tables.cells import column, joined
from mvd_db.formats.tables.columns import Ends, is_quantity, role_ends
from mvd_db.formats.tables.table import Row, Table
from mvd_db.formats.text import quoted
from mvd_db.formats.words import is_natural, is_number, is_symbol
from mvd_db.graph import Graph

__all__ = ["EdgeTable", "check_edge_table"]

_FOOTER = r"(?i:(total|sum|count|eof)\b|(notes?|source):).*|END|-1( -1)*|0( 0)+|\[\d+ rows x \d+ columns\]"
_SECTION = r"(?im)^((graph|nodes|vertices|edges|links|arcs|end|eof):?|.+:)$"
_MISSING = ("NA", "<NA>", "N/A", "#N/A", "NaN", "nan", "None", "NULL", "null")
_ODD_NAME = r"(?m)^([!-/:-@\[-`{-~]+|.*[][(){}].*|.* = .*|\w+ ?(--|-+>|<->) ?\w+)$"
_MOMENT = r"\[?(\d{4}-\d\d-\d\d|\d\d?[/.]\d\d?[/.]\d{4}|\d\d?:\d\d:\d\d)(\b|T).*"
_KEYWORDS = {
    *("import", "from", "include", "export", "set", "use", "using", "require", "package", "source", "echo"),
    *("def", "class", "let", "var", "return", "module", "graft", "prune", "exclude", "cimport", "print"),
    *("debug", "info", "notice", "warn", "warning", "error", "fatal", "trace", "passed", "failed"),
}


@dataclass(frozen=True)
class EdgeTable:
    """A table with the graph that it would be. `rows` are the first ones, one of each width, and the last."""

    table: Table
    rows: list[Row]
    header: Sequence[str]
    ends: Ends
    graph: Graph

    @cached_property
    def tails(self) -> list[str]:
        return column(self.rows, self.ends[0])

    @cached_property
    def heads(self) -> list[str]:
        return column(self.rows, self.ends[1])

    @cached_property
    def spelled_names(self) -> str:
        """Those of the whole graph, one a line; nothing if all are numbers, which no rule objects to."""
        names = cast("Sequence[str]", self.graph.names)
        return "" if all(map(str.isdigit, names)) else "\n".join(names)

    @cached_property
    def has_symbols(self) -> bool:
        return all(map(is_symbol, {*self.tails, *self.heads}))

    @cached_property
    def is_two_sided(self) -> bool:
        return set(self.tails).isdisjoint(self.heads)

    def line_of(self, name: str) -> int:
        return (self.table.find([name], 0) or self.rows[0]).line


class _Objection(NamedTuple):
    line: int
    cause: str


_Rule = Callable[[EdgeTable], _Objection | None]


def check_edge_table(edges: EdgeTable, options: ReadOptions, *, declared: bool) -> None:
    """`declared` says that the extension or the user's choice of columns calls it an edge list."""
    source = edges.table.source
    if not edges.graph.size and not declared:
        _check_lone_names(edges, options)
    is_vouched_for = declared or role_ends(edges.header)
    doubts = [] if is_vouched_for else [*_SIGNS_OF_OTHER_TEXT, *[_nothing_recurs] * (options.header is None)]
    for rule in [_unsplit_row, *doubts, *_SIGNS_OF_STRAY_ROWS]:
        if found := rule(edges):
            verdict = f"{NOT_A_GRAPH}: " if rule in doubts else ""
            meaning = "it is an edge list after all" if rule in doubts else "it is one graph as it stands"
            doubt = f"{source}:{found.line}: {verdict}{found.cause}"
            raise options.ambiguity(doubt, Choice("format", "edgelist", meaning))


def _check_lone_names(edges: EdgeTable, options: ReadOptions) -> None:
    """`a/b / b/c` lacks its delimiter, and a list of words is no graph. `0 / 1 / 2` is one without edges."""
    first, cells = edges.rows[0], edges.tails
    if all(len(row.cells) == 1 for row in edges.rows) and _are_serial(cells):
        return
    if any(len(row.cells) > 1 for row in edges.rows) and edges.has_symbols and not edges.header:
        return  # loops alone
    choices = [Choice("format", "edgelist", "each row is a vertex without edges")]
    marks = {match[1] if (match := re.fullmatch(r"\w+([!-/:-@^~])\w+", cell)) else "" for cell in cells}
    if len(marks) == 1 and (mark := marks.pop()) not in ("", '"'):
        choices.insert(0, Choice("delimiter", mark, f"{joined(first)} is an edge"))
    doubt = f"{edges.table.source}:{first.line}: {NOT_A_GRAPH}: there are no edges"
    raise options.ambiguity(doubt, *choices)


def _are_serial(names: list[str]) -> bool:
    """0, 1, 2 or a, b, c or v1, v2, v3, in this order."""
    if not all(map(is_symbol, names)) or len({re.sub(r"\d+", "9", name) for name in names if name[1:]}) > 1:
        return False
    ranks = [int(digits[0][:18]) if (digits := re.search(r"\d+", name)) else ord(name[0]) for name in names]
    return ranks[0] in (0, 1, ord("a"), ord("A")) and ranks == list(range(ranks[0], ranks[0] + len(ranks)))


def _broken_name(edges: EdgeTable) -> _Objection | None:
    """`f(x, y) / f(y, z)` or `x = 1`: a name has half of a pair of brackets, or is an operator."""
    if not re.search(r"[^\w\n ]", edges.spelled_names):
        return None
    for match in re.finditer(_ODD_NAME, edges.spelled_names):
        name = match[0]
        is_bracketed = re.search(r"[][(){}]", name) and re.search(r"\w", name)
        if is_bracketed and all(name.count(a) == name.count(b) for a, b in ("()", "[]", "{}")):
            continue
        if f'"{name}"' not in edges.table.text:
            return _Objection(edges.line_of(name), f"{quoted(name)} is no name of a vertex")
    return None


def _mostly(test: Callable[[str], object], cells: Iterable[str]) -> bool:
    verdicts = [bool(test(cell)) for cell in cells]
    return 2 * sum(verdicts) > len(verdicts)


def _moments(edges: EdgeTable) -> _Objection | None:
    """`2024-05-01 12:00:07 started`"""
    for cells in (edges.tails, edges.heads) if edges.spelled_names else ():
        if _mostly(re.compile(_MOMENT).fullmatch, cells):
            return _Objection(edges.rows[0].line, f"{quoted(cells[0])} is a date or a time")
    return None


def _measurements(edges: EdgeTable) -> _Objection | None:
    """`5.1,3.5 / 4.9,3.0`: fractions, which unlike the vertices 1.1 and 1.2 stay in their own column."""
    tails, heads = set(edges.tails), set(edges.heads)
    if 3 * len(tails & heads) >= min(len(tails), len(heads)):
        return None
    for cells in (tails, heads):
        fractions = sorted(cell for cell in cells if is_number(cell) and not _is_whole(cell))
        if fractions and all(map(is_number, cells)):
            return _Objection(edges.line_of(fractions[0]), f"{quoted(fractions[0])} is a measurement")
    return None


def _is_whole(number: str) -> bool:
    try:
        return float(number).is_integer()
    except ValueError:
        return True  # such as 10.0.0.1 or 0,1


def _many_numbers(edges: EdgeTable) -> _Objection | None:
    """`0 1  0 4  1 2 / 1 4  2 3  3 4`: more than two ends, a weight, a time and a kind."""
    for row in () if edges.header else edges.rows:
        if len(row.cells) > 5 and all(map(is_natural, row.cells)):
            return _Objection(row.line, f"a row of {len(row.cells)} whole numbers is no edge")
    return None


def _quantities(edges: EdgeTable) -> _Objection | None:
    """`order,size,mvd / 5,6,2`: the header says that an end would be a quantity."""
    for name in (edges.header[end] for end in edges.ends if end < len(edges.header)):
        if is_quantity(name):
            return _Objection(edges.rows[0].line, f"the column {quoted(name)} holds no vertices")
    return None


def _values_by_key(edges: EdgeTable) -> _Objection | None:
    """`Ann 31 / Bob 25` or `1,Ann / 2,Bob`: each key comes once, with a value of another kind."""
    if not edges.is_two_sided or len(set(edges.tails)) < len(edges.tails) or len(edges.heads) < 2:
        return None
    tails, heads = ({is_number(cell) for cell in cells} for cells in (edges.tails, edges.heads))
    is_star = len(set(edges.heads)) == 1
    if tails == heads or is_star:
        return None
    return _Objection(edges.rows[0].line, f"rows such as {joined(edges.rows[0])} give a value for each key")


def _nothing_recurs(edges: EdgeTable) -> _Objection | None:
    """`Dear Bob / thank you / yours truly`: hardly a word comes twice."""
    graph = edges.graph
    if edges.has_symbols or graph.order <= max(2, 1.5 * graph.size):
        return None
    degrees = graph.degrees()
    if (
        4 * sum(degree for degree in degrees if degree > 1) >= graph.size
        and 2 * degrees.count(0) <= graph.order
    ):
        return None
    return _Objection(edges.rows[0].line, "hardly a name is on two rows")


def _statements(edges: EdgeTable) -> _Objection | None:
    """`import os / import sys`: where no word changes its column, little shows that these are edges."""
    if edges.has_symbols or not edges.is_two_sided:
        return None
    table = edges.table
    has_keywords = _mostly(lambda cell: cell.lower().strip("[]:") in _KEYWORDS, edges.tails)
    has_one_column_of_paths = (
        len({_mostly(re.compile(r"^[@$]|/").search, c) for c in (edges.tails, edges.heads)}) > 1
    )
    is_other_text = table.delimiter == " " and (
        has_one_column_of_paths or kind_of_text(table.text, table.source)
    )
    if has_keywords or is_other_text or (kind_of_extension(table.source) and not edges.header):
        return _Objection(edges.rows[0].line, f"{joined(edges.rows[0])} reads like a statement")
    return None


def _graph6_column(edges: EdgeTable) -> _Objection | None:
    """`C~ 4 / Bw 3`: graphs, each with a value."""
    if all(map(is_graph6, edges.tails)) and not all(re.fullmatch(r"\w+", cell) for cell in edges.tails):
        return _Objection(edges.rows[0].line, "the first column looks like graph6, and is read if cut out")
    return None


def _unsplit_row(edges: EdgeTable) -> _Objection | None:
    """`a,b / b c / c,d`: a name alone is a vertex, unless it is an edge with another delimiter."""
    lone = [row for row in edges.rows if len(row.cells) == 1]
    names = {cell for row in edges.rows if len(row.cells) > 1 for cell in row.cells[:2]} if lone else set()
    for row in lone:
        parts = re.split(r"[\s,;|]+|-+>?", row.cells[0])
        if len(parts) > 1 and row.cells[0] not in names and not names.isdisjoint(parts[:2]):
            return _Objection(row.line, f"{joined(row)} is not separated like the other rows")
    return None


def _footer(edges: EdgeTable) -> _Objection | None:
    """`a,b / b,c / Total,2`, or the `0 0` that ends an exercise's input."""
    last = edges.rows[-1]
    text = " ".join(last.cells)
    is_remark = len(last.cells) == 1 and last.after_gap and text.count(" ") > 1
    is_summary = len(edges.rows) > 1 and re.fullmatch(_FOOTER, text) and text != "0 0 0"
    if (is_remark or is_summary) and edges.line_of(last.cells[0]) == last.line:
        return _Objection(last.line, f"{quoted(text)} looks like a footer")
    return None


def _section_title(edges: EdgeTable) -> _Objection | None:
    """`Nodes / 1 / 2 / Edges / 1 2` or `Graph 1 / 0 1 / Graph 2 / 0 2`: words among numbered vertices."""
    if not edges.spelled_names:
        return None
    if _mostly(is_symbol, {*edges.tails, *edges.heads}) and (
        title := re.search(_SECTION, edges.spelled_names)
    ):
        return _Objection(edges.line_of(title[0]), f"{quoted(title[0])} looks like the title of a section")
    for row in edges.rows[1:]:
        names_the_ends = not is_symbol(row.cells[0]) and role_ends(row.cells[:3])
        if names_the_ends and all((edges.tails + edges.heads).count(cell) <= 1 for cell in row.cells):
            return _Objection(row.line, f"{joined(row)} looks like the header of another table")
    return None


def _rows_left_out(edges: EdgeTable) -> _Objection | None:
    """`0 1 / .. .. / 98 99`: a printout that was shortened."""
    names = edges.spelled_names
    dots = re.search(r"(?m)^(\.{2,}|…)$", names) if ".." in names or "…" in names else None
    return dots and _Objection(edges.line_of(dots[0]), f"{quoted(dots[0])} stands for rows that are missing")


def _missing_end(edges: EdgeTable) -> _Objection | None:
    """`a,b / c,NA`: how R and databases write an empty cell. `a,b / ,c`: a merged cell of a sheet."""
    for name in _MISSING if edges.spelled_names else ():
        if name not in edges.tails and f"\n{name}\n" in f"{edges.spelled_names}\n":
            return _Objection(edges.line_of(name), f"{name} may stand for no vertex; leave that cell empty")
    first, second = edges.ends
    for row in edges.rows:
        alone = row.cells[second] if len(row.cells) > max(edges.ends) and not row.cells[first] else ""
        if alone and (alone in edges.tails or edges.heads.count(alone) > 1):
            return _Objection(row.line, f"the other end is missing beside {quoted(alone)}")
    return None


def _several_lists(edges: EdgeTable) -> _Objection | None:
    """`0 1 / 1 2 / / 0 1 / 0 2`: after a blank line or a comment, an edge comes again."""
    if sum(row.after_gap for row in edges.rows[1:]) in (0, len(edges.rows) - 1):
        return None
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
    return _Objection(again.line, f"{joined(again)} comes again after a gap; each graph needs its own file")


_SIGNS_OF_OTHER_TEXT: list[_Rule] = [
    _graph6_column,
    _broken_name,
    _moments,
    _measurements,
    _many_numbers,
    _quantities,
    _values_by_key,
    _statements,
]
_SIGNS_OF_STRAY_ROWS: list[_Rule] = [
    _rows_left_out,
    _footer,
    _section_title,
    _missing_end,
    _several_lists,
]
