"""LGL, as igraph writes it: a vertex after #, then a line for each of its neighbors.

file = ("#" vertex (neighbor [weight])*)*

# a
b 0.5
c 2
# b
c 1
"""

from collections.abc import Iterator

from mvd_db.errors import InputError
from mvd_db.formats.assembly import Assembly
from mvd_db.formats.options import ReadOptions
from mvd_db.formats.text import content_lines, quoted
from mvd_db.formats.words import is_attribute, is_natural
from mvd_db.graph import Graph

__all__ = ["fits", "read"]


def fits(text: str, options: ReadOptions) -> bool:
    """What follows each # must be a vertex, rather than a comment above some edges."""
    try:
        lists = list(_lists(text, ""))
    except InputError:
        return False
    heads = {head for head, _ in lists}
    rows = [row for _, rows in lists for row in rows]
    if len(heads) < len(lists) or len(set(map(len, rows))) > 1:
        return False
    if any(len({head, *(row[0] for row in rows)}) <= len(rows) for head, rows in lists):
        return False  # there would be a loop or a parallel edge
    names = {row[0] for row in rows}
    if all(map(is_natural, names)) and names:
        return all(map(is_natural, heads))
    return not heads.isdisjoint(names) or (len(lists) > 1 and all(len(row) == 1 for row in rows))


def read(text: str, source: str, options: ReadOptions) -> Iterator[Graph]:
    assembly = Assembly(source, options)
    for head, rows in _lists(text, source):
        u = assembly.vertex(head)
        for row in rows:
            assembly.ends.extend((u, assembly.vertex(row[0])))
    yield assembly.graph(1)


def _lists(text: str, source: str) -> Iterator[tuple[str, list[list[str]]]]:
    head: str | None = None
    rows: list[list[str]] = []
    for number, line in content_lines(text, ()):
        words = line.split()
        if words[0] == "#" and len(words) == 2:
            if head is not None:
                yield head, rows
            head, rows = words[1], []
        elif head is None or words[0] == "#" or len(words) > 2 or not all(map(is_attribute, words[1:])):
            raise InputError(f"{source}:{number}: expected `# VERTEX` or a neighbor, not {quoted(line)}")
        else:
            rows.append(words)
    if head is not None:
        yield head, rows
