"""From bytes to graphs and colorings, one module a format. docs/formats.md describes what is read."""

from mvd_db.formats.coloring import parse_coloring, read_coloring
from mvd_db.formats.options import FORMATS, ReadOptions
from mvd_db.formats.reading import read_batches, read_bytes, read_path, read_spec, read_text
from mvd_db.formats.text import open_text

__all__ = [
    "FORMATS",
    "ReadOptions",
    "open_text",
    "parse_coloring",
    "read_batches",
    "read_bytes",
    "read_coloring",
    "read_path",
    "read_spec",
    "read_text",
]
