"""Keeping certificates canonical. They differ between versions of nauty, so a catalog records its labeler."""

import math
from time import monotonic

from sqlalchemy import Connection, bindparam, func, select, update

from mvd_db.catalog.entry import pack_colors
from mvd_db.catalog.rows import scan, stored_block
from mvd_db.catalog.schema import blocks, properties
from mvd_db.catalog.store import Store
from mvd_db.errors import GivenUpError
from mvd_db.graph.canonical import canonical_form, labeler_fingerprint, to_canonical
from mvd_db.graph.labeling import labeled

__all__ = ["is_keyed_by_us", "rekey"]


def is_keyed_by_us(connection: Connection) -> bool:
    stored: str | None = connection.scalar(select(properties.c.value).where(properties.c.name == "labeler"))
    return stored == labeler_fingerprint()


def rekey(store: Store, connection: Connection, deadline: float = math.inf) -> bool:
    """Within a transaction: if another labeler keyed the catalog, put every entry in our canonical form."""
    if is_keyed_by_us(connection):
        return False
    # A new certificate may equal an old one that is still there, so the new ones are marked until the end.
    rewrite = update(blocks).where(blocks.c.id == bindparam("row"))
    for batch in scan(store):
        if monotonic() > deadline:
            raise GivenUpError("the time ran out; first run `mvd check --rekey`")
        changes = []
        for row, entry in batch:
            certificate, positions = labeled(canonical_form, stored_block(store, entry), deadline)
            colors = to_canonical([color - 1 for color in entry.coloring], positions)
            changes.append({"row": row, "certificate": "!" + certificate, "coloring": pack_colors(colors)})
        connection.execute(rewrite, changes)
    connection.execute(update(blocks).values(certificate=func.substr(blocks.c.certificate, 2)))
    connection.execute(
        update(properties).where(properties.c.name == "labeler").values(value=labeler_fingerprint())
    )
    return True
