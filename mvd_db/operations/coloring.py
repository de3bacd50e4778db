"""Questions about one coloring: is it valid, and where does it cut two vertices?"""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, TypeAlias

from mvd_db.graph import Graph
from mvd_db.graph.colors import numbered
from mvd_db.graph.cuts import minimal_cut, separable_pair
from mvd_db.graph.verifier import uncut_pair
from mvd_db.operations.result import Result

if TYPE_CHECKING:
    from mvd_db.operations.solve import Solver

__all__ = ["ColorSource", "Cut", "Verdict", "colors_from", "cut", "shortfall_of", "verify"]

ColorSource: TypeAlias = "Sequence[int] | Solver"
"""The user's own colors in the order of the vertices, or the solver that is to find an mvd-coloring."""


@dataclass(frozen=True, slots=True)
class Verdict:
    """`pair` is two vertices with no monochromatic cut, if there are any."""

    colors: int
    pair: tuple[Hashable, Hashable] | None

    def to_dict(self) -> dict[str, Any]:
        return {"valid": not self.pair, "colors": self.colors, "pair": self.pair}


@dataclass(frozen=True, slots=True)
class Cut:
    """`vertices` is None if no color separates x from y, and empty if they lie in different components."""

    x: Hashable
    y: Hashable
    vertices: list[Hashable] | None
    color: int | None
    shortfall: str | None

    def to_dict(self) -> dict[str, Any]:
        return {"x": self.x, "y": self.y, "cut": self.vertices, "color": self.color}


def verify(graph: Graph, colors: Sequence[int]) -> Verdict:
    pair = uncut_pair(graph, numbered(colors))
    return Verdict(len(set(colors)), pair and (graph.names[pair[0]], graph.names[pair[1]]))


def cut(graph: Graph, x: Hashable, y: Hashable, source: ColorSource) -> Cut:
    """A monochromatic cut between two nonadjacent vertices, of which no proper subset is one."""
    pair = separable_pair(graph, x, y)
    colors, result = colors_from(source, graph)
    found = minimal_cut(graph, colors, *pair)
    names = None if found is None else [graph.names[v] for v in found]
    return Cut(x, y, names, colors[found[0]] if found else None, shortfall_of(result))


def colors_from(source: ColorSource, graph: Graph) -> tuple[Sequence[int], Result | None]:
    """The colors, and the result that they are from if they are the solver's."""
    if isinstance(source, Sequence):
        return source, None
    result = source.solve(graph).result
    return list(result.coloring.values()), result


def shortfall_of(result: Result | None) -> str | None:
    """What to tell a user who asked for an mvd-coloring and may have got less."""
    if result is None or result.mvd is not None:
        return None
    return "the coloring is valid, but not proven to have the most colors"
