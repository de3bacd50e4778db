"""Which catalog is meant, and the default one, which gets each invariant's shipped text on its first use.

SQLAlchemy is imported only here and now, since a stream of small graphs may never need a catalog.
"""

from __future__ import annotations

import os
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

from mvd_db.errors import CatalogError
from mvd_db.invariants import Invariant, invariant_named

if TYPE_CHECKING:
    from mvd_db.catalog.archive import Archive
    from mvd_db.catalog.store import Store

__all__ = ["default_path", "for_invariant", "is_default", "named_path", "open_catalog"]

_SHIPPED = {"mvd": "catalog.tsv", "md": "catalog-md.tsv", "rd": "catalog-rd.tsv"}


def open_catalog(
    path: str | os.PathLike[str] | None, *, create: bool = False, invariant: Invariant | None = None
) -> Archive:
    """Without a path, the catalog in $MVD_DB or else the default one. Without an invariant, its mvd."""
    from mvd_db.catalog.archive import Archive

    archive = Archive(_store(path, create), invariant_named())
    return for_invariant(archive, invariant) if invariant else archive


def for_invariant(archive: Archive, invariant: Invariant) -> Archive:
    """The same catalog, for another invariant. Closing one closes both."""
    return archive.views.get(invariant.name) or type(archive)(
        archive.store, invariant, archive.views, _load_shipped if is_default(archive) else None
    )


def is_default(archive: Archive) -> bool:
    """However it was named."""
    with suppress(OSError, RuntimeError):  # It does not exist, or the user has no home.
        return archive.path is None or archive.path.samefile(default_path())
    return False


def named_path(path: str | os.PathLike[str] | None) -> Path | None:
    if path is None:
        path = os.environ.get("MVD_DB") or None
    return None if path is None else Path(path)


def default_path() -> Path:
    from platformdirs import user_data_path

    return user_data_path("mvd-catalog") / "catalog.db"


def _store(path: str | os.PathLike[str] | None, create: bool) -> Store:
    from mvd_db.catalog.opening import create_file, in_memory, open_file

    if named := named_path(path):
        return open_file(named, create=create)
    default = default_path()
    try:
        if not default.exists():
            default.parent.mkdir(parents=True, exist_ok=True)
            create_file(default, _fill)
    except (OSError, CatalogError):
        _fill(store := in_memory())
        return store
    return open_file(default)


def _fill(store: Store) -> None:
    from mvd_db.catalog.archive import Archive

    _load_shipped(Archive(store, invariant_named()))


def _load_shipped(archive: Archive) -> None:
    from importlib.resources import files

    from mvd_db.maintenance.loading import load
    from mvd_db.maintenance.text import read_claims

    shipped = files("mvd_db.data") / _SHIPPED[archive.invariant.name]
    _, claims = read_claims(shipped.read_text(encoding="ascii").splitlines(), shipped.name, archive.invariant)
    load(archive, claims, shipped.name, trust=False, time_limit=None)
