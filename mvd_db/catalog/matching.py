"""Finding blocks in a catalog by their certificates."""

import warnings
from collections.abc import Sequence

from sqlalchemy import bindparam, select

from mvd_db.catalog.rows import checked_block, fetch_rows, is_keyed_by_us, rekey
from mvd_db.catalog.schema import blocks
from mvd_db.catalog.store import Store
from mvd_db.errors import InputError, MvdWarning
from mvd_db.graph import Graph
from mvd_db.graph.canonical import canonical_form, from_canonical
from mvd_db.solver.bounds import Solution

__all__ = ["Matcher"]

_MAX_CACHED_VERTICES = 1_000_000
_BATCH = 4000
_ANY_OF_SHAPE = (
    select(blocks.c.mvd)
    .where(blocks.c.vertices == bindparam("order"), blocks.c.edges == bindparam("size"))
    .limit(1)
)


class Matcher:
    """Reads only the rows that are asked for, and remembers them until the catalog changes."""

    def __init__(self, store: Store) -> None:
        self._store = self._keyed = store
        self._version: tuple[int, int] | None = None
        self._has_shape: dict[tuple[int, int], bool] = {}
        self._cache: dict[str, Solution | None] = {}
        self._cached_vertices = 0

    def match(self, graphs: Sequence[Graph]) -> list[Solution | None]:
        with self._store.reading():
            self._refresh()
            return [
                solution
                for begin in range(0, len(graphs), _BATCH)
                for solution in self._match_batch(graphs[begin : begin + _BATCH])
            ]

    def close(self) -> None:
        if self._keyed is not self._store:
            self._keyed.close()
            self._keyed = self._store

    def _forget(self) -> None:
        self._has_shape.clear()
        self._cache.clear()
        self._cached_vertices = 0

    def _refresh(self) -> None:
        version = self._store.version()
        if version == self._version:
            return
        self.close()
        self._forget()
        with self._store.reading() as connection:
            ours = is_keyed_by_us(connection)
        if not ours:
            warnings.warn(
                f"{self._store.name} was keyed by another version of nauty, so a temporary copy is re-keyed; "
                "`mvd check --rekey` does it once for all",
                MvdWarning,
                stacklevel=2,
            )
            self._keyed = self._store.private_copy()
            with self._keyed.writing() as connection:
                rekey(self._keyed, connection)
        self._version = version

    def _match_batch(self, graphs: Sequence[Graph]) -> list[Solution | None]:
        if self._cached_vertices > _MAX_CACHED_VERTICES:
            self._forget()
        # Labeling a large block takes long, and is wasted if no entry has its order and size.
        forms = [
            canonical_form(graph) if self._holds_shape(graph.order, graph.size) else None for graph in graphs
        ]
        cache = self._cache
        if unseen := {form[0]: len(form[1]) for form in forms if form and form[0] not in cache}:
            cache.update(dict.fromkeys(unseen) | self._fetch(list(unseen)))
            self._cached_vertices += sum(unseen.values())
        return [
            Solution(from_canonical(found.colors, form[1]), *found[1:])
            if form and (found := cache[form[0]])
            else None
            for form in forms
        ]

    def _holds_shape(self, order: int, size: int) -> bool:
        held = self._has_shape.get((order, size))
        if held is None:
            with self._keyed.reading() as connection:
                held = connection.scalar(_ANY_OF_SHAPE, {"order": order, "size": size}) is not None
            self._has_shape[order, size] = held
            self._cached_vertices += 10
        return held

    def _fetch(self, certificates: list[str]) -> dict[str, Solution]:
        found = {}
        with self._keyed.reading() as connection:
            for entry in fetch_rows(connection, certificates):
                try:
                    checked_block(entry)
                except InputError as error:
                    raise self._store.damaged(f"{entry.graph6}: {error}") from None
                colors = tuple([color - 1 for color in entry.coloring])
                found[entry.graph6] = Solution(colors, entry.mvd, entry.mvd, "catalog")
        return found
