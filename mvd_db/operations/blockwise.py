"""What Algorithms 3 and 4 share: decompose, have a coloring found for each block, stitch."""

from collections.abc import Sequence
from operator import attrgetter

from mvd_db.catalog import TRUSTED
from mvd_db.graph import Graph
from mvd_db.graph.blocks import Decomposition
from mvd_db.graph.families import block_name
from mvd_db.graph.graph6 import encode_compactly
from mvd_db.graph.solution import Cuts, Solution
from mvd_db.invariants import Invariant
from mvd_db.operations.result import Block, Result

__all__ = ["Blocks", "Outcome"]

_Facts = tuple[int, int, int, str, str | None, str | None, bool]
_LOWER, _UPPER, _SOURCE = attrgetter("lower"), attrgetter("upper"), attrgetter("source")


class Blocks:
    """The blocks of a graph (Algorithm 2). Blocks with equal keys are one kind, and share a solution."""

    __slots__ = ("decomposition", "distinct", "invariant", "kinds")

    def __init__(self, graph: Graph, invariant: Invariant) -> None:
        self.decomposition, self.invariant = Decomposition(invariant.accepted(graph)), invariant
        self.distinct, self.kinds = self.decomposition.distinct_blocks()

    def restrict(self, colors: Sequence[int]) -> list[Sequence[int]]:
        """For each kind, the best coloring that one of the graph gives to one of its blocks."""
        best: list[Sequence[int]] = [()] * len(self.distinct)
        members = self.invariant.elements.of_blocks(self.decomposition)
        for kind, places in zip(self.kinds, members, strict=True):
            best[kind] = self.invariant.best(best[kind], [colors[place] for place in places])
        return best

    def bounds(self, solutions: list[Solution]) -> tuple[int, int]:
        if len(self.kinds) == 1:  # The block is the graph.
            return solutions[0].lower, solutions[0].upper
        copies = [0] * len(solutions)
        for kind in self.kinds:
            copies[kind] += 1
        total, components = self.invariant.total, self.decomposition.component_count
        return (
            total(components, zip(map(_LOWER, solutions), copies, strict=True)),
            total(components, zip(map(_UPPER, solutions), copies, strict=True)),
        )

    def stitch_colors(self, colorings: Sequence[Sequence[int]]) -> list[int]:
        """One coloring of each block, from 0, gives one of the graph, from 1."""
        return self.invariant.stitch(self.decomposition, colorings)


class Outcome:
    """A graph's blocks with a solution for each kind. All but the bounds is worked out on request.

    A `Result` has objects for each vertex and block. A stream does without them.
    """

    __slots__ = ("blocks", "lower", "solutions", "trusted", "upper")

    def __init__(self, blocks: Blocks, solutions: list[Solution]) -> None:
        self.blocks, self.solutions = blocks, solutions
        self.lower, self.upper = blocks.bounds(solutions)
        self.trusted = TRUSTED in map(_SOURCE, solutions)

    def colors(self) -> list[int]:
        solutions = self.solutions
        return self.blocks.stitch_colors([solutions[kind].colors for kind in self.blocks.kinds])

    def facts(self) -> list[_Facts]:
        """For each kind, the fields of a `Block` from `size` to `trusted`."""
        return list(map(_facts, self.blocks.distinct, self.solutions))

    def cuts(self, colors: list[int]) -> Cuts:
        """A block's cuts are cuts of the graph, and together they serve every pair."""
        decomposition, invariant = self.blocks.decomposition, self.blocks.invariant
        members = invariant.elements.of_blocks(decomposition)
        cuts = tuple(
            tuple([places[i] for i in cut])
            for kind, places in zip(self.blocks.kinds, members, strict=True)
            for cut in self.solutions[kind].cuts
        )
        if invariant.uncut_pair(decomposition.graph, [color - 1 for color in colors], cuts):
            raise AssertionError(f"the cuts of the blocks do not serve {decomposition.graph.edges()}")
        return cuts

    def result(self) -> Result:
        decomposition, invariant = self.blocks.decomposition, self.blocks.invariant
        graph, colors, facts = decomposition.graph, self.colors(), self.facts()
        names = list(graph.names)
        members = zip(decomposition.members(names), self.blocks.kinds, strict=True)
        return Result(
            self.lower,
            self.upper,
            dict(zip(invariant.elements.names(graph), colors, strict=True)),
            [names[v] for v in decomposition.cut_vertices()],
            [Block(vertices, *facts[kind], invariant.name) for vertices, kind in members],
            graph,
            self.trusted,
            invariant.name,
            self.cuts(colors) if invariant.has_cuts else (),
        )


def _facts(block: Graph, solution: Solution) -> _Facts:
    _, lower, upper, source, _ = solution
    graph6, trusted = None if lower == upper else encode_compactly(block), source == TRUSTED
    return block.size, lower, upper, "catalog" if trusted else source, block_name(block), graph6, trusted
