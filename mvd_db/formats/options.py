"""What the user can say about an input, and the limits that every reader keeps."""

from dataclasses import dataclass

from mvd_db.errors import InputError
from mvd_db.graph.graph6 import MAX_ORDER

__all__ = ["DEFAULTS", "FORMATS", "MAX_SIZE", "ReadOptions", "format_named"]

FORMATS = (
    *("graph6", "sparse6", "edgelist", "matrix", "adjlist", "dimacs", "mtx"),
    *("pajek", "gml", "graphml", "dot", "json", "typeset"),
)
MAX_SIZE = 100_000_000

# A "table" is an edge list, an adjacency list or a matrix: CSV alone does not say which.
_ALIASES = {
    alias: name
    for name, aliases in {
        "graph6": "g6",
        "sparse6": "s6",
        "table": "table csv tsv",
        "edgelist": "edges el ncol snap",
        "matrix": "mat adjacencymatrix",
        "adjlist": "lst adjacencylist",
        "dimacs": "col clq",
        "mtx": "mm matrixmarket",
        "pajek": "net",
        "graphml": "xml",
        "dot": "gv graphviz",
        "json": "nodelink jsonl",
    }.items()
    for alias in aliases.split()
}
_DELIMITERS = {"tab": "\t", "\\t": "\t", "space": " ", "comma": ",", "semicolon": ";"}


def format_named(name: str) -> str:
    compact = "".join(filter(str.isalnum, name.lower()))
    if compact not in FORMATS and compact not in _ALIASES:
        raise InputError(f"unknown format {name!r}; the formats are {', '.join(FORMATS)}")
    return _ALIASES.get(compact, compact)


@dataclass(frozen=True)
class ReadOptions:
    """None leaves a matter to detection. Aliases of formats and delimiters are resolved on construction."""

    format: str | None = None
    encoding: str | None = None
    header: bool | None = None
    columns: tuple[str, str] | None = None
    """The columns of an edge list that hold the ends: names from its header, or numbers from 1."""
    delimiter: str | None = None
    directed: bool = False
    """Whether an asymmetric matrix is a digraph, rather than a mistake."""
    max_order: int = MAX_ORDER

    def __post_init__(self) -> None:
        if self.format is not None:
            object.__setattr__(self, "format", format_named(self.format))
        if self.delimiter is not None:
            mark = _DELIMITERS.get(self.delimiter.lower(), self.delimiter)
            if len(mark) != 1 or not mark.isascii() or mark.isalnum() or mark in '"\r\n\0':
                raise InputError(f"a delimiter is a punctuation mark, tab or space, not {self.delimiter!r}")
            object.__setattr__(self, "delimiter", mark)
        if self.columns is not None and (len(self.columns) != 2 or self.columns[0] == self.columns[1]):
            raise InputError("--columns takes two different columns, such as 2,3 or from,to")

    def check_order(self, order: int, place: str) -> None:
        if order > self.max_order:
            raise InputError(f"{place}: the graph has {order:,} vertices; the limit is {self.max_order:,}")
        if order < 1:
            raise InputError(f"{place}: the graph has no vertices")


DEFAULTS = ReadOptions()
