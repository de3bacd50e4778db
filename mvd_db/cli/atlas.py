"""`mvd atlas`: a sheet of catalog entries, as in Appendix A of the paper."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import groupby
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from mvd_db.cli.options import FILE, db_option, filter_options
from mvd_db.cli.text import counted
from mvd_db.errors import InputError
from mvd_db.graph.graph6 import decode_graph6
from mvd_db.ranges import to_range

if TYPE_CHECKING:
    from mvd_db.catalog import Catalog
    from mvd_db.drawing import Figure, Section
    from mvd_db.entry import Entry

_MOST_ENTRIES = 10_000
_NOUNS = {"minimal": "minimal block", "biconnected": "2-connected graph", None: "block"}
_KEY = (
    "Each graph is drawn with an mvd-coloring: the number on a vertex is its color. Below it are its name, "
    "if it has one, its mvd and its graph6 code."
)


@click.command()
@db_option
@filter_options
@click.option(
    "--output",
    "-o",
    type=FILE,
    default="-",
    metavar="FILE",
    help="Default: standard output.",
)
def atlas(db: Path | None, output: str, **filters: Any) -> None:
    """Draw catalog entries on a sheet for printing (Appendix A).

    The sheet is one HTML file, grouped by order, with at most 10,000 entries. For a PDF, print it from a
    browser. The filters are those of `mvd query`.

    \b
    Examples:
      mvd atlas --family minimal --order :10 -o atlas.html
      mvd atlas --order 9 --mvd 4 > nine.html
    """
    from mvd_db.catalog import Catalog
    from mvd_db.drawing import atlas_html

    if Path(output).suffix.lower() in (".pdf", ".png", ".svg", ".tex"):
        raise InputError(f"{output}: an atlas is HTML; write atlas.html, and print it from a browser")
    with Catalog(db) as catalog:
        total = catalog.count(**filters)
        if total > _MOST_ENTRIES:
            raise InputError(f"an atlas holds at most {_MOST_ENTRIES:,} entries, not {total:,}; use filters")
        sections = list(_sections(catalog, filters))
    introduction = _KEY if total else "The catalog has no such entries."
    with click.open_file(output, "wb") as stream:
        stream.writelines(piece.encode() for piece in atlas_html(_title(filters), introduction, sections))


def _title(filters: dict[str, Any]) -> str:
    conditions = [
        f"{name} {_spelled(filters[name])}" for name in ("size", "mvd") if filters[name] is not None
    ]
    title = f"{_NOUNS[filters['family']].capitalize()}s"
    return f"{title} with {' and '.join(conditions)}" if conditions else f"{title} and their mvd-colorings"


def _spelled(wanted: range) -> str:
    if len(wanted) == 1:
        return str(wanted.start)
    if wanted.stop == to_range(None).stop:
        return f"at least {wanted.start}"
    return f"{wanted.start} to {wanted.stop - 1}" if wanted.start else f"at most {wanted.stop - 1}"


def _sections(catalog: Catalog, filters: dict[str, Any]) -> Iterator[Section]:
    from mvd_db.drawing import Section

    for order, group in groupby(catalog.query(**filters), key=lambda entry: entry.order):
        entries = list(group)
        yield Section(f"Order {order}", _extent(catalog, entries, filters["family"]), map(_figure, entries))


def _extent(catalog: Catalog, entries: list[Entry], family: str | None) -> str:
    """How much of its level a section shows. Only a complete level is given a total."""
    order, shown = entries[0].order, len(entries)
    if order < 3:
        return ""
    if family is None:
        whole = order in catalog.complete_orders("biconnected")
        family = "minimal" if not whole and all(entry.minimal for entry in entries) else "biconnected"
    noun = _NOUNS["minimal" if family == "minimal" else None]
    if order not in catalog.complete_orders(family):
        return f"{counted(shown, noun)}; the catalog does not hold all of this order"
    total = catalog.count(order=order, family=family)
    if shown < total:
        return f"{shown:,} of the {counted(total, noun)}"
    return f"all {counted(total, noun)}" if total > 1 else f"the only {noun}"


def _figure(entry: Entry) -> Figure:
    from mvd_db.drawing import Figure, compose, is_drawable

    graph = decode_graph6(entry.graph6.encode())
    value = f"mvd\N{NO-BREAK SPACE}=\N{NO-BREAK SPACE}{entry.mvd}"
    picture = compose(graph, entry.coloring, named=False) if is_drawable(graph) else None
    return Figure(picture, f"{entry.name}, {value}" if entry.name else value, entry.graph6)
