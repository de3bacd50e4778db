"""Core-guided search with CaDiCaL, in slices so short that time limits and Ctrl-C work.

We assume that every slot of the encoding is used. Each set of assumptions that cannot all hold (a *core*)
lowers the upper bound by one, and is replaced by the assumption that no second member fails, counted by a
totalizer, as in the OLL algorithm for MaxSAT. A valid model of the assumptions is optimal.
"""

from collections.abc import Generator, Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor

from pysat.card import ITotalizer
from pysat.solvers import Cadical195

from mvd_db.solver import budgets
from mvd_db.solver.bounds import Bounds
from mvd_db.solver.ears import Ears
from mvd_db.solver.encoding import Clause, Encoding, choice_count

__all__ = ["sat_steps"]


class _TooLargeError(Exception):
    """The formula has outgrown its share of memory."""


def sat_steps(bounds: Bounds, forced: Sequence[int], ears: Ears) -> Generator[None, None, None]:
    """Narrow the bounds, pausing often. Ends when they meet, or when the block is too large for SAT."""
    bounds.cap(ears.bound, "ears")
    if bounds.block.order > budgets.MAX_SAT_ORDER or choice_count(forced, ears) > budgets.MAX_CHOICES:
        return
    # On the main thread PySAT answers Ctrl-C by jumping out of CaDiCaL, which leaves it unusable.
    with Cadical195() as solver, ThreadPoolExecutor(1) as thread:
        if choice_count(forced, ears) > budgets.MAX_CHOICES_SIMPLIFIED:
            solver.configure({"inprocessing": 0, "walk": 0, "lucky": 0})
        try:
            yield from _CoreSearch(bounds, Encoding(bounds.block, forced, ears), solver, thread).steps()
        except _TooLargeError:
            return


class _CoreSearch:
    def __init__(self, bounds: Bounds, encoding: Encoding, solver: Cadical195, thread: ThreadPoolExecutor):
        self._bounds, self._encoding, self._solver, self._thread = bounds, encoding, solver, thread
        self._literals = 0
        self._pace = budgets.FEWEST_CONFLICTS
        # Each assumption, with the weaker ones that take its place in turn when it falls in a core.
        self._assumed: dict[int, list[int]] = {used: [] for used in encoding.used}

    def steps(self) -> Iterator[None]:
        yield from self._add(self._encoding.first_clauses())
        upper = len(self._encoding.used)
        while not self._bounds.solution.proven:
            answer = self._solve(list(self._assumed), budgets.MOST_CONFLICTS)
            if answer:
                colors = self._encoding.coloring(self._solver.get_model())
                if not (yield from self._add(self._encoding.objections(colors))):
                    self._bounds.offer(colors, "sat")
            elif answer is not None:
                upper -= 1
                self._bounds.cap(upper, "sat")
                if not self._bounds.solution.proven:
                    yield from self._relax((yield from self._shrunken_core()))
            yield

    def _solve(self, assumptions: list[int], conflicts: int) -> bool | None:
        """One slice. A conflict can cost a thousand times more in one formula than in another."""
        conflicts = min(conflicts, self._pace)
        before = self._solver.accum_stats()["propagations"]
        self._solver.conf_budget(conflicts)
        answer: bool | None = self._thread.submit(self._solver.solve_limited, assumptions).result()
        if answer is None:
            spent = self._solver.accum_stats()["propagations"] - before
            self._pace = max(
                budgets.FEWEST_CONFLICTS,
                min(2 * self._pace, conflicts * budgets.PROPAGATIONS_A_STEP // (spent + 1)),
            )
        return answer

    def _add(self, clauses: Iterable[Clause]) -> Generator[None, None, bool]:
        """Add clauses, and tell whether there were any."""
        before = paused_at = self._literals
        for clause in clauses:
            self._solver.add_clause(clause)
            self._literals += len(clause)
            if self._literals > paused_at + budgets.LITERALS_A_STEP:
                if self._literals > budgets.MAX_LITERALS:
                    raise _TooLargeError
                paused_at = self._literals
                yield
        if self._literals > budgets.MAX_LITERALS:
            raise _TooLargeError
        return self._literals > before

    def _shrunken_core(self) -> Generator[None, None, list[int]]:
        core: list[int] = self._solver.get_core()
        for literal in tuple(core):
            if len(core) > 1 and literal in core:
                if (
                    self._solve([other for other in core if other != literal], budgets.SHRINK_CONFLICTS)
                    is False
                ):
                    core = self._solver.get_core()
                yield
        return core

    def _relax(self, core: list[int]) -> Iterator[None]:
        for literal in core:
            if weaker := self._assumed.pop(literal):
                self._assumed[weaker[0]] = weaker[1:]
        failures = [-literal for literal in core]
        yield from self._add([failures])
        if len(core) > 1:
            with ITotalizer(failures, ubound=len(core), top_id=self._encoding.variable_count) as counter:
                self._encoding.variable_count = counter.top_id
                at_most = [-more_than for more_than in counter.rhs]
                self._assumed[at_most[1]] = at_most[2:]
                yield from self._add(counter.cnf.clauses)
