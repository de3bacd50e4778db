"""The Python door: networkx graphs in, the user's own vertices out."""

from __future__ import annotations

import atexit
import json
import os
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self, TypeAlias

from mvd_db.catalog import Count, Entry, Filter, Selection
from mvd_db.errors import InputError
from mvd_db.formats import ReadOptions, read_path
from mvd_db.formats.objects import colors_of, graph_of, graphs_of, vertex_named
from mvd_db.graph import Graph
from mvd_db.graph.convert import to_networkx
from mvd_db.invariants import Invariant, invariant_named
from mvd_db.maintenance import checking, exporting, importing
from mvd_db.maintenance.opening import default_path, for_invariant, named_path, open_catalog
from mvd_db.operations import coloring as one_coloring
from mvd_db.operations import entries as catalog_entries
from mvd_db.operations import explain as explaining
from mvd_db.operations import lookup as looking_up
from mvd_db.operations import prove as proving
from mvd_db.operations.blocks import structure
from mvd_db.operations.characterize import block_multisets
from mvd_db.operations.enumeration import Colorings, classes_of
from mvd_db.operations.limits import DEFAULT_TIME_LIMIT
from mvd_db.operations.prove import ProofCheck
from mvd_db.operations.result import Result
from mvd_db.operations.solve import Solver
from mvd_db.operations.tables import rows_text
from mvd_db.operations.values import DEFAULT_FIELDS, Value, rows_of

if TYPE_CHECKING:
    import networkx as nx

    from mvd_db.catalog.archive import Archive

GraphLike: TypeAlias = Any
"""A name, graph6, edges, a dict of neighbors, a matrix, or a graph of networkx, igraph, rustworkx or Sage."""
Coloring: TypeAlias = Mapping[Any, Hashable] | Iterable[Any]
"""A color for each vertex or edge, by name or in their order, or a list of the classes."""


def lookup(
    graph: GraphLike,
    *,
    catalog: Catalog | None = None,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
    invariant: str = "mvd",
) -> Result:
    """Algorithm 4: the catalog alone answers. A block that it lacks is "missing", and `value` is None.

    So is one that nauty does not label in `time_limit` seconds.
    """
    return looking_up.lookup(graph_of(graph), _archive(catalog, invariant), time_limit)


def solve(
    graph: GraphLike,
    *,
    catalog: Catalog | None = None,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
    save: bool = False,
    jobs: int = 1,
    start_from: Coloring | None = None,
    invariant: str = "mvd",
) -> Result:
    """Ask the catalog and the solver. After `time_limit` seconds, `value` is None and the bounds remain.

    With `save`, the catalog learns the newly proven blocks. `jobs` processes search on hard blocks.
    `start_from` is a valid coloring to improve on.
    """
    compact, solver = graph_of(graph), Solver(_archive(catalog, invariant), time_limit, jobs)
    solved = solver.solve(
        compact, () if start_from is None else colors_of(compact, start_from, solver.invariant.elements)
    )
    if save:
        solver.save(solved)
    return solved.result


def solve_many(
    graphs: Iterable[GraphLike] | str | os.PathLike[str],
    *,
    catalog: Catalog | None = None,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
    invariant: str = "mvd",
) -> Iterator[Value]:
    """The values, without colorings, of some graphs, a family such as "C{3..9}", or a `Path`'s graphs."""
    return Solver(_archive(catalog, invariant), time_limit).values(graphs_of(graphs))


def table(
    rows: Iterable[Value | Result | Entry],
    fields: str | Sequence[str] = DEFAULT_FIELDS,
    *,
    to: str = "text",
    count: bool = False,
) -> str:
    """A table as text, json, tsv, csv, latex or markdown. With `count`, equal rows are counted."""
    return "".join(rows_text(*rows_of(rows, fields), to, count=count))


def colorings(
    graph: GraphLike,
    *,
    up_to_symmetry: bool = False,
    catalog: Catalog | None = None,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
    invariant: str = "mvd",
) -> Iterator[list[list[Hashable]]]:
    """Each optimal coloring as a list of classes. If some may be missing, IncompleteError ends them."""
    compact = graph_of(graph)
    found = Colorings(
        compact, Solver(_archive(catalog, invariant), time_limit), up_to_symmetry=up_to_symmetry
    )
    return (classes_of(compact, colors, invariant_named(invariant).elements) for colors in found)


def count_colorings(
    graph: GraphLike,
    *,
    up_to_symmetry: bool = False,
    catalog: Catalog | None = None,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
    invariant: str = "mvd",
) -> int:
    """How many `colorings` there are. Those of the blocks are multiplied, which is quicker than a list."""
    solver = Solver(_archive(catalog, invariant), time_limit)
    return Colorings(graph_of(graph), solver, up_to_symmetry=up_to_symmetry).count()


