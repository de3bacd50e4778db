"""The front of the solver: which method works on a block, when, and for how long.

Work goes in *steps* that are measured in nodes, conflicts and moves, never by the clock. The clock only
decides after which step to stop, so a proven result is the same on every run.
"""

from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import closing
from itertools import chain, count
from time import monotonic
from typing import Literal

from mvd_db.graph import Graph
from mvd_db.graph.verifier import uncut_pair
from mvd_db.solver import branching, budgets
from mvd_db.solver.bounds import Bounds, Solution
from mvd_db.solver.ears import Ears
from mvd_db.solver.forced import forced_classes
from mvd_db.solver.formulas import chain_coloring, optimal_coloring
from mvd_db.solver.shortening import Shortened, shorten_chains
from mvd_db.solver.splitting import Splitter

__all__ = ["Method", "Steps", "by_formula", "first_steps", "solve_block", "steps"]

Method = Literal["search", "sat"]
Steps = Generator[None, None, None]


def solve_block(
    block: Graph, time_limit: float, *, known: Sequence[int] = (), method: Method | None = None
) -> Solution:
    """The mvd of a block, or bounds on it at the time limit. `known` is a valid coloring to start from.

    With `method`, that exact method works alone, which is how one checks the other.
    """
    deadline = monotonic() + time_limit
    bounds = Bounds(block)
    bounds.offer(known, "bounds")
    with closing(_alone(bounds, method) if method else steps(bounds)) as work:
        for _ in work:
            if monotonic() >= deadline:
                break
    return bounds.solution


def by_formula(bounds: Bounds) -> None:
    colors = optimal_coloring(bounds.block)
    if colors is not None:
        bounds.offer(colors, "formula")
        bounds.cap(bounds.solution.lower, "formula")


def first_steps(bounds: Bounds) -> Steps:
    """The cheap methods: a fraction of a second on a few thousand edges, with no outside library."""
    return _until_proven(bounds, _cheap_methods)


def steps(bounds: Bounds, job: int = 0) -> Steps:
    """All methods, the cheapest first. Ends when the value is proven or no method has more to try.

    The bounds may be moved from outside between steps. Jobs with different numbers complement each other.
    """
    return _until_proven(bounds, lambda inner: _all_methods(inner, job))


def _until_proven(bounds: Bounds, methods: Callable[[Bounds], Steps]) -> Steps:
    with closing(_simplified(bounds, methods)) as work:
        for _ in work:
            if bounds.solution.proven:
                return
            yield


def _simplified(bounds: Bounds, methods: Callable[[Bounds], Steps]) -> Steps:
    by_formula(bounds)
    if bounds.solution.proven:
        return
    if shortened := (yield from shorten_chains(bounds.block)):
        yield from _through(shortened, bounds, methods)
    else:
        yield from methods(bounds)


def _cheap_methods(bounds: Bounds) -> Steps:
    forced = yield from _forced_merges(bounds, budgets.FORCED_WORK[: budgets.FIRST_FORCED_TRIES])
    _search(bounds, budgets.FIRST_NODES)
    yield
    bounds.offer(chain_coloring(bounds.block), "chains")
    bounds.cap(Ears(bounds.block, forced, 0).bound, "ears")
    yield
    next(_splitting(bounds, forced, 0), None)
    yield
    _search(bounds, budgets.MORE_NODES)
    yield


def _all_methods(bounds: Bounds, job: int) -> Steps:
    forced = yield from _forced_merges(bounds, budgets.FORCED_WORK)
    _search(bounds, budgets.FIRST_NODES)
    yield
    bounds.offer(chain_coloring(bounds.block), "chains")
    yield
    if job:
        yield from _splitting(bounds, forced, job)
    ears = yield from _best_ears(bounds, forced)
    with closing(_sat(bounds, forced, ears)) as exact:
        heuristic = _splitting(bounds, forced, job)
        next(heuristic, None)
        yield
        _search(bounds, budgets.MORE_NODES)
        yield
        # Only the splitting raises the lower bound before the end, so it keeps a share of the steps.
        for step, _ in enumerate(exact):
            yield
            if step % 2:
                next(heuristic, None)
                yield
    yield from heuristic


def _through(shortened: Shortened, bounds: Bounds, methods: Callable[[Bounds], Steps]) -> Steps:
    """Work on the block with shorter chains, and pass on what is found there."""
    inner = Bounds(shortened.block)
    with closing(_simplified(inner, methods)) as work:
        for _ in chain(work, [None]):
            if inner.solution.lower + len(shortened.pairs) > bounds.solution.lower:
                bounds.offer(shortened.restore(inner.solution.colors), "shortening")
            bounds.cap(inner.solution.upper + len(shortened.pairs), inner.upper_method)
            yield


def _alone(bounds: Bounds, method: Method) -> Steps:
    if method == "sat":
        forced = range(bounds.block.order)
        yield from _sat(bounds, forced, Ears(bounds.block, forced, 0))
    elif bounds.block.order <= branching.MAX_ORDER:
        for doublings in count():
            _search(bounds, budgets.FIRST_NODES << doublings)
            if bounds.solution.proven:
                return
            yield


def _forced_merges(bounds: Bounds, tries: Sequence[int]) -> Generator[None, None, tuple[int, ...]]:
    """The forced classes bound mvd, and if they are a valid coloring they attain it."""
    for work in tries:
        forced, finished = forced_classes(bounds.block, work)
        bounds.cap(max(forced) + 1, "forced")
        if uncut_pair(bounds.block, forced) is None:
            bounds.offer(forced, "forced")
        yield
        if finished:
            break
    return forced


def _search(bounds: Bounds, nodes: int) -> None:
    if bounds.block.order <= branching.MAX_ORDER:
        colors, upper = branching.branch(bounds.block, bounds.solution.lower, bounds.solution.upper, nodes)
        bounds.cap(upper, "search")
        bounds.offer(colors or (), "search")


def _best_ears(bounds: Bounds, forced: Sequence[int]) -> Generator[None, None, Ears]:
    block = bounds.block
    tries_a_step = max(1, budgets.EAR_WORK // block.size)
    best = Ears(block, forced, 0)
    tries = min(budgets.MAX_EAR_TRIES, block.size**2 // 4, budgets.EAR_STEPS * tries_a_step)
    for seed in range(1, tries):
        bounds.cap(best.bound, "ears")
        if seed % tries_a_step == 0 or bounds.solution.proven:
            yield
        ears = Ears(block, forced, seed, best if seed > tries // 4 else None)
        if (ears.bound, ears.freedom) <= (best.bound, best.freedom):
            best = ears
    bounds.cap(best.bound, "ears")
    yield
    return best


def _splitting(bounds: Bounds, forced: Sequence[int], seed: int) -> Iterator[None]:
    block = bounds.block
    if block.size > budgets.MAX_SPLIT_SIZE:
        return
    splitter = Splitter(block, forced, bounds.solution.colors, seed)
    idle = 0
    while idle < budgets.SPLIT_PATIENCE:
        colors = splitter.improve(
            max(budgets.SPLIT_WORK, budgets.SPLIT_WORK_AN_EDGE * block.size), bounds.solution.upper
        )
        idle = 0 if splitter.best_count > bounds.solution.lower else idle + 1
        bounds.offer(colors, "splitting")
        yield


def _sat(bounds: Bounds, forced: Sequence[int], ears: Ears) -> Steps:
    from mvd_db.solver.sat import sat_steps

    yield from sat_steps(bounds, forced, ears)
