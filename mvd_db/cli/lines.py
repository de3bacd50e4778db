"""Results for programs: one line each, in TSV or graph6."""

from mvd_db.graph import Graph
from mvd_db.graph.graph6 import encode_compactly

__all__ = ["tsv_fields", "value_line"]


def tsv_fields(invariant: str) -> tuple[str, ...]:
    return "index", "order", "size", invariant, "lower", "upper"


def value_line(to: str, index: int, graph: Graph, lower: int, upper: int) -> str:
    if to == "tsv":
        return f"{index}\t{graph.order}\t{graph.size}\t{lower if lower == upper else ''}\t{lower}\t{upper}\n"
    return encode_compactly(graph) + "\n"
