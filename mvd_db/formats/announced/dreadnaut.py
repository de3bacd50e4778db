"""Graphs for nauty's dreadnaut, as `showg -d` and `showg -c` write them.

    graph = "n" ["="] n ["$" ["="] first] ["d"] "g" (vertex ":" | neighbor | ";")* ["."] ["$$"]

The neighbors are those of the first vertex until ";" passes to the next one or `vertex :` names another.
A graph ends with "." or after its last vertex. "!" begins a comment. These are the same path:

    n=3 $=0 g 0 : 1; 1 : 0 2; 2 : 1; $$
    ;n3g1;2.
"""

import re
from array import array
from collections.abc import Iterator

from mvd_db.errors import InputError
from mvd_db.formats.assembly import finished, numbers_from
from mvd_db.formats.options import ReadOptions
from mvd_db.formats.parallel import Pairs
from mvd_db.formats.text import line_at, quoted
from mvd_db.graph import Graph

__all__ = ["OPENING", "read"]

_BETWEEN = r"(?:[\s;]++|[!#].*+|\$\$)*+"
OPENING = re.compile(
    _BETWEEN + r"(?:\$\s*=?\s*(?P<early>\d{1,9})\s*)?n\s*=?\s*(?P<order>\d{1,18})\s*"
    r"(?:\$\s*=?\s*(?P<first>\d{1,9})\s*)?(?P<directed>d\s*)?g"
)
_END = re.compile(_BETWEEN + r"\Z")
_TOKEN = re.compile(r"(?:[\s,]++|!.*+)*+(?:(?P<number>\d{1,18}+)(?P<colon>\s*+:)?|(?P<mark>[;.]))?")


def read(text: str, source: str, options: ReadOptions) -> Iterator[Graph]:
    """`showg -c -o1` does not say that it counts from 1. That shows when a vertex has the number n."""
    try:
        graphs = list(_graphs(text, source, options, 0))
    except InputError as error:
        if "$" in text:
            raise
        try:
            graphs = list(_graphs(text, source, options, 1))
        except InputError:
            raise error from None
    yield from graphs


def _graphs(text: str, source: str, options: ReadOptions, default_first: int) -> Iterator[Graph]:
    position, first = 0, default_first
    while not _END.match(text, position):
        opening = OPENING.match(text, position)
        if opening is None:
            raise _error(text, position, source, "`n=ORDER g`")
        order, first = int(opening["order"]), int(opening["first"] or opening["early"] or first)
        options.check_order(order, source)
        ends, position = _lists(text, opening.end(), range(first, first + order), source)
        pairs = Pairs.ARCS if opening["directed"] else Pairs.NEIGHBORS
        yield finished(numbers_from(first, order), ends, pairs, source, directed=bool(opening["directed"]))
        first = default_first if text[position : position + 20].lstrip().startswith("$$") else first


def _lists(text: str, position: int, vertices: range, source: str) -> tuple["array[int]", int]:
    ends, u = array("i"), 0
    while u < len(vertices):
        token = _TOKEN.match(text, position)
        if token is None or not (token["mark"] or int(token["number"] or -1) in vertices):
            raise _error(text, position, source, f"a vertex from {vertices[0]} to {vertices[-1]}, `;` or `.`")
        position = token.end()
        if token["mark"]:
            u = u + 1 if token["mark"] == ";" else len(vertices)
        elif token["colon"]:
            u = int(token["number"]) - vertices[0]
        else:
            ends.extend((u, int(token["number"]) - vertices[0]))
    return ends, position


def _error(text: str, position: int, source: str, expected: str) -> InputError:
    rest = text[position:].lstrip()
    found = quoted(rest.partition("\n")[0]) if rest else "the end of the file"
    line = line_at(text, min(len(text) - len(rest), len(text) - 1))
    return InputError(f"{source}:{line}: not a graph for dreadnaut: expected {expected}, not {found}")
