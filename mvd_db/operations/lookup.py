"""Algorithm 4 of the paper: the catalog alone answers, and a block that it lacks stays unsolved."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from typing import TYPE_CHECKING

from mvd_db.catalog import TRUSTED
from mvd_db.errors import GivenUpError
from mvd_db.graph import Graph
from mvd_db.graph.solution import Solution
from mvd_db.invariants import Invariant
from mvd_db.operations.blockwise import Blocks
from mvd_db.operations.limits import DEFAULT_TIME_LIMIT, deadline_after
from mvd_db.operations.result import Result
from mvd_db.operations.wording import warn

if TYPE_CHECKING:
    from mvd_db.catalog.archive import Archive
    from mvd_db.catalog.matching import Match

__all__ = ["lookup", "lookup_each", "trust_note"]


def lookup(graph: Graph, archive: Archive, time_limit: float | None = DEFAULT_TIME_LIMIT) -> Result:
    """The time limit is for labeling the blocks."""
    (result,) = lookup_each([graph], archive, time_limit)
    if result.trusted:
        warn(trust_note("the result"))
    return result


def lookup_each(graphs: Sequence[Graph], archive: Archive, time_limit: float | None) -> Iterator[Result]:
    """`lookup` for several graphs, in one visit to the catalog. The caller tells of trusted results."""
    decomposed = [Blocks(graph, archive.invariant) for graph in graphs]
    together = [block for blocks in decomposed for block in blocks.distinct]
    solution = partial(_solution, archive.invariant)
    # Blocks that cannot be labeled at once wait for their graph's own time limit.
    found = iter(archive.match(together, deadline_after(time_limit if len(graphs) == 1 else 0)))
    for blocks in decomposed:
        matches = [next(found) for _ in blocks.distinct]
        if len(graphs) > 1 and GivenUpError in map(type, matches):
            matches = archive.match(blocks.distinct, deadline_after(time_limit))
        yield blocks.stitch(list(map(solution, blocks.distinct, matches)))


def trust_note(result: str) -> str:
    return f"{result} rests on a trusted catalog entry, whose value is not proven; `solve` proves it anew"


def _solution(invariant: Invariant, block: Graph, match: Match | GivenUpError | None) -> Solution:
    if isinstance(match, tuple):
        colors, value, trusted, cuts = match
        return Solution(colors, value, value, TRUSTED if trusted else "catalog", cuts)
    if match:
        warn(f"a block of order {block.order} counts as missing, since it was not labeled: {match}")
    return invariant.unsolved(block, "missing")
