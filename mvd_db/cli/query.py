"""`mvd query` and `mvd stats`: what a catalog holds."""

import json
import sys
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import asdict
from itertools import islice
from pathlib import Path
from typing import Any

import click

from mvd_db.cli import note
from mvd_db.cli.options import db_option, filter_options, to_option
from mvd_db.cli.text import census_text, counted, table
from mvd_db.entry import Count, Entry

_ROWS_A_TABLE = 1000


@click.command()
@db_option
@filter_options
@click.option("--count", is_flag=True, help="Print only how many entries there are.")
@to_option("json", "tsv", "graph6")
def query(db: Path | None, count: bool, to: str, **filters: Any) -> None:
    """List catalog entries.

    A filter is a number or a range: 9, 10:12, :12 or 10:. If you ask for a family or an order that the
    catalog holds only in part, a note on standard error says so.

    \b
    Examples:
      mvd query --order 9 --mvd 4
      mvd query --family minimal --size 10:12 --count
    """
    from mvd_db.catalog import Catalog
    from mvd_db.catalog.text import write_entries

    with Catalog(db) as catalog:
        entries = catalog.entries(**filters)
        if count:
            click.echo(catalog.count(**filters))
        elif to == "json":
            sys.stdout.writelines(json.dumps(entry.to_dict()) + "\n" for entry in entries)
        elif to == "graph6":
            sys.stdout.writelines(entry.graph6 + "\n" for entry in entries)
        else:
            sys.stdout.writelines(write_entries(entries) if to == "tsv" else _entry_tables(entries))
        family = filters["family"] or "minimal"
        complete = catalog.complete_orders(family)
    if filters["order"] is not None:
        asked = range(max(3, filters["order"].start), filters["order"].stop)
        lacking = next((order for order in asked if order not in complete), None)
        if lacking:
            note(f"note: the catalog does not hold all {family} blocks of order {lacking}; see `mvd stats`")
    elif filters["family"] and (to == "text" or not complete):
        extent = f"only to order {max(complete)}" if complete else "at no order"
        note(f"note: the catalog holds all {family} blocks {extent}")


def _entry_tables(entries: Iterator[Entry]) -> Iterable[str]:
    """A long list is several tables, so that it streams."""
    header, between = ("graph6", "order", "size", "mvd", "name", "coloring"), ""
    while page := list(islice(entries, _ROWS_A_TABLE)):
        rows = [
            (e.graph6, e.order, e.size, e.mvd, e.name or "-", " ".join(map(str, e.coloring))) for e in page
        ]
        yield between + "\n".join(table(header, rows, "<>>><<")) + "\n"
        between = "\n"
    if not between:
        yield "No entries.\n"


@click.command()
@db_option
@click.option("--partial", is_flag=True, help="Also count the levels that the catalog holds only in part.")
@to_option("json", "tsv")
def stats(db: Path | None, partial: bool, to: str) -> None:
    """Count entries by family, order and mvd (Corollary 3.1).

    \b
    Examples:
      mvd stats
      mvd stats --db big.db --to tsv
    """
    from mvd_db.catalog import Catalog

    with Catalog(db) as catalog:
        counts = catalog.stats(partial=partial)
        print_counts(counts, to, partial=partial)
        if to == "text":
            whole = catalog.complete_orders("biconnected")
            listed = sum(
                c.count for c in counts if c.complete and (c.family == "minimal") != (c.order in whole)
            )
            others = catalog.count(family="biconnected") - listed
            rest = (
                f"; {others:,} are in partial levels, which --partial counts"
                if others and not partial
                else ""
            )
            edge = ", K2 included" * catalog.count(order=2)
            click.echo(f"{counted(catalog.count(), 'entry', 'entries')} in all{edge}{rest}.")


def print_counts(counts: Sequence[Count], to: str, *, partial: bool = False) -> None:
    """Without `partial` all levels are complete, and no column says so."""
    columns = ["family", "order", "mvd", "count", *["complete"] * partial]
    rows = [{column: asdict(count)[column] for column in columns} for count in counts]
    if to == "json":
        lines = [json.dumps(row) for row in rows]
    elif to == "tsv":
        lines = ["\t".join(columns), *("\t".join(str(cell).lower() for cell in row.values()) for row in rows)]
    else:
        lines = list(census_text(counts))
    sys.stdout.writelines(line + "\n" for line in lines)
