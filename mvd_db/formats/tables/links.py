"""Edges as they are typed by hand, with a dash or an arrow and any number to a line.

text = (link | vertex)*      between commas, semicolons, spaces or line ends
link = vertex ("-" | "--" | "->" | "<->") vertex | "(" vertex "," vertex ")"

1-2, 2-3, 3-1
3-4
5
"""

import re
from collections import Counter
from typing import NamedTuple

from mvd_db.formats.assembly import Assembly
from mvd_db.formats.options import ReadOptions
from mvd_db.formats.parallel import Pairs
from mvd_db.formats.text import content_lines, first_lines
from mvd_db.formats.words import is_symbol
from mvd_db.graph import Graph
from mvd_db.graph.reading import Reading

__all__ = ["graph_of_links"]

_DASH = r"(?:<?-{1,2}>?|[–—→↔])"
_LINK = re.compile(rf"\b(\w++)[ \t]*+{_DASH}[ \t]*+(\w++)")
_BRACKETED = re.compile(r"[({](\w+), ?(\w+)[)}]")
_ITEM = re.compile(rf"(\w++)(?:[ \t]*+({_DASH})[ \t]*+(\w++))?(?:[\s,;]++|\.?$)")
_LINE = re.compile(f"(?:{_ITEM.pattern})++")


class _Link(NamedTuple):
    one: str
    dash: str
    """Empty for a lone vertex."""
    other: str


def graph_of_links(text: str, source: str, options: ReadOptions) -> Graph | None:
    """The graph, if the text is nothing but links and lone vertices."""
    if _has_runs_of_pairs(text):
        text = _BRACKETED.sub(r"\1-\2", text)
    if not _LINK.search(text, 0, 2000) or not _are_laid_out_as_links(first_lines(text, 50)):
        return None
    links: list[_Link] = []
    lines: list[int] = []
    left_out = []
    for number, line in content_lines(text, ("#", "%", "//")):
        if not links and line.lower().rstrip(": ") == "edges":
            left_out.append(f"line {number} (title)")
            continue
        items = list(map(_Link._make, _ITEM.findall(line))) if _LINE.fullmatch(line) else []
        if not items or (len(items) > 1 and not all(item.dash for item in items)):
            return None  # `a-b 5` may have a weight, or be an edge between a-b and 5
        links += items
        lines += [number] * len(items)
    if all(link.dash in ("", "-") for link in links) and _may_be_hyphenated_names(links):
        return None
    assembly = Assembly(source, options)
    if all(link.dash in ("", "->", "-->", "→") for link in links):
        assembly.pairs = Pairs.ARCS
    for (one, dash, other), number in zip(links, lines, strict=True):
        u = assembly.vertex(one)
        if dash:
            assembly.link(u, assembly.vertex(other), number)
    graph = assembly.graph(1)
    graph.reading = Reading("edgelist", "an edge list", tuple(left_out))
    return graph


def _has_runs_of_pairs(text: str) -> bool:
    """`(1,2) (2,3) (3,4)`. Two to a line may as well be vertices of a grid."""
    return any(len(_BRACKETED.findall(line)) > 2 for line in first_lines(text[:2000], 3) if line[0] in "({")


def _are_laid_out_as_links(lines: list[str]) -> bool:
    """`a-1 a-2`, two to a line, is an edge between names. `a - b`, one to a line, is left to the table."""
    counts = [len(_LINK.findall(line)) for line in lines]
    if max(counts, default=0) == 2 and not re.search(r", |,$|[->]{2}|\s-", lines[counts.index(2)]):
        return False
    is_tight = any(_LINK.fullmatch(line.rstrip(",;")) and " " not in line for line in lines)
    return is_tight or max(counts, default=0) > 1


def _may_be_hyphenated_names(links: list[_Link]) -> bool:
    """`sw-1` is a name, and so are `0-0` and whatever comes twice. Of `well-known` no part recurs."""
    pairs = [(link.one, link.other) for link in links if link.dash]
    if len(set(pairs)) < len(pairs) or any(one == other for one, other in pairs):
        return True
    if all(one.isdigit() != other.isdigit() and max(len(one), len(other)) > 1 for one, other in pairs):
        return True
    degrees = Counter(end for pair in pairs for end in pair)
    if all(is_symbol(name) and len(name) < 4 for link in links for name in (link.one, link.other) if name):
        return False
    return 2 * len(pairs) < len(links) or 2 * sum(d for d in degrees.values() if d > 1) < len(pairs)
