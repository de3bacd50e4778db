"""What a cell of a table looks like, which is all the evidence there is for what it means."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache

from mvd_db.formats.table import Row

__all__ = [
    "WORD",
    "column",
    "counts_up",
    "has_no_gaps",
    "is_attribute",
    "is_natural",
    "is_number",
    "shape",
    "share_names",
]

WORD = "word"

_NUMBER = re.compile(r"[-+−]?(\d++([.,' \u2019]\d++)*+\.?|[.,]\d++)([eE][-+]?\d++)?", re.ASCII)
_MISSING = {"", "na", "nan", "n/a", "inf", "-inf", "none", "null"}


def is_number(cell: str) -> bool:
    return _NUMBER.fullmatch(cell) is not None


def is_natural(cell: str) -> bool:
    return cell.isascii() and cell.isdigit() and len(cell) <= 18


def is_attribute(cell: str) -> bool:
    """Could this be the weight of an edge, or networkx's dictionary of attributes?"""
    return is_number(cell) or cell.startswith("{") or cell.lower() in _MISSING


@lru_cache(maxsize=1024)
def shape(cell: str) -> str:
    """The pattern of a name: 17 and 0.5 are "9", v12 is "a9", node7 is "node9", and Paris is a WORD."""
    if is_number(cell):
        return "9"
    if len(cell) > 1 and not re.search(r"\d", cell):
        return WORD
    lone_letters = re.sub(r"(?<![^\W\d])[^\W\d](?![^\W\d])", lambda m: "A" if m[0].isupper() else "a", cell)
    return re.sub(r"\d+", "9", lone_letters)


def column(rows: Iterable[Row], index: int) -> list[str]:
    return [row.cells[index] for row in rows if len(row.cells) > index and row.cells[index]]


def share_names(rows: Sequence[Row], one: int, other: int) -> bool:
    """Does some cell occur in both columns, as it does in those that hold the ends of most edge lists?"""
    wide = [row for row in rows if len(row.cells) > max(one, other)]
    return not set(column(wide, one)).isdisjoint(column(wide, other))


def counts_up(cells: Sequence[str]) -> bool:
    """Are these 0, 1, 2, ... or 1, 2, 3, ...?"""
    return any(list(cells) == [str(first + i) for i in range(len(cells))] for first in (0, 1))


def has_no_gaps(cells: Iterable[str]) -> bool:
    """Do the cells number vertices from 0 or from 1, with none left out?"""
    return counts_up(sorted(set(cells), key=lambda cell: (len(cell), cell)))
