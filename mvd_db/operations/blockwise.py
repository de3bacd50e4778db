"""What Algorithms 3 and 4 share: decompose, have a coloring found for each block, stitch.

By Corollary 2.2, mvd(G) = 1 + sum of (mvd(B) - 1) over the blocks B, and the same holds for bounds.
Every further component adds 1, since the empty cut is monochromatic.
"""

from collections import Counter
from collections.abc import Sequence

from mvd_db.catalog import TRUSTED
from mvd_db.graph import Graph
from mvd_db.graph.blocks import Decomposition
from mvd_db.graph.families import block_name
from mvd_db.graph.graph6 import encode_compactly
from mvd_db.graph.solution import Solution
from mvd_db.operations.result import Block, Result

__all__ = ["Blocks"]


class Blocks:
    """The blocks of a graph (Algorithm 2). Blocks with equal keys are one kind, and share a solution."""

    def __init__(self, graph: Graph) -> None:
        self._decomposition = Decomposition(graph)
        self.distinct, self.kinds = self._decomposition.distinct_blocks()
        self._copies = Counter(self.kinds)

    def restrict(self, colors: Sequence[int]) -> list[Sequence[int]]:
        """For each kind, the most colors that a coloring of the graph gives to one of its blocks."""
        best: list[Sequence[int]] = [()] * len(self.distinct)
        most = [0] * len(self.distinct)
        for kind, restricted in zip(self.kinds, self._decomposition.members(list(colors)), strict=True):
            if (count := len(set(restricted))) > most[kind]:
                best[kind], most[kind] = restricted, count
        return best

    def bounds(self, solutions: list[Solution]) -> tuple[int, int]:
        lower = upper = self._decomposition.component_count
        for kind, copies in self._copies.items():
            lower += copies * (solutions[kind].lower - 1)
            upper += copies * (solutions[kind].upper - 1)
        return lower, upper

    def stitch_colors(self, colorings: Sequence[Sequence[int]]) -> list[int]:
        """One coloring of each block, from 0, gives one of the graph, from 1."""
        return self._decomposition.stitch(colorings)

    def stitch(self, solutions: list[Solution]) -> Result:
        decomposition = self._decomposition
        names = list(decomposition.graph.names)
        colors = self.stitch_colors([solutions[kind].colors for kind in self.kinds])
        facts = [
            (
                block.size,
                lower,
                upper,
                "catalog" if source == TRUSTED else source,
                block_name(block),
                None if lower == upper else encode_compactly(block),
                source == TRUSTED,
            )
            for block, (_, lower, upper, source, _) in zip(self.distinct, solutions, strict=True)
        ]
        members = decomposition.members(names)
        return Result(
            *self.bounds(solutions),
            dict(zip(names, colors, strict=True)),
            [names[v] for v in decomposition.cut_vertices()],
            [Block(vertices, *facts[kind]) for vertices, kind in zip(members, self.kinds, strict=True)],
            decomposition.graph,
            any(solution.source == TRUSTED for solution in solutions),
        )
