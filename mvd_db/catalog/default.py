"""The default catalog: in the user's data directory, made from the shipped text on first use."""

import math
from importlib.resources import files
from pathlib import Path

from mvd_db.catalog.store import Store
from mvd_db.errors import CatalogError

__all__ = ["default_path", "open_default"]


def default_path() -> Path:
    from platformdirs import user_data_path

    return user_data_path("mvd-catalog") / "catalog.db"


def open_default() -> Store:
    path = default_path()
    try:
        if not path.exists():
            path.parent.mkdir(parents=True, exist_ok=True)
            Store.create(path, _fill)
    except (OSError, CatalogError):
        return Store.in_memory(_fill)
    return Store.open(path)


def _fill(store: Store) -> None:
    from mvd_db.catalog.loading import load
    from mvd_db.catalog.text import read_claims

    shipped = files("mvd_db.data") / "catalog.tsv"
    claims = read_claims(shipped.read_text(encoding="ascii").splitlines(), shipped.name)
    load(store, claims, shipped.name, trust=False, time_limit=math.inf)
