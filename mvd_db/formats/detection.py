"""Which format is this? The content says so where it can, and the extension where it cannot."""

import re
from collections.abc import Iterator
from itertools import islice
from pathlib import PurePath

from mvd_db.errors import InputError
from mvd_db.formats.graph6 import has_alphabet, is_graph6
from mvd_db.formats.names import is_name
from mvd_db.formats.options import ReadOptions
from mvd_db.formats.text import CHUNK, MAX_BYTES, content_lines
from mvd_db.formats.typeset import looks_like_type_set

__all__ = ["STREAMS", "detect", "format_of_extension"]

STREAMS = ("graph6", "sparse6")

_FORMAT_OF_EXTENSION = {
    extension: name
    for name, extensions in {
        "graph6": ".g6 .s6 .graph6 .sparse6",
        "edgelist": ".edgelist .edges .el .ncol",
        "adjlist": ".adjlist",
        "matrix": ".mat .matrix",
        "dimacs": ".dimacs .col .clq",
        "mtx": ".mtx",
        "pajek": ".net .paj",
        "gml": ".gml",
        "graphml": ".graphml",
        "dot": ".dot .gv",
        "json": ".json .jsonl",
    }.items()
    for extension in extensions.split()
}
_BINARY_ROW = re.compile(r'([,;"\s]*+[01](\.0*+)?([eE]\+?0++)?(?!\d))++[,;"\s]*')
_OPENINGS = {
    "graphml": r"<(\?xml|!--|!doctype|(\w+:)?graphml|gexf|html)",
    "dot": r'(/\*.*?\*/\s*)*+(strict\s+)?(di)?graph\b\s*("[^"]*"|[^\s{]+)?\s*\{(?!\}\n\S|\'\w+\':)',
    "gml": r'(\w+\s+("[^"]*"|[\d.]+)\s+){0,9}graph\s*\[',
    "pajek": r"([^\n]*\n){0,2}\*(vertices\s+\d|network\b)",
    "dimacs": r"(c\b[^\n]*\n)*+(p\s+[a-z]+\s+\d+\s+\d+|e\s+\d+\s+\d+\ne\s+\d+\s+\d+\np\s)",
    "json": r"""\{\s*(["'}{]|-?\d+\s*:|\()|\[\s*([\]{(]|\[(?![-\d.\s]*[\d.] +-?\d))""",
}


def format_of_extension(source: str) -> str:
    return _FORMAT_OF_EXTENSION.get(PurePath(source.lower().removesuffix(".gz")).suffix, "table")


def detect(pieces: Iterator[str], source: str, options: ReadOptions) -> tuple[str, str]:
    """The format, and the text that was read to find it. A line of graph6 is enough by itself."""
    hinted = format_of_extension(source)
    tabular = options.columns or options.delimiter or options.header is not None
    read: list[str] = []
    lines: list[str] = []
    length = seen = 0
    for piece in pieces:
        read.append(piece)
        fresh = [line for _, line in islice(content_lines(piece, ("#", "%", "//")), 5000)]
        if fresh and not lines and _opens_stream(fresh, sure=not tabular):
            return "graph6", "".join(read)
        lines += fresh
        length += len(piece)
        seen += sum(len(line) + 1 for line in fresh)
        if (seen > CHUNK and len(lines) > 1) or length > MAX_BYTES:
            break
    start = "".join(read)
    if re.match(r"\s*%%?MatrixMarket", start, re.IGNORECASE):
        return "mtx", start
    if not lines:
        raise InputError(f"{source}: there is no graph in it")
    if len(lines) == 1 and not tabular and hinted == "table" and is_name(lines[0]):
        return "names", lines[0]
    return _format_of(lines, hinted, tabular=bool(tabular)), start


def _opens_stream(lines: list[str], *, sure: bool) -> bool:
    """A word such as "Graphs" is valid graph6, so the lines that came with it must agree."""
    if not is_graph6(lines[0]):
        return False
    others = lines[1:20]
    strangers = sum(not has_alphabet(line) for line in others)
    if sure and not lines[0].isalpha():
        return True
    return strangers < (2 if sure else 1) or 2 * strangers <= len(others)


def _format_of(lines: list[str], hinted: str, *, tabular: bool) -> str:
    opening = "\n".join(lines)[: 4 * CHUNK]
    for name, pattern in _OPENINGS.items():
        if re.match(pattern, opening, re.IGNORECASE | re.DOTALL):
            return name
    if any(map(looks_like_type_set, lines[:3])) and any(map(_BINARY_ROW.fullmatch, lines[1:4])):
        return "typeset"
    # Nothing but single words, most of them in graph6's alphabet: the first line is damaged.
    is_stream = has_alphabet(lines[0]) and 2 * sum(map(has_alphabet, lines)) > len(lines)
    if hinted == "table" and not tabular and is_stream and not re.search(r"[ \t,]", opening):
        return "graph6"
    return hinted
