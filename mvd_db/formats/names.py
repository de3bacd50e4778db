"""Graphs that are given by name, held to the limit on the order before they are built.

line = name | graph6

C8
K3,3
P(3,2,1)
petersen
"""

import re
from collections.abc import Iterator

from mvd_db.errors import InputError
from mvd_db.formats.graph6 import decode_line, has_alphabet, is_graph6
from mvd_db.formats.options import DEFAULTS, ReadOptions
from mvd_db.formats.text import content_lines, first_lines, quoted
from mvd_db.graph import Graph
from mvd_db.graph.families import named_graph

__all__ = ["fits", "is_name", "is_spec", "read", "read_spec"]

_NAME = re.compile(r"([cpwkq]|grid)(\d{1,18}(?:[,*x]\d{1,18})*)|petersen", re.ASCII)
_LIKE_A_NAME = re.compile(r"[A-Za-z]\w*\([\d, *]*\)")


def _match(name: str) -> re.Match[str] | None:
    return _NAME.fullmatch(re.sub(r"[\s_{}()]", "", name).lower())


def is_name(line: str) -> bool:
    """Is a line of a file a name? `K 5` and `C1,2` are edges."""
    match = _match(line)
    if match is None or re.search(r"\w\s+\w", line):
        return False
    return "," not in line or "(" in line or match[1] == "k"


def _read_name(name: str, options: ReadOptions) -> Graph | None:
    match = _match(name)
    if match and match[1]:
        # This is the order, but for the two ends of a theta graph.
        terms = [re.split("[*x]", term) for term in match[2].split(",")]
        total = sum(int(term[0]) * (int(term[1]) if len(term) > 1 else 1) for term in terms)
        if (1 << min(total, 64) if match[1] == "q" else total) > options.max_order:
            raise InputError(
                f"{quoted(name)} has more than {options.max_order:,} vertices, which is the limit"
            )
    graph = named_graph(name)
    if graph is not None:
        options.check_order(graph.order, name)
    return graph


def read_spec(spec: str, options: ReadOptions = DEFAULTS) -> Graph:
    """The graph with a name such as C8, or with this graph6 or sparse6 string."""
    spec = spec.strip()
    if graph := _read_name(spec, options):
        return graph
    problem = f"{quoted(spec)} is neither a name (C8, P5, K5, K2,3, P(3,2,1), W6, Q3, grid3x4, petersen)"
    if not has_alphabet(spec):
        raise InputError(f"{problem} nor graph6")
    place = quoted(spec) if spec[0] in ":>~" or not spec.isalpha() else f"{problem} nor graph6"
    return decode_line(spec.encode(errors="replace"), place, options)


def is_spec(text: str) -> bool:
    """Does this look like something that `read_spec` takes?"""
    return is_graph6(text) or is_name(text)


def fits(text: str, options: ReadOptions) -> bool:
    """Half of the lines are names, or are written like one, and none is an edge between two words."""
    lines = first_lines(text, 100)
    names = sum(is_name(line) or _LIKE_A_NAME.fullmatch(line) is not None for line in lines)
    others = [line for line in lines if not is_spec(line) and not _LIKE_A_NAME.fullmatch(line)]
    return names >= max(1, len(others)) and not any(re.search(r"[\s,;]", line) for line in others)


def read(text: str, source: str, options: ReadOptions) -> Iterator[Graph]:
    for number, line in content_lines(text, ("#", "%", "//")):
        try:
            yield read_spec(line, options)
        except InputError as error:
            raise InputError(f"{source}:{number}: {error}") from None
