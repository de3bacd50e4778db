"""Reading and writing the rows of the table `blocks`, and keeping their certificates canonical."""

from collections.abc import Iterator, Sequence
from typing import Any

from sqlalchemy import Connection, Select, bindparam, func, select, update

from mvd_db.catalog.schema import blocks, properties
from mvd_db.catalog.store import Store
from mvd_db.entry import Entry, Row, pack_colors, unpack_colors
from mvd_db.errors import InputError
from mvd_db.graph import Graph
from mvd_db.graph.canonical import canonical_form, labeler_fingerprint, to_canonical
from mvd_db.graph.graph6 import decode_graph6
from mvd_db.graph.verifier import uncut_pair

__all__ = ["ROWS", "checked_block", "fetch_rows", "insert_rows", "is_keyed_by_us", "rekey", "to_entry"]

_COLUMNS = [column for column in blocks.c if column.name != "id"]
ROWS: Select[Any] = select(*_COLUMNS)

_BATCH = 900  # below the least limit that SQLite has had on parameters
_BY_CERTIFICATE = ROWS.where(blocks.c.certificate.in_(bindparam("certificates", expanding=True)))
# Tuples go straight to the driver: a dict for each of ten million rows would cost more than storing it.
_INSERT = (
    f"INSERT INTO blocks ({', '.join(column.name for column in _COLUMNS)}) "
    f"VALUES ({', '.join('?' * len(_COLUMNS))}) ON CONFLICT (certificate) DO NOTHING"
)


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


def fetch_rows(connection: Connection, certificates: Sequence[str]) -> Iterator[Entry]:
    for begin in range(0, len(certificates), _BATCH):
        found = connection.execute(_BY_CERTIFICATE, {"certificates": certificates[begin : begin + _BATCH]})
        yield from map(to_entry, found.all())


def insert_rows(connection: Connection, rows: list[Row]) -> int:
    """Store the rows whose certificates are new, and count them."""
    return connection.exec_driver_sql(_INSERT, rows).rowcount if rows else 0


def is_keyed_by_us(connection: Connection) -> bool:
    stored: str | None = connection.scalar(select(properties.c.value).where(properties.c.name == "labeler"))
    return stored == labeler_fingerprint()


def rekey(store: Store, connection: Connection) -> bool:
    """Within a transaction: if another labeler keyed the catalog, put every entry in our canonical form."""
    if is_keyed_by_us(connection):
        return False
    # A new certificate may equal an old one that is still there, so the new ones are marked until the end.
    rewrite = update(blocks).where(blocks.c.id == bindparam("row"))
    done = 0
    while batch := connection.execute(
        select(blocks.c.id, *_COLUMNS).where(blocks.c.id > done).order_by(blocks.c.id).limit(_BATCH)
    ).all():
        changes = []
        for done, *row in batch:
            entry = to_entry(row)
            try:
                certificate, positions = canonical_form(checked_block(entry))
            except InputError as error:
                raise store.damaged(f"{entry.graph6}: {error}") from None
            colors = to_canonical([color - 1 for color in entry.coloring], positions)
            changes.append({"row": done, "certificate": "!" + certificate, "coloring": pack_colors(colors)})
        connection.execute(rewrite, changes)
    connection.execute(update(blocks).values(certificate=func.substr(blocks.c.certificate, 2)))
    connection.execute(
        update(properties).where(properties.c.name == "labeler").values(value=labeler_fingerprint())
    )
    return True
