"""`mvd blocks`."""

import json
import sys
from collections.abc import Iterator

import click

from mvd_db.cli.inputs import Inputs, Readings, input_options
from mvd_db.cli.options import FILE, to_option
from mvd_db.cli.text import element_list, shown_rows, structure_line
from mvd_db.graph import Graph
from mvd_db.graph.graph6 import encode_compactly
from mvd_db.operations.blocks import block_graphs, structure
from mvd_db.operations.columns import aligned


@click.command()
@click.argument("files", metavar="[FILE]...", nargs=-1, type=FILE)
@to_option("json", "tsv", "graph6")
@click.option("--full", is_flag=True, help="Do not shorten the text for large graphs.")
@input_options
def blocks(files: tuple[str, ...], to: str, full: bool, inputs: Inputs) -> None:
    """List cut vertices and blocks (Algorithm 2).

    tsv and graph6 have one line for each block.

    \b
    Examples:
      mvd blocks roads.csv
      mvd blocks roads.csv --to graph6 | mvd solve --count
    """
    index, readings = 0, Readings()
    for batch in inputs.batches(files):
        for graph in batch:
            index += 1
            if to in ("tsv", "graph6"):
                readings.note(graph.reading)
            lines = _lines(index, graph, to, full, readings, inputs.has_family)
            sys.stdout.writelines(line + "\n" for line in lines)
        sys.stdout.flush()


def _lines(
    index: int, graph: Graph, to: str, full: bool, readings: Readings, in_family: bool
) -> Iterator[str]:
    if to == "graph6":
        yield from map(encode_compactly, block_graphs(graph))
        return
    found = structure(graph)
    if to == "json":
        yield json.dumps(found.to_dict())
    elif to == "tsv":
        if index == 1:
            yield "index\tblock\torder\tsize\tname\tvertices" + "\tgraph" * in_family
        member = f"\t{graph.title or ''}" * in_family
        for number, (vertices, size, name) in enumerate(found.blocks, 1):
            yield f"{index}\t{number}\t{len(vertices)}\t{size}\t{name or ''}\t{json.dumps(vertices)}{member}"
    else:
        shown, rest = shown_rows(len(found.blocks), full, "blocks")
        cells = [
            (number, len(vertices), size, name or "-", element_list(vertices, full))
            for number, (vertices, size, name) in enumerate(found.blocks[:shown], 1)
        ]
        title = "\n" * (index > 1) + f"{graph.title or f'Graph {index}'}: " * (index > 1 or in_family)
        yield (
            title
            + structure_line(graph.order, graph.size, len(found.blocks), found.cut_vertices, full)
            + "\n"
            + readings.line(graph.reading)
        )
        yield from aligned(("block", "order", "size", "name", "vertices"), cells, ">>><<")
        yield from rest
