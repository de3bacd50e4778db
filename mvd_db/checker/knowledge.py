"""What is known of an MVD-coloring at one point of a case analysis."""

from collections.abc import Iterable
from copy import copy

from .graphs import Graph, open_path
from .reading import array, at, fields, integer, require


class Knowledge:
    """Classes of vertices that have one color, pairs that differ in color, and colors that cut a pair."""

    def __init__(self, graph: Graph) -> None:
        self.graph = graph
        self.class_count = len(graph)
        self.apart: tuple[tuple[int, int], ...] = ()
        # (z, x, y) says that the color of z separates x from y.
        self.cuts: tuple[tuple[int, int, int], ...] = ()
        self._parent = list(range(len(graph)))

    def copy(self) -> "Knowledge":
        twin = copy(self)
        twin._parent = list(self._parent)
        return twin

    def class_of(self, v: int) -> int:
        """The least vertex of v's class."""
        parent = self._parent
        while parent[v] != v:
            parent[v] = parent[parent[v]]
            v = parent[v]
        return v

    def classes_of(self, vertices: Iterable[int]) -> list[int]:
        """Each class once, in the order in which the vertices meet them."""
        return list(dict.fromkeys(map(self.class_of, vertices)))

    def merge(self, u: int, v: int) -> None:
        low, high = sorted((self.class_of(u), self.class_of(v)))
        self._parent[high] = low
        self.class_count -= low != high

    def apart_from(self, z: int) -> set[int]:
        """The classes that are known not to have z's color."""
        own = self.class_of(z)
        pairs = [(self.class_of(u), self.class_of(v)) for u, v in self.apart]
        return {v if u == own else u for u, v in pairs if own in (u, v)}

    def options(self, vertex: object, path: object) -> list[int]:
        """The path lemma: a color that separates the ends of a path is that of one of these classes."""
        z = integer(vertex, 0, len(self.graph) - 1)
        x, *inside, y = open_path(self.graph, path)
        cuts = (x in self.graph[z] and y in self.graph[z]) or (z, x, y) in self.cuts
        require(cuts, "the color of the vertex is not known to separate the ends of the path")
        classes, excluded = self.classes_of(inside), self.apart_from(z)
        require(self.class_of(z) not in classes, "the path meets the class of the vertex already")
        return [other for other in classes if other not in excluded]


def apply_merges(known: Knowledge, merges: object, lemmas: set[str]) -> None:
    """Each names a vertex and a path that leaves one class to join it."""
    for number, merge in enumerate(array(merges)):
        with at(f"merges[{number}]"):
            z, path = fields(merge, "vertex", "path")
            options = known.options(z, path)
            require(len(options) == 1, f"the path leaves {len(options)} classes, and not just one")
        known.merge(z, options[0])
        lemmas.add("path")
