"""`mvd draw`: one colored graph as a picture."""

from pathlib import Path

import click

from mvd_db.cli.colorings import color_source, exit_if_short
from mvd_db.cli.inputs import Inputs, Readings, input_options
from mvd_db.cli.options import FILE, db_option, output_option, time_limit_option
from mvd_db.errors import InputError

_FORMAT_OF = {".svg": "svg", ".tex": "tikz", ".tikz": "tikz", ".dot": "dot", ".gv": "dot"}


@click.command()
@click.argument("file", required=False, type=FILE)
@click.option(
    "--to",
    type=click.Choice(["svg", "tikz", "dot"]),
    help="The output format. Default: by the extension of --output, or svg.",
)
@output_option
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
    from mvd_db.operations import pictures

    to = to or _format_of(output)
    graph = inputs.single(file)
    Readings().note(graph.reading)
    with color_source(graph, coloring, inputs, db, time_limit) as source:
        drawing = pictures.draw(graph, source, to, caption=caption, named=not no_names)
    with click.open_file(output, "wb") as stream:
        stream.write(drawing.text.encode())
    exit_if_short(drawing.shortfall)


def _format_of(output: str) -> str:
    extension = Path(output).suffix.lower() or ".svg"
    if extension not in _FORMAT_OF:
        raise InputError(f"{output}: pictures are {', '.join(_FORMAT_OF)}; for another name, give --to")
    return _FORMAT_OF[extension]
