"""Edges as they are typed by hand, with a dash or an arrow and any number to a line.

text = (link | vertex)*      between commas, semicolons, spaces or line ends
link = vertex ("-" | "--" | "->" | "<->") vertex

1-2, 2-3, 3-1
3-4
5
"""

import re
from collections import Counter

from mvd_db.formats.assembly import Assembly
from mvd_db.formats.options import ReadOptions
from mvd_db.formats.text import content_lines, first_lines
from mvd_db.formats.words import is_symbol
from mvd_db.graph import Graph
from mvd_db.graph.reading import Reading

__all__ = ["graph_of_links"]

_DASH = r"(?:<?-{1,2}>?|[–—→↔])"
_LINK = re.compile(rf"(\w+)[ \t]*{_DASH}[ \t]*(\w+)")
_ITEM = re.compile(rf"(\w++)(?:[ \t]*+({_DASH})[ \t]*+(\w++))?(?:[\s,;]++|\.?$)")
_LINE = re.compile(f"(?:{_ITEM.pattern})++")


def graph_of_links(text: str, source: str, options: ReadOptions) -> Graph | None:
    """The graph, if the text is nothing but links and lone vertices."""
    if not _LINK.search(text, 0, 2000) or not _are_links(first_lines(text, 50)):
        return None
    assembly, left_out = Assembly(source, options), []
    for number, line in content_lines(text, ("#", "%", "//")):
        if not assembly.index and line.lower().rstrip(": ") == "edges":
            left_out.append(f"line {number} (title)")
            continue
        items = _ITEM.findall(line) if _LINE.fullmatch(line) else []
        if not items or (len(items) > 1 and not all(dash for _, dash, _ in items)):
            return None  # `a-b 5` may have a weight, or be an edge between a-b and 5
        for one, dash, other in items:
            u = assembly.vertex(one)
            if dash:
                assembly.ends.extend((u, assembly.vertex(other)))
    if not _are_vertices(list(assembly.index), len(assembly.ends) // 2, Counter(assembly.ends)):
        return None
    graph = assembly.graph(1)
    graph.reading = Reading("edgelist", "an edge list", tuple(left_out))
    return graph


def _are_links(lines: list[str]) -> bool:
    """In `a-1 a-2 / a-2 b-1`, two to a line, the dashes are part of the names."""
    counts = [len(_LINK.findall(line)) for line in lines]
    are_pairs = len(lines) > 1 and set(counts) <= {1, 2} and counts.count(2) > 1 and counts[0] != 1
    if are_pairs and not lines[0].endswith(","):
        return False
    # With spaces around the dash, one to a line, they make a table, which is read faster.
    return max(counts, default=0) > 1 or any(
        _LINK.fullmatch(line.rstrip(",;")) and " " not in line for line in lines
    )


def _are_vertices(names: list[str], links: int, degrees: Counter[int]) -> bool:
    """Of words such as `well-known`, or ranges such as `1990-1995`, hardly a part recurs."""
    is_small = all(is_symbol(name) and len(name) < 4 for name in names)
    is_mostly_links = 2 * links >= len(names) - len(degrees)
    return is_small or (is_mostly_links and 2 * sum(d for d in degrees.values() if d > 1) >= links)
