"""`mvd query` and `mvd stats`: what a catalog holds."""

import json
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import click

from mvd_db.catalog import Count, Selection
from mvd_db.cli import note
from mvd_db.cli.options import (
    TABLES,
    by_option,
    chosen_fields,
    db_option,
    fields_option,
    filter_options,
    to_option,
)
from mvd_db.cli.text import census_text
from mvd_db.maintenance.opening import open_catalog
from mvd_db.maintenance.text import write_entries
from mvd_db.operations import entries as operations
from mvd_db.operations.tables import rows_text
from mvd_db.operations.values import checked_fields, rows_of
from mvd_db.operations.wording import counted

_ENTRY_COLUMNS = "graph6,order,size,mvd,name,coloring"
_COUNT_FIELDS = ("family", "order", "mvd", "count", "complete", "trusted")


@click.command()
@db_option
@filter_options
@click.option("--trusted", "only_trusted", is_flag=True, help="Only entries that were imported on trust.")
@click.option("--count", is_flag=True, help="Print only how many entries there are.")
@by_option
@to_option(*TABLES, "graph6")
@fields_option
def query(db: Path | None, count: bool, by: str | None, to: str, fields: str | None, **filters: Any) -> None:
    """List catalog entries.

    A filter is a number or a range: 9, 10:12, :12 or 10:. If nothing is found, or you ask for a family or
    an order that the catalog holds only in part, a note on standard error says what was searched.

    \b
    Examples:
      mvd query --order 9 --mvd 4
      mvd query --family minimal --size 10:12 --count
    """
    selection, named = Selection(**filters), chosen_fields(fields, by, count=count, to=to)
    with open_catalog(db) as archive:
        survey = operations.survey(archive, selection)
        entries = archive.entries(selection)
        if count and by is None:
            click.echo(survey.total)
        elif to == "text" and not survey.total:
            click.echo("No such entry in the catalog.")
        elif to == "graph6":
            sys.stdout.writelines(entry.graph6 + "\n" for entry in entries)
        elif to == "json" and named is None:
            sys.stdout.writelines(json.dumps(entry.to_dict()) + "\n" for entry in entries)
        elif to == "tsv" and named is None:
            sys.stdout.writelines(write_entries(entries, with_status=survey.trusted > 0))
        else:
            columns, rows = rows_of(entries, _ENTRY_COLUMNS if named is None else named)
            sys.stdout.writelines(rows_text(columns, rows, to, count=by is not None))
    if survey.caveat:
        note(f"note: {survey.caveat}")


@click.command()
@db_option
@click.option("--partial", is_flag=True, help="Also count the levels that the catalog holds only in part.")
@to_option(*TABLES)
@fields_option
def stats(db: Path | None, partial: bool, to: str, fields: str | None) -> None:
    """Count entries by family, order and mvd (Corollary 3.1).

    \b
    Examples:
      mvd stats
      mvd stats --db big.db --to tsv
    """
    with open_catalog(db) as archive:
        counts = operations.stats(archive, partial=partial)
        print_counts(counts, to, partial=partial, fields=fields)
        if to == "text" and fields is None:
            total, edges = archive.count(), archive.count(Selection(order=2))
            others = total - edges - sum(count.count for count in operations.each_entry_once(counts))
            rest = f"; {others:,} are in partial levels, which --partial counts" * bool(others)
            click.echo(f"{counted(total, 'entry', 'entries')} in all{', K2 included' * edges}{rest}.")


def print_counts(
    counts: Sequence[Count], to: str, *, partial: bool = False, fields: str | None = None
) -> None:
    """Without `partial` all levels are complete, and no column says so."""
    columns = checked_fields(_COUNT_FIELDS[: 4 + partial] if fields is None else fields, _COUNT_FIELDS)
    if to == "text" and fields is None:
        sys.stdout.writelines(line + "\n" for line in census_text(counts))
        return
    # The columns of tsv are fixed, and a warning has told of the trusted entries.
    if any(count.trusted for count in counts) and (to != "tsv" or fields):
        columns = checked_fields([*columns, "trusted"], _COUNT_FIELDS)
    rows = [tuple(getattr(count, column) for column in columns) for count in counts]
    sys.stdout.writelines(rows_text(columns, rows, to, count=False))
