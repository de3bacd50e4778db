"""Writing a catalog as text."""

from __future__ import annotations

import gzip
import os
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from secrets import token_hex
from typing import TYPE_CHECKING

from mvd_db.catalog import Selection
from mvd_db.errors import InputError
from mvd_db.graph.counts import FAMILIES
from mvd_db.invariants import Invariant
from mvd_db.maintenance.opening import for_invariant, is_default
from mvd_db.maintenance.text import write_levels
from mvd_db.operations.entries import warn_of_trusted
from mvd_db.operations.listing import as_tsv
from mvd_db.operations.wording import warn

if TYPE_CHECKING:
    from mvd_db.catalog.archive import Archive

__all__ = ["export_catalog", "export_lines", "exported_part"]


def export_lines(archive: Archive) -> Iterator[str]:
    yield from write_levels({family: archive.complete_orders(family) for family in FAMILIES})
    with_status = warn_of_trusted(archive, Selection()) > 0
    yield from as_tsv(archive, Selection(), with_status=with_status)


def exported_part(archive: Archive, invariant: Invariant | None) -> Archive:
    """Unless the user has chosen, mvd. Then they are told what else their own catalog holds."""
    if invariant:
        return for_invariant(archive, invariant)
    held = [] if is_default(archive) else archive.held()
    if others := [name for name in held if name != archive.invariant.name]:
        warn(
            f"only {archive.invariant} is exported, and the catalog also holds {' and '.join(others)}; "
            f"export again with --invariant {others[0]}"
        )
    return archive


def export_catalog(archive: Archive, path: str | os.PathLike[str]) -> None:
    """The file appears whole, or not at all."""
    target = Path(path)
    if archive.path and target.exists() and target.samefile(archive.path):
        raise InputError(f"{path}: this is the catalog itself; export to another file")
    is_device = target.exists() and not target.is_file()
    draft = target if is_device else target.resolve().with_name(f".{target.name}.{token_hex(6)}")
    try:
        with gzip.open(draft, "wt", 6, "ascii") if target.suffix == ".gz" else draft.open("w") as file:
            file.writelines(export_lines(archive))
        if not is_device:
            draft.replace(target.resolve())
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from None
    finally:
        if not is_device:
            with suppress(OSError):
                draft.unlink()
