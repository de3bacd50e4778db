"""Questions about one coloring: is it valid, and where does it cut two vertices?"""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import TYPE_CHECKING, Any, TypeAlias

from mvd_db.graph import Graph
from mvd_db.graph.colors import numbered
from mvd_db.graph.cuts import escaping_paths, minimal_cut, separable_pair
from mvd_db.graph.verifier import uncut_pair
from mvd_db.operations.result import Result

if TYPE_CHECKING:
    from mvd_db.operations.solve import Solver

__all__ = ["ColorSource", "Cut", "Verdict", "colors_from", "cut", "shortfall_of", "verify"]

ColorSource: TypeAlias = "Sequence[int] | Result | Solver"
"""The user's own colors in the order of the vertices, a result, or the solver that is to find one."""

_MOST_PATHS = 20
"""Each costs a search of the graph, and there may be one for each color."""


@dataclass(frozen=True, slots=True)
class Verdict:
    """`pair` is two vertices with no monochromatic cut, if there are any.

    `paths` link the two, and no color is inside all of them. Only if there are `more_paths`, some may be.
    """

    colors: int
    pair: tuple[Hashable, Hashable] | None = None
    paths: Sequence[list[Hashable]] = ()
    more_paths: bool = False

    def to_dict(self) -> dict[str, Any]:
        why = {"paths": self.paths, "more_paths": self.more_paths} if self.pair else {}
        return {"valid": not self.pair, "colors": self.colors, "pair": self.pair, **why}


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
    dense, names = numbered(colors), graph.names
    pair = uncut_pair(graph, dense)
    if pair is None:
        return Verdict(max(dense) + 1)
    paths = [
        [names[v] for v in path] for path in islice(escaping_paths(graph, dense, *pair), _MOST_PATHS + 1)
    ]
    return Verdict(
        max(dense) + 1, (names[pair[0]], names[pair[1]]), paths[:_MOST_PATHS], len(paths) > _MOST_PATHS
    )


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
    result = source if isinstance(source, Result) else source.solve(graph).result
    return list(result.coloring.values()), result


def shortfall_of(result: Result | None) -> str | None:
    """What to tell a user who asked for an mvd-coloring and may have got less."""
    if result is None or result.mvd is not None:
        return None
    return "the coloring is valid, but not proven to have the most colors in the time limit"
