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
from mvd_db.operations.blockwise import Blocks, Outcome
from mvd_db.operations.limits import DEFAULT_TIME_LIMIT, deadline_after
from mvd_db.operations.result import Result
from mvd_db.operations.wording import warn

if TYPE_CHECKING:
    from mvd_db.catalog.archive import Archive
    from mvd_db.catalog.matching import Match

    Matches = list[Match | GivenUpError | None]

__all__ = ["lookup", "lookup_each", "match_each", "portions", "trust_note"]

_GRAPHS_A_VISIT = 500
"""So many make a visit to the catalog cheap for each, and their blocks still fit the processor's cache."""


def lookup(graph: Graph, archive: Archive, time_limit: float | None = DEFAULT_TIME_LIMIT) -> Result:
    """The time limit is for labeling the blocks."""
    (outcome,) = lookup_each([graph], archive, time_limit)
    if outcome.trusted:
        warn(trust_note("the result"))
    return outcome.result()


def lookup_each(graphs: Sequence[Graph], archive: Archive, time_limit: float | None) -> Iterator[Outcome]:
    """`lookup` for several graphs. The caller tells of trusted results."""
    solution = partial(_solution, archive.invariant)
    for portion in portions(graphs):
        for blocks, matches in match_each(portion, archive, time_limit):
            yield Outcome(blocks, list(map(solution, blocks.distinct, matches)))


def portions(graphs: Sequence[Graph]) -> Iterator[Sequence[Graph]]:
    return (graphs[begin : begin + _GRAPHS_A_VISIT] for begin in range(0, len(graphs), _GRAPHS_A_VISIT))


def match_each(
    graphs: Sequence[Graph], archive: Archive, seconds: float | None
) -> Iterator[tuple[Blocks, Matches]]:
    """The blocks of each graph, and what the catalog has for each kind, from one visit that is made at once.

    Blocks that take time to label wait for their graph's turn, and then get so many `seconds`.
    """
    invariant = archive.invariant
    decomposed = [Blocks(graph, invariant) for graph in graphs]

    def alone(blocks: Blocks) -> tuple[Blocks, Matches]:
        return blocks, archive.match(blocks.distinct, deadline_after(seconds))

    if len(graphs) == 1:
        return map(alone, decomposed)
    together = {block.key: block for blocks in decomposed for block in blocks.distinct}
    found = dict(zip(together, archive.match(list(together.values()), deadline_after(0)), strict=True))
    matched = [(blocks, [found[block.key] for block in blocks.distinct]) for blocks in decomposed]
    if GivenUpError not in map(type, found.values()):
        return iter(matched)
    return (alone(pair[0]) if GivenUpError in map(type, pair[1]) else pair for pair in matched)


def trust_note(result: str) -> str:
    return f"{result} rests on a trusted catalog entry, whose value is not proven; `solve` proves it anew"


def _solution(invariant: Invariant, block: Graph, match: Match | GivenUpError | None) -> Solution:
    if isinstance(match, tuple):
        colors, value, trusted, cuts = match
        return Solution(colors, value, value, TRUSTED if trusted else "catalog", cuts)
    if match:
        warn(f"a block of order {block.order} counts as missing, since it was not labeled: {match}")
    return invariant.unsolved(block, "missing")
