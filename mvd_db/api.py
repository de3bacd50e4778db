"""The functions of the public API: networkx graphs in, the user's own vertices out."""

from __future__ import annotations

import atexit
import math
import os
from collections.abc import Hashable, Iterator, Mapping
from functools import lru_cache
from typing import TYPE_CHECKING, Any, TypeAlias

from mvd_db import blockwise
from mvd_db.catalog import Catalog
from mvd_db.catalog.default import default_path
from mvd_db.characterization import block_multisets
from mvd_db.entry import Entry
from mvd_db.errors import InputError
from mvd_db.formats import ReadOptions, read_path, read_spec
from mvd_db.graph import Graph, verifier
from mvd_db.graph.blocks import Decomposition
from mvd_db.graph.colors import numbered
from mvd_db.graph.convert import from_networkx, to_networkx, warn_of_dropped
from mvd_db.graph.cuts import minimal_cut, separable_pair
from mvd_db.result import Result

if TYPE_CHECKING:
    import networkx as nx

__all__ = ["blocks", "characterize", "cut", "lookup", "read", "solve", "uncut_pair", "verify"]

GraphLike: TypeAlias = "nx.Graph[Any] | str"
Coloring: TypeAlias = Mapping[Any, Hashable]


def lookup(graph: GraphLike, *, catalog: Catalog | None = None) -> Result:
    """Algorithm 4: mvd from the catalog alone. A block that it lacks is "missing", and `mvd` is None.

    Here and below, a graph is any networkx graph, a graph6 string, or a name such as "P(3,2,1)".
    """
    return blockwise.lookup(_compact(graph), _or_default(catalog))


def solve(
    graph: GraphLike,
    *,
    catalog: Catalog | None = None,
    time_limit: float | None = blockwise.DEFAULT_TIME_LIMIT,
    save: bool = False,
) -> Result:
    """mvd from the catalog and the solver. After `time_limit` seconds, `mvd` is None and the bounds remain.

    With `save`, the catalog learns the newly proven blocks.
    """
    if time_limit is not None and not time_limit >= 0:
        raise InputError(f"the time limit must be at least 0 seconds, not {time_limit}")
    seconds = math.inf if time_limit is None else time_limit
    return blockwise.solve(_compact(graph), _or_default(catalog), seconds, save=save)


def blocks(graph: GraphLike) -> tuple[list[Hashable], list[tuple[Hashable, ...]]]:
    """Algorithm 2: the cut vertices, and the vertices of each block."""
    compact = _compact(graph)
    decomposition, names = Decomposition(compact), list(compact.names)
    return [names[v] for v in decomposition.cut_vertices()], decomposition.members(names)


def verify(graph: GraphLike, coloring: Coloring) -> bool:
    """Is this an MVD-coloring? It maps each vertex to a color, which may be anything hashable."""
    return uncut_pair(graph, coloring) is None


def uncut_pair(graph: GraphLike, coloring: Coloring) -> tuple[Hashable, Hashable] | None:
    """Two nonadjacent vertices that have no monochromatic cut, or None if the coloring is valid."""
    compact = _compact(graph)
    pair = verifier.uncut_pair(compact, _colors(compact, coloring))
    return None if pair is None else (compact.names[pair[0]], compact.names[pair[1]])


def cut(graph: GraphLike, x: Hashable, y: Hashable, coloring: Coloring) -> list[Hashable] | None:
    """A minimal one-colored set of vertices that separates nonadjacent x and y, or None if there is none."""
    compact = _compact(graph)
    found = minimal_cut(compact, _colors(compact, coloring), *separable_pair(compact, x, y))
    return None if found is None else [compact.names[v] for v in found]


def characterize(k: int, *, catalog: Catalog | None = None) -> list[tuple[Entry, ...]]:
    """Theorem 3.4: the multisets of minimal blocks of order 4 or more that make a graph's mvd n - k."""
    return list(block_multisets(k, _or_default(catalog)))


def read(
    path: str | os.PathLike[str],
    *,
    format: str | None = None,
    header: bool | None = None,
    columns: tuple[str, str] | None = None,
    delimiter: str | None = None,
    encoding: str | None = None,
    directed: bool = False,
) -> Iterator[nx.Graph[Any]]:
    """The graphs of a file in any format that the command reads, with the options that it has."""
    options = ReadOptions(
        format=format,
        header=header,
        columns=columns,
        delimiter=delimiter,
        encoding=encoding,
        directed=directed,
    )
    for batch in read_path(path, options):
        yield from map(to_networkx, batch)


def _compact(graph: GraphLike) -> Graph:
    if isinstance(graph, str):
        return read_spec(graph)
    if not hasattr(graph, "is_directed"):
        raise InputError(f"expected a networkx graph, a graph6 string or a name, not {type(graph).__name__}")
    compact = from_networkx(graph)
    if compact.order == 0:
        raise InputError("the graph has no vertices")
    warn_of_dropped(compact, directed=graph.is_directed())
    return compact


def _colors(graph: Graph, coloring: Coloring) -> tuple[int, ...]:
    if not isinstance(coloring, Mapping):
        raise InputError(f"a coloring maps vertices to colors; {type(coloring).__name__} is no mapping")
    for name in graph.names:
        if name not in coloring:
            raise InputError(f"the coloring gives no color to the vertex {name!r}")
    if len(coloring) > graph.order:
        known = set(graph.names)
        stranger = next(name for name in coloring if name not in known)
        raise InputError(f"the coloring names {stranger!r}, which is no vertex of the graph")
    return numbered(coloring[name] for name in graph.names)


def _or_default(catalog: Catalog | None) -> Catalog:
    if catalog is None:
        return _shared_catalog(os.getpid(), os.environ.get("MVD_DB") or default_path())
    if not isinstance(catalog, Catalog):
        raise InputError(f"expected a Catalog, as in catalog=mvd_db.Catalog({catalog!r})")
    return catalog


@lru_cache(maxsize=4)
def _shared_catalog(process: int, place: object) -> Catalog:
    """One for each process, since a connection does not survive a fork, and each setting of the default."""
    catalog = Catalog()
    atexit.register(catalog.close)
    return catalog
