"""Monochromatic vertex-disconnection: exact values and colorings, from a catalog of solved blocks.

The names in `__all__` are the public API. Each is imported on first use, so that the command starts quickly.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from mvd_db.errors import CatalogError, IncompleteError, InputError, MvdError, MvdWarning

if TYPE_CHECKING:
    from mvd_db.api import (
        Block,
        Catalog,
        Count,
        Entry,
        Result,
        blocks,
        characterize,
        check_catalog,
        cut,
        export_catalog,
        import_catalog,
        lookup,
        read,
        rekey_catalog,
        solve,
        uncut_pair,
        verify,
    )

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
            globals()[name] = getattr(import_module("mvd_db.api"), name)
            return globals()[name]
        raise AttributeError(f"module 'mvd_db' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __all__
