"""One block: the lower bound λ⁺ from flows, a coloring that tries to meet it, and SAT where none does."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import count
from math import inf

from mvd_db.graph import Graph
from mvd_db.graph.labeling import nameless
from mvd_db.graph.rainbow_verifier import unshown_pair
from mvd_db.graph.solution import Cuts, Solution
from mvd_db.solver.rd.flows import Clock
from mvd_db.solver.rd.kempe import rainbow_colors
from mvd_db.solver.rd.sat import Answer, fits, sat_coloring
from mvd_db.solver.rd.tree import CutTree

__all__ = ["Bounds", "efforts", "quick_value", "solved"]

_FIRST_PATIENCE = 32
"""Steps for one link. If so few fail, a finer tree is the likelier cure."""
_PATIENCE = 256
_FLOW_WORK = 1_000_000
"""Flows times edges, for one unit of effort: some milliseconds, as for the two numbers around it."""
_CONFLICTS = 500
_MAX_QUICK_SIZE = 500
"""Up to here the cheap methods take milliseconds at worst."""


class Bounds:
    """What is known of a graph with an edge. It starts from the cheap methods, and all in it is verified."""

    def __init__(self, block: Graph, deadline: float) -> None:
        self.block = block
        self._clock = Clock(deadline)
        self._tree = CutTree(block, self._clock)
        self._tree.grow()
        self.solution = Solution((), max(1, self._tree.largest_flow), block.size + 1, "bounds")
        self._color(_FIRST_PATIENCE)
        self.recolor(1)

    def offer(self, colors: Sequence[int], cuts: Cuts) -> None:
        _, lower, upper, *_ = self.solution
        if (used := len(set(colors))) < upper:
            if used < lower or len(cuts) >= self.block.order or unshown_pair(self.block, colors, cuts):
                raise AssertionError(f"a wrong RD-coloring or bound was found for {self.block.edges()}")
            self._know(Solution(tuple(colors), lower, used, "bounds", cuts))

    def recolor(self, effort: int) -> None:
        if not self.solution.proven and not self._clock.expired:
            self._tree.grow(min(self.block.order, effort * _FLOW_WORK // self.block.size))
            self._color(effort * _PATIENCE)

    def decide(self, effort: int, run: Callable[[Callable[[], Answer]], Answer]) -> None:
        """Ask SAT whether the lower bound can be met. `run` makes the call, here or in another process."""

        most = self.solution.lower
        if self.solution.proven or not fits(self.block, most):
            return
        block, conflicts = nameless(self.block), effort * _CONFLICTS
        answer = run(partial(sat_coloring, block, most, conflicts, self._must_be_proper(most)))
        if answer is False:
            self._know(self.solution._replace(lower=most + 1))
        elif answer:
            self.offer(*answer)

    def _know(self, solution: Solution) -> None:
        """A value's source is what proves its lower bound."""
        source = "flows" if solution.lower <= max(1, self._tree.largest_flow) else "sat"
        self.solution = solution._replace(source=source) if solution.proven else solution

    def _must_be_proper(self, colors: int) -> bool:
        """For odd k, an RD-coloring of a k-regular, k-edge-connected graph with k colors is (docs/rd.md)."""
        is_connected_enough = self._tree.is_whole and self._tree.least_flow == colors
        return colors % 2 == 1 and is_connected_enough and max(self.block.degrees()) == colors

    def _color(self, patience: int) -> None:
        cuts, above = self._tree.cuts()
        self.offer(
            rainbow_colors(self.block.size, cuts, above, self.solution.lower, patience, self._clock), cuts
        )


def efforts() -> Iterator[int]:
    """Each round starts afresh, so no block holds a SAT solver while another has its turn."""
    return (4**power for power in count(1))


def solved(block: Graph) -> Solution:
    if not block.size:
        return Solution((), 0, 0, "formula")
    bounds = Bounds(block, inf)
    for effort in efforts():
        if bounds.solution.proven:
            break
        bounds.recolor(effort)
        bounds.decide(effort, lambda function: function())
    return bounds.solution


def quick_value(graph: Graph) -> int | None:
    if not graph.size:
        return 0
    if graph.size > _MAX_QUICK_SIZE:
        return None
    solution = Bounds(graph, inf).solution
    return solution.upper if solution.proven else None
