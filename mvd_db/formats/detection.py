"""Which format is this? The content says so where it can, and the extension where it cannot."""

import re
from collections.abc import Iterator
from itertools import islice
from pathlib import PurePath

from mvd_db.errors import InputError
from mvd_db.formats.graph6 import has_alphabet, is_graph6
from mvd_db.formats.options import ReadOptions
from mvd_db.formats.text import CHUNK, MAX_BYTES, content_lines
from mvd_db.formats.typeset import looks_like_type_set

__all__ = ["STREAMS", "detect"]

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
_OPENINGS = {
    "graphml": r"<(\?xml|!--|!doctype|(\w+:)?graphml|gexf|html)",
    "dot": r'(/\*.*?\*/\s*)*+(strict\s+)?(di)?graph\b\s*("[^"]*"|[^\s{]+)?\s*\{(?!\}\n\S|\'\w+\':)',
    "gml": r'(\w+\s+("[^"]*"|[\d.]+)\s+){0,9}graph\s*\[',
    "pajek": r"([^\n]*\n){0,2}\*(vertices\s+\d|network\b)",
    "dimacs": r"(c\b[^\n]*\n)*+(p\s+[a-z]+\s+\d+\s+\d+|e\s+\d+\s+\d+\ne\s+\d+\s+\d+\np\s)",
    "json": r"""\{\s*(["'}{]|-?\d+\s*:|\()|\[\s*([\]{(]|\[(?![-\d.\s]*[\d.] +-?\d))""",
}


def detect(pieces: Iterator[str], source: str, options: ReadOptions) -> tuple[str, str]:
    """The format, and the text that was read to find it. A line of graph6 is enough by itself."""
    suffix = PurePath(source.lower().removesuffix(".gz")).suffix
    hinted = _FORMAT_OF_EXTENSION.get(suffix, "table")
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
    if not lines and hinted != "graph6":
        raise InputError(f"{source}: there is no graph in it")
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
    if any(map(looks_like_type_set, lines[:3])) and re.search(r"^[01][01,;\s]*$", opening[:CHUNK], re.M):
        return "typeset"
    if hinted == "table" and not tabular and 2 * sum(map(has_alphabet, lines)) > len(lines):
        # Lines of one word each are damaged graph6, unless they are the last rows of an adjacency list.
        return (
            "graph6" if has_alphabet(lines[0]) and all(len(line.split()) == 1 for line in lines) else hinted
        )
    return hinted
