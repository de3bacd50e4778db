"""Adjacency lists: a vertex and its neighbors on each line, as `a b c` (networkx) or as `a: b c`."""

import re
from collections.abc import Iterator, Sequence
from itertools import islice

from mvd_db.errors import InputError
from mvd_db.formats.cells import WORD, column, counts_up, has_no_gaps, is_attribute, is_natural, shape
from mvd_db.formats.edgelist import has_arrows
from mvd_db.formats.options import ReadOptions
from mvd_db.formats.table import Row, Table
from mvd_db.formats.text import content_lines, quoted
from mvd_db.graph import Graph
from mvd_db.graph.convert import warn_of_dropped

__all__ = ["evident_graph", "has_colons", "read_with_colons"]

_ENTRY = re.compile(r'("[^"]*"|[^:,;\t{]++)\t*:([^:]*)')
_NAME = re.compile(r'"([^"]*)"|([^\s,;]+)')
_SHOWG_TITLE = re.compile(r"Graph \d+, order \d+\.")


def evident_graph(
    table: Table, rows: list[Row], widths: dict[int, int], header: Sequence[str], options: ReadOptions
) -> Graph | None:
    """The graph if the table must be an adjacency list, None if it must be an edge list, else an error."""
    if max(widths) <= 2 or max(widths) == len(header) or _has_attributes(rows) or table.repeated_head():
        return None
    filled = [[cell for cell in row.cells if cell] for row in rows]
    repeats = any(len(set(cells)) < len(cells) for cells in filled)
    uniform = len(widths.keys() - {1}) == 1
    has_weights = uniform and (repeats or _third_column_differs(rows, table.delimiter))
    if has_weights and 1 not in widths:
        return None
    graph = table.adjacency_graph(options.max_order)
    if graph.order == sum(widths.values()):
        # Each neighbor has a row of its own, as in all lists that programs write.
        symmetric = sum((width - 1) * count for width, count in widths.items()) == 2 * graph.size
        if (symmetric or len(widths) > 1) and not (repeats and widths.keys() == {1, 3}):
            return graph
    elif has_weights:
        return None
    elif not uniform and _has_symbols_as_neighbors(rows):
        return graph
    row = next(row for row in rows if len(row.cells) > 2)
    numbered = ", or --columns 2,3 if the rows are numbered" if uniform and counts_up(column(rows, 0)) else ""
    raise InputError(
        f"{table.source}:{row.line}: {quoted(' '.join(row.cells))} may be a vertex with its neighbors or an "
        f"edge with attributes; give --from adjlist or --from edgelist{numbered}"
    )


def _has_attributes(rows: list[Row]) -> bool:
    """Is there a cell after the first two that cannot be a vertex like those before it?"""
    ends = [*column(rows, 0), *column(rows, 1)]
    numbered, textual = all(map(is_natural, ends)), not any(map(is_attribute, ends))
    extras = (cell for row in rows for cell in row.cells[2:] if cell)
    return has_arrows(rows) or any(
        cell.startswith("{") or (numbered and not is_natural(cell)) or (textual and shape(cell) == "9")
        for cell in extras
    )


def _third_column_differs(rows: list[Row], delimiter: str) -> bool:
    first, second, third = (column(rows, i) for i in range(3))
    if len(third) > 1 and len(set(third)) == 1:
        return True
    if all(map(is_natural, first + second + third)):
        return has_no_gaps(first + second) and not has_no_gaps(first + second + third)
    shapes = [set(map(shape, cells)) for cells in (first, second, third)]
    is_label = delimiter != " " and shapes[2] == {WORD} and set(third).isdisjoint(first + second)
    return is_label or shapes[0].isdisjoint(shapes[1]) or shapes[1].isdisjoint(shapes[2])


def _has_symbols_as_neighbors(rows: list[Row]) -> bool:
    """`a b c` above `b d` is a list of neighbors; with words or numbers, it might be an edge."""
    shapes = {shape(cell) for row in rows for cell in row.cells if cell}
    return len(shapes) == 1 and shapes.isdisjoint({WORD, "9"})


def has_colons(text: str) -> bool:
    """Are the rows like `a: b c`? The colons in `user:1 post7` and `a b color: red` mean other things."""
    if ":" not in text:
        return False
    lines = [line for _, line in islice(content_lines(text), 60) if not _SHOWG_TITLE.fullmatch(line)]
    entries = [match for line in lines if (match := _ENTRY.fullmatch(line))]
    if 2 * len(entries) <= len(lines):
        return False
    heads = [match[1].strip() for match in entries]
    if any(" " in head for head in heads):
        return any(head.strip('"') in match[2] for head in heads for match in entries)
    spaced = all(match[2][:1] in ("", " ", "\t", ",", ";") for match in entries)
    return spaced or len(set(heads)) == len(heads)


def read_with_colons(text: str, source: str, options: ReadOptions) -> Iterator[Graph]:
    """A new graph begins where, after a blank line, the first vertex has a row again."""
    lists: dict[str, str] = {}
    previous, head = 0, ""
    for number, line in content_lines(text):
        match = _ENTRY.fullmatch(line)
        if match:
            head = match[1].strip().strip('"')
            if head in lists and number > previous + 1 and head == next(iter(lists)):
                yield _graph(lists, source, options)
                lists = {}
            if head in lists:
                raise InputError(
                    f"{source}:{number}: a second row for {quoted(head)}; put a blank line between graphs"
                )
            lists[head], previous = match[2], number
            options.check_order(len(lists), f"{source}:{number}")
        elif lists and lists[head][-1:] != ";" and re.fullmatch(r"[\d ]+;?", line) and "order" in text[:40]:
            lists[head] += " " + line  # nauty's showg breaks long rows
        elif lists and not _SHOWG_TITLE.fullmatch(line) and not re.fullmatch(r"[,;]+", line):
            raise InputError(
                f"{source}:{number}: expected a vertex, a colon and neighbors, not {quoted(line)}"
            )
    if lists:
        yield _graph(lists, source, options)


def _neighbors(listed: str, index: dict[str, int]) -> list[str]:
    """Commas separate names that may have spaces in them; without commas, spaces do."""
    listed = listed.strip(" \t,;")
    if listed[:1] + listed[-1:] in ("[]", "{}") or (listed[:1] + listed[-1:] == "()" and listed not in index):
        listed = listed[1:-1]
    if listed in index:
        return [listed]
    if '"' not in listed and re.search("[,;\t]", listed):
        return [name for part in re.split("[,;\t]", listed) if (name := part.strip())]
    return [inside or bare for inside, bare in _NAME.findall(listed)]


def _graph(lists: dict[str, str], source: str, options: ReadOptions) -> Graph:
    index = {head: v for v, head in enumerate(lists)}
    arcs = set()
    for u, listed in enumerate(lists.values()):
        arcs.update([(u, index.setdefault(name, len(index))) for name in _neighbors(listed, index)])
        options.check_order(len(index), source)
    stranger = next((name for name in islice(index, len(lists), None) if not is_natural(name)), None)
    if stranger is not None and len(lists) > 1 and all(map(is_natural, lists)):
        raise InputError(f"{source}: the vertices are numbers, but a neighbor is {quoted(stranger)}")
    graph = Graph(len(index), arcs, list(index))
    # Each edge may be listed once, or each twice. A mixture is a digraph, or a file that was cut short.
    warn_of_dropped(
        graph, directed=len(arcs) - graph.loops not in (graph.size, 2 * graph.size), source=source
    )
    return graph
