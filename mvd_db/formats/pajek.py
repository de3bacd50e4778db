"""Pajek's networks. networkx's reader keys vertices by label, and so merges those that share one."""

import re
from array import array
from collections.abc import Iterator

from mvd_db.errors import InputError
from mvd_db.formats.assembly import finished, names_from, natural, numbered_vertex, numbers_from_one
from mvd_db.formats.cells import is_number
from mvd_db.formats.options import ReadOptions
from mvd_db.formats.text import content_lines, quoted
from mvd_db.graph import Graph

__all__ = ["read"]

_VERTEX = re.compile(r'(\S+)\s*(?:"([^"]*)"|(\S*))')
_LINKS = ("*edges", "*arcs", "*edgeslist", "*arcslist", "*matrix")
_VERTEX_DATA = ("*partition", "*vector", "*permutation", "*cluster", "*hierarchy")


class _Network:
    def __init__(self, order: int, source: str) -> None:
        self.order, self.source = order, source
        self.labels: dict[int, str] = {}
        self.ends = array("i")
        self.directed = False
        self.matrix_rows = 0

    def add(self, section: str, line: str, number: int) -> None:
        if section == "*vertices" and (match := _VERTEX.match(line)):
            v = numbered_vertex(match[1], self.order, self.source, number)
            if v in self.labels:
                raise InputError(f"{self.source}:{number}: a second line for the vertex {v + 1}")
            self.labels[v] = match[2] or match[3] or ""
        elif section == "*matrix":
            self._add_matrix_row(line.split(), number)
        else:
            words = line.split() if section.endswith("list") else line.split()[:2]
            u, *neighbors = (numbered_vertex(word, self.order, self.source, number) for word in words)
            if not neighbors and not section.endswith("list"):
                raise InputError(f"{self.source}:{number}: expected two vertices, not {quoted(line)}")
            for v in neighbors:
                self.ends.extend((u, v))
            self.directed |= section.startswith("*arcs")

    def _add_matrix_row(self, entries: list[str], number: int) -> None:
        if len(entries) != self.order or not all(map(is_number, set(entries))):
            raise InputError(f"{self.source}:{number}: expected a row of {self.order:,} numbers")
        for v, entry in enumerate(entries):
            if re.match("[^eE]*[1-9]", entry):
                self.ends.extend((self.matrix_rows % self.order, v))
        self.matrix_rows += 1

    def graph(self) -> Graph:
        if self.matrix_rows % self.order:
            raise InputError(f"{self.source}: the matrix has {self.matrix_rows:,} rows, not {self.order:,}")
        names = names_from(numbers_from_one(self.order), [self.labels], self.source)
        return finished(names, self.ends, self.source, directed=self.directed)


def read(text: str, source: str, options: ReadOptions) -> Iterator[Graph]:
    network, section = None, ""
    for number, line in content_lines(text):
        place = f"{source}:{number}"
        if not line.startswith("*"):
            if network and section not in _VERTEX_DATA:
                network.add(section, line, number)
            continue
        keyword, *words = line.lower().split()
        if keyword == "*vertices" and section in _VERTEX_DATA:
            continue  # in a project file, data about the vertices repeats their number
        if keyword in ("*network", "*vertices") and network:
            yield network.graph()
            network = None
        if keyword == "*vertices":
            order = natural(words[0] if words else "", place)
            options.check_order(order, place)
            network = _Network(order, source)
        elif keyword in _LINKS and not network:
            raise InputError(f"{place}: {keyword} comes before *vertices")
        elif keyword not in ("*network", *_LINKS, *_VERTEX_DATA):
            raise InputError(f"{place}: unknown Pajek section {quoted(keyword)}")
        section = keyword
    if network:
        yield network.graph()
