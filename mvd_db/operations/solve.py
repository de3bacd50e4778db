"""Algorithm 3 of the paper: the catalog answers, a solver does the rest, and the catalog may learn it."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from time import monotonic
from typing import TYPE_CHECKING

from mvd_db.errors import CatalogError, GivenUpError, IncompleteError, InputError
from mvd_db.graph import Graph
from mvd_db.graph.canonical import MAX_LABELED_ORDER
from mvd_db.graph.colors import numbered
from mvd_db.graph.solution import Solution
from mvd_db.operations.blockwise import Blocks
from mvd_db.operations.limits import DEFAULT_TIME_LIMIT, at_least, deadline_after
from mvd_db.operations.result import Result
from mvd_db.operations.values import Value, value_of
from mvd_db.operations.wording import warn

if TYPE_CHECKING:
    from mvd_db.catalog.archive import Archive

__all__ = ["Solved", "Solver"]

_GLANCE_SECONDS = 0.3
"""Most blocks are labeled in this time, the start of a helper process included."""
_LEAST_SAVING_SECONDS = 1.0


@dataclass(frozen=True, slots=True)
class Solved:
    """A result, and for `Solver.save` its newly proven blocks and what is left of its time."""

    result: Result
    proven: list[tuple[Graph, Solution]]
    deadline: float


class Solver:
    """Solves graphs, each within the time limit and all within `in_all`. A shared block is solved once."""

    def __init__(
        self,
        archive: Archive,
        time_limit: float | None = DEFAULT_TIME_LIMIT,
        jobs: int = 1,
        *,
        in_all: float | None = None,
    ) -> None:
        if jobs < 1:
            raise InputError(f"the number of jobs must be at least 1, not {jobs}")
        self._archive, self._time_limit, self._jobs = archive, time_limit, jobs
        self._last_deadline = deadline_after(in_all)
        self.invariant = archive.invariant
        self._solve_blocks = self.invariant.solver()

    def solve(
        self, graph: Graph, start: Sequence[int] = (), watch: Callable[[int, int], None] | None = None
    ) -> Solved:
        """`start` is a valid coloring to improve on. `watch` sees the bounds close."""
        deadline = min(deadline_after(self._time_limit), self._last_deadline)
        blocks = Blocks(graph, self.invariant)
        if start:
            self._require_valid(graph, start, deadline)
        starts = blocks.restrict(start) if start else [()] * len(blocks.distinct)
        known, trusted = self._look_up(blocks.distinct, deadline)
        lacking = [kind for kind in range(len(blocks.distinct)) if kind not in known]

        def with_known(solved: list[Solution]) -> list[Solution]:
            rest = iter(solved)
            return [known.get(kind) or next(rest) for kind in range(len(blocks.distinct))]

        solved = self._solve_blocks(
            [blocks.distinct[kind] for kind in lacking],
            deadline,
            starts=[self.invariant.best(starts[kind], trusted.get(kind, ())) for kind in lacking],
            jobs=self._jobs,
            watch=watch and (lambda now: watch(*blocks.bounds(with_known(now)))),
        )
        solutions = with_known(solved)
        for kind, colors in trusted.items():
            if (best := self.invariant.best(colors, solutions[kind].colors)) is not colors:
                order, name = blocks.distinct[kind].order, self.invariant.name
                warn(
                    f"the catalog's trusted entry for a block of order {order} is wrong: it has {name} "
                    f"{len(set(colors))}, and {len(set(best))} colors are possible"
                )
        proven = [
            (block, solution)
            for block, solution in zip(blocks.distinct, solutions, strict=True)
            if solution.proven and solution.source != "catalog" and block.order > 1
        ]
        return Solved(blocks.stitch(solutions), proven, deadline)

    def values(self, graphs: Iterable[Graph]) -> Iterator[Value]:
        for index, graph in enumerate(graphs, 1):
            if (value := self.invariant.quick_value(self.invariant.accepted(graph))) is None:
                yield value_of(index, self.solve(graph).result)
            else:
                yield Value(index, value, value, graph, invariant=self.invariant.name)

    def save(self, solved: Solved) -> None:
        """Store the newly proven blocks, as far as the time allows. A failure carries the result."""
        deadline = at_least(_LEAST_SAVING_SECONDS, solved.deadline)
        rows = []
        for block, solution in sorted(solved.proven, key=lambda proven: proven[0].order):
            try:
                if block.order > MAX_LABELED_ORDER:
                    raise GivenUpError(f"the limit is order {MAX_LABELED_ORDER}")
                rows.append(self._archive.row_for(deadline, block, solution))
            except GivenUpError as reason:
                warn(f"a block of order {block.order} is not saved, since it was not labeled: {reason}")
        try:
            self._archive.store.require_file()
            if rows:
                self._archive.add(rows, at_least(_LEAST_SAVING_SECONDS, deadline))
        except GivenUpError as reason:
            warn(f"nothing is saved, since the catalog was not re-keyed: {reason}")
        except CatalogError as error:
            error.result = solved.result
            raise

    def _look_up(
        self, blocks: list[Graph], deadline: float
    ) -> tuple[dict[int, Solution], dict[int, Sequence[int]]]:
        """By their places: the blocks that are settled, and the colorings of those with a trusted entry.

        Labeling gets only a glance before the cheap methods, and after them half of the remaining time.
        """
        matches = dict(enumerate(self._archive.match(blocks, monotonic() + _GLANCE_SECONDS)))
        known = {}
        if slow := [place for place, match in matches.items() if isinstance(match, GivenUpError)]:
            cheaply = self._solve_blocks([blocks[place] for place in slow], deadline, jobs=0)
            known = {place: found for place, found in zip(slow, cheaply, strict=True) if found.proven}
            slow = [place for place in slow if place not in known]
            again = self._archive.match([blocks[place] for place in slow], (monotonic() + deadline) / 2)
            matches.update(zip(slow, again, strict=True))
        trusted: dict[int, Sequence[int]] = {}
        for place, match in matches.items():
            if isinstance(match, tuple) and match.trusted:
                trusted[place] = match.colors
            elif isinstance(match, tuple):
                known[place] = Solution(match.colors, match.value, match.value, "catalog", match.cuts)
        return known, trusted

    def _require_valid(self, graph: Graph, start: Sequence[int], deadline: float) -> None:
        try:
            pair, _ = self.invariant.certify(graph, numbered(start), deadline)
        except GivenUpError as reason:
            raise IncompleteError(f"the coloring to start from is not verified, since {reason}") from None
        if pair:
            x, y = (graph.names[v] for v in pair)
            raise InputError(
                f"the coloring to start from has no {self.invariant.cut_kind} between {x!r} and {y!r}"
            )
