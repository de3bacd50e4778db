"""Graphs that are given by a name such as C8, held to the limit on the order before they are built."""

import re
from collections.abc import Iterator

from mvd_db.errors import InputError
from mvd_db.formats.options import ReadOptions
from mvd_db.formats.text import quoted
from mvd_db.graph import Graph
from mvd_db.graph.families import named_graph

__all__ = ["is_name", "read", "read_name"]

_NAME = re.compile(r"([cpwkq]|grid)(\d{1,18}(?:[,*x]\d{1,18})*)|petersen", re.ASCII)


def _match(name: str) -> re.Match[str] | None:
    return _NAME.fullmatch(re.sub(r"[\s_{}()]", "", name).lower())


def is_name(line: str) -> bool:
    """Is a line of a file a name? `K 5` and `C1,2` are edges."""
    match = _match(line)
    if match is None or re.search(r"\w\s+\w", line):
        return False
    return "," not in line or "(" in line or match[1] == "k"


def read_name(name: str, options: ReadOptions) -> Graph | None:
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


def read(text: str, source: str, options: ReadOptions) -> Iterator[Graph]:
    try:
        graph = read_name(text.strip(), options)
    except InputError as error:
        raise InputError(f"{source}: {error}") from None
    if graph is None:
        raise InputError(f"{source}: no graph has the name {quoted(text.strip())}")
    yield graph
