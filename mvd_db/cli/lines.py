"""Results for programs: one line each, in JSON, TSV or graph6."""

import json
from collections.abc import Iterator
from itertools import islice
from typing import Any

from mvd_db.graph import Graph
from mvd_db.graph.graph6 import encode_compactly
from mvd_db.operations.result import Result, json_fields

__all__ = ["json_line", "tsv_fields", "value_line"]

_ITEMS_A_DUMP = 2000


def tsv_fields(invariant: str) -> tuple[str, ...]:
    return "index", "order", "size", invariant, "lower", "upper"


def value_line(to: str, index: int, graph: Graph, lower: int, upper: int) -> str:
    if to == "tsv":
        return f"{index}\t{graph.order}\t{graph.size}\t{lower if lower == upper else ''}\t{lower}\t{upper}\n"
    return encode_compactly(graph) + "\n"


def json_line(result: Result) -> Iterator[str]:
    """The result as JSON. Dumping a large one at once would take several times the memory of its text."""
    if len(result.coloring) <= _ITEMS_A_DUMP:
        yield json.dumps(result.to_dict()) + "\n"
        return
    for place, (name, value) in enumerate(json_fields(result).items()):
        yield (", " if place else "{") + f'"{name}": '
        if isinstance(value, dict):
            yield from ("{", *_dumped(iter(value.items()), dict), "}")
        elif isinstance(value, list | Iterator):
            yield from ("[", *_dumped(iter(value), list), "]")
        else:
            yield json.dumps(value)
    yield "}\n"


def _dumped(items: Iterator[Any], container: type) -> Iterator[str]:
    """What stands between the brackets."""
    between = ""
    while portion := container(islice(items, _ITEMS_A_DUMP)):
        yield between + json.dumps(portion)[1:-1]
        between = ", "
