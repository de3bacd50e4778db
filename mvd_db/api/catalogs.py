"""The Python door to catalogs."""

from __future__ import annotations

import atexit
import os
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, Self

from mvd_db.catalog import Count, Entry, Filter, Selection
from mvd_db.errors import InputError
from mvd_db.invariants import Invariant, invariant_named
from mvd_db.maintenance import checking, exporting, importing
from mvd_db.maintenance.opening import default_path, for_invariant, named_path, open_catalog
from mvd_db.operations import entries as catalog_entries
from mvd_db.operations.limits import DEFAULT_TIME_LIMIT

if TYPE_CHECKING:
    from mvd_db.catalog.archive import Archive

__all__ = ["Catalog", "check_catalog", "export_catalog", "import_catalog", "rekey_catalog"]


class Catalog:
    """A catalog file; without a path, the one in $MVD_DB or else the default one. Threads may share it.

    A filter is a number, a pair (low, high) with both ends included, or a string such as "10:12".
    """

    def __init__(self, path: str | os.PathLike[str] | None = None, *, create: bool = False) -> None:
        self._archive = open_catalog(path, create=create)

    @property
    def path(self) -> Path | None:
        """The file, or None where the default catalog lives in memory."""
        return self._archive.path

    def close(self) -> None:
        self._archive.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"Catalog({str(self.path)!r})" if self.path else "Catalog()"

    def query(
        self,
        *,
        order: Filter = None,
        size: Filter = None,
        mvd: Filter = None,
        family: str | None = None,
        limit: int | None = None,
        offset: int = 0,
        value: Filter = None,
        invariant: str = "mvd",
    ) -> list[Entry]:
        """The entries that pass all filters, sorted by order, size, value and graph6."""
        archive, selection = self._selection(invariant, Selection(order, size, value, family), mvd)
        return list(archive.entries(selection, limit, offset))

    def entries(
        self,
        *,
        order: Filter = None,
        size: Filter = None,
        mvd: Filter = None,
        family: str | None = None,
        limit: int | None = None,
        offset: int = 0,
        value: Filter = None,
        invariant: str = "mvd",
    ) -> Iterator[Entry]:
        """The same as `query`, one at a time and in constant memory."""
        archive, selection = self._selection(invariant, Selection(order, size, value, family), mvd)
        return archive.entries(selection, limit, offset)

    def count(
        self,
        *,
        order: Filter = None,
        size: Filter = None,
        mvd: Filter = None,
        family: str | None = None,
        value: Filter = None,
        invariant: str = "mvd",
    ) -> int:
        """How many entries pass all filters."""
        archive, selection = self._selection(invariant, Selection(order, size, value, family), mvd)
        return archive.count(selection)

    def complete_orders(self, family: str = "minimal", *, invariant: str = "mvd") -> list[int]:
        """The orders at which the catalog holds every graph of the family."""
        return _archive(self, invariant).complete_orders(family)

    def stats(self, *, partial: bool = False, invariant: str = "mvd") -> list[Count]:
        """Counts by family, order and value, for the complete levels; with `partial`, for the others too."""
        return catalog_entries.stats(_archive(self, invariant), partial=partial)

    def _selection(self, invariant: str, selection: Selection, mvd: Filter) -> tuple[Archive, Selection]:
        """An entry shows that it is trusted, but not that a wrong value has kept it out of an answer."""
        archive = _archive(self, invariant)
        if mvd is not None:
            if invariant != "mvd" or selection.value is not None:
                raise InputError(
                    f"mvd= stands for value= only with mvd; select by {invariant} with value= alone"
                )
            selection = replace(selection, value=mvd)
        if selection.value is not None:
            catalog_entries.warn_of_trusted(archive, selection)
        return archive, selection


def export_catalog(catalog: Catalog, path: str | os.PathLike[str], *, invariant: str | None = None) -> None:
    """Write the entries of an invariant, by default mvd, as tab-separated text. The file appears whole.

    It is gzipped if the name ends in .gz.
    """
    exporting.export_catalog(exporting.exported_part(_archive(catalog), _if_named(invariant)), path)


def import_catalog(
    catalog: Catalog,
    path: str | os.PathLike[str],
    *,
    trust: bool = False,
    time_limit: float = DEFAULT_TIME_LIMIT,
    invariant: str | None = None,
) -> int:
    """Add the entries of an export or of one of the paper's type-set files, and return how many are new.

    Every coloring is verified, and proven optimal within `time_limit` seconds a block unless `trust` is set
    or the file marks it as trusted. If one entry fails, none is stored. The file names its invariant.
    """
    wanted = _if_named(invariant)
    return importing.import_catalog(_archive(catalog), path, wanted, trust=trust, time_limit=time_limit)[1]


def check_catalog(
    catalog: Catalog,
    *,
    resolve: int = 0,
    prove: int = 0,
    time_limit: float = DEFAULT_TIME_LIMIT,
    invariant: str | None = None,
) -> list[str]:
    """What is wrong with a catalog, or with one invariant in it, one line a fault; nothing if it is sound.

    `resolve` entries, drawn at random, are also solved again by another method than the one that proved them.
    So many as `prove` get a proof, which must pass the checker and give the stored value.
    """
    return list(checking.Audit(_archive(catalog), _if_named(invariant), resolve, prove, time_limit).faults())


def rekey_catalog(catalog: Catalog) -> bool:
    """Give every entry the certificate of the installed nauty. Tells whether that was needed."""
    return checking.rekey_catalog(_archive(catalog))


def _archive(catalog: Catalog | None, invariant: str = "mvd") -> Archive:
    if catalog is not None and not isinstance(catalog, Catalog):
        raise InputError(f"expected a Catalog, as in catalog=mvd_db.Catalog({catalog!r})")
    archive = (
        catalog._archive if catalog else _shared_archive(os.getpid(), named_path(None) or default_path())
    )
    return for_invariant(archive, invariant_named(invariant))


def _if_named(invariant: str | None) -> Invariant | None:
    return None if invariant is None else invariant_named(invariant)


@lru_cache(maxsize=4)
def _shared_archive(process: int, place: Path) -> Archive:
    """One for each process, since a connection does not survive a fork, and each setting of the default."""
    archive = open_catalog(None)
    atexit.register(archive.close)
    return archive
