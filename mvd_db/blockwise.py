"""Algorithms 3 and 4 of the paper: decompose, find a coloring for each block, stitch.

By Corollary 2.2, mvd(G) = 1 + sum of (mvd(B) - 1) over the blocks B, and the same holds for bounds.
Every further component adds 1, since the empty cut is monochromatic.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from time import monotonic

from mvd_db.catalog import Catalog, match_blocks, save_blocks
from mvd_db.graph import Graph
from mvd_db.graph.blocks import Decomposition
from mvd_db.graph.families import block_name
from mvd_db.graph.graph6 import encode_compactly
from mvd_db.result import Block, Result
from mvd_db.solver.bounds import Solution, unsolved
from mvd_db.solver.schedule import solve_blocks

__all__ = ["DEFAULT_TIME_LIMIT", "lookup", "lookup_each", "solve"]

DEFAULT_TIME_LIMIT = 60.0


def lookup(graph: Graph, catalog: Catalog) -> Result:
    """Algorithm 4: the catalog alone answers, and a block that it lacks gets one color."""
    return next(lookup_each([graph], catalog))


def lookup_each(graphs: Sequence[Graph], catalog: Catalog) -> Iterator[Result]:
    """`lookup` for several graphs, with one visit to the catalog."""
    decomposed = [_Blocks(graph) for graph in graphs]
    found = iter(match_blocks(catalog, [block for blocks in decomposed for block in blocks.distinct]))
    for blocks in decomposed:
        yield blocks.stitch([next(found) or _not_found(block) for block in blocks.distinct])


def solve(
    graph: Graph,
    catalog: Catalog,
    time_limit: float = DEFAULT_TIME_LIMIT,
    *,
    save: bool = False,
    watch: Callable[[int, int], None] | None = None,
) -> Result:
    """Algorithm 3 with a solver for the blocks that the catalog lacks. `watch` sees the bounds close."""
    deadline = monotonic() + time_limit
    blocks = _Blocks(graph)
    found = match_blocks(catalog, blocks.distinct)
    lacking = [block for block, solution in zip(blocks.distinct, found, strict=True) if solution is None]

    def with_found(solved: list[Solution]) -> list[Solution]:
        rest = iter(solved)
        return [solution or next(rest) for solution in found]

    solved = solve_blocks(lacking, deadline, watch and (lambda now: watch(*blocks.bounds(with_found(now)))))
    if save:
        save_blocks(catalog, zip(lacking, solved, strict=True))
    return blocks.stitch(with_found(solved))


def _not_found(block: Graph) -> Solution:
    """A vertex and an edge need no catalog."""
    if block.order <= 2:
        return Solution(tuple(range(block.order)), block.order, block.order, "formula")
    return unsolved(block, "missing")


class _Blocks:
    """The blocks of a graph (Algorithm 2). Blocks with equal keys are one kind, and share a solution."""

    def __init__(self, graph: Graph) -> None:
        self._decomposition = Decomposition(graph)
        self.distinct, self._kinds = self._decomposition.distinct_blocks()
        self._copies = Counter(self._kinds)

    def bounds(self, solutions: list[Solution]) -> tuple[int, int]:
        lower = upper = self._decomposition.component_count
        for kind, copies in self._copies.items():
            lower += copies * (solutions[kind].lower - 1)
            upper += copies * (solutions[kind].upper - 1)
        return lower, upper

    def stitch(self, solutions: list[Solution]) -> Result:
        decomposition = self._decomposition
        names = list(decomposition.graph.names)
        colors = decomposition.stitch([solutions[kind].colors for kind in self._kinds])
        facts = [
            (
                block.size,
                lower,
                upper,
                source,
                block_name(block),
                None if lower == upper else encode_compactly(block),
            )
            for block, (_, lower, upper, source) in zip(self.distinct, solutions, strict=True)
        ]
        members = decomposition.members(names)
        return Result(
            *self.bounds(solutions),
            dict(zip(names, colors, strict=True)),
            [names[v] for v in decomposition.cut_vertices()],
            [Block(vertices, *facts[kind]) for vertices, kind in zip(members, self._kinds, strict=True)],
            decomposition.graph,
        )
