"""What `mvd query` writes by default, a batch at a time and straight from the stored rows."""

from __future__ import annotations

import json
from collections.abc import Iterator
from json.encoder import encode_basestring_ascii as quoted
from typing import TYPE_CHECKING

from mvd_db.catalog import TRUSTED, Entry, Selection
from mvd_db.catalog.entry import Row
from mvd_db.catalog.packed import spelled
from mvd_db.graph.elements import VERTICES
from mvd_db.graph.invariant import Invariant
from mvd_db.operations.tables import Table

if TYPE_CHECKING:
    from mvd_db.catalog.archive import Archive

__all__ = ["as_graph6", "as_json", "as_text", "as_tsv", "default_fields"]


def default_fields(invariant: Invariant) -> tuple[str, ...]:
    return "graph6", "order", "size", invariant.name, "name", "coloring"


def as_graph6(archive: Archive, selection: Selection) -> Iterator[str]:
    for batch in archive.rows(selection):
        yield "\n".join([row[0] for row in batch]) + "\n"


def as_text(archive: Archive, selection: Selection) -> Iterator[str]:
    table = Table(default_fields(archive.invariant), "text")
    for batch in archive.rows(selection):
        yield from table.pages(
            [
                (
                    row[0],
                    row[1],
                    row[2],
                    f"{row[3]} ({TRUSTED})" if row[6] == TRUSTED else row[3],
                    row[7] or "-",
                    spelled(row[4], b" "),
                )
                for row in batch
            ]
        )
    yield table.end()


def as_tsv(archive: Archive, selection: Selection, *, with_status: bool) -> Iterator[str]:
    """The column `status` tells trusted entries from proven ones. A trusted one is marked in any case."""
    has_cuts = archive.invariant.has_cuts
    more = "\tcuts" * has_cuts + "\tstatus" * with_status
    yield f"graph6\torder\tsize\t{archive.invariant}\tcoloring\tname{more}\n"
    trusted, proven, space = f"\t{TRUSTED}\n", "\tproven" * with_status + "\n", b" "
    for batch in archive.rows(selection):
        yield "".join(
            [
                f"{row[0]}\t{row[1]}\t{row[2]}\t{row[3]}\t{spelled(row[4], space)}\t{row[7] or ''}"
                f"{_cuts_cell(archive.entry_of(row)) if has_cuts else ''}"
                f"{trusted if row[6] == TRUSTED else proven}"
                for row in batch
            ]
        )


def _cuts_cell(entry: Entry) -> str:
    return "\t" + " / ".join(" ".join(f"{u}-{v}" for u, v in cut) for cut in entry.cuts)


def as_json(archive: Archive, selection: Selection) -> Iterator[str]:
    if archive.invariant.elements is VERTICES:
        return (_json_lines(archive.invariant.name, batch) for batch in archive.rows(selection))
    return (json.dumps(entry.to_dict()) + "\n" for entry in archive.entries(selection))


def _json_lines(invariant: str, batch: list[Row]) -> str:
    """What `Entry.to_dict` gives, in a tenth of the time. The rows of a batch agree in their numbers."""
    _, order, size, value, *_ = batch[0]
    numbers = f'"order": {order}, "size": {size}, "{invariant}": {value}'
    end, comma = f'"invariant": "{invariant}", "value": {value}', b", "
    return "".join(
        [
            f'{{"graph6": {quoted(row[0])}, {numbers}, "coloring": [{spelled(row[4], comma)}], '
            f'"name": {"null" if row[7] is None else quoted(row[7])}, '
            f'"minimal": {"true" if row[5] else "false"}, "proof": {quoted(row[6])}, {end}}}\n'
            for row in batch
        ]
    )
