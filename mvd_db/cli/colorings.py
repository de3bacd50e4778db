"""`mvd verify` and `mvd cut`: questions about one coloring."""

import json
import sys
from collections.abc import Hashable, Iterator
from contextlib import contextmanager
from pathlib import Path

import click

from mvd_db.cli import INCOMPLETE, NO, note
from mvd_db.cli.inputs import Inputs, Readings, input_options
from mvd_db.cli.options import FILE, db_option, time_limit_option, to_option
from mvd_db.cli.text import element_list
from mvd_db.formats import tidied
from mvd_db.graph import Graph
from mvd_db.graph.reading import input_field
from mvd_db.maintenance.opening import open_catalog
from mvd_db.operations import coloring as operations
from mvd_db.operations.solve import Solver
from mvd_db.operations.wording import aligned, counted


@contextmanager
def color_source(
    graph: Graph, coloring: str | None, inputs: Inputs, db: Path | None, time_limit: float
) -> Iterator[operations.ColorSource]:
    """The colors in the file of --coloring, or else a solver."""
    if coloring is not None:
        yield inputs.coloring(coloring, graph)
    else:
        with open_catalog(db) as archive:
            yield Solver(archive, time_limit)


def exit_if_short(shortfall: str | None) -> None:
    if shortfall:
        note(shortfall)
        sys.exit(INCOMPLETE)


def _graph_file(arguments: tuple[str, ...], *following: str) -> str | None:
    """The GRAPH argument, which --graph or standard input can stand in for."""
    if len(arguments) - len(following) not in (0, 1):
        raise click.UsageError(f"expected GRAPH {' '.join(following)}, or --graph SPEC in place of GRAPH")
    return arguments[0] if len(arguments) > len(following) else None


@click.command()
@click.argument("arguments", metavar="[GRAPH] COLORING", nargs=-1, type=FILE)
@to_option("json")
@input_options
def verify(arguments: tuple[str, ...], to: str, inputs: Inputs) -> None:
    """Tell whether a coloring is an MVD-coloring.

    If it is not, a pair with no monochromatic cut is named and the exit status is 1. COLORING is typed,
    as in 1,2,1,2, or is a file: a JSON result, a JSON object or list, or a table of vertices and colors.

    \b
    Examples:
      mvd verify --graph C4 1,2,1,2
      mvd verify roads.csv colors.csv
      mvd solve --graph C8 --to json | mvd verify --graph C8 -
    """
    graph = inputs.single(_graph_file(arguments, "COLORING"))
    colors = inputs.coloring(arguments[-1], graph)
    verdict = operations.verify(graph, colors)
    if to == "json":
        click.echo(json.dumps(verdict.to_dict() | input_field(graph)))
    elif verdict.pair:
        x, y = (element_list([name]) for name in verdict.pair)
        click.echo(f"Not an MVD-coloring: no monochromatic cut between {x} and {y}.")
        click.echo("\n".join(_why(verdict, dict(zip(graph.names, colors, strict=True)))))
    else:
        click.echo(f"A valid MVD-coloring with {counted(verdict.colors, 'color')}.")
    if to == "text":
        click.echo(Readings().line(graph.reading), nl=False)
    if verdict.pair:
        sys.exit(NO)


def _why(verdict: operations.Verdict, color_of: dict[Hashable, int]) -> Iterator[str]:
    yield "The color of a cut would be inside every path between them, but none is inside all of these:"
    rows = [
        (element_list(path, full=False), element_list([color_of[v] for v in path[1:-1]], full=False))
        for path in verdict.paths
    ]
    yield from (f"  {line}" for line in aligned(("path", "colors inside"), rows, "<<"))
    if verdict.more_paths:
        yield "  ... and further paths, each without one more color"


@click.command()
@click.argument("arguments", metavar="[GRAPH] X Y", nargs=-1, type=FILE)
@click.option("--coloring", type=FILE, metavar="FILE", help="Use this coloring, not an mvd-coloring.")
@db_option
@time_limit_option
@to_option("json")
@input_options
def cut(
    arguments: tuple[str, ...],
    coloring: str | None,
    db: Path | None,
    time_limit: float,
    to: str,
    inputs: Inputs,
) -> None:
    """Find a minimal monochromatic cut between two vertices.

    The coloring is the one that `mvd solve` gives. If a given coloring has no such cut, the exit status is 1.

    \b
    Examples:
      mvd cut --graph C8 0 3
      mvd cut roads.csv Paris Nice --coloring colors.csv
    """
    graph = inputs.single(_graph_file(arguments, "X", "Y"))
    x, y = (name if name in graph.names else tidied(name) for name in arguments[-2:])
    with color_source(graph, coloring, inputs, db, time_limit) as source:
        found = operations.cut(graph, x, y, source)
    between = f"between {element_list([x])} and {element_list([y])}"
    if to == "json":
        click.echo(json.dumps(found.to_dict() | input_field(graph)))
    elif found.vertices is None:
        click.echo(f"No monochromatic cut {between}.")
    elif found.vertices:
        in_color = "" if coloring else f", in color {found.color}"
        click.echo(f"Cut {between}{in_color}: {element_list(found.vertices)}")
    else:
        click.echo(f"The empty set is a cut {between}: they lie in different components.")
    if to == "text":
        click.echo(Readings().line(graph.reading), nl=False)
    if found.vertices is None:
        sys.exit(NO)
    exit_if_short(found.shortfall)
