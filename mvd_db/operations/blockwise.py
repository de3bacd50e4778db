"""What Algorithms 3 and 4 share: decompose, have a coloring found for each block, stitch."""

from collections import Counter
from collections.abc import Sequence

from mvd_db.catalog import TRUSTED
from mvd_db.graph import Graph
from mvd_db.graph.blocks import Decomposition
from mvd_db.graph.families import block_name
from mvd_db.graph.graph6 import encode_compactly
from mvd_db.graph.solution import Cuts, Solution
from mvd_db.invariants import Invariant
from mvd_db.operations.result import Block, Result

__all__ = ["Blocks"]


class Blocks:
    """The blocks of a graph (Algorithm 2). Blocks with equal keys are one kind, and share a solution."""

    def __init__(self, graph: Graph, invariant: Invariant) -> None:
        self._decomposition, self._invariant = Decomposition(invariant.accepted(graph)), invariant
        self.distinct, self.kinds = self._decomposition.distinct_blocks()
        self._copies = Counter(self.kinds)

    def restrict(self, colors: Sequence[int]) -> list[Sequence[int]]:
        """For each kind, the best coloring that one of the graph gives to one of its blocks."""
        best: list[Sequence[int]] = [()] * len(self.distinct)
        members = self._invariant.elements.of_blocks(self._decomposition)
        for kind, places in zip(self.kinds, members, strict=True):
            best[kind] = self._invariant.best(best[kind], [colors[place] for place in places])
        return best

    def bounds(self, solutions: list[Solution]) -> tuple[int, int]:
        total, components = self._invariant.total, self._decomposition.component_count
        return (
            total(components, [(solutions[kind].lower, copies) for kind, copies in self._copies.items()]),
            total(components, [(solutions[kind].upper, copies) for kind, copies in self._copies.items()]),
        )

    def stitch_colors(self, colorings: Sequence[Sequence[int]]) -> list[int]:
        """One coloring of each block, from 0, gives one of the graph, from 1."""
        return self._invariant.stitch(self._decomposition, colorings)

    def stitch(self, solutions: list[Solution]) -> Result:
        decomposition, invariant = self._decomposition, self._invariant
        graph = decomposition.graph
        names = list(graph.names)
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
                invariant.name,
            )
            for block, (_, lower, upper, source, _) in zip(self.distinct, solutions, strict=True)
        ]
        members = decomposition.members(names)
        return Result(
            *self.bounds(solutions),
            dict(zip(invariant.elements.names(graph), colors, strict=True)),
            [names[v] for v in decomposition.cut_vertices()],
            [Block(vertices, *facts[kind]) for vertices, kind in zip(members, self.kinds, strict=True)],
            graph,
            any(solution.source == TRUSTED for solution in solutions),
            invariant.name,
            self._cuts(solutions, colors) if invariant.has_cuts else (),
        )

    def _cuts(self, solutions: list[Solution], colors: list[int]) -> Cuts:
        """A block's cuts are cuts of the graph, and together they serve every pair."""
        graph, members = self._decomposition.graph, self._invariant.elements.of_blocks(self._decomposition)
        cuts = tuple(
            tuple([places[i] for i in cut])
            for kind, places in zip(self.kinds, members, strict=True)
            for cut in solutions[kind].cuts
        )
        if self._invariant.uncut_pair(graph, [color - 1 for color in colors], cuts):
            raise AssertionError(f"the cuts of the blocks do not serve {graph.edges()}")
        return cuts
