"""Evidence against an edge list. Nearly any text has two words to a line, so a table has to pass all this.

Each rule shows the file that it is for, with / for a line end. It returns what is wrong, or None.
"""

import re

from mvd_db.formats.advice import NOT_A_GRAPH, Choice
from mvd_db.formats.ends_as_values import other_values
from mvd_db.formats.foreign import kind_of_extension, kind_of_text
from mvd_db.formats.graph6 import is_graph6
from mvd_db.formats.options import ReadOptions
from mvd_db.formats.tables import stray_rows
from mvd_db.formats.tables.cells import joined
from mvd_db.formats.tables.columns import is_quantity, role_ends
from mvd_db.formats.tables.edge_table import EdgeTable, Objection, Rule
from mvd_db.formats.text import quoted
from mvd_db.formats.words import are_alike, is_natural, is_number, is_symbol, mostly

__all__ = ["check_edge_table"]

_ODD_NAME = r"(?m)^([!-/:-@\[-`{-~]+|.*[][(){}].*|.* = .*|.+:|\w+ ?(--|--?>|<->) ?\w+)$"
_KEYWORDS = (
    "import cimport from include export set use using require package source echo def class let var return "
    "graft prune exclude print host hostname user port debug info notice warn warning error fatal trace"
)
_AFTER_ALL = Choice("format", "edgelist", "it is an edge list after all")


def check_edge_table(edges: EdgeTable, options: ReadOptions, *, declared: bool) -> None:
    """`declared` says that the extension or the user's choice of columns calls it an edge list."""
    if not edges.graph.size and not declared:
        _check_lone_names(edges, options)
    rules = [] if declared or role_ends(edges.header) else _RULES
    if found := _first_objection(edges, rules):
        raise options.ambiguity(
            f"{edges.table.source}:{found.line}: {NOT_A_GRAPH}: {found.cause}", _AFTER_ALL
        )
    if found := _first_objection(edges, stray_rows.RULES):
        choice = Choice("format", "edgelist", "it is one graph as it stands")
        raise options.ambiguity(f"{edges.table.source}:{found.line}: {found.cause}", choice)
    # Who says whether there is a header has said that this is a table.
    if rules and options.header is None and _nothing_recurs(edges):
        doubt = f"{edges.table.source}:{edges.rows[0].line}: {NOT_A_GRAPH}: hardly a name is on two rows"
        raise options.ambiguity(doubt, _AFTER_ALL)


def _first_objection(edges: EdgeTable, rules: list[Rule]) -> Objection | None:
    return next(filter(None, (rule(edges) for rule in rules)), None)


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


def _graph6_column(edges: EdgeTable) -> Objection | None:
    """`C~ 4 / Bw 3`: graphs, each with a value."""
    if all(map(is_graph6, edges.tails)) and not all(re.fullmatch(r"\w+", cell) for cell in edges.tails):
        return Objection(edges.rows[0].line, "the first column looks like graph6, and is read if cut out")
    return None


def _broken_name(edges: EdgeTable) -> Objection | None:
    """`f(x, y) / f(y, z)` or `x = 1`: a name has half of a pair of brackets, or is an operator."""
    names = edges.spelled_names
    if names and not any(mark in names for mark in (*"()[]{}=>", "--", ":\n")):
        names = "\n".join(edges.tails + edges.heads)  # searching a million names takes long
    for match in re.finditer(_ODD_NAME, names):
        name = match[0]
        is_bracketed = re.search(r"[][(){}]", name) and re.search(r"\w", name)
        if is_bracketed and all(name.count(a) == name.count(b) for a, b in ("()", "[]", "{}")):
            continue
        if f'"{name}"' not in edges.table.text:
            return Objection(edges.line_of(name), f"{quoted(name)} is no name of a vertex")
    return None


def _many_numbers(edges: EdgeTable) -> Objection | None:
    """`0 1  0 4  1 2 / 1 4  2 3  3 4`: more than two ends, a weight, a time and a kind."""
    for row in () if edges.header else edges.rows:
        if len(row.cells) <= 5:
            continue
        has_attributes = all(map(is_natural, row.cells[:2])) and not all(map(is_natural, row.cells))
        if len(edges.rows) == 1 or (all(map(is_number, row.cells)) and not has_attributes):
            return Objection(row.line, f"a row of {len(row.cells):,} such cells is no edge")
    return None


def _quantities(edges: EdgeTable) -> Objection | None:
    """`order,size,mvd / 5,6,2`: the header says that an end would be a quantity."""
    for name in (edges.header[end] for end in edges.ends if end < len(edges.header)):
        if is_quantity(name):
            return Objection(edges.rows[0].line, f"the column {quoted(name)} holds no vertices")
    return None


def _values(edges: EdgeTable) -> Objection | None:
    """Dates, measurements, or a value for each key."""
    cause = edges.spelled_names and other_values(edges.tails, edges.heads)
    return Objection(edges.rows[0].line, cause) if cause else None


def _statements(edges: EdgeTable) -> Objection | None:
    """`import os / import sys`: where no word changes its column, little shows that these are edges."""
    if edges.has_symbols or not edges.is_two_sided:
        return None
    table, columns = edges.table, (edges.tails, edges.heads)
    has_keywords = mostly(lambda cell: cell.lower().strip("[]:") in _KEYWORDS.split(), edges.tails)
    has_other_extension = kind_of_extension(table.source) and not edges.header
    has_one_column_of_paths = len({mostly(re.compile(r"^[@$]|/").search, cells) for cells in columns}) > 1
    are_phrases = mostly(re.compile(r"[a-z]{3}[.!?]$|^graph$").search, edges.heads)
    is_other_text = has_one_column_of_paths or are_phrases or kind_of_text(table.text, table.source)
    if has_keywords or has_other_extension or (table.delimiter == " " and is_other_text):
        return Objection(edges.rows[0].line, f"{joined(edges.rows[0])} reads like a statement")
    return None


def _nothing_recurs(edges: EdgeTable) -> bool:
    """`Dear Bob / thank you / yours truly`. Symbols such as `a b / c d` are a graph all the same."""
    graph, names = edges.graph, edges.tails + edges.heads
    if graph.order <= max(2, 1.5 * graph.size) or edges.has_symbols or are_alike(names):
        return False
    if set(edges.tails) == set(edges.heads):  # each edge is there in both directions
        return False
    degrees = graph.degrees()
    is_mostly_alone = degrees.count(0) > max(10, graph.order / 2)
    return is_mostly_alone or 4 * sum(degree for degree in degrees if degree > 1) < graph.size


_RULES: list[Rule] = [_graph6_column, _broken_name, _values, _many_numbers, _quantities, _statements]
