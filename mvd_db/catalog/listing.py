"""Entries in order, for a consumer that may be slow or stop for good, such as a pager.

We read one *group* at a time, the entries of one order, size and mvd, and let go of the lock before the
consumer sees any of it. So each group is as it was at one moment, and others may write between groups.
"""

from collections.abc import Iterator
from typing import Any

from sqlalchemy import ColumnElement, Connection, func, select, tuple_

from mvd_db.catalog.entry import TRUSTED, Entry
from mvd_db.catalog.levels import in_family
from mvd_db.catalog.rows import ROWS, to_entry
from mvd_db.catalog.schema import blocks
from mvd_db.catalog.selection import Selection, to_range
from mvd_db.catalog.spool import Spool
from mvd_db.catalog.store import Store

__all__ = ["conditions", "count_rows", "sorted_entries"]

_ROWS_A_FETCH = 1000
_MAX_ROWS = 2**62
_GROUP = (blocks.c.vertices, blocks.c.edges, blocks.c.mvd)


def conditions(selection: Selection) -> list[ColumnElement[bool]]:
    found = []
    for column, given in zip(_GROUP, (selection.order, selection.size, selection.mvd), strict=True):
        if given is not None:
            wanted = to_range(given)
            found.append(
                column == wanted[0] if len(wanted) == 1 else column.between(wanted.start, wanted.stop - 1)
            )
    if selection.family is not None:
        found.append(in_family(selection.family))
    if selection.only_trusted:
        found.append(blocks.c.proof == TRUSTED)
    return found


def count_rows(connection: Connection, *where: ColumnElement[bool]) -> int:
    return connection.scalar(select(func.count()).select_from(blocks).where(*where)) or 0


def sorted_entries(store: Store, selection: Selection, limit: int | None, offset: int) -> Iterator[Entry]:
    """By order, size, mvd and graph6, in constant memory."""
    left = _MAX_ROWS if limit is None else min(limit, _MAX_ROWS)
    for in_group in _groups(store, selection):
        if not left:
            return
        with Spool() as spool:
            with store.reading() as connection:
                if offset and offset >= (held := count_rows(connection, *in_group)):
                    offset -= held
                    continue
                rows = ROWS.where(*in_group).order_by(blocks.c.certificate).limit(left).offset(offset)
                for batch in connection.execute(rows).partitions(_ROWS_A_FETCH):
                    spool.add(list(map(tuple, batch)))
                    left, offset = left - len(batch), 0
            for stored in spool:
                yield from (_fitting(store, to_entry(row)) for row in stored)


def _groups(store: Store, selection: Selection) -> Iterator[list[ColumnElement[bool]]]:
    """The conditions for the selected entries of each group that has any."""
    statement = select(*_GROUP).order_by(*_GROUP).limit(1)
    in_any_group = conditions(Selection(family=selection.family, only_trusted=selection.only_trusted))
    beyond: list[Any] = []
    while True:
        with store.reading() as connection:
            group = connection.execute(statement.where(*beyond, *conditions(selection))).first()
        if group is None:
            return
        yield [*(column == value for column, value in zip(_GROUP, group, strict=True)), *in_any_group]
        beyond = [tuple_(*_GROUP) > tuple(group)]


def _fitting(store: Store, entry: Entry) -> Entry:
    if len(entry.coloring) != entry.order or len(set(entry.coloring)) != entry.mvd:
        raise store.damaged(f"{entry.graph6}: the coloring does not fit the stored numbers")
    return entry
