"""`mvd query` and `mvd stats`: what a catalog holds."""

import json
import sys
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import asdict
from itertools import islice
from pathlib import Path
from typing import Any

import click

from mvd_db.catalog import Count, Entry, Selection
from mvd_db.cli import note
from mvd_db.cli.options import db_option, filter_options, to_option
from mvd_db.cli.text import census_text, table
from mvd_db.maintenance.opening import open_catalog
from mvd_db.maintenance.text import write_entries
from mvd_db.operations import entries as operations
from mvd_db.operations.wording import counted

_ROWS_A_TABLE = 1000


@click.command()
@db_option
@filter_options
@click.option("--trusted", "only_trusted", is_flag=True, help="Only entries that were imported on trust.")
@click.option("--count", is_flag=True, help="Print only how many entries there are.")
@to_option("json", "tsv", "graph6")
def query(db: Path | None, count: bool, to: str, **filters: Any) -> None:
    """List catalog entries.

    A filter is a number or a range: 9, 10:12, :12 or 10:. If nothing is found, or you ask for a family or
    an order that the catalog holds only in part, a note on standard error says what was searched.

    \b
    Examples:
      mvd query --order 9 --mvd 4
      mvd query --family minimal --size 10:12 --count
    """
    selection = Selection(**filters)
    with open_catalog(db) as archive:
        survey = operations.survey(archive, selection)
        entries = archive.entries(selection)
        if count:
            click.echo(survey.total)
        elif to == "json":
            sys.stdout.writelines(json.dumps(entry.to_dict()) + "\n" for entry in entries)
        elif to == "graph6":
            sys.stdout.writelines(entry.graph6 + "\n" for entry in entries)
        elif to == "tsv":
            sys.stdout.writelines(write_entries(entries, with_status=survey.trusted > 0))
        else:
            sys.stdout.writelines(
                _entry_tables(entries) if survey.total else ["No such entry in the catalog.\n"]
            )
    if survey.caveat:
        note(f"note: {survey.caveat}")


def _entry_tables(entries: Iterator[Entry]) -> Iterable[str]:
    """A long list is several tables, so that it streams."""
    header, between = ("graph6", "order", "size", "mvd", "name", "coloring"), ""
    while page := list(islice(entries, _ROWS_A_TABLE)):
        yield between + "\n".join(table(header, map(_cells, page), "<>>><<")) + "\n"
        between = "\n"


def _cells(entry: Entry) -> tuple[object, ...]:
    value = f"{entry.mvd} (trusted)" if entry.trusted else entry.mvd
    return entry.graph6, entry.order, entry.size, value, entry.name or "-", " ".join(map(str, entry.coloring))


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
    with open_catalog(db) as archive:
        counts = operations.stats(archive, partial=partial)
        print_counts(counts, to, partial=partial)
        if to == "text":
            total, edges = archive.count(), archive.count(Selection(order=2))
            others = total - edges - sum(count.count for count in operations.each_entry_once(counts))
            rest = f"; {others:,} are in partial levels, which --partial counts" * bool(others)
            click.echo(f"{counted(total, 'entry', 'entries')} in all{', K2 included' * edges}{rest}.")


def print_counts(counts: Sequence[Count], to: str, *, partial: bool = False) -> None:
    """Without `partial` all levels are complete, and no column says so."""
    columns = ["family", "order", "mvd", "count", *["complete"] * partial]
    rows = [{column: asdict(count)[column] for column in columns} for count in counts]
    if to == "json":
        marks = [{"trusted": count.trusted} if count.trusted else {} for count in counts]
        lines = [json.dumps(row | mark) for row, mark in zip(rows, marks, strict=True)]
    elif to == "tsv":
        lines = ["\t".join(columns), *("\t".join(str(cell).lower() for cell in row.values()) for row in rows)]
    else:
        lines = list(census_text(counts))
    sys.stdout.writelines(line + "\n" for line in lines)
