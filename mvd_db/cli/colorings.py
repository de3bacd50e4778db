"""`mvd verify` and `mvd cut`: questions about one coloring."""

import json
import sys
from pathlib import Path

import click

from mvd_db.cli import INCOMPLETE, NO, note
from mvd_db.cli.inputs import Inputs, input_options
from mvd_db.cli.options import FILE, db_option, time_limit_option, to_option
from mvd_db.cli.text import counted, vertex_list
from mvd_db.formats import read_coloring
from mvd_db.formats.text import tidied
from mvd_db.graph.cuts import minimal_cut, separable_pair
from mvd_db.graph.verifier import uncut_pair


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

    If it is not, a pair with no monochromatic cut is named and the exit status is 1. COLORING is a JSON
    result, a JSON object or list, or a table of vertices and colors.

    \b
    Examples:
      mvd verify roads.csv colors.csv
      mvd solve --graph C8 --to json | mvd verify --graph C8 -
    """
    graph = inputs.single(_graph_file(arguments, "COLORING"))
    colors = read_coloring(arguments[-1], graph, inputs.options.encoding)
    pair = [graph.names[v] for v in uncut_pair(graph, colors) or ()]
    if to == "json":
        click.echo(json.dumps({"valid": not pair, "colors": len(set(colors)), "pair": pair or None}))
    elif pair:
        x, y = (vertex_list([name]) for name in pair)
        click.echo(f"Not an MVD-coloring: no monochromatic cut between {x} and {y}.")
    else:
        click.echo(f"A valid MVD-coloring with {counted(len(set(colors)), 'color')}.")
    if pair:
        sys.exit(NO)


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
    from mvd_db.blockwise import solve
    from mvd_db.catalog import Catalog

    graph = inputs.single(_graph_file(arguments, "X", "Y"))
    x, y = (name if name in graph.names else tidied(name) for name in arguments[-2:])
    pair, optimal = separable_pair(graph, x, y), True
    if coloring is not None:
        colors = read_coloring(coloring, graph, inputs.options.encoding)
    else:
        with Catalog(db) as catalog:
            result = solve(graph, catalog, time_limit)
        colors, optimal = list(result.coloring.values()), result.mvd is not None
    found = minimal_cut(graph, colors, *pair)
    names = None if found is None else [graph.names[v] for v in found]
    color = colors[found[0]] if found else None
    between = f"between {vertex_list([x])} and {vertex_list([y])}"
    if to == "json":
        click.echo(json.dumps({"x": x, "y": y, "cut": names, "color": color}))
    elif names is None:
        click.echo(f"No monochromatic cut {between}.")
    elif names:
        click.echo(f"Cut {between}{'' if coloring else f', in color {color}'}: {vertex_list(names)}")
    else:
        click.echo(f"The empty set is a cut {between}: they lie in different components.")
    if names is None:
        sys.exit(NO)
    if not optimal:
        note("the coloring is valid, but not proven to have the most colors; see --time-limit")
        sys.exit(INCOMPLETE)
