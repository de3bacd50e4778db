"""The catalog of solved blocks, in SQLite: storage and matching alone.

These names need no SQLAlchemy, whose import is most of a command's start-up. `archive.Archive` does.
"""

from mvd_db.catalog.entry import TRUSTED, Count, Entry
from mvd_db.catalog.selection import Filter, Selection, to_range

__all__ = ["TRUSTED", "Count", "Entry", "Filter", "Selection", "to_range"]
