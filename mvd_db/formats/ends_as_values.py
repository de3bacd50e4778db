"""Two columns that hold values, not the ends of edges. Each rule shows its file, with / for a line end."""

import re
from collections.abc import Sequence

from mvd_db.formats.text import quoted
from mvd_db.formats.words import is_fraction, is_number, is_symbol, mostly

__all__ = ["moments", "other_values"]

_MOMENT = r"\[?(\d{4}-\d\d-\d\d|\d\d?[/.]\d\d?[/.]\d{4}|\d\d?:\d\d:\d\d)(\b|T).*"
_FEW = 8


def other_values(tails: Sequence[str], heads: Sequence[str]) -> str | None:
    """What the columns hold instead, if that is plain."""
    rules = (moments, _measurements, _values_by_key, _ranges)
    return next(filter(None, (rule(tails, heads) for rule in rules)), None)


def moments(tails: Sequence[str], heads: Sequence[str]) -> str | None:
    """`2024-05-01 12:00:07 started`"""
    for cells in (tails, heads):
        if mostly(lambda cell: len(cell) > 7 and re.fullmatch(_MOMENT, cell), cells):
            return f"{quoted(cells[0])} is a date or a time"
    return None


def _measurements(tails: Sequence[str], heads: Sequence[str]) -> str | None:
    """`5.1,3.5 / 4.9,3.0`: fractions, which unlike the vertices 1.1 and 1.2 stay in their own column."""
    first, second = set(tails), set(heads)
    if 2 * len(first & second) >= min(len(first), len(second)):
        return None
    fractions = [sorted(filter(is_fraction, cells)) for cells in (first, second)]
    found = fractions[0] + fractions[1]
    none_recurs = len(first | second) == 2 * len(tails) > 2
    if found and (none_recurs or not all(fractions) or min(map(len, fractions)) > _FEW):
        return f"{quoted(found[0])} is a measurement"
    return None


def _values_by_key(tails: Sequence[str], heads: Sequence[str]) -> str | None:
    """`Ann 31 / Bob 25` or `a red / b blue`: each key comes once, with a value of another kind."""
    if len(set(tails)) < len(tails) or len(set(heads)) < 2 or not set(tails).isdisjoint(heads):
        return None
    keys, values = ({(is_number(cell), is_symbol(cell)) for cell in cells} for cells in (tails, heads))
    return f"{quoted(tails[0])} looks like a key with its value" if keys.isdisjoint(values) else None


def _ranges(tails: Sequence[str], heads: Sequence[str]) -> str | None:
    """`0 0 / 1 31 / 127 159 / 173 173`: many rows that share no number, and some with the same one twice."""
    loops = sum(map(str.__eq__, tails, heads))
    if len(tails) > _FEW and loops and len({*tails, *heads}) == 2 * len(tails) - loops:
        return f"{quoted(tails[0])} to {quoted(heads[0])} looks like a range"
    return None
