"""`mvd draw`: one colored graph as a picture."""

import sys
from collections.abc import Sequence
from pathlib import Path

import click

from mvd_db.cli import INCOMPLETE, note
from mvd_db.cli.inputs import Inputs, input_options
from mvd_db.cli.options import FILE, db_option, time_limit_option
from mvd_db.cli.text import counted
from mvd_db.errors import InputError
from mvd_db.formats import read_coloring
from mvd_db.graph import Graph
from mvd_db.graph.verifier import uncut_pair

_FORMAT_OF = {".svg": "svg", ".tex": "tikz", ".tikz": "tikz", ".dot": "dot", ".gv": "dot"}


@click.command()
@click.argument("file", required=False, type=FILE)
@click.option(
    "--to",
    type=click.Choice(["svg", "tikz", "dot"]),
    help="The output format. Default: by the extension of --output, or svg.",
)
@click.option("--output", "-o", type=FILE, default="-", metavar="FILE", help="Default: standard output.")
@click.option("--coloring", type=FILE, metavar="FILE", help="Draw this coloring, not an mvd-coloring.")
@click.option("--caption", metavar="TEXT", help="The line below the picture; '' for none. Default: the mvd.")
@click.option("--no-names", is_flag=True, help="Leave out the names of the vertices.")
@db_option
@time_limit_option
@input_options
def draw(
    file: str | None,
    to: str | None,
    output: str,
    coloring: str | None,
    caption: str | None,
    no_names: bool,
    db: Path | None,
    time_limit: float,
    inputs: Inputs,
) -> None:
    """Draw a graph with an mvd-coloring, as SVG, TikZ or DOT.

    Each vertex carries the number of its color, and cut vertices are ringed. A picture holds at most 500
    vertices and 2,000 edges. If mvd is not proven in time, the caption gives bounds and the exit status is 3.

    \b
    Examples:
      mvd draw --graph 'P(3,2,1)' -o theta.svg
      mvd draw roads.csv --to tikz --caption '' > figure.tex
    """
    from mvd_db.blockwise import solve
    from mvd_db.catalog import Catalog
    from mvd_db.drawing import WRITERS, compose, require_drawable, value_caption

    write = WRITERS[to or _format_of(output)]
    graph = inputs.single(file)
    require_drawable(graph)
    if coloring is None:
        with Catalog(db) as catalog:
            result = solve(graph, catalog, time_limit)
        colors, verdict = list(result.coloring.values()), value_caption(result.lower, result.upper)
    else:
        colors = read_coloring(coloring, graph, inputs.options.encoding)
        verdict = _verdict(graph, colors)
    picture = compose(graph, colors, caption=verdict if caption is None else caption, named=not no_names)
    with click.open_file(output, "wb") as stream:
        stream.write(write(picture).encode())
    if coloring is None and result.mvd is None:
        note("the coloring is valid, but not proven to have the most colors; see --time-limit")
        sys.exit(INCOMPLETE)


def _format_of(output: str) -> str:
    extension = Path(output).suffix.lower() or ".svg"
    if extension not in _FORMAT_OF:
        raise InputError(f"{output}: pictures are {', '.join(_FORMAT_OF)}; for another name, give --to")
    return _FORMAT_OF[extension]


def _verdict(graph: Graph, colors: Sequence[int]) -> str:
    if uncut_pair(graph, colors):
        return "not an MVD-coloring"
    return f"an MVD-coloring with {counted(len(set(colors)), 'color')}"
