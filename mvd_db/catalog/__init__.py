"""The catalog of solved blocks, in SQLite."""

from mvd_db.catalog.catalog import Catalog, match_blocks, save_blocks, store_of

__all__ = ["Catalog", "match_blocks", "save_blocks", "store_of"]
