"""A table as the edge list that it would be, which is what the rules against it look at."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, cast

from mvd_db.formats.tables.cells import column
from mvd_db.formats.tables.columns import Ends
from mvd_db.formats.tables.table import Row, Table
from mvd_db.formats.words import is_symbol
from mvd_db.graph import Graph

__all__ = ["EdgeTable", "Objection", "Rule"]

_NUMERIC = b"0123456789. \t\n,;"


@dataclass(frozen=True)
class EdgeTable:
    """A table with the graph that it would be. `rows` are the first ones, one of each width, and the last."""

    table: Table
    rows: list[Row]
    header: Sequence[str]
    ends: Ends
    graph: Graph

    @cached_property
    def tails(self) -> list[str]:
        return column(self.rows, self.ends[0])

    @cached_property
    def heads(self) -> list[str]:
        return column(self.rows, self.ends[1])

    @cached_property
    def spelled_names(self) -> str:
        """Those of the whole graph, one a line; nothing if all are numbers, which no rule objects to."""
        if all(map(str.isdigit, self.tails + self.heads)):
            body = self.table.text.split("\n", self.rows[0].line - 1)[-1]
            if not body.encode().translate(None, _NUMERIC):  # much quicker than a look at each name
                return ""
        names = cast("Sequence[str]", self.graph.names)
        return "" if all(map(str.isdigit, names)) else "\n".join(names)

    @cached_property
    def has_symbols(self) -> bool:
        return all(map(is_symbol, {*self.tails, *self.heads}))

    @cached_property
    def is_two_sided(self) -> bool:
        return set(self.tails).isdisjoint(self.heads)

    def line_of(self, name: str) -> int:
        return (self.table.find([name], 0) or self.rows[0]).line


class Objection(NamedTuple):
    line: int
    cause: str


Rule = Callable[[EdgeTable], Objection | None]
