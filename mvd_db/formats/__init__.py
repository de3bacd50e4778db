"""From bytes to graphs and colorings. docs/formats.md describes what is read.

`text/` makes text of bytes, `recognition.py` finds the reader that accounts for it, and the readers are in
`announced/` (one a format), `nested/` (JSON and its other spellings) and `tables/`. All of them tell
`parallel.py` what their pairs mean. `coloring/` reads colorings.
"""

from mvd_db.formats.advice import AmbiguousInputError
from mvd_db.formats.names import is_family, is_spec, read_spec, read_specs
from mvd_db.formats.options import ReadOptions
from mvd_db.formats.reading import only_graph, read_batches, read_bytes, read_path, read_text
from mvd_db.formats.registry import FORMATS
from mvd_db.formats.text import open_text, tidied

__all__ = [
    "FORMATS",
    "AmbiguousInputError",
    "ReadOptions",
    "is_family",
    "is_spec",
    "only_graph",
    "open_text",
    "read_batches",
    "read_bytes",
    "read_path",
    "read_spec",
    "read_specs",
    "read_text",
    "tidied",
]
