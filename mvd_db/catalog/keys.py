"""Keeping certificates canonical. They differ between versions of nauty, so a shelf records its labeler."""

import math
from time import monotonic

from sqlalchemy import Connection, bindparam, func, insert, select, update

from mvd_db.catalog.entry import row_by
from mvd_db.catalog.schema import properties
from mvd_db.catalog.shelf import Shelf
from mvd_db.errors import GivenUpError
from mvd_db.graph.canonical import labeler_fingerprint

__all__ = ["is_keyed_by_us", "rekey"]


def is_keyed_by_us(shelf: Shelf, connection: Connection) -> bool:
    """A shelf has no labeler before its first entry."""
    stored = _labeler(shelf, connection)
    return shelf.is_empty(connection) if stored is None else stored == labeler_fingerprint()


def rekey(shelf: Shelf, connection: Connection, deadline: float = math.inf) -> bool:
    """Within a transaction: if another labeler keyed the shelf, put every entry in our canonical form."""
    if _labeler(shelf, connection) == labeler_fingerprint():
        return False
    needed, blocks = not is_keyed_by_us(shelf, connection), shelf.blocks
    # A new certificate may equal an old one that is still there, so the new ones are marked until the end.
    rewrite = update(blocks).where(blocks.c.id == bindparam("row"))
    for batch in shelf.scan():
        if monotonic() > deadline:
            raise GivenUpError("the time ran out; first run `mvd check --rekey`")
        changes = []
        for number, row in batch:
            anew = row_by(deadline, shelf.invariant, *shelf.verified(row))
            change = {"row": number, "certificate": "!" + anew[0], "coloring": anew[4]}
            changes.append(change | ({"cuts": anew[-1]} if shelf.invariant.has_cuts else {}))
        connection.execute(rewrite, changes)
    connection.execute(update(blocks).values(certificate=func.substr(blocks.c.certificate, 2)))
    ours = {"name": shelf.labeler, "value": labeler_fingerprint()}
    connection.execute(insert(properties).prefix_with("OR REPLACE"), ours)
    return needed


def _labeler(shelf: Shelf, connection: Connection) -> str | None:
    stored: str | None = connection.scalar(
        select(properties.c.value).where(properties.c.name == shelf.labeler)
    )
    return stored
