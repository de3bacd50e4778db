"""An open catalog, as our own packages use it. Users have `mvd_db.Catalog`."""

from collections.abc import Iterator, Sequence
from typing import Self

from sqlalchemy import func, select

from mvd_db.catalog import levels
from mvd_db.catalog.entry import TRUSTED, Count, Entry, Row, row_by
from mvd_db.catalog.keys import rekey
from mvd_db.catalog.listing import conditions, sorted_entries
from mvd_db.catalog.matching import Match, Matcher
from mvd_db.catalog.rows import insert_rows
from mvd_db.catalog.schema import blocks
from mvd_db.catalog.selection import Selection
from mvd_db.catalog.store import Store
from mvd_db.errors import GivenUpError, InputError
from mvd_db.graph import Graph
from mvd_db.graph.counts import FAMILIES, require_family
from mvd_db.graph.invariant import Invariant
from mvd_db.graph.solution import Solution

__all__ = ["Archive"]

_EVERYTHING = Selection()


class Archive:
    """Threads may share it. No method holds a lock on the file after it has returned or yielded."""

    def __init__(self, store: Store, invariant: Invariant, views: dict[str, "Archive"] | None = None) -> None:
        self.store, self.path, self.invariant = store, store.path, invariant
        self.views = {} if views is None else views
        """The archives on this store, by invariant."""
        self.views[invariant.name] = self
        self._matcher = Matcher(store)

    def match(self, blocks: Sequence[Graph], deadline: float) -> list[Match | GivenUpError | None]:
        """For each block its entry, on its own elements; None; or why we cannot tell."""
        return self._matcher.match(blocks, deadline) if self.invariant.name == "mvd" else [None] * len(blocks)

    def row_for(self, deadline: float, block: Graph, solution: Solution) -> Row:
        """What `add` takes for a proven solution. Raises GivenUpError at the deadline."""
        if self.invariant.name != "mvd":
            raise GivenUpError("this format holds only mvd")
        return row_by(deadline, block, solution.colors, solution.source)

    def close(self) -> None:
        self.store.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def entries(
        self, selection: Selection = _EVERYTHING, limit: int | None = None, offset: int = 0
    ) -> Iterator[Entry]:
        if offset < 0 or (limit or 0) < 0:
            raise InputError("a limit or an offset cannot be negative")
        return sorted_entries(self.store, selection, limit, offset)

    def count(self, selection: Selection = _EVERYTHING) -> int:
        with self.store.reading() as connection:
            return (
                connection.scalar(select(func.count()).select_from(blocks).where(*conditions(selection))) or 0
            )

    def complete_orders(self, family: str) -> list[int]:
        require_family(family)
        with self.store.reading() as connection:
            return levels.complete_orders(connection, family)

    def counts(self, *, partial: bool) -> list[Count]:
        """By family, order and mvd, for the complete levels; with `partial`, for the others too."""
        counts = []
        for family in FAMILIES:
            with self.store.reading() as connection:
                complete = levels.complete_orders(connection, family)
                statement = (
                    select(blocks.c.vertices, blocks.c.mvd, func.count())
                    .where(levels.in_family(family), *([] if partial else [blocks.c.vertices.in_(complete)]))
                    .group_by(blocks.c.vertices, blocks.c.mvd)
                    .order_by(blocks.c.vertices, blocks.c.mvd)
                )
                held, trusted = (
                    {(order, mvd): count for order, mvd, count in connection.execute(each)}
                    for each in (statement, statement.where(blocks.c.proof == TRUSTED))
                )
            counts += [
                Count(family, order, mvd, count, order in complete, trusted.get((order, mvd), 0))
                for (order, mvd), count in held.items()
            ]
        return counts

    def add(self, rows: list[Row], deadline: float) -> None:
        with self.store.writing(deadline) as connection:
            rekey(self.store, connection, deadline)
            insert_rows(connection, rows)
