"""Entries in order, for a consumer that may be slow or stop for good, such as a pager.

We read one *group* at a time, the entries of one order, size and mvd, and let go of the lock before the
consumer sees any of it. So each group is as it was at one moment, and others may write between groups.
"""

from collections.abc import Iterator
from dataclasses import replace

from sqlalchemy import ColumnElement, func, select

from mvd_db.catalog.entry import TRUSTED, Entry
from mvd_db.catalog.levels import in_family
from mvd_db.catalog.rows import ROWS, to_entry
from mvd_db.catalog.schema import blocks
from mvd_db.catalog.selection import Selection, to_range
from mvd_db.catalog.spool import Spool
from mvd_db.catalog.store import Store

__all__ = ["conditions", "sorted_entries"]

_ROWS_A_FETCH = 1000
_MAX_ROWS = 2**62
_GROUP = (blocks.c.vertices, blocks.c.edges, blocks.c.mvd)


def conditions(selection: Selection) -> list[ColumnElement[bool]]:
    found = []
    for column, given in zip(_GROUP, (selection.order, selection.size, selection.value), strict=True):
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


def sorted_entries(store: Store, selection: Selection, limit: int | None, offset: int) -> Iterator[Entry]:
    """By order, size, mvd and graph6, in constant memory."""
    left = _MAX_ROWS if limit is None else min(limit, _MAX_ROWS)
    groups, offset = _groups(store, selection, left, offset)
    in_any_group = conditions(replace(selection, order=None, size=None, value=None))
    for group in groups:
        in_group = [column == value for column, value in zip(_GROUP, group, strict=True)]
        rows = ROWS.where(*in_group, *in_any_group).order_by(blocks.c.certificate).limit(left).offset(offset)
        with Spool() as spool:
            with store.reading() as connection:
                for batch in connection.execute(rows).partitions(_ROWS_A_FETCH):
                    spool.add(list(map(tuple, batch)))
                    left -= len(batch)
            for stored in spool:
                yield from (_fitting(store, to_entry(row)) for row in stored)
        offset = 0


def _groups(store: Store, selection: Selection, limit: int, offset: int) -> tuple[list[list[int]], int]:
    """The groups that a page touches, and its offset within the first."""
    statement = (
        select(*_GROUP, func.count()).where(*conditions(selection)).group_by(*_GROUP).order_by(*_GROUP)
    )
    groups: list[list[int]] = []
    covered = 0
    with store.reading() as connection, connection.execute(statement) as found:
        for *group, count in found:
            if not groups and count <= offset:
                offset -= count
                continue
            groups.append(group)
            covered += count
            if covered >= offset + limit:
                break
    return groups, offset


def _fitting(store: Store, entry: Entry) -> Entry:
    if len(entry.coloring) != entry.order or len(set(entry.coloring)) != entry.mvd:
        raise store.damaged(f"{entry.graph6}: the coloring does not fit the stored numbers")
    return entry