def draw(
    result: Result | GraphLike,
    to: str = "svg",
    *,
    coloring: Coloring | None = None,
    sheet: Iterable[Coloring] | None = None,
    caption: str | None = None,
    names: bool = True,
    width: float | str | None = None,
) -> Any:
    """The picture of a result, or of a graph that `solve` colors: text for svg, tikz and dot, else bytes.

    `coloring` is drawn in place of that, or the colorings of `sheet` side by side.
    """
    from mvd_db.operations import pictures

    look = pictures.Look(to, caption, names, width)
    graph = result._graph if isinstance(result, Result) else graph_of(result)
    invariant = invariant_named()
    if sheet is not None:
        return pictures.draw_sheet(
            graph, (colors_of(graph, each) for each in sheet), look, invariant=invariant
        ).content
    if coloring is not None:
        return pictures.draw(graph, colors_of(graph, coloring), look, invariant=invariant).content
    return pictures.draw(
        graph, result if isinstance(result, Result) else Solver(_archive(None)), look, invariant=invariant
    ).content


def prove(
    graph: GraphLike, *, time_limit: float | None = DEFAULT_TIME_LIMIT, invariant: str = "mvd"
) -> dict[str, Any]:
    """A checked proof of the mvd or md, ready for `json.dump`. Raises IncompleteError if time runs out."""
    return dict(json.loads(proving.prove(graph_of(graph), time_limit, invariant_named(invariant)).text))


def check_proof(proof: dict[str, Any] | str | os.PathLike[str]) -> ProofCheck:
    """Check a proof, or the file with this name. The answer is false if a step fails."""
    return proving.check_proof(proof)


def explain(
    graph: GraphLike, *, time_limit: float | None = DEFAULT_TIME_LIMIT, invariant: str = "mvd"
) -> str:
    """Why the graph has its mvd or md, in words. Raises IncompleteError if time runs out."""
    return explaining.explain(graph_of(graph), time_limit, invariant_named(invariant)).text


def blocks(graph: GraphLike) -> tuple[list[Hashable], list[tuple[Hashable, ...]]]:
    """Algorithm 2: the cut vertices, and the vertices of each block."""
    found = structure(graph_of(graph))
    return found.cut_vertices, [block.vertices for block in found.blocks]


def verify(
    graph: GraphLike,
    coloring: Coloring,
    *,
    invariant: str = "mvd",
    time_limit: float | None = DEFAULT_TIME_LIMIT,
) -> bool:
    """Is this coloring valid? Colors may be anything hashable. Only for rd it takes a search, and time."""
    return uncut_pair(graph, coloring, invariant=invariant, time_limit=time_limit) is None


def uncut_pair(
    graph: GraphLike,
    coloring: Coloring,
    *,
    invariant: str = "mvd",
    time_limit: float | None = DEFAULT_TIME_LIMIT,
) -> tuple[Hashable, Hashable] | None:
    """Two vertices that lack the cut that they need, or None if the coloring is valid."""
    return one_coloring.verify(*_colored(graph, coloring, invariant), time_limit).pair


def uncut_paths(graph: GraphLike, coloring: Coloring, *, invariant: str = "mvd") -> list[list[Hashable]]:
    """Why `uncut_pair` has no one-colored cut: paths between the two, at most 20, with no color on all."""
    return list(one_coloring.verify(*_colored(graph, coloring, invariant)).paths)


def cut(
    graph: GraphLike,
    x: Hashable,
    y: Hashable,
    coloring: Coloring,
    *,
    invariant: str = "mvd",
    time_limit: float | None = DEFAULT_TIME_LIMIT,
) -> list[Hashable] | None:
    """A minimal cut between x and y that is one-colored, or for rd rainbow; or None if there is none."""
    compact, colors, definition = _colored(graph, coloring, invariant)
    x, y = (vertex_named(set(compact.names), name) for name in (x, y))
    return one_coloring.cut(compact, x, y, colors, definition, time_limit).elements


def _colored(graph: GraphLike, coloring: Coloring, invariant: str) -> tuple[Graph, list[int], Invariant]:
    compact, definition = graph_of(graph), invariant_named(invariant)
    return compact, colors_of(compact, coloring, definition.elements), definition


def characterize(k: int, *, catalog: Catalog | None = None) -> list[tuple[Entry, ...]]:
    """Theorem 3.4: the multisets of minimal blocks of order 4 or more that make a graph's mvd n - k."""
    return list(block_multisets(k, _archive(catalog)))


