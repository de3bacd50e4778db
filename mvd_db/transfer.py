"""A catalog to and from text files."""

import gzip
import os
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import chain
from pathlib import Path
from secrets import token_hex

from mvd_db.blockwise import DEFAULT_TIME_LIMIT
from mvd_db.catalog import Catalog, store_of
from mvd_db.catalog.loading import load
from mvd_db.catalog.text import Claim, LevelClaim, read_claims, write_entries, write_levels
from mvd_db.errors import InputError
from mvd_db.formats import open_text
from mvd_db.formats.typeset import looks_like_type_set, read_type_set
from mvd_db.graph.counts import FAMILIES

__all__ = ["export_catalog", "export_lines", "import_catalog"]


def export_lines(catalog: Catalog) -> Iterator[str]:
    yield from write_levels({family: catalog.complete_orders(family) for family in FAMILIES})
    yield from write_entries(catalog.entries())


def export_catalog(catalog: Catalog, path: str | os.PathLike[str]) -> None:
    """Write all entries as tab-separated text, gzipped if the name ends in .gz. The file appears whole."""
    target = Path(path)
    if catalog.path and target.exists() and target.samefile(catalog.path):
        raise InputError(f"{path}: this is the catalog itself; export to another file")
    is_device = target.exists() and not target.is_file()
    draft = target if is_device else target.resolve().with_name(f".{target.name}.{token_hex(6)}")
    try:
        with gzip.open(draft, "wt", 6, "ascii") if target.suffix == ".gz" else draft.open("w") as file:
            file.writelines(export_lines(catalog))
        if not is_device:
            draft.replace(target.resolve())
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from None
    finally:
        if not is_device:
            with suppress(OSError):
                draft.unlink()


def import_catalog(
    catalog: Catalog,
    path: str | os.PathLike[str],
    *,
    trust: bool = False,
    time_limit: float = DEFAULT_TIME_LIMIT,
) -> int:
    """Add the entries of an export or of one of the paper's type-set files, and return how many are new.

    Every coloring is verified, and unless `trust` is set, proven optimal within `time_limit` seconds a block.
    If one entry fails, none is stored.
    """
    source = "<stdin>" if path == "-" else str(path)
    store = store_of(catalog)
    with open_text(path) as lines, store.bulk_writing():
        return load(store, _claims(lines, source), source, trust=trust, time_limit=time_limit)


def _claims(lines: Iterable[str], source: str) -> Iterator[Claim | LevelClaim]:
    rest, opening = iter(lines), []
    for line in rest:
        opening.append(line)
        if line.strip() and not line.lstrip().startswith(("#", "//")):
            break
    if opening and looks_like_type_set(opening[-1]):
        for number, block, colors in read_type_set(chain(opening, rest), source):
            yield Claim(number, block, len(set(colors)), colors)
    else:
        yield from read_claims(chain(opening, rest), source)
