"""Tables as programs print them, freed of what is only ornament. The lines keep their numbers."""

import re

from mvd_db.formats.text import first_lines

__all__ = ["NETWORKX_BANNER", "has_bracketed_rows", "plain_rows"]

NETWORKX_BANNER = re.compile(r"\s*+#.*+\s++# GMT ")  # of write_adjlist and write_multiline_adjlist

_BRACKETED = re.compile(r"\[?[\[({][^\[\](){};]*[\])}]\]?,?")
_R_COLUMNS = re.compile(r"^[ \t]*\[,1\]([ \t]+\[,\d+\])*[ \t]*$", re.MULTILINE)
_R_ROW = re.compile(r"^[ \t]*\[\d+,\]", re.MULTILINE)


def has_bracketed_rows(lines: list[str]) -> bool:
    """`(0, 1)` by Python, or `[0 1 1]` by Sage."""
    return bool(lines) and all(map(_BRACKETED.fullmatch, lines))


def plain_rows(text: str, *, may_be_matrix: bool) -> str:
    lines = first_lines(text, 20)
    if has_bracketed_rows(lines):
        return re.sub(r"(?m)^[ \t]*+[\[({]{1,2}(.*?)[\])}]{1,2},?[ \t]*+$", r"\1", text)
    if any(line.startswith(("[1,]", "[,1]")) for line in lines[:3]):  # R's `[,1] [,2] / [1,] 0 1`
        return _R_ROW.sub("", _R_COLUMNS.sub("", text, count=1))
    digits = [line for line in lines if re.fullmatch("[01]{2,}", line)]
    if may_be_matrix and len(digits) > max(1, len(lines) // 2):  # `011 / 101 / 110`
        return re.sub(r"(?m)^[ \t]*([01]{2,})(?=[ \t]*$)", lambda row: " ".join(row[1]), text)
    return text
