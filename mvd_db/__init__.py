"""Monochromatic vertex-disconnection: exact values and colorings, from a catalog of solved blocks.

The names in `__all__` are the public API. Each is imported on first use, so that the command starts quickly.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from mvd_db.errors import CatalogError, IncompleteError, InputError, MvdError, MvdWarning

if TYPE_CHECKING:
    from mvd_db.api import blocks, characterize, cut, lookup, read, solve, uncut_pair, verify
    from mvd_db.audit import check_catalog, rekey_catalog
    from mvd_db.catalog import Catalog
    from mvd_db.entry import Count, Entry
    from mvd_db.result import Block, Result
    from mvd_db.transfer import export_catalog, import_catalog

__all__ = [
    "Block",
    "Catalog",
    "CatalogError",
    "Count",
    "Entry",
    "IncompleteError",
    "InputError",
    "MvdError",
    "MvdWarning",
    "Result",
    "blocks",
    "characterize",
    "check_catalog",
    "cut",
    "export_catalog",
    "import_catalog",
    "lookup",
    "read",
    "rekey_catalog",
    "solve",
    "uncut_pair",
    "verify",
]

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name in __all__:
            for home in ("entry", "result", "catalog", "api", "audit", "transfer"):
                module = import_module(f"mvd_db.{home}")
                if name in module.__all__:
                    globals()[name] = getattr(module, name)
                    return globals()[name]
        raise AttributeError(f"module 'mvd_db' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __all__