def read(
    path: str | os.PathLike[str],
    *,
    format: str | None = None,
    header: bool | None = None,
    columns: tuple[str, str] | None = None,
    delimiter: str | None = None,
    encoding: str | None = None,
    directed: bool = False,
    simple: bool = False,
) -> Iterator[nx.Graph[Any]]:
    """The graphs of a file in any format that the command reads, with the options that it has."""
    options = ReadOptions(
        format=format,
        header=header,
        columns=columns,
        delimiter=delimiter,
        encoding=encoding,
        directed=directed,
        simple=simple,
        door="python",
    )
    for batch in read_path(path, options):
        yield from map(to_networkx, batch)


class Catalog:
    """A catalog file; without a path, the one in $MVD_DB or else the default one. Threads may share it.

    A filter is a number, a pair (low, high) with both ends included, or a string such as "10:12".
    """

    def __init__(self, path: str | os.PathLike[str] | None = None, *, create: bool = False) -> None:
        self._archive = open_catalog(path, create=create)

    @property
    def path(self) -> Path | None:
        """The file, or None where the default catalog lives in memory."""
        return self._archive.path

    def close(self) -> None:
        self._archive.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"Catalog({str(self.path)!r})" if self.path else "Catalog()"

    def query(
        self,
        *,
        order: Filter = None,
        size: Filter = None,
        mvd: Filter = None,
        family: str | None = None,
        limit: int | None = None,
        offset: int = 0,
    ) -> list[Entry]:
        """The entries that pass all filters, sorted by order, size, mvd and graph6."""
        return list(self.entries(order=order, size=size, mvd=mvd, family=family, limit=limit, offset=offset))

    def entries(
        self,
        *,
        order: Filter = None,
        size: Filter = None,
        mvd: Filter = None,
        family: str | None = None,
        limit: int | None = None,
        offset: int = 0,
    ) -> Iterator[Entry]:
        """The same as `query`, one at a time and in constant memory."""
        return self._archive.entries(self._selection(order, size, mvd, family), limit, offset)

    def count(
        self, *, order: Filter = None, size: Filter = None, mvd: Filter = None, family: str | None = None
    ) -> int:
        """How many entries pass all filters."""
        return self._archive.count(self._selection(order, size, mvd, family))

    def complete_orders(self, family: str = "minimal") -> list[int]:
        """The orders at which the catalog holds every graph of the family."""
        return self._archive.complete_orders(family)

    def stats(self, *, partial: bool = False) -> list[Count]:
        """Counts by family, order and mvd, for the complete levels; with `partial`, for the others too."""
        return catalog_entries.stats(self._archive, partial=partial)

    def _selection(self, order: Filter, size: Filter, mvd: Filter, family: str | None) -> Selection:
        """An entry shows that it is trusted, but not that a wrong value has kept it out of an answer."""
        selection = Selection(order, size, mvd, family)
        if mvd is not None:
            catalog_entries.warn_of_trusted(self._archive, selection)
        return selection


def export_catalog(catalog: Catalog, path: str | os.PathLike[str]) -> None:
    """Write all entries as tab-separated text, gzipped if the name ends in .gz. The file appears whole."""
    exporting.export_catalog(_archive(catalog), path)


def import_catalog(
    catalog: Catalog,
    path: str | os.PathLike[str],
    *,
    trust: bool = False,
    time_limit: float = DEFAULT_TIME_LIMIT,
) -> int:
    """Add the entries of an export or of one of the paper's type-set files, and return how many are new.

    Every coloring is verified, and proven optimal within `time_limit` seconds a block unless `trust` is set
    or the file marks it as trusted. If one entry fails, none is stored.
    """
    return importing.import_catalog(_archive(catalog), path, trust=trust, time_limit=time_limit)


def check_catalog(
    catalog: Catalog, *, resolve: int = 0, prove: int = 0, time_limit: float = DEFAULT_TIME_LIMIT
) -> list[str]:
    """What is wrong with a catalog, one line a fault; nothing if it is sound.

    `resolve` entries, drawn at random, are also solved again by another method than the one that proved them.
    So many as `prove` get a proof, which must pass the checker and give the stored value.
    """
    return list(checking.find_faults(_archive(catalog), resolve, time_limit, proofs=prove))


def rekey_catalog(catalog: Catalog) -> bool:
    """Give every entry the certificate of the installed nauty. Tells whether that was needed."""
    return checking.rekey_catalog(_archive(catalog))


def _archive(catalog: Catalog | None, invariant: str = "mvd") -> Archive:
    if catalog is not None and not isinstance(catalog, Catalog):
        raise InputError(f"expected a Catalog, as in catalog=mvd_db.Catalog({catalog!r})")
    archive = (
        catalog._archive if catalog else _shared_archive(os.getpid(), named_path(None) or default_path())
    )
    return for_invariant(archive, invariant_named(invariant))


@lru_cache(maxsize=4)
def _shared_archive(process: int, place: Path) -> Archive:
    """One for each process, since a connection does not survive a fork, and each setting of the default."""
    archive = open_catalog(None)
    atexit.register(archive.close)
    return archive
