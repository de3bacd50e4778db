"""Finding blocks in a catalog by their certificates.

Labeling can take long, so a block is labeled only if the catalog has an entry of its *shape*, that is its
order and size, and never while we hold a lock.
"""

import warnings
from collections.abc import Sequence
from dataclasses import dataclass, field
from threading import Lock
from time import monotonic
from typing import NamedTuple

from sqlalchemy import Connection, bindparam, select

from mvd_db.catalog.entry import Entry
from mvd_db.catalog.keys import is_keyed_by_us
from mvd_db.catalog.rows import ROWS, fetch_rows, stored_block, to_entry
from mvd_db.catalog.schema import blocks
from mvd_db.catalog.store import Store
from mvd_db.errors import GivenUpError, MvdWarning
from mvd_db.graph import Graph
from mvd_db.graph.canonical import canonical_form, from_canonical, to_canonical
from mvd_db.graph.labeling import labeled
from mvd_db.graph.solution import Cuts

__all__ = ["Match", "Matcher"]

_MAX_CACHED_VERTICES = 1_000_000
_VERTICES_A_SHAPE = 10
"""What remembering a shape costs, in the same measure."""
_BATCH = 4000
_OF_SHAPE = (blocks.c.vertices == bindparam("order")) & (blocks.c.edges == bindparam("size"))
_ANY_OF_SHAPE = select(blocks.c.mvd).where(_OF_SHAPE).limit(1)

_Shape = tuple[int, int]


class Match(NamedTuple):
    """A verified coloring, from 0, with the stored number of colors."""

    colors: tuple[int, ...]
    value: int
    trusted: bool
    cuts: Cuts = ()


@dataclass
class _Known:
    """What we have read of one version of the catalog."""

    version: tuple[int, int]
    keyed_by_us: bool
    has_shape: dict[_Shape, bool] = field(default_factory=dict)
    by_certificate: dict[str, Match | None] = field(default_factory=dict)
    vertices: int = 0
    to_relabel: dict[_Shape, list[Entry]] = field(default_factory=dict)


class Matcher:
    """Reads only the rows that are asked for, and remembers them until the catalog changes."""

    def __init__(self, store: Store) -> None:
        self._store = store
        self._known: _Known | None = None
        self._relabeling = Lock()

    def match(self, graphs: Sequence[Graph], deadline: float) -> list[Match | GivenUpError | None]:
        """For each block its entry's coloring, on its own vertices; None; or why we cannot tell."""
        return [
            found
            for begin in range(0, len(graphs), _BATCH)
            for found in self._match_batch(graphs[begin : begin + _BATCH], deadline)
        ]

    def _match_batch(self, graphs: Sequence[Graph], deadline: float) -> list[Match | GivenUpError | None]:
        with self._store.reading() as connection:
            known = self._current(connection)
            for order, size in {(graph.order, graph.size) for graph in graphs}.difference(known.has_shape):
                held = connection.scalar(_ANY_OF_SHAPE, {"order": order, "size": size})
                known.has_shape[order, size] = held is not None
                known.vertices += _VERTICES_A_SHAPE
        found: list[Match | GivenUpError | None] = [None] * len(graphs)
        forms = {}
        for place, graph in enumerate(graphs):
            if known.has_shape[graph.order, graph.size]:
                try:
                    if not known.keyed_by_us:
                        self._relabel(known, (graph.order, graph.size), deadline)
                    forms[place] = labeled(canonical_form, graph, deadline)
                except GivenUpError as error:
                    found[place] = error
        cache = known.by_certificate
        if known.keyed_by_us and (unseen := {c: len(p) for c, p in forms.values() if c not in cache}):
            cache.update(dict.fromkeys(unseen) | self._fetch(list(unseen)))
            known.vertices += sum(unseen.values())
        for place, (certificate, positions) in forms.items():
            if match := cache.get(certificate):
                found[place] = Match(from_canonical(match.colors, positions), match.value, match.trusted)
        return found

    def _current(self, connection: Connection) -> _Known:
        known = self._known
        if not known or known.version != self._store.version or known.vertices > _MAX_CACHED_VERTICES:
            known = self._known = _Known(self._store.version, is_keyed_by_us(connection))
            if not known.keyed_by_us:
                warnings.warn(
                    f"{self._store.name} was keyed by another version of nauty, so its entries are labeled "
                    "anew as they are needed; `mvd check --rekey` does it once for all",
                    MvdWarning,
                    stacklevel=2,
                )
        return known

    def _fetch(self, certificates: list[str]) -> dict[str, Match]:
        with self._store.reading() as connection:
            entries = list(fetch_rows(connection, certificates))
        for entry in entries:
            stored_block(self._store, entry)
        return {entry.graph6: _match_of(entry) for entry in entries}

    def _relabel(self, known: _Known, shape: _Shape, deadline: float) -> None:
        """Label the entries of a shape as we do. What the deadline leaves is done by the next call."""
        with self._relabeling:
            if shape not in known.to_relabel:
                with self._store.reading() as connection:
                    rows = connection.execute(ROWS.where(_OF_SHAPE), {"order": shape[0], "size": shape[1]})
                    known.to_relabel[shape] = list(map(to_entry, rows))
            waiting = known.to_relabel[shape]
            while waiting:
                if monotonic() > deadline:
                    raise GivenUpError("the time ran out")
                block = stored_block(self._store, waiting[-1])
                certificate, positions = labeled(canonical_form, block, deadline)
                colors, mvd, trusted, _ = _match_of(waiting.pop())
                known.by_certificate[certificate] = Match(to_canonical(colors, positions), mvd, trusted)


def _match_of(entry: Entry) -> Match:
    return Match(tuple([color - 1 for color in entry.coloring]), entry.mvd, entry.trusted)
