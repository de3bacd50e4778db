"""The Catalog class. Its methods are public; the functions below it are for our own packages."""

import os
import warnings
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Self

from sqlalchemy import ColumnElement, func, select

from mvd_db.catalog import levels
from mvd_db.catalog.default import open_default
from mvd_db.catalog.matching import Matcher
from mvd_db.catalog.rows import ROWS, insert_rows, rekey, to_entry
from mvd_db.catalog.schema import blocks
from mvd_db.catalog.store import Store
from mvd_db.entry import Count, Entry, make_row
from mvd_db.errors import InputError, MvdWarning
from mvd_db.graph import Graph
from mvd_db.graph.canonical import MAX_LABELED_ORDER
from mvd_db.graph.counts import FAMILIES, require_family
from mvd_db.ranges import Filter, to_range
from mvd_db.solver.bounds import Solution

__all__ = ["Catalog", "match_blocks", "save_blocks", "store_of"]

_ROWS_A_FETCH = 1000
_MAX_ROWS = 2**62


class Catalog:
    """A catalog file; without a path, the one in $MVD_DB or else the default one. Threads may share it.

    A filter is a number, a pair (low, high) with both ends included, or a string such as "10:12".
    """

    def __init__(self, path: str | os.PathLike[str] | None = None, *, create: bool = False) -> None:
        if path is None:
            path = os.environ.get("MVD_DB") or None
        self._store = open_default() if path is None else Store.open(Path(path), create=create)
        self._matcher = Matcher(self._store)

    @property
    def path(self) -> Path | None:
        """The file, or None where the default catalog lives in memory."""
        return self._store.path

    def close(self) -> None:
        self._matcher.close()
        self._store.close()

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
        if offset < 0 or (limit or 0) < 0:
            raise InputError("a limit or an offset cannot be negative")
        statement = (
            ROWS.where(*_conditions(order, size, mvd, family))
            .order_by(blocks.c.vertices, blocks.c.edges, blocks.c.mvd, blocks.c.certificate)
            .limit(None if limit is None else min(limit, _MAX_ROWS))
            .offset(min(offset, _MAX_ROWS))
        )
        with self._store.reading() as connection:
            found = connection.execute(statement)
        while True:
            with self._store.reading():
                rows = found.fetchmany(_ROWS_A_FETCH)
            if not rows:
                return
            for entry in map(to_entry, rows):
                if len(entry.coloring) != entry.order or len(set(entry.coloring)) != entry.mvd:
                    raise self._store.damaged(f"{entry.graph6}: the coloring does not fit the stored numbers")
                yield entry

    def count(
        self, *, order: Filter = None, size: Filter = None, mvd: Filter = None, family: str | None = None
    ) -> int:
        """How many entries pass all filters."""
        statement = select(func.count()).select_from(blocks).where(*_conditions(order, size, mvd, family))
        with self._store.reading() as connection:
            return connection.scalar(statement) or 0

    def complete_orders(self, family: str = "minimal") -> list[int]:
        """The orders at which the catalog holds every graph of the family."""
        require_family(family)
        with self._store.reading() as connection:
            return levels.complete_orders(connection, family)

    def stats(self, *, partial: bool = False) -> list[Count]:
        """Counts by family, order and mvd, for the complete levels; with `partial`, for the others too."""
        counts = []
        for family in FAMILIES:
            complete = self.complete_orders(family)
            statement = (
                select(blocks.c.vertices, blocks.c.mvd, func.count())
                .where(levels.in_family(family), *([] if partial else [blocks.c.vertices.in_(complete)]))
                .group_by(blocks.c.vertices, blocks.c.mvd)
                .order_by(blocks.c.vertices, blocks.c.mvd)
            )
            with self._store.reading() as connection:
                rows = connection.execute(statement).all()
            counts += [Count(family, order, mvd, count, order in complete) for order, mvd, count in rows]
        return counts


def _conditions(order: Filter, size: Filter, mvd: Filter, family: str | None) -> list[ColumnElement[bool]]:
    conditions = []
    for column, given in ((blocks.c.vertices, order), (blocks.c.edges, size), (blocks.c.mvd, mvd)):
        if given is not None:
            wanted = to_range(given)
            conditions.append(
                column == wanted[0] if len(wanted) == 1 else column.between(wanted.start, wanted.stop - 1)
            )
    if family is not None:
        require_family(family)
        conditions.append(levels.in_family(family))
    return conditions


def store_of(catalog: Catalog) -> Store:
    return catalog._store


def match_blocks(catalog: Catalog, graphs: Sequence[Graph]) -> list[Solution | None]:
    """For each block the catalog's solution, on the block's own vertices, or None."""
    return catalog._matcher.match(graphs)


def save_blocks(catalog: Catalog, solved: Iterable[tuple[Graph, Solution]]) -> None:
    """Store those blocks whose value is proven."""
    catalog._store.require_file()
    rows = []
    for block, solution in solved:
        if solution.proven and block.order > MAX_LABELED_ORDER:
            message = f"a block of order {block.order} is not saved: the limit is {MAX_LABELED_ORDER}"
            warnings.warn(message, MvdWarning, stacklevel=2)
        elif solution.proven and block.order > 1:
            rows.append(make_row(block, solution.colors, solution.source))
    if rows:
        with catalog._store.writing() as connection:
            rekey(catalog._store, connection)
            insert_rows(connection, rows)
