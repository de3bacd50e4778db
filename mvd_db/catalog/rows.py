"""Reading and writing the rows of the table `blocks`."""

from collections.abc import Iterator, Sequence
from typing import Any

from sqlalchemy import ColumnElement, Connection, Select, bindparam, select

from mvd_db.catalog.entry import TRUSTED, Entry, Row, unpack_colors
from mvd_db.catalog.schema import blocks
from mvd_db.catalog.store import Store
from mvd_db.errors import InputError
from mvd_db.graph import Graph
from mvd_db.graph.graph6 import decode_graph6
from mvd_db.graph.verifier import uncut_pair

__all__ = ["ROWS", "checked_block", "fetch_rows", "insert_rows", "scan", "stored_block", "to_entry"]

_COLUMNS = [column for column in blocks.c if column.name != "id"]
ROWS: Select[Any] = select(*_COLUMNS)

_BATCH = 900  # below the least limit that SQLite has had on parameters
_BY_CERTIFICATE = ROWS.where(blocks.c.certificate.in_(bindparam("certificates", expanding=True)))
# Tuples go straight to the driver: a dict for each of ten million rows would cost more than storing it.
_INSERT = f"""
    INSERT INTO blocks ({", ".join(column.name for column in _COLUMNS)})
    VALUES ({", ".join("?" * len(_COLUMNS))})
    ON CONFLICT (certificate) DO UPDATE
    SET mvd = excluded.mvd, coloring = excluded.coloring, proof = excluded.proof
    WHERE proof = '{TRUSTED}' AND excluded.proof != '{TRUSTED}'
"""
_LAST_ROW = "SELECT ifnull(max(id), 0) FROM blocks"


def to_entry(row: Sequence[Any]) -> Entry:
    certificate, order, size, mvd, coloring, minimal, proof, name = row
    colors = unpack_colors(coloring) if isinstance(coloring, bytes) else ()
    return Entry(certificate, order, size, mvd, colors, minimal, proof, name)


def checked_block(entry: Entry) -> Graph:
    """The graph of an entry. Raises InputError unless the entry's numbers and coloring fit it."""
    block = decode_graph6(str(entry.graph6).encode())
    if (block.order, block.size) != (entry.order, entry.size):
        raise InputError(
            f"order {block.order} and size {block.size}, stored as {entry.order} and {entry.size}"
        )
    used = set(entry.coloring)
    if len(entry.coloring) != block.order or used != set(range(1, len(used) + 1)):
        raise InputError("the coloring does not give each vertex one of the colors 1, 2, ...")
    if len(used) != entry.mvd:
        raise InputError(f"the coloring has {len(used)} colors, but mvd is given as {entry.mvd}")
    if pair := uncut_pair(block, entry.coloring):
        raise InputError(f"the coloring has no monochromatic cut between vertices {pair[0]} and {pair[1]}")
    return block


def stored_block(store: Store, entry: Entry) -> Graph:
    """`checked_block`, where a fault means that the catalog cannot be used."""
    try:
        return checked_block(entry)
    except InputError as error:
        raise store.damaged(f"{entry.graph6}: {error}") from None


def scan(store: Store, *conditions: ColumnElement[bool]) -> Iterator[list[tuple[int, Entry]]]:
    """Batches of entries with their row numbers, in the order of storage. No lock is held in between."""
    done = 0
    while True:
        statement = select(blocks.c.id, *_COLUMNS).where(blocks.c.id > done, *conditions)
        with store.reading() as connection:
            rows = connection.execute(statement.order_by(blocks.c.id).limit(_BATCH)).all()
        if not rows:
            return
        done = rows[-1][0]
        yield [(row[0], to_entry(row[1:])) for row in rows]


def fetch_rows(connection: Connection, certificates: Sequence[str]) -> Iterator[Entry]:
    for begin in range(0, len(certificates), _BATCH):
        found = connection.execute(_BY_CERTIFICATE, {"certificates": certificates[begin : begin + _BATCH]})
        yield from map(to_entry, found.all())


def insert_rows(connection: Connection, rows: list[Row]) -> int:
    """Store the rows whose certificates are new, and count them. A proven row replaces a trusted one."""
    if not rows:
        return 0
    before: int = connection.exec_driver_sql(_LAST_ROW).scalar_one()
    connection.exec_driver_sql(_INSERT, rows)
    after: int = connection.exec_driver_sql(_LAST_ROW).scalar_one()
    return after - before
