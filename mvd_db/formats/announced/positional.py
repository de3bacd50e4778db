"""Lines of neighbors that do not name their vertex, as regular graphs are often listed.

file = [n [m]] (neighbor+)*      a line for each vertex from 0 or from 1, each edge at both its ends

1 2 3
0 2
0 1
0
"""

import re
from array import array
from collections import Counter
from collections.abc import Iterator
from itertools import islice, product

from mvd_db.errors import InputError
from mvd_db.formats.assembly import finished, numbers_from
from mvd_db.formats.options import ReadOptions
from mvd_db.formats.parallel import Pairs
from mvd_db.formats.text import CHUNK, content_lines
from mvd_db.graph import Graph

__all__ = ["fits", "read"]

_Rows = list[list[str]]
_LINE = re.compile(r"[\[({]?\s*+(\d{1,18}+(?!\d)[\s,;]*+)++[\])}]?[,;]?")
_LEAST_ORDER = 4  # three such lines are a triangle or a path, and just as well a list of edges
_MANY_LINES = 200


def fits(text: str, options: ReadOptions) -> bool:
    """No edge list has its rows agree like this by chance. The first lines turn most texts away."""
    opening = text[:CHUNK].rpartition("\n")[0]
    for count in (_LEAST_ORDER, _MANY_LINES, CHUNK):
        start = _rows(opening, count)
        if len(start) < _LEAST_ORDER:
            return False
        if not any(_agree(start[skip:], first, whole=False) for skip, first in product((0, 1), (0, 1))):
            return False
    return _layout(_rows(text)) is not None


def read(text: str, source: str, options: ReadOptions) -> Iterator[Graph]:
    layout = _layout(_rows(text))
    if layout is None:
        raise InputError(f"{source}: expected a line of numbers for each vertex, with each edge at both ends")
    rows, first = layout
    options.check_order(len(rows), source)
    ends = array("i", [end for u, row in enumerate(rows) for v in row for end in (u, int(v) - first)])
    yield finished(numbers_from(first, len(rows)), ends, Pairs.NEIGHBORS, source)


def _rows(text: str, count: int | None = None) -> _Rows:
    """Nothing, if any line is more than numbers."""
    lines = [line for _, line in islice(content_lines(text), count)]
    return [re.findall(r"\d+", line) for line in lines] if all(map(_LINE.fullmatch, lines)) else []


def _layout(rows: _Rows) -> tuple[_Rows, int] | None:
    """The rows of the vertices, and the number of the first."""
    counts = [str(len(rows) - 1), str(sum(map(len, rows[1:])) // 2)]
    bodies = [rows, rows[1:]] if rows and rows[0] in (counts, counts[:1]) else [rows]
    layouts = (
        (body, first) for body, first in product(bodies, (0, 1)) if body and _agree(body, first, whole=True)
    )
    return next(layouts, None)


def _agree(rows: _Rows, first: int, *, whole: bool) -> bool:
    """Does each neighbor list the vertex as often in return? Unless the rows are `whole`, more will come."""
    listed: dict[int, Counter[str]] = {}
    for u, row in enumerate(rows):
        for word, times in Counter(row).items():
            v = int(word) - first
            if v >= len(rows) and not whole:
                continue
            if v == u or not 0 <= v < len(rows):
                return False
            if (listed.get(v) or listed.setdefault(v, Counter(rows[v])))[str(u + first)] != times:
                return False
    return True
