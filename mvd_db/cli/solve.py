"""`mvd lookup` and `mvd solve`."""

import json
import sys
from collections import Counter
from pathlib import Path
from typing import Any

import click

from mvd_db.catalog import to_range
from mvd_db.cli import INCOMPLETE, note
from mvd_db.cli.answering import Answers, Request
from mvd_db.cli.inputs import Inputs, Readings, input_options
from mvd_db.cli.lines import TSV_HEADER
from mvd_db.cli.options import (
    FILE,
    db_option,
    jobs_option,
    range_options,
    stacked,
    time_limit_option,
    to_option,
)
from mvd_db.cli.stream import answer_stream
from mvd_db.cli.text import table
from mvd_db.errors import CatalogError
from mvd_db.formats import read_coloring
from mvd_db.operations.lookup import trust_note
from mvd_db.operations.wording import counted, warn

_MAX_NAMED = 20
"""So many missing blocks, and so many trusted results, get a note of their own."""

_shared_options = stacked(
    click.argument("files", metavar="[FILE]...", nargs=-1, type=FILE),
    db_option,
    time_limit_option,
    to_option("json", "tsv", "graph6"),
    click.option("--full", is_flag=True, help="Do not shorten the text for large graphs."),
    range_options,
    click.option("--count", is_flag=True, help="Print only how many graphs have each order and mvd."),
    jobs_option(1),
    input_options,
)


@click.command()
@_shared_options
def lookup(**options: Any) -> None:
    """Color graphs from the catalog alone (Algorithm 4).

    Blocks that the catalog lacks are named, and the exit status is then 3. With no FILE, or with -, graphs
    come from standard input.

    \b
    Examples:
      mvd lookup --graph 'P(3,2,1)'
      mvd lookup roads.csv --to json
    """
    _run(solves=False, save=False, start_from=None, **options)


@click.command()
@click.option("--save", is_flag=True, help="Store newly proven blocks in the catalog.")
@click.option(
    "--start-from",
    type=FILE,
    metavar="FILE",
    help="An MVD-coloring to improve on, such as an earlier result.",
)
@_shared_options
def solve(**options: Any) -> None:
    """Find the mvd of any graph, with a coloring.

    The catalog answers first, and the solver proves the rest. At the time limit you get the best coloring,
    proven bounds and exit status 3. With no FILE, or with -, graphs come from standard input.

    \b
    Examples:
      mvd solve --graph petersen
      mvd solve network.gml --time-limit 10 --save
      geng -c 8 | mvd solve --mvd 5 --to graph6
    """
    _run(solves=True, **options)


def _run(
    files: tuple[str, ...],
    inputs: Inputs,
    db: Path | None,
    solves: bool,
    time_limit: float,
    save: bool,
    start_from: str | None,
    to: str,
    full: bool,
    count: bool,
    jobs: int,
    **filters: range | None,
) -> None:
    if count and to == "graph6":
        raise click.UsageError("--count prints numbers, not graph6")
    several = len(files) + len(inputs.specs) > 1
    start: tuple[int, ...] = ()
    if start_from is None:
        batches = inputs.batches(files)
    elif several:
        raise click.UsageError("--start-from goes with one graph")
    else:
        graph = inputs.single(files[0] if files else None)
        batches, start = iter([[graph]]), tuple(read_coloring(start_from, graph, inputs.options.encoding))
    ranges = {name: to_range(given) for name, given in filters.items()}
    request = Request(db, solves, time_limit, save, start, None if count else to, full, several, **ranges)
    output = _Output(request.to)
    if request.to not in ("text", "json"):
        batches = Readings().noting(batches)
    answer_stream(batches, request, jobs, output.emit)
    if count:
        _print_counts(output.counts, to)
    if output.trusted > _MAX_NAMED:
        warn(f"{output.trusted:,} results in all rest on trusted entries")
    if output.unsaved:
        raise CatalogError(output.unsaved)
    if output.unproven:
        advice = "see --time-limit" if solves else "`mvd solve` proves what the catalog lacks"
        dropped = "; --mvd keeps such a graph only if both bounds pass" if filters["mvd"] is not None else ""
        note(f"mvd is not proven for {counted(output.unproven, 'graph')}; {advice}{dropped}")
        sys.exit(INCOMPLETE)


class _Output:
    """Writes answers as they come, and keeps their totals."""

    def __init__(self, to: str | None) -> None:
        self._to = to
        self._opening = TSV_HEADER if to == "tsv" else ""
        self._readings = Readings()
        self._named: set[str] = set()
        self.counts: Counter[tuple[int, int | None]] = Counter()
        self.unproven = self.trusted = 0
        self.unsaved: str | None = None

    def emit(self, answers: Answers) -> None:
        between = "\n" if self._to == "text" else ""
        for i, reading in enumerate(answers.readings):
            if line := self._readings.line(reading):  # It ends the first paragraph.
                answers.text[i] = answers.text[i].replace("\n\n", f"\n{line}\n", 1)
        if answers.text or not between:
            sys.stdout.write(self._opening)
            sys.stdout.writelines([between.join(answers.text)] if between else answers.text)
            sys.stdout.flush()
            self._opening = between
        self.counts.update(answers.counts)
        self.unproven += answers.unproven
        self.unsaved = self.unsaved or answers.unsaved
        for index in answers.trusted[: max(0, _MAX_NAMED - self.trusted)]:
            warn(trust_note(f"the result for graph {index}"))
        self.trusted += len(answers.trusted)
        for warning in answers.warnings:
            note(f"warning: {warning}")
        # Text and JSON name the missing blocks themselves.
        for graph6 in answers.missing if self._to not in ("text", "json") else ():
            if graph6 not in self._named and len(self._named) < _MAX_NAMED:
                self._named.add(graph6)
                more = "; --to json names any further ones" * (len(self._named) == _MAX_NAMED)
                note(f"not in the catalog: {graph6[:200]}{'...' * (len(graph6) > 200)}{more}")


def _print_counts(counts: Counter[tuple[int, int | None]], to: str) -> None:
    header = ("order", "mvd", "count")
    rows = [(*key, counts[key]) for key in sorted(counts, key=lambda key: (key[0], key[1] or key[0] + 1))]
    if to == "json":
        lines = [json.dumps(dict(zip(header, row, strict=True))) for row in rows]
    elif to == "tsv":
        lines = ["\t".join(header), *(f"{order}\t{mvd or ''}\t{count}" for order, mvd, count in rows)]
    else:
        lines = list(table(header, [(order, mvd or "unproven", count) for order, mvd, count in rows], ">>>"))
    sys.stdout.writelines(line + "\n" for line in lines)
