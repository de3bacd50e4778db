"""A catalog as text: tab-separated entries under a header, after comments that name the complete levels."""

import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass

from mvd_db.catalog import TRUSTED, Entry
from mvd_db.errors import InputError
from mvd_db.graph import Graph
from mvd_db.graph.counts import FAMILIES
from mvd_db.graph.graph6 import decode_graph6

__all__ = ["Claim", "LevelClaim", "read_claims", "write_entries", "write_levels"]

_HEADER = ("graph6", "order", "size", "mvd", "coloring", "name")
_NEEDED = ("graph6", "mvd", "coloring")
_LEVELS = re.compile(rf"#\s*complete\s+({'|'.join(FAMILIES)})\s+([0-9]{{1,9}}(?:\s+[0-9]{{1,9}})*)")


@dataclass(frozen=True, slots=True)
class Claim:
    """What a file says of one block. Nothing has been checked yet."""

    line: int
    block: Graph
    mvd: int
    coloring: list[int]
    trusted: bool = False


@dataclass(frozen=True, slots=True)
class LevelClaim:
    family: str
    order: int


def write_levels(complete: Mapping[str, list[int]]) -> Iterator[str]:
    for family, orders in complete.items():
        if orders:
            yield f"# complete {family} {' '.join(map(str, orders))}\n"


def write_entries(entries: Iterable[Entry], *, with_status: bool) -> Iterator[str]:
    """The column `status` tells trusted entries from proven ones. A trusted one is marked in any case."""
    yield "\t".join(_HEADER) + "\tstatus" * with_status + "\n"
    proven = "\tproven" * with_status
    for e in entries:
        coloring, status = " ".join(map(str, e.coloring)), f"\t{TRUSTED}" if e.proof == TRUSTED else proven
        yield f"{e.graph6}\t{e.order}\t{e.size}\t{e.mvd}\t{coloring}\t{e.name or ''}{status}\n"


def read_claims(lines: Iterable[str], source: str) -> Iterator[Claim | LevelClaim]:
    """A spreadsheet may have put commas or semicolons for the tabs, and quotes around fields."""
    header: list[str] = []
    delimiter = "\t"
    for number, line in enumerate(lines, 1):
        content = line.strip(' \t\r\n,;"')
        if levels := _LEVELS.fullmatch(content):
            yield from (LevelClaim(levels[1], int(order)) for order in levels[2].split())
        elif not content or content.startswith("#"):
            continue
        elif header and "graph6" not in line.lower():  # No digit occurs in graph6 itself.
            try:
                yield _claim(number, dict(zip(header, _fields(line, delimiter), strict=False)))
            except InputError as error:
                raise InputError(f"{source}:{number}: {error}") from None
        else:
            delimiter = max("\t,;", key=line.count)
            header = _fields(line.lower(), delimiter)
            if not set(header).issuperset(_NEEDED):
                raise InputError(
                    f"{source}:{number}: expected a type set, or a header with graph6, mvd and coloring"
                )
    if not header:
        raise InputError(f"{source}: no catalog entries: the file is empty")


def _fields(line: str, delimiter: str) -> list[str]:
    """Only a name can hold a delimiter, and names are not read."""
    return [field.strip().strip('"') for field in re.sub(r"P\([\d,*]*\)", "", line).split(delimiter)]


def _claim(line: int, fields: dict[str, str]) -> Claim:
    if lacking := [name for name in _NEEDED if not fields.get(name)]:
        raise InputError(f"no {lacking[0]} in this line")
    block = decode_graph6(fields["graph6"].encode())
    for name, actual in (("order", block.order), ("size", block.size)):
        if fields.get(name) and _whole(fields[name]) != actual:
            raise InputError(f"the graph has {name} {actual}, not {fields[name]}")
    colors = list(map(_whole, fields["coloring"].split()))
    return Claim(line, block, _whole(fields["mvd"]), colors, fields.get("status", "").lower() == TRUSTED)


def _whole(text: str) -> int:
    with suppress(ValueError):
        if (number := float(text)).is_integer():
            return int(number)
    raise InputError(f"{text[:40]!r} stands where whole numbers are expected")
